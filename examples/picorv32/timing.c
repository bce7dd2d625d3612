/* Times the driver, and picolibc's software `double`, on ten pairs of everyday operands.
 * Each line of its output is a name, a count of cycles and the input; compare.py sums them up. */
#include "system.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const OPERANDS[] = {
    "1.234567890123456", "7.891011121314151", "0.4142135623730951", "2.718281828459045",
    "23.14069263277927", "0.5772156649015329", "6.022140760123457", "14.13472514173469",
    "0.09189385332046727", "4.669201609102991",
};
enum { COUNT = sizeof OPERANDS / sizeof *OPERANDS };

/* With these out of line, no operand is a constant and every figure includes a call. */
#define TIMED __attribute__((noipa)) static

TIMED double add(double x, double y) { return x + y; }
TIMED double mul(double x, double y) { return x * y; }
TIMED double divide(double x, double y) { return x / y; }

static const struct {
    dekatron_op op;
    double (*of_one)(double), (*of_two)(double, double);
} FUNCTIONS[] = {
    {DEKATRON_ADD, NULL, add},   {DEKATRON_MUL, NULL, mul}, {DEKATRON_DIV, NULL, divide},
    {DEKATRON_SQRT, sqrt, NULL}, {DEKATRON_EXP, exp, NULL}, {DEKATRON_LN, log, NULL},
    {DEKATRON_POW, NULL, pow},   {DEKATRON_SIN, sin, NULL}, {DEKATRON_TAN, tan, NULL},
    {DEKATRON_ATAN, atan, NULL},
};

TIMED unsigned compute(dekatron_op op, const dekatron_number *x, const dekatron_number *y,
                       dekatron_number *result) {
    return dekatron_compute(DEKATRON, op, x, y, DEKATRON_RAD, DEKATRON_HALF_EVEN, result);
}

#define CONVERSION(name, from, to)                                     \
    TIMED unsigned name(from value, dekatron_mode mode, to converted) { \
        return dekatron_##name(value, mode, converted);                \
    }
CONVERSION(from_string, const char *, dekatron_number *)
CONVERSION(from_double, double, dekatron_number *)
CONVERSION(to_double, const dekatron_number *, double *)
CONVERSION(from_int64, int64_t, dekatron_number *)
CONVERSION(to_int64, const dekatron_number *, int64_t *)

TIMED char *to_string(const dekatron_number *number, char *text) {
    return dekatron_to_string(number, text);
}

/* What a program does that keeps its numbers as doubles. */
TIMED double compute_on_doubles(dekatron_op op, double x, const double *y) {
    dekatron_number first, second;
    from_double(x, DEKATRON_HALF_EVEN, &first);
    if (y) from_double(*y, DEKATRON_HALF_EVEN, &second);
    compute(op, &first, y ? &second : NULL, &first);
    to_double(&first, DEKATRON_HALF_EVEN, &x);
    return x;
}

static inline uint32_t cycle(void) {
    uint32_t count;
    __asm__ volatile("rdcycle %0" : "=r"(count) : : "memory");
    return count;
}

static void report(const char *name, uint32_t cycles, const char *input) {
    const uint32_t first = cycle(), reading = cycle() - first;
    char line[100];
    snprintf(line, sizeof line, "%s %lu %s\n", name, (unsigned long)(cycles - reading), input);
    print(line);
}

#define TIME(name, input, call)                \
    do {                                       \
        const uint32_t start = cycle();        \
        call;                                  \
        report(name, cycle() - start, input); \
    } while (0)

static void time_conversions(const char *text, dekatron_number *number, double *binary) {
    char written[DEKATRON_STRING_SIZE];
    dekatron_number other;
    int64_t whole;
    TIME("strtod", text, *binary = strtod(text, NULL));
    TIME("snprintf", text, snprintf(written, sizeof written, "%.16g", *binary));
    TIME("dekatron_from_string", text, from_string(text, DEKATRON_HALF_EVEN, number));
    TIME("dekatron_to_string", text, to_string(number, written));
    TIME("dekatron_from_double", text, from_double(*binary, DEKATRON_HALF_EVEN, &other));
    TIME("dekatron_to_double", text, to_double(number, DEKATRON_HALF_EVEN, binary));
    other.exponent += 6;
    TIME("dekatron_to_int64", text, to_int64(&other, DEKATRON_HALF_EVEN, &whole));
    TIME("dekatron_from_int64", text, from_int64(whole, DEKATRON_HALF_EVEN, &other));
}

/* Fails if the three ways do not give nearly the same result. */
int main(void) {
    static dekatron_number numbers[COUNT];
    static double doubles[COUNT];
    for (int i = 0; i < COUNT; i++) time_conversions(OPERANDS[i], &numbers[i], &doubles[i]);

    for (size_t f = 0; f < sizeof FUNCTIONS / sizeof *FUNCTIONS; f++) {
        const dekatron_op op = FUNCTIONS[f].op;
        const bool two = FUNCTIONS[f].of_two;
        for (int i = 0; i < COUNT; i++) {
            const int j = (i + 1) % COUNT;
            const dekatron_number *x = &numbers[i], *y = two ? &numbers[j] : NULL;
            dekatron_number result;
            double software, decimal, converted;
            char request[64];
            snprintf(request, sizeof request, "%s %s %s", dekatron_op_name(op), OPERANDS[i],
                     two ? OPERANDS[j] : "");
            if (two) TIME("software", request, software = FUNCTIONS[f].of_two(doubles[i], doubles[j]));
            else TIME("software", request, software = FUNCTIONS[f].of_one(doubles[i]));
            TIME("compute", request, compute(op, x, y, &result));
            TIME("doubles", request, converted = compute_on_doubles(op, doubles[i], two ? &doubles[j] : NULL));
            to_double(&result, DEKATRON_HALF_EVEN, &decimal);
            if (!(fabs(software - decimal) + fabs(converted - decimal) <= 1e-12 * fabs(decimal))) return 1;
        }
    }
    return 0;
}
