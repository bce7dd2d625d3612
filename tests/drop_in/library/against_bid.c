/* Holds the library on a PC to the two peers whose words are BID: GCC's decimal types with -DON_GCC,
 * and else Intel's library. They cannot share a program, as libgcc has a copy of that library under the same names. */
#define DECIMAL_CALL_BY_REFERENCE 0
#define DECIMAL_GLOBAL_ROUNDING 0
#define DECIMAL_GLOBAL_EXCEPTION_FLAGS 0
#include "all.h"
#include "check.h"
#include "cases.h"
#include <bid_conf.h>
#include <bid_functions.h>

static _IDEC_round their_mode;
static _IDEC_flags their_flags;

static inline unsigned theirs_taken(void) {
    const _IDEC_flags raised = their_flags;
    their_flags = 0;
    return (raised & BID_INVALID_EXCEPTION ? 1u : 0) | (raised & BID_ZERO_DIVIDE_EXCEPTION ? 2u : 0) |
           (raised & BID_OVERFLOW_EXCEPTION ? 4u : 0) | (raised & BID_UNDERFLOW_EXCEPTION ? 8u : 0) |
           (raised & BID_INEXACT_EXCEPTION ? 16u : 0);
}

/* The same bits, as another type. */
#define AS(type, value) (((union { __typeof__(value) from; type to; }){value}).to)
#define GCC(x) AS(_Decimal64, dekatron_d64_to_bid(x))
#define INTEL(x) AS(BID_UINT64, dekatron_d64_to_bid(x))

/* x, of a format with so many bits, is a peer's word. The peers treat a payload in their own ways. */
#define IS(bits, x, word)                                                                         \
    ({                                                                                            \
        const dekatron_d##bits mine = (x), other = dekatron_d##bits##_from_bid(AS(dekatron_d##bits##_bits, word)); \
        dekatron_d##bits##_is_nan(mine) ? dekatron_d##bits##_is_nan(other) : !memcmp(&mine, &other, sizeof mine);  \
    })
#define OWN(x, word) EXPANDED(WIDTH, x, word)
#define EXPANDED(bits, x, word) IS(bits, x, word)

#ifdef ON_GCC
/* It rounds half-even, and shows no flags. */
enum { MODES = 1 };
#define ARITHMETIC(name, operator) CHECK(OWN(dekatron_d64_##name(x, y), GCC(x) operator GCC(y)))
#define LESS(x, y) (GCC(x) < GCC(y))
#define CONVERSION(bits, ...) CHECK(IS(bits, dekatron_d##bits##_from_d64(x), (_Decimal##bits)GCC(x)))
#else
enum { MODES = 5 };
#define ARITHMETIC(name, operator)                                                                     \
    CHECK(OWN(dekatron_d64_##name(x, y), bid64_##name(INTEL(x), INTEL(y), their_mode, &their_flags))); \
    CHECK(taken() == theirs_taken())
#define LESS(x, y) bid64_signaling_less(INTEL(x), INTEL(y), &their_flags)
#define CONVERSION(bits, ...)                                                                   \
    dekatron_d##bits##_set_mode(dekatron_d64_get_mode());                                       \
    dekatron_d##bits##_clear_flags(DEKATRON_ALL_FLAGS);                                         \
    CHECK(IS(bits, dekatron_d##bits##_from_d64(x), bid64_to_bid##bits(INTEL(x), __VA_ARGS__))); \
    CHECK(dekatron_d##bits##_test_flags(DEKATRON_ALL_FLAGS) == theirs_taken())
#endif

static void check_pair(dekatron_d64 x, dekatron_d64 y) {
    dekatron_d64_to_string(y, strchr(strcat(dekatron_d64_to_string(x, subject), " "), '\0'));
    ARITHMETIC(add, +);
    ARITHMETIC(div, /);
    CHECK(dekatron_d64_less(x, y) == LESS(x, y));
    taken(), theirs_taken();
#if WIDTH == 32
    CONVERSION(64, &their_flags);
#else
    CONVERSION(32, their_mode, &their_flags);
#endif
#if WIDTH == 128
    CONVERSION(64, their_mode, &their_flags);
#else
    CONVERSION(128, &their_flags);
#endif
}

#ifdef ON_GCC
static void check_more(dekatron_d64 x, dekatron_d64 y) {
    const double value = dekatron_d64_to_double(y);
    if (dekatron_d64_is_nan(x) || dekatron_d64_is_nan(y)) return;
    CHECK(dekatron_d64_to_float(x) == (float)GCC(x) && value == (double)GCC(y));
    CHECK(OWN(dekatron_d64_from_double(value), (_Decimal64)value));
}
#else
static void check_binary(dekatron_d64 x) {
    const double value = dekatron_d64_to_double(x), other = bid64_to_binary64(INTEL(x), their_mode, &their_flags);
    if (dekatron_d64_is_nan(x)) return (void)taken(), (void)theirs_taken();
    CHECK(!memcmp(&value, &other, sizeof value) && taken() == theirs_taken());
    CHECK(dekatron_d64_to_float(x) == bid64_to_binary32(INTEL(x), their_mode, &their_flags) && taken() == theirs_taken());
    CHECK(OWN(dekatron_d64_from_double(value), binary64_to_bid64(value, their_mode, &their_flags)) && taken() == theirs_taken());
}

/* Intel's are the operations of 2008, which differ from these in NaNs, and may give either of two equal numbers. */
static void check_extremes(dekatron_d64 x, dekatron_d64 y) {
    const bool has_nan = dekatron_d64_is_nan(x) || dekatron_d64_is_nan(y);
    const bool signals = dekatron_d64_is_signalling(x) || dekatron_d64_is_signalling(y);
#define EXTREME(name, their_name)                                                                          \
    CHECK(dekatron_d64_is_nan(dekatron_d64_##name(x, y)) == has_nan && taken() == signals);                \
    if (!has_nan) CHECK(bits_of(dekatron_d64_##name(x, y)) == bits_of(dekatron_d64_##name##_number(x, y))); \
    if (!signals && !(dekatron_d64_is_nan(x) && dekatron_d64_is_nan(y)))                                   \
        CHECK(bid64_quiet_equal(INTEL(dekatron_d64_##name##_number(x, y)), bid64_##their_name(INTEL(x), INTEL(y), &their_flags), &their_flags))
    EXTREME(minimum, minnum);
    EXTREME(maximum, maxnum);
    EXTREME(minimum_magnitude, minnum_mag);
    EXTREME(maximum_magnitude, maxnum_mag);
}

static void check_more(dekatron_d64 x, dekatron_d64 y) { check_binary(x), check_extremes(x, y); }
#endif

int main(void) {
    static const _IDEC_round modes[] = {BID_ROUNDING_TO_NEAREST, BID_ROUNDING_TIES_AWAY, BID_ROUNDING_TO_ZERO, BID_ROUNDING_UP,
                                        BID_ROUNDING_DOWN};
    for (int mode = 0; mode < MODES; mode++) {
        dekatron_d64_set_mode((dekatron_mode)mode), their_mode = modes[mode];
        for (int i = 0; i < 5000 / MODES; i++) {
            const dekatron_d64 x = any_word(), y = any_partner(x);
            check_pair(x, y), check_more(x, y);
        }
    }
    printf("%lu checks passed\n", checks);
}
