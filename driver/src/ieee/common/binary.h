/* ---- Binary integers, and binary floating point, by exact integer arithmetic. */

static inline void dekatron_of_size_(bool sign, uint64_t size, dekatron_fields_ *f) {
    dekatron_wide_ wide;
    dekatron_widen_(&wide, size);
    dekatron_begin_(f, DEKATRON_FINITE, sign);
    dekatron_take_digits_(&wide, f);
}

/* The declet of a number below 1000. 41 / 2^12 is nearly 1/100, and 205 / 2^11 is 1/10. Hiding the
 * first product keeps both to shifts and adds, which a small processor does sooner than it multiplies. */
static inline uint32_t dekatron_declet_of_(uint32_t value) {
    uint32_t by_41 = value * 41;
#ifdef __GNUC__
    if (!__builtin_constant_p(by_41)) DEKATRON_PIN_(by_41);
#endif
    return dekatron_to_declet_((unsigned)(value + 6 * ((by_41 * 5 >> 11) + 16 * (by_41 >> 12))));
}

/* As dekatron_round_whole_. */
static inline unsigned dekatron_to_size_(dekatron_fields_ *f, dekatron_mode mode, uint64_t limit, uint64_t *size) {
    const bool inexact = dekatron_cut_(f, 0, mode);
    uint64_t whole = 0;
    *size = f->kind >= DEKATRON_NAN ? 0 : limit;
    if (f->kind != DEKATRON_FINITE) return DEKATRON_INVALID;
    for (int at = 0; f->count && at < f->count + f->exponent; at++) {
        const unsigned digit = at < f->count ? f->digits[at] : 0;
        if (at >= 19 && (whole > UINT64_MAX / 10 || whole * 10 > UINT64_MAX - digit)) return DEKATRON_INVALID;
        whole = whole * 10 + digit;
    }
    if (whole > limit) return DEKATRON_INVALID;
    *size = whole;
    return inexact ? DEKATRON_INEXACT : 0;
}

/* binary32 and binary64 are told by their precision in bits, 24 or 53. A finite number is significand x 2^power. */
#define DEKATRON_SIGN_AT_(precision) ((precision) == 24 ? 31 : 63)
#define DEKATRON_TOP_FIELD_(precision) ((precision) == 24 ? 0xFF : 0x7FF)
#define DEKATRON_LOWEST_POWER_(precision) (2 - DEKATRON_TOP_FIELD_(precision) / 2 - (precision))

static inline uint64_t dekatron_bits_of_(const void *value, int precision) {
    uint32_t narrow = 0;
    uint64_t wide = 0;
    if (precision == 24) dekatron_copy_(&narrow, value, sizeof narrow);
    else dekatron_copy_(&wide, value, sizeof wide);
    return wide | narrow;
}

/* Enough digits to round to a format, with the exponent nearest to 0 if they are exact. */
static inline void dekatron_of_binary_(const void *value, int precision, int parts, dekatron_fields_ *f) {
    const int32_t log10_of_2 = 78913;
    const uint64_t bits = dekatron_bits_of_(value, precision), hidden = UINT64_C(1) << (precision - 1);
    uint64_t significand = bits & (hidden - 1);
    int field = (int)(bits >> (precision - 1)) & DEKATRON_TOP_FIELD_(precision), power;
    dekatron_wide_ wide;
    dekatron_begin_(f, DEKATRON_FINITE, bits >> DEKATRON_SIGN_AT_(precision));
    if (field == DEKATRON_TOP_FIELD_(precision)) {
        dekatron_of_size_(f->sign, significand & (hidden / 2 - 1), f);
        f->kind = (uint8_t)(!significand ? DEKATRON_INFINITE : significand < hidden / 2 ? DEKATRON_SIGNALLING_ : DEKATRON_NAN);
        return;
    }
    if (field) significand |= hidden, field--;
    if (!significand) return;
    power = DEKATRON_LOWEST_POWER_(precision) + field;
    f->exponent = dekatron_times_ratio_(power + dekatron_top_bit_(significand), log10_of_2) - DEKATRON_DIGITS_(parts);
    dekatron_widen_(&wide, significand);
    f->more = dekatron_scale_(&wide, power - f->exponent, -f->exponent);
    dekatron_take_digits_(&wide, f);
    dekatron_strip_(f, 0);
}

/* Stores the rounded value, and returns the flags. A NaN keeps its payload if that fits. */
static inline unsigned dekatron_to_binary_(dekatron_fields_ *f, int precision, dekatron_mode mode, void *value) {
    const uint64_t hidden = UINT64_C(1) << (precision - 1), infinity = DEKATRON_TOP_FIELD_(precision) * hidden;
    uint64_t bits = 0;
    uint32_t narrow;
    unsigned flags = f->kind == DEKATRON_SIGNALLING_ ? DEKATRON_INVALID : 0;
    if (f->kind >= DEKATRON_NAN) {
        f->kind = DEKATRON_FINITE;
        if (dekatron_to_size_(f, mode, hidden / 2 - 1, &bits)) bits = 0;
        bits |= infinity | hidden / 2;
    } else if (f->kind == DEKATRON_INFINITE) {
        bits = infinity;
    } else if (f->count) {
        /* Beyond the range of a double, all numbers round alike. */
        const int top = f->exponent + f->count, tame = top > 310 ? 310 : top < -330 ? -330 : top;
        dekatron_wide_ wide;
        dekatron_coefficient_(f, &wide);
        flags = dekatron_round_binary_(&wide, tame - f->count, f->sign, precision, DEKATRON_TOP_FIELD_(precision), mode, &bits);
    }
    bits |= (uint64_t)f->sign << DEKATRON_SIGN_AT_(precision);
    narrow = (uint32_t)bits;
    if (precision == 24) dekatron_copy_(value, &narrow, sizeof narrow);
    else dekatron_copy_(value, &bits, sizeof bits);
    return flags;
}
