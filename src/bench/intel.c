// Times Intel's decimal floating-point library for `dekatron bench`; see peers.rs.

// The conventions of libbidgcc000: values, the rounding mode and the flags are all arguments.
#define DECIMAL_CALL_BY_REFERENCE 0
#define DECIMAL_GLOBAL_ROUNDING 0
#define DECIMAL_GLOBAL_EXCEPTION_FLAGS 0

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <bid_conf.h>
#include <bid_functions.h>

// The type and the functions of the format that has BITS bits.
#define PASTED(a, b, c) a##b##c
#define JOINED(a, b, c) PASTED(a, b, c)
#define BID(name) JOINED(bid, BITS, _##name)
typedef JOINED(BID_UINT, BITS, ) Word;

enum { ROUNDS = 15, ROUND_NANOSECONDS = 2000000 };

typedef struct {
    const char *name;
    Word (*unary)(Word, _IDEC_round, _IDEC_flags *);
    Word (*binary)(Word, Word, _IDEC_round, _IDEC_flags *);
} Function;

#define UNARY(name) {#name, BID(name), NULL}
#define BINARY(name) {#name, NULL, BID(name)}

// The exact operations take no rounding mode.
#define EXACT_UNARY(name) \
    static Word exact_##name(Word x, _IDEC_round mode, _IDEC_flags *raised) { \
        return (void)mode, BID(name)(x, raised); \
    }
#define EXACT_BINARY(name) \
    static Word exact_##name(Word x, Word y, _IDEC_round mode, _IDEC_flags *raised) { \
        return (void)mode, BID(name)(x, y, raised); \
    }
EXACT_UNARY(logb) EXACT_UNARY(nextup) EXACT_UNARY(nextdown)
EXACT_BINARY(rem) EXACT_BINARY(fmod) EXACT_BINARY(minnum) EXACT_BINARY(maxnum)

static const Function FUNCTIONS[] = {
    BINARY(add), BINARY(sub),  BINARY(mul),  BINARY(div),  UNARY(sqrt),  BINARY(hypot),
    UNARY(exp),  UNARY(expm1), UNARY(exp10), UNARY(log1p), UNARY(log10), BINARY(pow),
    UNARY(sin),  UNARY(cos),   UNARY(tan),   UNARY(asin),  UNARY(acos),  UNARY(atan),
    UNARY(sinh), UNARY(cosh),  UNARY(tanh),  UNARY(asinh), UNARY(acosh), UNARY(atanh),
    BINARY(atan2), {"ln", BID(log), NULL}, UNARY(exp2), UNARY(log2), UNARY(cbrt),
    {"gamma", BID(tgamma), NULL}, UNARY(lgamma), UNARY(erf), UNARY(erfc),
    {"pown", NULL, BID(pow)}, {"powr", NULL, BID(pow)},
    {"logb", exact_logb, NULL}, {"nextup", exact_nextup, NULL}, {"nextdown", exact_nextdown, NULL},
    {"rem", NULL, exact_rem}, {"fmod", NULL, exact_fmod},
    {"min", NULL, exact_minnum}, {"max", NULL, exact_maxnum},
};

static _IDEC_flags flags;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e9 + time.tv_nsec;
}

// Nanoseconds for so many passes over the requests.
static double elapsed(const Function *f, const Word *x, Word *results, int count,
                      long repeats) {
    const double start = now();
    while (repeats--) {
        for (int i = 0; i < count; i++) {
            results[i] = f->unary
                             ? f->unary(x[i], BID_ROUNDING_TO_NEAREST, &flags)
                             : f->binary(x[2 * i], x[2 * i + 1], BID_ROUNDING_TO_NEAREST, &flags);
        }
    }
    return now() - start;
}

static void measure(const Function *f, char **words, int word_count) {
    const int count = f->unary ? word_count : word_count / 2;
    Word operands[word_count], results[count];
    for (int i = 0; i < word_count; i++) {
        operands[i] = BID(from_string)(words[i], BID_ROUNDING_TO_NEAREST, &flags);
    }
    long repeats = 1;
    double best;
    while ((best = elapsed(f, operands, results, count, repeats)) < ROUND_NANOSECONDS) repeats *= 2;
    for (int round = 0; round < ROUNDS; round++) {
        const double time = elapsed(f, operands, results, count, repeats);
        if (time < best) best = time;
    }
    printf("%f\n", best / (repeats * count));
    for (int i = 0; i < count; i++) {
        char text[64];
        BID(to_string)(text, results[i], &flags);
        puts(text);
    }
}

int main(int argc, char **argv) {
    for (size_t i = 0; argc > 2 && i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++) {
        if (strcmp(FUNCTIONS[i].name, argv[1]) == 0) measure(&FUNCTIONS[i], argv + 2, argc - 2);
    }
    return 0;
}
