/* ---- Binary integers. */

/* A whole number in base 2^16, the lowest limb first, so that 32-bit arithmetic serves. The
 * largest that a conversion makes is 10^16 x 5^369, which has 910 bits; a shift needs a limb more. */
typedef struct {
    int length;
    uint16_t limbs[58];
} dekatron_wide_;

static inline void dekatron_widen_(dekatron_wide_ *wide, uint64_t value) {
    for (wide->length = 0; value; value >>= 16) wide->limbs[wide->length++] = (uint16_t)value;
}

/* Divides by at most 2^16, and returns the remainder. */
static inline uint32_t dekatron_divide_(dekatron_wide_ *wide, uint32_t divisor) {
    uint32_t rest = 0;
    for (int i = wide->length - 1; i >= 0; i--) {
        const uint32_t dividend = rest << 16 | wide->limbs[i];
        wide->limbs[i] = (uint16_t)(dividend / divisor);
        rest = dividend - wide->limbs[i] * divisor;
    }
    if (wide->length && !wide->limbs[wide->length - 1]) wide->length--;
    return rest;
}

/* Divides by 10^4, and returns the remainder in BCD. */
static inline uint32_t dekatron_take_four_(dekatron_wide_ *wide) {
    const uint32_t rest = dekatron_divide_(wide, 10000);
    /* Two numbers below 100, side by side. 5243 / 2^19 is nearly 1/100, and 103 / 2^10 is 1/10. */
    uint32_t pairs = rest + (rest * 5243 >> 19) * (0x10000 - 100);
    pairs += (pairs * 103 >> 10 & 0x000F000F) * (0x10 - 10);
    return (pairs >> 8 | pairs) & 0xFFFF;
}

/* Divides by 10^16, and returns the remainder in BCD. */
static inline uint64_t dekatron_take_sixteen_(dekatron_wide_ *wide) {
    uint64_t digits = 0;
    for (int i = 0; i < 4; i++) digits = digits >> 16 | (uint64_t)dekatron_take_four_(wide) << 48;
    return digits;
}

/* BCD to binary: neighbouring digits are joined, then pairs of them, then fours. */
static inline uint32_t dekatron_value_of_eight_(uint32_t digits) {
    digits -= (digits >> 4 & 0x0F0F0F0Fu) * (0x10 - 10);
    digits -= (digits >> 8 & 0x00FF00FFu) * (0x100 - 100);
    return digits - (digits >> 16) * (0x10000 - 10000);
}

static inline uint64_t dekatron_value_(uint64_t digits) {
    return (uint64_t)dekatron_value_of_eight_((uint32_t)(digits >> 32)) * 100000000u +
           dekatron_value_of_eight_((uint32_t)digits);
}

/* Rounds wide x 10^exponent into `number`, which holds a zero of the right sign. `wide` is from 1
 * to 10^20 - 1. With `more`, the value is a little larger, and `wide` has at least 17 digits. */
static inline unsigned dekatron_round_wide_(dekatron_wide_ *wide, int exponent, bool more,
                                            dekatron_mode mode, dekatron_number *number) {
    dekatron_unrounded_ n;
    n.digits = dekatron_take_sixteen_(wide), n.exponent = exponent, n.tail = more;
    for (uint32_t above = dekatron_take_four_(wide); above; above >>= 4) {
        dekatron_drop_to_(&n, n.exponent + 1);
        n.digits |= (uint64_t)(above & 15) << 4 * (DEKATRON_PRECISION - 1);
    }
    while (!dekatron_top_digit_(n.digits)) n.digits <<= 4, n.exponent--;
    return dekatron_round_(number->sign, n.digits, n.exponent, n.tail, mode, number);
}

/* Stores `value`, rounded by `mode` if it has more than 16 digits, and returns the flags. */
static inline unsigned dekatron_from_int64(int64_t value, dekatron_mode mode,
                                           dekatron_number *number) {
    dekatron_wide_ wide;
    if (!dekatron_is_mode_(mode)) return dekatron_refuse_(number);
    dekatron_set_(number, DEKATRON_FINITE, value < 0);
    dekatron_widen_(&wide, value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
    return value ? dekatron_round_wide_(&wide, 0, false, mode, number) : 0;
}

/* Rounds a number's magnitude to a whole one, and returns the flags. Above `limit` it gives
 * DEKATRON_INVALID and `limit`; NaN gives that flag and 0. */
static inline unsigned dekatron_round_whole_(const dekatron_number *number, dekatron_mode mode,
                                             uint64_t limit, uint64_t *whole) {
    dekatron_unrounded_ n;
    uint64_t size;
    *whole = 0;
    if (number->kind == DEKATRON_NAN) return DEKATRON_INVALID;
    n.digits = number->digits, n.exponent = number->exponent, n.tail = 0;
    dekatron_drop_to_(&n, 0);
    size = dekatron_value_(n.digits) + dekatron_rounds_up_(n.tail, n.digits & 15, number->sign, mode);
    for (; size && n.exponent > 0 && size <= UINT64_MAX / 10; n.exponent--) size *= 10;
    *whole = limit;
    if (number->kind == DEKATRON_INFINITE || size > limit || (size && n.exponent > 0))
        return DEKATRON_INVALID;
    *whole = size;
    return n.tail ? DEKATRON_INEXACT : 0;
}

static inline unsigned dekatron_round_int64_(const dekatron_number *number, dekatron_mode mode,
                                             int64_t *value) {
    uint64_t size;
    const unsigned flags = dekatron_round_whole_(number, mode, (uint64_t)INT64_MAX + number->sign, &size);
    *value = number->sign && size ? -(int64_t)(size - 1) - 1 : (int64_t)size;
    return flags;
}

/* Rounds to a whole number by `mode`, and returns the flags. One that does not fit gives
 * DEKATRON_INVALID and the nearer of INT64_MIN and INT64_MAX; NaN gives that flag and 0. */
static inline unsigned dekatron_to_int64(const dekatron_number *number, dekatron_mode mode,
                                         int64_t *value) {
    *value = 0;
    if (!dekatron_is_mode_(mode) || !dekatron_well_formed_(number)) return DEKATRON_INVALID;
    return dekatron_round_int64_(number, mode, value);
}
