/* (-1)^sign x digits x 10^exponent. Names that end in an underscore are private. */
typedef struct {
    uint64_t digits;  /* packed BCD: 125 is 0x125 */
    int16_t exponent; /* DEKATRON_MIN_EXPONENT to DEKATRON_MAX_EXPONENT */
    uint8_t kind;     /* a dekatron_class */
    bool sign;
} dekatron_number;

/* Define both before including this header if the registers are not plain memory at `base`. */
#ifndef DEKATRON_READ
#define DEKATRON_READ(base, offset) (*(volatile uint32_t *)((base) + (offset)))
#define DEKATRON_WRITE(base, offset, value) (DEKATRON_READ(base, offset) = (value))
#endif

#define DEKATRON_GET_(field, word) (((word) & DEKATRON_##field##_MASK) >> DEKATRON_##field##_SHIFT)
#define DEKATRON_PUT_(field, value) \
    dekatron_put_((uint32_t)(value), DEKATRON_##field##_SHIFT, DEKATRON_##field##_MASK)

/* A value too large for its field becomes all ones, which the core rejects, not another code. */
static inline uint32_t dekatron_put_(uint32_t value, int shift, uint32_t mask) {
    return value > mask >> shift ? mask : value << shift;
}

static inline bool dekatron_in_range_(const dekatron_number *number) {
    return number->exponent >= DEKATRON_MIN_EXPONENT && number->exponent <= DEKATRON_MAX_EXPONENT;
}

static inline uint32_t dekatron_head_(const dekatron_number *number) {
    uint32_t exponent = (uint32_t)(dekatron_in_range_(number) ? number->exponent
                                                              : DEKATRON_MAX_EXPONENT + 1);
    return DEKATRON_PUT_(SIGN, number->sign) | DEKATRON_PUT_(CLASS, number->kind) |
           ((exponent << DEKATRON_EXPONENT_SHIFT) & DEKATRON_EXPONENT_MASK);
}

/* Whether hardware that this header can drive answers at `base`. */
static inline bool dekatron_present(uintptr_t base) {
    uint32_t id = DEKATRON_READ(base, DEKATRON_REG_ID);
    return DEKATRON_GET_(MAGIC, id) == DEKATRON_ID_MAGIC &&
           DEKATRON_GET_(MAJOR, id) == DEKATRON_ID_MAJOR;
}

/* Whether the end of an operation raises irq_o, which stays high until dekatron_result. */
static inline void dekatron_enable_interrupt(uintptr_t base, bool enable) {
    DEKATRON_WRITE(base, DEKATRON_REG_CONTROL, DEKATRON_PUT_(ENABLE, enable));
}

static inline bool dekatron_busy(uintptr_t base) {
    return (DEKATRON_READ(base, DEKATRON_REG_STATUS) & DEKATRON_BUSY_MASK) != 0;
}

/* Starts an operation, or returns false if one is running. `y` is NULL for one operand; if the
 * operation needs two, the result is then NaN with DEKATRON_INVALID. */
static inline bool dekatron_start(uintptr_t base, dekatron_op op, const dekatron_number *x,
                                  const dekatron_number *y, dekatron_unit unit,
                                  dekatron_mode mode) {
    if (dekatron_busy(base)) return false;
    DEKATRON_WRITE(base, DEKATRON_REG_X_LOW, (uint32_t)x->digits);
    DEKATRON_WRITE(base, DEKATRON_REG_X_HIGH, (uint32_t)(x->digits >> 32));
    DEKATRON_WRITE(base, DEKATRON_REG_X_HEAD, dekatron_head_(x));
    if (y) {
        DEKATRON_WRITE(base, DEKATRON_REG_Y_LOW, (uint32_t)y->digits);
        DEKATRON_WRITE(base, DEKATRON_REG_Y_HIGH, (uint32_t)(y->digits >> 32));
    }
    DEKATRON_WRITE(base, DEKATRON_REG_Y_HEAD, y ? dekatron_head_(y) : DEKATRON_CLASS_MASK);
    DEKATRON_WRITE(base, DEKATRON_REG_COMMAND,
                   DEKATRON_PUT_(OP, op) | DEKATRON_PUT_(UNIT, unit) | DEKATRON_PUT_(MODE, mode));
    return true;
}

/* Waits for the operation to end, clears the interrupt, stores the result and returns its flags. */
static inline unsigned dekatron_result(uintptr_t base, dekatron_number *result) {
    const int32_t top_bit = (int32_t)(DEKATRON_GET_(EXPONENT, ~0u) / 2 + 1);
    uint32_t status, head, high;
    do {
        status = DEKATRON_READ(base, DEKATRON_REG_STATUS);
    } while (status & DEKATRON_BUSY_MASK);
    DEKATRON_WRITE(base, DEKATRON_REG_STATUS, DEKATRON_DONE_MASK);
    head = DEKATRON_READ(base, DEKATRON_REG_RESULT_HEAD);
    high = DEKATRON_READ(base, DEKATRON_REG_RESULT_HIGH);
    result->digits = (uint64_t)high << 32 | DEKATRON_READ(base, DEKATRON_REG_RESULT_LOW);
    result->exponent = (int16_t)(((int32_t)DEKATRON_GET_(EXPONENT, head) ^ top_bit) - top_bit);
    result->kind = (uint8_t)DEKATRON_GET_(CLASS, head);
    result->sign = DEKATRON_GET_(SIGN, head) != 0;
    return DEKATRON_GET_(FLAGS, status);
}

/* One whole operation; returns its flags. `result` may be an operand. */
static inline unsigned dekatron_compute(uintptr_t base, dekatron_op op, const dekatron_number *x,
                                        const dekatron_number *y, dekatron_unit unit,
                                        dekatron_mode mode, dekatron_number *result) {
    while (!dekatron_start(base, op, x, y, unit, mode)) {
    }
    return dekatron_result(base, result);
}
