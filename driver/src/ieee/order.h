/* ---- Comparisons. */

typedef dekatron_relation_ dekatron_d64_relation;

/* Only a signalling NaN raises DEKATRON_INVALID. */
static inline dekatron_d64_relation dekatron_d64_compare_quiet(dekatron_d64 x, dekatron_d64 y) {
    const dekatron_d64 sign = dekatron_d64_compare(x, y);
    if (DEKATRON_RARELY_(dekatron_d64_is_nan(sign))) return DEKATRON_UNORDERED;
    if (!(dekatron_d64_part_(sign, 0) & 1)) return DEKATRON_EQUAL;
    return dekatron_d64_is_sign_minus(sign) ? DEKATRON_LESS : DEKATRON_GREATER;
}

/* Any NaN raises DEKATRON_INVALID. */
static inline dekatron_d64_relation dekatron_d64_compare_signalling(dekatron_d64 x, dekatron_d64 y) {
    const dekatron_d64_relation relation = dekatron_d64_compare_quiet(x, y);
    if (relation == DEKATRON_UNORDERED) dekatron_d64_raise_flags(DEKATRON_INVALID);
    return relation;
}

/* C's operators. As for a double, == and != are quiet and the others signal. */
static inline bool dekatron_d64_equal(dekatron_d64 x, dekatron_d64 y) {
    return dekatron_d64_compare_quiet(x, y) == DEKATRON_EQUAL;
}

static inline bool dekatron_d64_not_equal(dekatron_d64 x, dekatron_d64 y) { return !dekatron_d64_equal(x, y); }

static inline bool dekatron_d64_less(dekatron_d64 x, dekatron_d64 y) {
    return dekatron_d64_compare_signalling(x, y) == DEKATRON_LESS;
}

static inline bool dekatron_d64_less_equal(dekatron_d64 x, dekatron_d64 y) {
    return dekatron_d64_compare_signalling(x, y) & (DEKATRON_LESS | DEKATRON_EQUAL);
}

static inline bool dekatron_d64_greater(dekatron_d64 x, dekatron_d64 y) { return dekatron_d64_less(y, x); }

static inline bool dekatron_d64_greater_equal(dekatron_d64 x, dekatron_d64 y) {
    return dekatron_d64_less_equal(y, x);
}

/* Whether |x| is not after |y| in the total order. It raises no flag. */
static inline bool dekatron_d64_total_order_mag(dekatron_d64 x, dekatron_d64 y) {
    dekatron_fields_ a, b;
    dekatron_d64_unpack_(x, &a), dekatron_d64_unpack_(y, &b);
    return dekatron_in_order_(&a, &b);
}

/* Whether x is not after y, where -NaN < -Infinity < -0 < 0 < 1.00 < 1.0 < Infinity < sNaN < NaN. */
static inline bool dekatron_d64_total_order(dekatron_d64 x, dekatron_d64 y) {
    const bool minus = dekatron_d64_is_sign_minus(x);
    if (minus != dekatron_d64_is_sign_minus(y)) return minus;
    return minus ? dekatron_d64_total_order_mag(y, x) : dekatron_d64_total_order_mag(x, y);
}

/* Of two numbers, -0 is less than 0. The names that end in _number pass over a NaN, and the others give it. A
 * signalling one raises DEKATRON_INVALID either way. */
#define DEKATRON_EXTREME_(name, op, nearer, further)                                                          \
    static inline dekatron_d64 dekatron_d64_##name##_number(dekatron_d64 x, dekatron_d64 y) {                 \
        return dekatron_d64_##op(x, y);                                                                       \
    }                                                                                                         \
    static inline dekatron_d64 dekatron_d64_##name(dekatron_d64 x, dekatron_d64 y) {                          \
        if (!dekatron_d64_is_nan(x) && !dekatron_d64_is_nan(y)) return dekatron_d64_##op(x, y);               \
        return dekatron_d64_canonicalize(dekatron_d64_is_signalling(x) || (dekatron_d64_is_nan(x) && !dekatron_d64_is_signalling(y)) ? x : y); \
    }                                                                                                         \
    static inline dekatron_d64 dekatron_d64_##name##_magnitude_number(dekatron_d64 x, dekatron_d64 y) {       \
        const dekatron_d64_relation sizes = dekatron_d64_compare_quiet(dekatron_d64_size_(x), dekatron_d64_size_(y)); \
        return sizes == nearer ? dekatron_d64_##op(x, x) : sizes == further ? dekatron_d64_##op(y, y) : dekatron_d64_##op(x, y); \
    }                                                                                                         \
    static inline dekatron_d64 dekatron_d64_##name##_magnitude(dekatron_d64 x, dekatron_d64 y) {              \
        if (dekatron_d64_is_nan(x) || dekatron_d64_is_nan(y)) return dekatron_d64_##name(x, y);               \
        return dekatron_d64_##name##_magnitude_number(x, y);                                                  \
    }
DEKATRON_EXTREME_(minimum, min, DEKATRON_LESS, DEKATRON_GREATER)
DEKATRON_EXTREME_(maximum, max, DEKATRON_GREATER, DEKATRON_LESS)
#undef DEKATRON_EXTREME_
