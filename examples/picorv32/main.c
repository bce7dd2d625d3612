/* Has Dekatron compute every operation, and prints each as a line that `dekatron check` reads. */
#include "system.h"

static void print_spaced(const char *text) {
    print(" ");
    print(text);
}

static void print_number(const dekatron_number *number) {
    char text[DEKATRON_STRING_SIZE];
    print_spaced(dekatron_to_string(number, text));
}

/* PicoRV32's own `waitirq`: it sleeps until an interrupt is pending, even a masked one. */
static void wait_for_interrupt(void) {
    __asm__ volatile(".insn r 0x0b, 4, 4, zero, zero, zero" ::: "memory");
}

static void show(dekatron_op op, const char *first, const char *second, dekatron_unit unit,
                 dekatron_mode mode) {
    dekatron_number x, y, result;
    const bool two = dekatron_op_arity(op) == 2;
    dekatron_from_string(first, mode, &x);
    dekatron_from_string(second, mode, &y);

    dekatron_start(DEKATRON, op, &x, two ? &y : NULL, unit, mode);
    wait_for_interrupt();
    const unsigned flags = dekatron_result(DEKATRON, &result);

    print(dekatron_op_name(op));
    print_number(&x);
    if (two) print_number(&y);
    if (unit != DEKATRON_RAD) print_spaced(dekatron_unit_name(unit));
    if (mode != DEKATRON_HALF_EVEN) print_spaced(dekatron_mode_name(mode));
    print(" ->");
    print_number(&result);
    for (unsigned flag = 1; flag <= flags; flag <<= 1)
        if (flags & flag) print_spaced(dekatron_flag_name(flag));
    print("\n");
}

/* Without the interrupt, one call does it all. The result can be the next operand. */
static void show_golden_ratio(void) {
    dekatron_number one, ratio;
    dekatron_from_string("1", DEKATRON_HALF_EVEN, &one);
    dekatron_from_string("1", DEKATRON_HALF_EVEN, &ratio);
    for (int i = 0; i < 40; i++) {
        dekatron_compute(DEKATRON, DEKATRON_ADD, &ratio, &one, DEKATRON_RAD, DEKATRON_HALF_EVEN, &ratio);
        dekatron_compute(DEKATRON, DEKATRON_SQRT, &ratio, NULL, DEKATRON_RAD, DEKATRON_HALF_EVEN, &ratio);
    }
    print("# the golden ratio is");
    print_number(&ratio);
    print("\n");
}

int main(void) {
    if (!dekatron_present(DEKATRON)) return 1;
    show_golden_ratio();

    dekatron_enable_interrupt(DEKATRON, true);
    for (dekatron_op op = 0; op < DEKATRON_OP_COUNT; op++) {
        /* One pair or the other is in the domain of every operation. */
        show(op, "0.75", "-3.2", DEKATRON_RAD, DEKATRON_HALF_EVEN);
        show(op, "17", "3", DEKATRON_RAD, DEKATRON_HALF_EVEN);
    }
    for (dekatron_unit unit = 0; unit < DEKATRON_UNIT_COUNT; unit++)
        show(DEKATRON_ATAN, "1", "", unit, DEKATRON_HALF_EVEN);
    show(DEKATRON_SIN, "1e-300", "", DEKATRON_RAD, DEKATRON_FLOOR);
    show(DEKATRON_MUL, "6.02214076E23", "1.602176634e-19", DEKATRON_RAD, DEKATRON_CEILING);
    show(DEKATRON_LN, "0", "", DEKATRON_RAD, DEKATRON_HALF_EVEN);
    show(DEKATRON_SQRT, "-1", "", DEKATRON_RAD, DEKATRON_HALF_EVEN);
    show(DEKATRON_EXP, "1000", "", DEKATRON_RAD, DEKATRON_TOWARD_ZERO);
    return 0;
}
