/* ---- Binary floating point, by exact integer arithmetic. */

static inline void dekatron_copy_(void *to, const void *from, size_t size) {
    DEKATRON_UNROLL_
    for (size_t i = 0; i < size; i++) ((unsigned char *)to)[i] = ((const unsigned char *)from)[i];
}

/* Multiplies by less than 2^16, and adds less than that. */
static inline void dekatron_multiply_(dekatron_wide_ *wide, uint32_t factor, uint32_t carry) {
    for (int i = 0; i < wide->length; i++, carry >>= 16) {
        carry += wide->limbs[i] * factor;
        wide->limbs[i] = (uint16_t)carry;
    }
    if (carry) wide->limbs[wide->length++] = (uint16_t)carry;
}

static inline uint32_t dekatron_limb_(const dekatron_wide_ *wide, int i) {
    return i >= 0 && i < wide->length ? wide->limbs[i] : 0;
}

/* Multiplies by 2^bits. */
static inline void dekatron_shift_up_(dekatron_wide_ *wide, int bits) {
    const int whole = bits >> 4, length = wide->length + whole + 1;
    for (int i = length - 1; i >= 0; i--) {
        const uint32_t two = dekatron_limb_(wide, i - whole) << 16 | dekatron_limb_(wide, i - whole - 1);
        wide->limbs[i] = (uint16_t)(two >> (16 - (bits & 15)));
    }
    wide->length = length - !wide->limbs[length - 1];
}

/* Divides by 2^bits, and tells whether there was a remainder. */
static inline bool dekatron_shift_down_(dekatron_wide_ *wide, int bits) {
    const int whole = bits >> 4, length = wide->length > whole ? wide->length - whole : 0;
    uint32_t lost = dekatron_limb_(wide, whole) & ((UINT32_C(1) << (bits & 15)) - 1);
    for (int i = 0; i < whole; i++) lost |= dekatron_limb_(wide, i);
    for (int i = 0; i < length; i++) {
        const uint32_t two = dekatron_limb_(wide, i + whole + 1) << 16 | wide->limbs[i + whole];
        wide->limbs[i] = (uint16_t)(two >> (bits & 15));
    }
    wide->length = length - (length && !wide->limbs[length - 1]);
    return lost != 0;
}

/* 5^count, or 5^6, which is the most that a limb holds. */
static inline uint32_t dekatron_some_fives_(int count) {
    uint32_t power = 1;
    if (count >= 6) return 15625;
    while (count--) power *= 5;
    return power;
}

/* Makes it the whole part of itself x 2^twos x 5^fives, and tells whether a fraction was cut off. */
static inline bool dekatron_scale_(dekatron_wide_ *wide, int twos, int fives) {
    uint32_t lost = 0;
    for (int left = fives; left > 0; left -= 6) dekatron_multiply_(wide, dekatron_some_fives_(left), 0);
    if (twos > 0) dekatron_shift_up_(wide, twos);
    else lost = dekatron_shift_down_(wide, -twos);
    for (int left = -fives; left > 0; left -= 6) lost |= dekatron_divide_(wide, dekatron_some_fives_(left));
    return lost != 0;
}

/* floor(log2(value)), for a value that is not zero. */
static inline int dekatron_top_bit_(uint64_t value) {
    int place = value >> 32 ? 32 : 0;
    uint32_t half = (uint32_t)(place ? value >> 32 : value);
    for (int step = 16; step; step /= 2)
        if (half >> step) half >>= step, place += step;
    return place;
}

/* floor(n x ratio / 2^18), for a result of less than 2,048 in size. */
static inline int dekatron_times_ratio_(int n, int32_t ratio) {
    return (int)((n * ratio + (INT32_C(2048) << 18)) >> 18) - 2048;
}

/* Rounds wide x 10^exponent, which is not zero, to the bits of a binary format, without the sign. The format has
 * so many bits of precision, and `top_field` in the exponent's field of an infinity. */
static inline unsigned dekatron_round_binary_(dekatron_wide_ *wide, int exponent, bool sign, int precision, int top_field,
                                              dekatron_mode mode, uint64_t *bits) {
    const int32_t log2_of_10 = 870824;
    const int least = 2 - top_field / 2 - precision, top = wide->length - 1;
    const uint64_t hidden = UINT64_C(1) << (precision - 1), infinity = (uint64_t)top_field * hidden;
    /* The number / 2^power has `precision` bits before the point, or one more, unless it is subnormal. */
    int power = 16 * top + dekatron_top_bit_(wide->limbs[top]) + dekatron_times_ratio_(exponent, log2_of_10) - (precision - 1);
    uint64_t halves = 0, significand;
    unsigned tail;
    if (power < least) power = least;
    tail = dekatron_scale_(wide, exponent - power + 1, exponent);
    while (wide->length) halves = halves << 16 | wide->limbs[--wide->length];
    if (halves >= 4 * hidden) tail |= (unsigned)(halves & 1), halves >>= 1, power++;
    if (halves & 1) tail += DEKATRON_HALF_;
    significand = halves >> 1;
    /* The hidden bit, and a carry out of the rounding, add to the exponent's field. */
    *bits = (uint64_t)(power - least) * hidden + significand + dekatron_rounds_up_(tail, significand & 1, sign, mode);
    if (*bits >= infinity) {
        *bits = infinity - !dekatron_overflows_up_(sign, mode);
        return DEKATRON_OVERFLOW | DEKATRON_INEXACT;
    }
    if (!tail) return 0;
    return DEKATRON_INEXACT | (significand < hidden ? DEKATRON_UNDERFLOW : 0);
}

/* The driver's own conversions are left out where `double` is not binary64. */
#if FLT_RADIX == 2 && DBL_MANT_DIG == 53 && DBL_MAX_EXP == 1024

/* A finite double is significand x 2^power, with a significand below 2^53. */
#define DEKATRON_LEAST_POWER_ (-1074)
#define DEKATRON_HIDDEN_BIT_ (UINT64_C(1) << 52)
#define DEKATRON_DOUBLE_INFINITY_ UINT64_C(0x7FF0000000000000)
#define DEKATRON_DOUBLE_NAN_ UINT64_C(0x7FF8000000000000)

/* Rounds the double that has these bits. */
static inline unsigned dekatron_round_decimal_(uint64_t bits, dekatron_mode mode,
                                               dekatron_number *number) {
    const int32_t log10_of_2 = 78913;
    dekatron_wide_ wide;
    uint64_t significand = bits & (DEKATRON_HIDDEN_BIT_ - 1);
    int field = (int)(bits >> 52 & 0x7FF), power, exponent;
    bool more;
    if (field == 0x7FF) {
        dekatron_set_(number, significand ? DEKATRON_NAN : DEKATRON_INFINITE, bits >> 63);
        return 0;
    }
    dekatron_set_(number, DEKATRON_FINITE, bits >> 63);
    if (field) significand |= DEKATRON_HIDDEN_BIT_, field--;
    if (!significand) return 0;
    power = DEKATRON_LEAST_POWER_ + field;
    /* value / 10^exponent has 17 or 18 digits before the point. */
    exponent = dekatron_times_ratio_(power + dekatron_top_bit_(significand), log10_of_2) - 16;
    dekatron_widen_(&wide, significand);
    more = dekatron_scale_(&wide, power - exponent, -exponent);
    return dekatron_round_wide_(&wide, exponent, more, mode, number);
}

/* Stores the exact value of `value`, rounded by `mode`, and returns the flags. */
static inline unsigned dekatron_from_double(double value, dekatron_mode mode,
                                            dekatron_number *number) {
    uint64_t bits;
    dekatron_copy_(&bits, &value, sizeof bits);
    return dekatron_is_mode_(mode) ? dekatron_round_decimal_(bits, mode, number) : dekatron_refuse_(number);
}

/* Rounds to a double by `mode`, and returns the flags. DEKATRON_UNDERFLOW marks an inexact result
 * whose exact value is below DBL_MIN in size. */
static inline unsigned dekatron_to_double(const dekatron_number *number, dekatron_mode mode,
                                          double *value) {
    dekatron_wide_ wide;
    uint64_t bits = 0;
    unsigned flags = dekatron_is_mode_(mode) && dekatron_well_formed_(number) ? 0 : DEKATRON_INVALID;
    if (flags || number->kind == DEKATRON_NAN) {
        bits = DEKATRON_DOUBLE_NAN_;
    } else {
        if (number->kind == DEKATRON_INFINITE) bits = DEKATRON_DOUBLE_INFINITY_;
        else if (number->digits) {
            dekatron_widen_(&wide, dekatron_value_(number->digits));
            flags = dekatron_round_binary_(&wide, number->exponent, number->sign, DBL_MANT_DIG, 0x7FF, mode, &bits);
        }
        bits |= (uint64_t)number->sign << 63;
    }
    dekatron_copy_(value, &bits, sizeof bits);
    return flags;
}

#endif
