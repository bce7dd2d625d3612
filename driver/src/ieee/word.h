/* ---- Signs, classes and encodings. They need only the bits, and raise no flag unless they say so. */

#define DEKATRON_D64_RADIX 10
/* The editions of IEEE 754 that it follows. The first had no decimals, and the second had minNum. */
#define DEKATRON_D64_IS_754_1985 0
#define DEKATRON_D64_IS_754_2008 0
#define DEKATRON_D64_IS_754_2019 1

static inline void dekatron_d64_unpack_(dekatron_d64 x, dekatron_fields_ *f) {
    uint32_t word[DEKATRON_D64_PARTS_];
    dekatron_d64_split_(x, word);
    dekatron_unpack_(word, DEKATRON_D64_PARTS_, f);
}

static inline dekatron_d64 dekatron_d64_pack_(const dekatron_fields_ *f) {
    uint32_t word[DEKATRON_D64_PARTS_];
    dekatron_pack_(f, DEKATRON_D64_PARTS_, word);
    return dekatron_d64_join_(word);
}

/* Rounds by the unit's mode, and raises the flags. What needs no rounding does not go to the unit. */
static inline dekatron_d64 dekatron_d64_finish_(dekatron_fields_ *f) {
    if (f->count > DEKATRON_D64_PRECISION || f->exponent < DEKATRON_D64_MIN_EXPONENT || f->exponent > DEKATRON_D64_MAX_EXPONENT)
        dekatron_d64_raise_flags(dekatron_fit_(f, DEKATRON_D64_PARTS_, dekatron_d64_get_mode()));
    return dekatron_d64_pack_(f);
}

/* The same for a number from another format, where a signalling NaN becomes quiet. */
static inline dekatron_d64 dekatron_d64_take_(dekatron_fields_ *f) {
    dekatron_d64_raise_flags(dekatron_quieten_(f, DEKATRON_D64_PARTS_));
    return dekatron_d64_finish_(f);
}

static inline DEKATRON_CONSTANT_ dekatron_d64 dekatron_d64_negate(dekatron_d64 x) {
    return dekatron_d64_flip_(x, DEKATRON_TOP_SIGN_);
}

/* x with the sign of y. */
static inline DEKATRON_CONSTANT_ dekatron_d64 dekatron_d64_copy_sign(dekatron_d64 x, dekatron_d64 y) {
    return dekatron_d64_flip_(x, (dekatron_d64_top_(x) ^ dekatron_d64_top_(y)) & DEKATRON_TOP_SIGN_);
}

static inline dekatron_d64 dekatron_d64_size_(dekatron_d64 x) {
    return dekatron_d64_flip_(x, dekatron_d64_top_(x) & DEKATRON_TOP_SIGN_);
}

static inline bool dekatron_d64_is_sign_minus(dekatron_d64 x) { return dekatron_d64_top_(x) >> 31; }

static inline bool dekatron_d64_is_finite(dekatron_d64 x) { return !DEKATRON_TOP_IS_(dekatron_d64_top_(x), INFINITY); }

static inline bool dekatron_d64_is_nan(dekatron_d64 x) { return DEKATRON_TOP_IS_(dekatron_d64_top_(x), NAN); }

static inline bool dekatron_d64_is_infinite(dekatron_d64 x) {
    return !dekatron_d64_is_finite(x) && !dekatron_d64_is_nan(x);
}

static inline bool dekatron_d64_is_signalling(dekatron_d64 x) { return DEKATRON_TOP_IS_(dekatron_d64_top_(x), SIGNALLING); }

static inline bool dekatron_d64_is_zero(dekatron_d64 x) {
    const uint32_t first_digit = UINT32_C(7) << 26, declets = (UINT32_C(1) << DEKATRON_TRAILING_(DEKATRON_D64_PARTS_)) - 1;
    uint32_t digits = dekatron_d64_top_(x) & (first_digit | declets);
    for (int i = 0; i < DEKATRON_D64_PARTS_ - 1; i++) digits |= dekatron_d64_part_(x, i);
    return !digits && !DEKATRON_TOP_IS_(dekatron_d64_top_(x), LARGE);
}

static inline bool dekatron_d64_is_normal(dekatron_d64 x) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(x, &f);
    return f.kind == DEKATRON_FINITE && f.count && f.exponent + f.count >= DEKATRON_D64_MIN_EXPONENT + DEKATRON_D64_PRECISION;
}

static inline bool dekatron_d64_is_subnormal(dekatron_d64 x) {
    return dekatron_d64_is_finite(x) && !dekatron_d64_is_zero(x) && !dekatron_d64_is_normal(x);
}

typedef dekatron_category_ dekatron_d64_class;

static inline dekatron_d64_class dekatron_d64_classify(dekatron_d64 x) {
    const int from_zero = dekatron_d64_is_finite(x) ? !dekatron_d64_is_zero(x) + dekatron_d64_is_normal(x) : 3;
    if (dekatron_d64_is_nan(x)) return dekatron_d64_is_signalling(x) ? DEKATRON_SIGNALLING_NAN : DEKATRON_QUIET_NAN;
    return (dekatron_d64_class)(dekatron_d64_is_sign_minus(x) ? DEKATRON_NEGATIVE_ZERO - from_zero
                                                              : DEKATRON_POSITIVE_ZERO + from_zero);
}

static inline bool dekatron_d64_is_canonical(dekatron_d64 x) {
    dekatron_fields_ f;
    dekatron_d64 canonical;
    dekatron_d64_unpack_(x, &f);
    canonical = dekatron_d64_pack_(&f);
    for (int i = 0; i < DEKATRON_D64_PARTS_; i++)
        if (dekatron_d64_part_(x, i) != dekatron_d64_part_(canonical, i)) return false;
    return true;
}

/* The canonical word of the same number. A signalling NaN becomes quiet, and raises DEKATRON_INVALID. */
static inline dekatron_d64 dekatron_d64_canonicalize(dekatron_d64 x) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(x, &f);
    return dekatron_d64_take_(&f);
}

/* One unit in the last place as written: 0.01 for 19.99. A NaN is as for dekatron_d64_canonicalize. */
static inline dekatron_d64 dekatron_d64_quantum(dekatron_d64 x) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(x, &f);
    if (f.kind < DEKATRON_NAN) f.sign = false;
    if (f.kind == DEKATRON_FINITE) f.digits[0] = 1, f.count = 1;
    return dekatron_d64_take_(&f);
}

/* x with no zeros at its end, as far as the range allows: 1.5 for 1.50, 1E+2 for 100, and 0 for 0.00. */
static inline dekatron_d64 dekatron_d64_reduce(dekatron_d64 x) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(x, &f);
    if (f.kind == DEKATRON_FINITE) dekatron_strip_(&f, DEKATRON_D64_MAX_EXPONENT);
    if (!f.count) f.exponent = 0;
    return dekatron_d64_take_(&f);
}

/* Whether both have one exponent, or are infinite, or are NaNs. */
static inline bool dekatron_d64_same_quantum(dekatron_d64 x, dekatron_d64 y) {
    dekatron_fields_ a, b;
    dekatron_d64_unpack_(x, &a), dekatron_d64_unpack_(y, &b);
    return a.exponent == b.exponent && (a.kind == b.kind || (a.kind >= DEKATRON_NAN && b.kind >= DEKATRON_NAN));
}

/* A NaN's payload as a whole number, and -1 for any other number. */
static inline dekatron_d64 dekatron_d64_get_payload(dekatron_d64 x) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(x, &f);
    if (f.kind < DEKATRON_NAN) return dekatron_d64_of_ends_(DEKATRON_TOP_SIGN_ | DEKATRON_D64_ZERO_, 1);
    f.kind = DEKATRON_FINITE, f.sign = false;
    return dekatron_d64_pack_(&f);
}

static inline dekatron_d64 dekatron_d64_with_payload_(dekatron_d64 payload, unsigned kind) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(payload, &f);
    dekatron_strip_(&f, 0);
    if (f.kind != DEKATRON_FINITE || f.sign || (f.count && (f.exponent < 0 || f.exponent + f.count >= DEKATRON_D64_PRECISION)))
        return dekatron_d64_of_ends_(DEKATRON_D64_ZERO_, 0);
    for (; f.count && f.exponent; f.exponent--) f.digits[f.count++] = 0;
    f.kind = (uint8_t)kind;
    return dekatron_d64_pack_(&f);
}

/* The NaN with this payload. That is a whole number with no minus sign and fewer digits than the format; any other gives 0. */
static inline dekatron_d64 dekatron_d64_set_payload(dekatron_d64 payload) {
    return dekatron_d64_with_payload_(payload, DEKATRON_NAN);
}

static inline dekatron_d64 dekatron_d64_set_payload_signalling(dekatron_d64 payload) {
    return dekatron_d64_with_payload_(payload, DEKATRON_SIGNALLING_);
}

/* BID is the other encoding, which GCC's decimal types have on x86. */
static inline dekatron_d64_bits dekatron_d64_to_bid(dekatron_d64 x) {
    dekatron_fields_ f;
    uint32_t word[DEKATRON_D64_PARTS_];
    dekatron_d64_unpack_(x, &f);
    dekatron_pack_bid_(&f, DEKATRON_D64_PARTS_, word);
    return dekatron_d64_join_(word).bits;
}

static inline dekatron_d64 dekatron_d64_from_bid(dekatron_d64_bits bits) {
    dekatron_fields_ f;
    uint32_t word[DEKATRON_D64_PARTS_];
    dekatron_d64_split_(dekatron_d64_from_dpd(bits), word);
    dekatron_unpack_bid_(word, DEKATRON_D64_PARTS_, &f);
    return dekatron_d64_pack_(&f);
}
