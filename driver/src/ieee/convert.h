/* ---- Whole numbers, integers, binary floating point and packed decimal. Where no mode is given, the unit's is used. */

/* The whole number that the unit's mode gives. It raises DEKATRON_INEXACT if that is not x. */
static inline dekatron_d64 dekatron_d64_to_integral_exact(dekatron_d64 x) {
    return dekatron_d64_round(x, dekatron_d64_of_ends_(DEKATRON_D64_ZERO_, 0));
}

/* The whole number that `mode` gives, with no DEKATRON_INEXACT. */
static inline dekatron_d64 dekatron_d64_to_integral(dekatron_d64 x, dekatron_mode mode) {
    const dekatron_mode mode_before = dekatron_d64_get_mode();
    const unsigned flags_before = dekatron_d64_test_flags(DEKATRON_INEXACT);
    if (!dekatron_d64_set_mode(mode)) return dekatron_d64_refuse_();
    x = dekatron_d64_to_integral_exact(x);
    dekatron_d64_set_mode(mode_before);
    dekatron_d64_restore_flags(flags_before, DEKATRON_INEXACT);
    return x;
}

#ifdef DEKATRON_D64_CONVERT_
/* The size is below 10^16. */
static inline dekatron_d64 dekatron_d64_from_exact_(bool sign, uint64_t size) {
    uint32_t low, high;
    DEKATRON_D64_WAKE_();
    DEKATRON_D64_STAGE_(Y, dekatron_d64_from_dpd(size));
    DEKATRON_D64_CONVERT_(FROM_INTEGER, low, 0);
    DEKATRON_D64_GET_(RESULT_HIGH, high);
    return dekatron_d64_of_parts_(low, high | (uint32_t)sign << 31, 0, 0);
}
#endif

static DEKATRON_APART_ dekatron_d64 dekatron_d64_from_fields_(bool sign, uint64_t size) {
    dekatron_fields_ f;
    dekatron_of_size_(sign, size, &f);
    return dekatron_d64_finish_(&f);
}

static inline dekatron_d64 dekatron_d64_from_size_(bool sign, uint64_t size) {
#ifdef DEKATRON_D64_CONVERT_
    if (!DEKATRON_RARELY_(size >> 32 && size >= UINT64_C(10000000000000000))) return dekatron_d64_from_exact_(sign, size);
#if DEKATRON_D64_HAS_FMA_ && !defined __OPTIMIZE_SIZE__
    { /* The upper half times 2^32, and the lower, are rounded once. A unit that has no fma gives NaN. */
        const dekatron_d64 two_to_32 = {UINT64_C(0x2238000115AFB57A)};
        const unsigned flags = dekatron_d64_test_flags(DEKATRON_INVALID);
        const dekatron_d64 upper = dekatron_d64_from_exact_(sign, size >> 32), lower = dekatron_d64_from_exact_(sign, (uint32_t)size);
        const dekatron_d64 x = dekatron_d64_fma(upper, two_to_32, lower);
        if (!dekatron_d64_is_nan(x)) return x;
        dekatron_d64_restore_flags(flags, DEKATRON_INVALID);
    }
#endif
#else
    if (size < (DEKATRON_D64_PARTS_ == 1 ? 1000000 : 1000000000)) { /* the declets of the lowest part */
        uint32_t declets = 0, rest = (uint32_t)size, shift = 0;
        for (; rest >= 1000; rest /= 1000, shift += 10) declets |= dekatron_declet_of_(rest % 1000) << shift;
        return dekatron_d64_of_ends_((uint32_t)sign << 31 | DEKATRON_D64_ZERO_, declets | dekatron_declet_of_(rest) << shift);
    }
#endif
    return dekatron_d64_from_fields_(sign, size);
}

static inline dekatron_d64 dekatron_d64_from_uint64(uint64_t value) {
    return dekatron_d64_from_size_(false, value);
}

static inline dekatron_d64 dekatron_d64_from_int64(int64_t value) {
    return dekatron_d64_from_size_(value < 0, value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
}

/* With no such mode, the number is NaN. */
static DEKATRON_APART_ uint64_t dekatron_d64_size_by_fields_(dekatron_d64 x, dekatron_mode mode, uint64_t limit, unsigned raisable) {
    dekatron_fields_ f;
    uint64_t size;
    dekatron_d64_unpack_(x, &f);
    if (!dekatron_d64_is_mode_(mode)) f.kind = DEKATRON_NAN;
    dekatron_d64_raise_flags(dekatron_to_size_(&f, mode, limit, &size) & raisable);
    return size;
}

static inline uint64_t dekatron_d64_to_size_(dekatron_d64 x, dekatron_mode mode, uint64_t limit, unsigned raisable) {
#ifdef DEKATRON_D64_CONVERT_
    uint32_t answer;
    dekatron_d64 whole;
    DEKATRON_D64_WAKE_();
    DEKATRON_D64_STAGE_(Y, x);
    DEKATRON_D64_CONVERT_(TO_INTEGER, answer, 0);
    DEKATRON_D64_FETCH_(Z, whole);
    if (!DEKATRON_RARELY_(answer >> 31 || (unsigned)mode >= DEKATRON_05UP_)) {
        const unsigned tail = (answer & 2 ? DEKATRON_HALF_ : 0) + (answer & 1);
        whole.bits += dekatron_rounds_up_(tail, (unsigned)whole.bits & 1, dekatron_d64_is_sign_minus(x), mode);
        if (!DEKATRON_RARELY_(whole.bits > limit)) return dekatron_d64_raise_flags(tail ? raisable & DEKATRON_INEXACT : 0), whole.bits;
    }
#endif
    return dekatron_d64_size_by_fields_(x, mode, limit, raisable);
}

static inline int64_t dekatron_d64_int64_(dekatron_d64 x, dekatron_mode mode, unsigned raisable) {
    const bool sign = dekatron_d64_is_sign_minus(x);
    const uint64_t size = dekatron_d64_to_size_(x, mode, (uint64_t)INT64_MAX + sign, raisable);
    return sign && size ? -(int64_t)(size - 1) - 1 : (int64_t)size;
}

static inline uint64_t dekatron_d64_uint64_(dekatron_d64 x, dekatron_mode mode, unsigned raisable) {
    return dekatron_d64_to_size_(x, mode, dekatron_d64_is_sign_minus(x) ? 0 : UINT64_MAX, raisable);
}

/* What does not fit gives the nearer end of the range, and a NaN gives 0; both raise
 * DEKATRON_INVALID. Only the names that end in _exact raise DEKATRON_INEXACT. */
static inline int64_t dekatron_d64_to_int64(dekatron_d64 x, dekatron_mode mode) {
    return dekatron_d64_int64_(x, mode, DEKATRON_INVALID);
}

static inline int64_t dekatron_d64_to_int64_exact(dekatron_d64 x, dekatron_mode mode) {
    return dekatron_d64_int64_(x, mode, DEKATRON_ALL_FLAGS);
}

static inline uint64_t dekatron_d64_to_uint64(dekatron_d64 x, dekatron_mode mode) {
    return dekatron_d64_uint64_(x, mode, DEKATRON_INVALID);
}

static inline uint64_t dekatron_d64_to_uint64_exact(dekatron_d64 x, dekatron_mode mode) {
    return dekatron_d64_uint64_(x, mode, DEKATRON_ALL_FLAGS);
}

/* The exact value is rounded. A NaN keeps its sign, and its payload if that fits. A signalling one becomes quiet, and
 * raises DEKATRON_INVALID. */
#define DEKATRON_BINARY_(type, precision)                                                                \
    static inline dekatron_d64 dekatron_d64_from_##type(type value) {                                    \
        dekatron_fields_ f;                                                                              \
        dekatron_of_binary_(&value, precision, DEKATRON_D64_PARTS_, &f);                                 \
        return dekatron_d64_take_(&f);                                                                   \
    }                                                                                                    \
    static inline type dekatron_d64_to_##type(dekatron_d64 x) {                                          \
        dekatron_fields_ f;                                                                              \
        type value;                                                                                      \
        dekatron_d64_unpack_(x, &f);                                                                     \
        dekatron_d64_raise_flags(dekatron_to_binary_(&f, precision, dekatron_d64_get_mode(), &value));   \
        return value;                                                                                    \
    }
#if FLT_RADIX == 2 && FLT_MANT_DIG == 24 && (DBL_MANT_DIG == 24 || DBL_MANT_DIG == 53)
#define DEKATRON_D64_HAS_BINARY_
DEKATRON_BINARY_(float, FLT_MANT_DIG)
DEKATRON_BINARY_(double, DBL_MANT_DIG)
#endif
#undef DEKATRON_BINARY_

/* Reads `size` bytes of packed decimal (COBOL's COMP-3), whose last `places` digits are decimals. Bytes that are
 * not that give NaN, and raise DEKATRON_INVALID. */
static inline dekatron_d64 dekatron_d64_from_packed(const uint8_t *bytes, size_t size, int places) {
    dekatron_fields_ f;
    return dekatron_read_packed_(bytes, size, places, &f) ? dekatron_d64_finish_(&f) : dekatron_d64_refuse_();
}

/* Writes x so, rounded to `places` decimals, with the sign C or D. If it is not finite or needs more bytes, nothing
 * is written, DEKATRON_INVALID is raised, and the result is false. */
static inline bool dekatron_d64_to_packed(dekatron_d64 x, uint8_t *bytes, size_t size, int places) {
    dekatron_fields_ f;
    unsigned flags;
    dekatron_d64_unpack_(x, &f);
    flags = dekatron_write_packed_(&f, places, dekatron_d64_get_mode(), bytes, size);
    dekatron_d64_raise_flags(flags);
    return flags != DEKATRON_INVALID;
}
