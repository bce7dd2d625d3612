/* Computes on Dekatron from a LiteX system, by polling and by interrupt, and prints vector lines. */
#include "console.h"
#include <generated/dekatron.h>
#include <generated/mem.h>
#include <irq.h>

/* What the interrupt handler leaves. */
static struct {
    dekatron_number result;
    unsigned flags;
    volatile unsigned count;
} answers;

static void show(const char *request, const dekatron_number *result, unsigned flags) {
    char text[DEKATRON_STRING_SIZE];
    print(request);
    print(" -> ");
    print(dekatron_to_string(result, text));
    for (unsigned flag = 1; flag <= flags; flag <<= 1)
        if (flags & flag) print(" "), print(dekatron_flag_name(flag));
    print("\n");
}

/* dekatron_result also clears the interrupt. */
__attribute__((interrupt, aligned(4))) static void on_interrupt(void) {
    if (irq_pending() & 1u << DEKATRON_INTERRUPT) {
        answers.flags = dekatron_result(DEKATRON_BASE, &answers.result);
        answers.count++;
    }
}

static void polled(void) {
    dekatron_number x, y;
    dekatron_from_int64(1000000007, DEKATRON_HALF_EVEN, &x);
    dekatron_from_double(-0.375, DEKATRON_HALF_EVEN, &y);
    show("pow 1000000007 -0.375", &x,
         dekatron_compute(DEKATRON_BASE, DEKATRON_POW, &x, &y, DEKATRON_RAD, DEKATRON_HALF_EVEN, &x));
}

static void by_interrupt(const char *request, dekatron_op op, const char *operand) {
    const unsigned before = answers.count;
    dekatron_number x;
    dekatron_from_string(operand, DEKATRON_HALF_EVEN, &x);
    dekatron_start(DEKATRON_BASE, op, &x, NULL, DEKATRON_DEG, DEKATRON_HALF_EVEN);
    while (answers.count == before) __asm__ volatile("" ::: "memory");
    show(request, &answers.result, answers.flags);
}

int main(void) {
    if (!dekatron_present(DEKATRON_BASE)) return print("# the core does not answer, or is cached\n"), 1;
    polled();
    __asm__ volatile("csrw mtvec, %0" : : "r"(on_interrupt));
    irq_setmask(1u << DEKATRON_INTERRUPT);
    dekatron_enable_interrupt(DEKATRON_BASE, true);
    by_interrupt("tan 32 deg", DEKATRON_TAN, "32");
    by_interrupt("ln 0", DEKATRON_LN, "0");
    print(answers.count == 2 ? "# one interrupt for each\n" : "# too many interrupts\n");
    return 0;
}
