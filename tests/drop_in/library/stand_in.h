/* The library on this machine, with decNumber behind the bus slave's registers. */
#define DECNUMDIGITS 100
#include "decimal64.h"
#include <stdint.h>

static uint32_t registers[32];
static void write_register(unsigned offset, uint32_t value);

#define DEKATRON_IEEE_BASE 0
#define DEKATRON_READ(base, offset) ((void)(base), registers[(offset) / 4])
#define DEKATRON_WRITE(base, offset, value) ((void)(base), write_register(offset, value))
#include "dekatron_ieee.h"
#include "check.h"

#define REGISTER(name) registers[DEKATRON_IEEE_REG_##name / 4]

static decNumber theirs(dekatron_d64 x) {
    decimal64 word;
    decNumber number;
    memcpy(&word, &x, sizeof x);
    return *decimal64ToNumber(&word, &number);
}

static decContext context_of(unsigned mode) {
    static const enum rounding roundings[] = {DEC_ROUND_HALF_EVEN, DEC_ROUND_HALF_UP, DEC_ROUND_DOWN,
                                              DEC_ROUND_CEILING,   DEC_ROUND_FLOOR,   DEC_ROUND_UP,
                                              DEC_ROUND_HALF_DOWN, DEC_ROUND_05UP};
    decContext context;
    decContextDefault(&context, 8 * sizeof(decimal64))->round = roundings[mode];
    return context;
}

/* It has digits and range to spare. */
static decContext roomy(unsigned mode) {
    decContext context = context_of(mode);
    context.digits = DECNUMDIGITS, context.emax = 99999, context.emin = -99999, context.clamp = 0;
    return context;
}

static dekatron_d64 ours(const decNumber *number) {
    decContext context = context_of(0);
    decimal64 word;
    dekatron_d64 x;
    memcpy(&x, decimal64FromNumber(&word, number, &context), sizeof x);
    return x;
}

static unsigned flags_of(const decContext *context) {
    const uint32_t status = context->status;
    return (status & DEC_IEEE_754_Invalid_operation ? 1u : 0) | (status & DEC_Division_by_zero ? 2u : 0) |
           (status & DEC_Overflow ? 4u : 0) | (status & DEC_Underflow ? 8u : 0) | (status & DEC_Inexact ? 16u : 0);
}

/* Words lie further up where they are longer than two registers. */
static uint32_t *place_of(int word) {
    static const int near[] = {4, 8, 10, 12};
    return &registers[sizeof(decimal64) > 8 ? 16 + 4 * word : near[word]];
}

/* It has the operations that the library's own are built on; `round` is taken to have no decimals. */
static void write_register(unsigned offset, uint32_t value) {
    decContext context = context_of(REGISTER(ROUNDING));
    decNumber x, y, result;
    dekatron_d64 word;
    if (offset != DEKATRON_IEEE_REG_ID) registers[offset / 4] = value;
    if (offset != DEKATRON_IEEE_REG_COMMAND) return;
    memcpy(&word, place_of(0), sizeof word), x = theirs(word);
    memcpy(&word, place_of(1), sizeof word), y = theirs(word);
    switch (value) {
    case DEKATRON_COMPARE: decNumberCompare(&result, &x, &y, &context); break;
    case DEKATRON_ROUND: decNumberToIntegralExact(&result, &x, &context); break;
    default: abort();
    }
    word = ours(&result);
    memcpy(place_of(3), &word, sizeof word);
    REGISTER(STICKY) |= flags_of(&context);
}
