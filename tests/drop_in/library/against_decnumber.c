/* Holds the library's own operations to decNumber's, and its binary numbers to the C library's. */
#include "stand_in.h"
#include "cases.h"
#include "decPacked.h"
#include <fenv.h>
#include <inttypes.h>
#include <math.h>

static bool is(dekatron_d64 x, const decNumber *number) { return bits_of(x) == bits_of(ours(number)); }

static decNumber read(const char *text) {
    decContext context = roomy(0);
    decNumber number;
    return *decNumberFromString(&number, text, &context);
}

/* x, and the flags that came with it, are what decNumber makes of the text. */
static void check_read(dekatron_d64 x, const char *text) {
    decContext context = context_of(dekatron_d64_get_mode());
    decNumber number;
    CHECK(is(x, decNumberFromString(&number, text, &context)));
    CHECK(taken() == flags_of(&context));
}

static bool is_number(const char *text) {
    decContext context = context_of(0);
    decNumber number;
    return decNumberFromString(&number, text, &context), !(context.status & DEC_Conversion_syntax);
}

/* The copy has no room to spare, so that the sanitiser sees a read past its end. `parse` takes the longest number. */
static void check_text(void) {
    char *const text = strcpy(malloc(strlen(subject) + 1), subject), *const start = text + strspn(text, " "), *end;
    dekatron_d64 x;
    check_read(dekatron_d64_from_string(text), text);
    x = dekatron_d64_parse(text, &end);
    while (*start && !is_number(start)) start[strlen(start) - 1] = '\0';
    CHECK(end == (*start ? start + strlen(start) : text));
    check_read(x, *start ? start : "0");
    free(text);
}

static void check_classes(dekatron_d64 x, const decNumber *a) {
    decContext context = context_of(0);
    CHECK((int)dekatron_d64_classify(x) == (int)decNumberClass(a, &context));
    CHECK(dekatron_d64_is_sign_minus(x) == decNumberIsNegative(a));
    CHECK(dekatron_d64_is_finite(x) == decNumberIsFinite(a));
    CHECK(dekatron_d64_is_infinite(x) == decNumberIsInfinite(a));
    CHECK(dekatron_d64_is_nan(x) == decNumberIsNaN(a));
    CHECK(dekatron_d64_is_signalling(x) == decNumberIsSNaN(a));
    CHECK(dekatron_d64_is_zero(x) == decNumberIsZero(a));
    CHECK(dekatron_d64_is_normal(x) == !!decNumberIsNormal(a, &context));
    CHECK(dekatron_d64_is_subnormal(x) == !!decNumberIsSubnormal(a, &context));
    CHECK(dekatron_d64_is_canonical(x) == is(x, a));
    CHECK(bits_of(dekatron_d64_negate(x)) == (bits_of(x) ^ SIGN));
    CHECK(taken() == 0);
}

static wide coefficient_of(const decNumber *a) {
    uint8_t digits[DECNUMDIGITS];
    wide coefficient = 0;
    decNumberGetBCD(a, digits);
    for (int i = 0; i < a->digits; i++) coefficient = coefficient * 10 + digits[i];
    return coefficient;
}

/* decNumber has no BID, so its layout is spelled out here. */
static void check_encodings(dekatron_d64 x, const decNumber *a) {
    enum { WIDTH = 15 * BITS / 16 - 7 };
    const wide canonical = bits_of(ours(a)), signalling = decNumberIsSNaN(a), coefficient = coefficient_of(a);
    const wide exponent = (wide)(a->exponent - DEKATRON_D64_MIN_EXPONENT);
    const wide bid = (bits_of(x) & SIGN) | (!decNumberIsFinite(a)    ? canonical >> (BITS - 7) << (BITS - 7) | coefficient
                                            : !(coefficient >> WIDTH) ? exponent << WIDTH | coefficient
                                                                      : 3 * (SIGN >> 2) | exponent << (WIDTH - 2) | (coefficient - (ONE << WIDTH)));
    decContext context = context_of(0);
    decNumber b;
    char text[20];
    CHECK(bits_of(dekatron_d64_from_dpd(dekatron_d64_to_bid(x))) == bid);
    CHECK(bits_of(dekatron_d64_from_bid(dekatron_d64_to_dpd(word_of(bid)))) == canonical);
    CHECK(dekatron_d64_is_canonical(dekatron_d64_from_bid(x.bits)));
    CHECK(taken() == 0);
    CHECK(bits_of(dekatron_d64_canonicalize(x)) == (canonical ^ signalling << (BITS - 7)) && taken() == signalling);
    CHECK(is(dekatron_d64_reduce(x), decNumberReduce(&b, a, &context)) && taken() == signalling);
    if (decNumberIsNaN(a)) {
        const dekatron_d64 payload = dekatron_d64_get_payload(x);
        b = *a, b.bits = 0;
        CHECK(is(payload, &b));
        CHECK(bits_of(signalling ? dekatron_d64_set_payload_signalling(payload) : dekatron_d64_set_payload(payload)) == (canonical & ~SIGN));
        return;
    }
    check_read(dekatron_d64_get_payload(x), "-1");
    sprintf(text, decNumberIsFinite(a) ? "1E%d" : "inf", a->exponent);
    check_read(dekatron_d64_quantum(x), text);
}

static void check_writing(dekatron_d64 x, const decNumber *a) {
    const int count = between(1, DIGITS + 4);
    char written[DEKATRON_D64_STRING_SIZE], text[DECNUMDIGITS + 14];
    char *const rounded = malloc(DEKATRON_D64_STRING_SIZE + (size_t)(count > DIGITS ? count - DIGITS : 0));
    decContext exact = roomy(0), narrow = roomy(dekatron_d64_get_mode());
    decNumber mine, right;
    CHECK(!strcmp(dekatron_d64_to_string(x, written), decNumberToString(a, text)));
    dekatron_d64_to_scientific(x, count, rounded);
    if (decNumberIsFinite(a)) {
        narrow.digits = count;
        mine = read(rounded), decNumberFromString(&right, text, &narrow);
        CHECK(decNumberIsNegative(&mine) == decNumberIsNegative(&right));
        CHECK(decNumberIsZero(&mine) || mine.digits == count);
        CHECK(decNumberIsZero(decNumberCompare(&right, &mine, &right, &exact)));
    } else {
        CHECK(!strcmp(rounded, text));
    }
    CHECK(taken() == flags_of(&narrow));
    free(rounded);
}

/* Fixed notation and packed decimal are both x quantized. */
static void check_places(dekatron_d64 x, const decNumber *a) {
    const int places = between(0, 9), size = between(0, 30), bytes = between(1, 20);
    decContext context = roomy(dekatron_d64_get_mode());
    decNumber right, mine = read("1");
    char text[2 * DECNUMDIGITS], *const cut = malloc((size_t)size);
    uint8_t packed[20], their_packed[20];
    int32_t scale;
    bool fits;
    mine.exponent = -places;
    decNumberQuantize(&right, a, &mine, &context);
    fits = decNumberIsFinite(&right) && decPackedFromNumber(their_packed, bytes, &scale, &right);
    CHECK(dekatron_d64_to_packed(x, packed, (size_t)bytes, places) == fits);
    CHECK(taken() == (fits ? flags_of(&context) : DEKATRON_INVALID) && !(fits && memcmp(packed, their_packed, (size_t)bytes)));
    if (fits) check_read(dekatron_d64_from_packed(packed, (size_t)bytes, places), decNumberToString(&right, text));
    if (decNumberIsFinite(&right)) {
        const int length = dekatron_d64_to_fixed(x, places, text, sizeof text);
        const int whole = right.digits > places ? right.digits - places : 1;
        CHECK(length == (int)strlen(text) && length == decNumberIsNegative(a) + whole + !!places + places);
        CHECK(taken() == flags_of(&context) && !strchr(text, 'E'));
        mine = read(text);
        CHECK(decNumberIsZero(decNumberCompareTotal(&mine, &mine, &right, &context)));
        CHECK(dekatron_d64_to_fixed(x, places, cut, (size_t)size) == length);
        CHECK(!size || ((int)strlen(cut) == (length < size ? length : size - 1) && !strncmp(cut, text, strlen(cut))));
        taken();
    }
    free(cut);
}

static bool is_in_order(wide x, wide y) {
    const decNumber a = theirs(word_of(x)), b = theirs(word_of(y));
    decContext context = context_of(0);
    decNumber sign;
    decNumberCompareTotal(&sign, &a, &b, &context);
    return decNumberIsNegative(&sign) || decNumberIsZero(&sign);
}

static void check_pair(dekatron_d64 x, dekatron_d64 y) {
    const decNumber a = theirs(x), b = theirs(y);
    decContext quiet = context_of(0), signalling = quiet;
    decNumber c;
    unsigned relation;
    CHECK(dekatron_d64_total_order(x, y) == is_in_order(bits_of(x), bits_of(y)));
    CHECK(dekatron_d64_total_order_mag(x, y) == is_in_order(bits_of(x) & ~SIGN, bits_of(y) & ~SIGN));
    CHECK(dekatron_d64_same_quantum(x, y) == !decNumberIsZero(decNumberSameQuantum(&c, &a, &b)));
    CHECK(bits_of(dekatron_d64_copy_sign(x, y)) == ((bits_of(x) & ~SIGN) | (bits_of(y) & SIGN)));
    CHECK(taken() == 0);
    decNumberCompareSignal(&c, &a, &b, &signalling), decNumberCompare(&c, &a, &b, &quiet);
    relation = decNumberIsNaN(&c) ? 8 : decNumberIsZero(&c) ? 2 : decNumberIsNegative(&c) ? 1 : 4;
    CHECK(dekatron_d64_compare_quiet(x, y) == relation && taken() == flags_of(&quiet));
    CHECK(dekatron_d64_equal(x, y) == (relation == 2) && taken() == flags_of(&quiet));
    CHECK(dekatron_d64_not_equal(x, y) == (relation != 2) && taken() == flags_of(&quiet));
    CHECK(dekatron_d64_compare_signalling(x, y) == relation && taken() == flags_of(&signalling));
    CHECK(dekatron_d64_less(x, y) == (relation == 1) && taken() == flags_of(&signalling));
    CHECK(dekatron_d64_less_equal(x, y) == (relation <= 2) && taken() == flags_of(&signalling));
    CHECK(dekatron_d64_greater(x, y) == (relation == 4) && taken() == flags_of(&signalling));
    CHECK(dekatron_d64_greater_equal(x, y) == !!(relation & 6) && taken() == flags_of(&signalling));
}

static void check_to_integers(dekatron_d64 x, const decNumber *a) {
    const dekatron_mode mode = (dekatron_mode)between(0, 7), before = dekatron_d64_get_mode();
    decContext context = context_of(mode);
    decNumber whole;
    __int128 value, signed_end, unsigned_end;
    unsigned inexact, signed_flags, unsigned_flags;
    decNumberToIntegralExact(&whole, a, &context);
    inexact = flags_of(&context) & DEKATRON_INEXACT;
    CHECK(is(dekatron_d64_to_integral(x, mode), &whole));
    CHECK(taken() == flags_of(&context) - inexact && dekatron_d64_get_mode() == before);

    value = (__int128)(decNumberIsInfinite(a) ? ONE << 70 : decNumberIsNaN(a) ? 0 : coefficient_of(&whole));
    for (int i = whole.exponent; i && value >> 70 == 0; i--) value *= 10;
    if (decNumberIsNegative(a)) value = -value;
    signed_end = value < INT64_MIN ? INT64_MIN : value > INT64_MAX ? INT64_MAX : value;
    unsigned_end = value < 0 ? 0 : value > UINT64_MAX ? UINT64_MAX : value;
    signed_flags = decNumberIsNaN(a) || signed_end != value ? DEKATRON_INVALID : inexact;
    unsigned_flags = decNumberIsNaN(a) || unsigned_end != value ? DEKATRON_INVALID : inexact;
    CHECK(dekatron_d64_to_int64_exact(x, mode) == signed_end && taken() == signed_flags);
    CHECK(dekatron_d64_to_int64(x, mode) == signed_end && taken() == (signed_flags & DEKATRON_INVALID));
    CHECK(dekatron_d64_to_uint64_exact(x, mode) == unsigned_end && taken() == unsigned_flags);
    CHECK(dekatron_d64_to_uint64(x, mode) == unsigned_end && taken() == (unsigned_flags & DEKATRON_INVALID));
}

static void check_from_integer(uint64_t value) {
    sprintf(subject, "%" PRIu64, value);
    check_read(dekatron_d64_from_uint64(value), subject);
    sprintf(subject, "%" PRId64, (int64_t)value);
    check_read(dekatron_d64_from_int64((int64_t)value), subject);
}

/* printf gives the exact digits. Without the zeros that end its fraction, it has the preferred exponent. */
static void check_from_double(double value) {
    char *end = subject + sprintf(subject, fabs(value) < 1 ? "%.770e" : "%.60f", value);
    char *const power = strchr(subject, 'e') ? strchr(subject, 'e') : end;
    if (isnan(value)) return;
    for (end = power; isfinite(value) && end[-1] == '0';) end--;
    memmove(end, power, strlen(power) + 1);
    check_read(dekatron_d64_from_double(value), subject);
    if ((float)value == value) check_read(dekatron_d64_from_float((float)value), subject);
}

static double read_binary(const char *text, bool is_float, int direction) {
    double value;
    fesetround(direction);
    value = is_float ? strtof(text, NULL) : strtod(text, NULL);
    fesetround(FE_TONEAREST);
    return value;
}

static bool is_odd(double value, bool is_float) {
    const float narrow = (float)value;
    return *(const uint8_t *)(is_float ? (const void *)&narrow : &value) & 1;
}

/* A long double holds a tie, and any power of two. */
static int side_of(const char *text, long double mark) {
    long double down, up;
    fesetround(FE_DOWNWARD), down = strtold(text, NULL), fesetround(FE_UPWARD), up = strtold(text, NULL);
    fesetround(FE_TONEAREST);
    return (up > mark) - (down < mark);
}

static void check_to_binary(dekatron_d64 x, const decNumber *a, bool is_float) {
    char text[DECNUMDIGITS + 14];
    const bool minus = decNumberIsNegative(a);
    const double mine = is_float ? dekatron_d64_to_float(x) : dekatron_d64_to_double(x);
    const double nearest = read_binary(decNumberToString(a, text), is_float, FE_TONEAREST);
    const double down = read_binary(text, is_float, FE_DOWNWARD), up = read_binary(text, is_float, FE_UPWARD);
    const double in = minus ? up : down, out = minus ? down : up;
    const bool tie = !side_of(text, ((long double)in + out) / 2);
    const double by_mode[] = {nearest, tie ? out : nearest, in, up, down, out, tie ? in : nearest, is_odd(in, is_float) ? in : out};
    const unsigned flags = taken();
    if (decNumberIsNaN(a)) {
        const dekatron_d64 back = dekatron_d64_from_double(mine);
        CHECK(isnan(mine) && !!signbit(mine) == minus && flags == decNumberIsSNaN(a));
        if (!is_float && !(coefficient_of(a) >> 51)) CHECK(bits_of(back) == bits_of(dekatron_d64_canonicalize(x)) && taken() == flags);
        return;
    }
    CHECK(!memcmp(&mine, &by_mode[dekatron_d64_get_mode()], sizeof mine));
    CHECK(flags == (in == out ? 0
                    : isinf(mine) || side_of(text + minus, ldexpl(1, is_float ? 128 : 1024)) >= 0 ? DEKATRON_INEXACT | DEKATRON_OVERFLOW
                    : fabs(in) < (is_float ? FLT_MIN : DBL_MIN) ? DEKATRON_INEXACT | DEKATRON_UNDERFLOW
                                                                : DEKATRON_INEXACT));
}

static void check_word(dekatron_d64 x) {
    const dekatron_d64 y = any_partner(x);
    const decNumber a = theirs(x), b = theirs(y);
    decNumberToString(&b, strchr(strcat(decNumberToString(&a, subject), " "), '\0'));
    check_classes(x, &a), check_encodings(x, &a), check_writing(x, &a), check_places(x, &a), check_pair(x, y);
    check_to_integers(x, &a), check_to_binary(x, &a, false), check_to_binary(x, &a, true);
}

static void check_edge(void) {
    const dekatron_d64 x = dekatron_d64_from_string(subject);
    taken(), check_text(), check_word(x);
}

static void check_edges(void) {
    static const char *const texts[] = {
        "", ".", "-", "e5", "1e", "1..2", " 1e+", "infinit", "0e999999999999", "-0e-999999999999", "9223372036854775e3",
        "-9223372036854776e3", "1844674407370955e4", "1844674407370956e4", "9007199254740993", "-9007199254740995", "16777217",
        "9223372036854775807.5", "-9223372036854775808.5", "18446744073709551615.5", "-0.5", "4.5", "5.5",
        "nan999999999999999", "snan1000000000000000", "nan0000000000000000007", "1.797693134862316e308", "3.402824e38",
    };
    static const uint64_t signalling_double = UINT64_C(0xFFF0000000000007);
    const char *const nines = "999999999999999999999999999999999";
    const int top = DEKATRON_D64_MAX_EXPONENT + DIGITS - 1;
    wide too_long = 1;
    double value;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) strcpy(subject, texts[i]), check_edge();
    for (int step = -1; step < 2; step++) {
        for (int sign = -1; sign < 2; sign += 2) {
            sprintf(subject, "1e%d", sign * top + step), check_edge();
            sprintf(subject, "9.%.*s5e%d", DIGITS - 1, nines, sign * top + step), check_edge();
        }
        sprintf(subject, "5e%d", DEKATRON_D64_MIN_EXPONENT + step), check_edge();
    }
    for (uint64_t power = 1, i = 0; i < 20; i++, power *= 10)
        check_from_integer(power - 1), check_from_integer(power), check_from_integer(0 - power);
    for (uint64_t i = 0; i < 1001; i++) check_from_integer(i), check_from_integer((UINT64_C(1) << 63) + i - 500);
    memcpy(&value, &signalling_double, sizeof value);
    CHECK(bits_of(dekatron_d64_from_double(value)) == ((wide)0xFC << (BITS - 8) | 7) && taken() == DEKATRON_INVALID);
    for (int i = 1; i < DIGITS; i++) too_long *= 10;
    CHECK(bits_of(dekatron_d64_from_bid(word_of((wide)0x7C << (BITS - 8) | too_long).bits)) == (wide)0x7C << (BITS - 8));
    check_read(dekatron_d64_from_packed((const uint8_t *)"\x12\x3F", 2, -1), "123e1");
    check_read(dekatron_d64_from_packed((const uint8_t *)"\x12\x34", 2, 0), "no sign");
    check_read(dekatron_d64_from_packed((const uint8_t *)"\x1A\x3C", 2, 0), "no digit");
    check_read(dekatron_d64_set_payload(dekatron_d64_from_string("1.5")), "0");
    check_read(dekatron_d64_set_payload(dekatron_d64_from_string("1.20e2")), "nan120");
}

static void check_environment(void) {
    const dekatron_d64 one = dekatron_d64_from_int64(1);
    const dekatron_mode no_mode = (dekatron_mode)8;
    dekatron_d64_modes modes;
    dekatron_d64_set_mode(DEKATRON_FLOOR), dekatron_d64_save_modes(&modes), dekatron_d64_default_modes();
    CHECK(dekatron_d64_get_mode() == DEKATRON_HALF_EVEN);
    dekatron_d64_restore_modes(&modes);
    dekatron_d64_raise_flags(DEKATRON_OVERFLOW | DEKATRON_INEXACT);
    dekatron_d64_restore_flags(DEKATRON_ALL_FLAGS - DEKATRON_OVERFLOW, DEKATRON_OVERFLOW | DEKATRON_UNDERFLOW);
    dekatron_d64_to_integral(one, DEKATRON_CEILING);
    CHECK(dekatron_d64_test_flags(DEKATRON_INEXACT | DEKATRON_INVALID) == DEKATRON_INEXACT);
    CHECK(taken() == (DEKATRON_UNDERFLOW | DEKATRON_INEXACT));
    CHECK(!dekatron_d64_set_mode(no_mode) && dekatron_d64_get_mode() == DEKATRON_FLOOR);
    CHECK(dekatron_d64_is_nan(dekatron_d64_to_integral(one, no_mode)) && taken() == DEKATRON_INVALID);
    CHECK(dekatron_d64_to_int64(one, no_mode) == 0 && taken() == DEKATRON_INVALID);
    CHECK(dekatron_d64_is_nan(dekatron_d64_sin_in(one, (dekatron_unit)4)) && taken() == DEKATRON_INVALID);
    CHECK(dekatron_d64_is_nan(dekatron_d64_apply(64, one, one, one, DEKATRON_RAD)) && taken() == DEKATRON_INVALID);
    REGISTER(ID) = 0xDECA0101; /* the core's slave */
    CHECK(!dekatron_d64_init());
}

int main(void) {
    REGISTER(ID) = BITS == 32 ? 0xDE320100 : BITS == 64 ? 0xDE640100 : 0xD1280100;
    CHECK(dekatron_d64_init());
    for (int mode = DEKATRON_D64_MODE_COUNT; mode--;) {
        CHECK(dekatron_d64_set_mode((dekatron_mode)mode));
        check_edges();
        for (int i = 0; i < 12500; i++) {
            const uint64_t bits = any_bits();
            double value;
            memcpy(&value, &bits, sizeof value);
            any_text(subject), check_text();
            check_word(any_word());
            any_digits(subject, between(1, 19)), check_from_integer(strtoull(subject, NULL, 10));
            check_from_double(i % 2 ? value : ldexp(between(-2000, 2000), between(-30, 70)));
        }
    }
    check_environment();
    printf("%lu checks passed\n", checks);
}
