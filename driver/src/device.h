/* ---- The hardware. */

/* Define both before including this header if the registers are not plain memory at `base`. */
#ifndef DEKATRON_READ
#define DEKATRON_READ(base, offset) (*(volatile uint32_t *)((base) + (offset)))
#define DEKATRON_WRITE(base, offset, value) (DEKATRON_READ(base, offset) = (value))
#endif

#define DEKATRON_GET_(field, value) (((value) & DEKATRON_##field##_MASK) >> DEKATRON_##field##_SHIFT)
#define DEKATRON_PUT_(field, value) ((uint32_t)(value) << DEKATRON_##field##_SHIFT)
#define DEKATRON_MOST_(field) (DEKATRON_##field##_MASK >> DEKATRON_##field##_SHIFT)
#define DEKATRON_EXPONENT_SIGN_ (DEKATRON_MOST_(EXPONENT) / 2 + 1)

static inline bool dekatron_busy(uintptr_t base) {
    return (DEKATRON_READ(base, DEKATRON_REG_STATUS) & DEKATRON_BUSY_MASK) != 0;
}

/* Whether a register takes a write, which is then undone. */
static inline bool dekatron_is_writable_(uintptr_t base, unsigned offset) {
    const uint32_t before = DEKATRON_READ(base, offset);
    uint32_t after;
    DEKATRON_WRITE(base, offset, ~before);
    after = DEKATRON_READ(base, offset);
    DEKATRON_WRITE(base, offset, before);
    return after != before;
}

/* Whether reads and writes reach the registers themselves. A cache shows the right ID too, but it
 * treats all addresses alike: it cannot ignore a write to ID and keep one to an operand. */
static inline bool dekatron_uncached_(uintptr_t base, unsigned operand) {
    if (dekatron_is_writable_(base, DEKATRON_REG_ID)) return false;
    for (uint32_t polls = 0; dekatron_busy(base); polls++)
        if (polls >> 24) return false; /* no operation takes that many cycles */
    return dekatron_is_writable_(base, operand);
}

static inline bool dekatron_is_id_(uint32_t id, uint32_t magic, uint32_t major) {
    return DEKATRON_GET_(MAGIC, id) == magic && DEKATRON_GET_(MAJOR, id) == major;
}

/* Whether hardware that this header can drive answers at `base`, with no cache in between. Hardware
 * with a lower minor version will do, but it answers the operations and units that it lacks with
 * DEKATRON_INVALID. Nothing is written unless the ID is right, and nothing is left changed. An
 * operation that is running ends first. */
static inline bool dekatron_present(uintptr_t base) {
    return dekatron_is_id_(DEKATRON_READ(base, DEKATRON_REG_ID), DEKATRON_ID_MAGIC, DEKATRON_ID_MAJOR) &&
           dekatron_uncached_(base, DEKATRON_REG_X_LOW);
}

/* Whether the end of an operation raises the interrupt, which stays high until dekatron_result. */
static inline void dekatron_enable_interrupt(uintptr_t base, bool enable) {
    DEKATRON_WRITE(base, DEKATRON_REG_CONTROL, DEKATRON_PUT_(ENABLE, enable));
}

/* Returns once the last write of COMMAND has arrived. A bus may let a read of STATUS overtake that
 * write, but not a read of the same address. Unlike a fence, this works on any processor. */
static inline void dekatron_await_command_(uintptr_t base) {
    const uint32_t command = DEKATRON_READ(base, DEKATRON_REG_COMMAND);
    (void)command;
}

static inline void dekatron_issue_(uintptr_t base, uint32_t command) {
    DEKATRON_WRITE(base, DEKATRON_REG_COMMAND, command);
    dekatron_await_command_(base);
}

/* The HEAD register of a number whose fields fit it. They are joined as they lie in a little-endian
 * memory, so that one load can fetch them all. The addition then carries the sign from bit 24 to
 * bit 31; the hardware ignores the bits between. */
static inline uint32_t dekatron_head_(const dekatron_number *number) {
    const uint32_t fields = (uint32_t)(uint16_t)number->exponent | DEKATRON_PUT_(CLASS, number->kind) |
                            (uint32_t)*(const unsigned char *)&number->sign << 24;
    return fields + (DEKATRON_SIGN_MASK - (UINT32_C(1) << 24));
}

/* What was written to X_HEAD and Y_HEAD. */
typedef struct {
    uint32_t x, y;
} dekatron_heads_;

/* With no `y`, the second operand gets a class that the core rejects. */
static inline void dekatron_write_operands_(uintptr_t base, const dekatron_number *x,
                                            const dekatron_number *y, dekatron_heads_ *heads) {
    heads->x = dekatron_head_(x);
    DEKATRON_WRITE(base, DEKATRON_REG_X_LOW, (uint32_t)x->digits);
    DEKATRON_WRITE(base, DEKATRON_REG_X_HIGH, (uint32_t)(x->digits >> 32));
    DEKATRON_WRITE(base, DEKATRON_REG_X_HEAD, heads->x);
    if (y) {
        DEKATRON_WRITE(base, DEKATRON_REG_Y_LOW, (uint32_t)y->digits);
        DEKATRON_WRITE(base, DEKATRON_REG_Y_HIGH, (uint32_t)(y->digits >> 32));
        heads->y = dekatron_head_(y);
        DEKATRON_WRITE(base, DEKATRON_REG_Y_HEAD, heads->y);
    } else {
        heads->y = 0;
        DEKATRON_WRITE(base, DEKATRON_REG_Y_HEAD, DEKATRON_CLASS_MASK);
    }
}

static inline uint32_t dekatron_command_(dekatron_op op, dekatron_unit unit, dekatron_mode mode) {
    return DEKATRON_PUT_(OP, op) | DEKATRON_PUT_(UNIT, unit) | DEKATRON_PUT_(MODE, mode);
}

/* Whether no field of a request is so large that its register would hold some other value. The
 * addition takes an exponent that fits to 0 to 1023; its carry leaves a valid class below 4. */
static inline bool dekatron_fits_(dekatron_op op, uint32_t x_head, uint32_t y_head,
                                  dekatron_unit unit, dekatron_mode mode) {
    const uint32_t spare = 0x00FFFFFFu & ~(DEKATRON_CLASS_MASK | DEKATRON_EXPONENT_MASK);
    const uint32_t heads = (x_head + DEKATRON_EXPONENT_SIGN_) | (y_head + DEKATRON_EXPONENT_SIGN_);
    const uint32_t codes_fit = !(((uint32_t)op >= DEKATRON_OP_COUNT) | ((uint32_t)unit & ~DEKATRON_MOST_(UNIT)) |
                                 ((uint32_t)mode & ~DEKATRON_MOST_(MODE)));
    /* Only 0 is below 1, so one branch asks both questions. */
    return (heads & spare) < codes_fit;
}

/* The command for a request that does not fit, or whose operation is beyond the family base. If the operation uses the field that is to blame,
 * it is a mode that does not exist, so that the core answers NaN with DEKATRON_INVALID. */
static inline uint32_t dekatron_misfit_command_(dekatron_op op, uint32_t x_head, uint32_t y_head,
                                                dekatron_unit unit, dekatron_mode mode) {
    if (!dekatron_op_has_angle(op)) unit = DEKATRON_RAD;
    if (dekatron_op_arity(op) == 1) y_head = 0;
    return dekatron_op_arity(op) && dekatron_fits_((dekatron_op)0, x_head, y_head, unit, mode) ? dekatron_command_(op, unit, mode)
                                                                                             : DEKATRON_MODE_MASK;
}

/* Starts an operation, or returns false if one is running. `y` is NULL for one operand; if the
 * operation needs two, the result is then NaN with DEKATRON_INVALID. */
static inline bool dekatron_start(uintptr_t base, dekatron_op op, const dekatron_number *x,
                                  const dekatron_number *y, dekatron_unit unit,
                                  dekatron_mode mode) {
    dekatron_heads_ heads;
    if (dekatron_busy(base)) return false;
    dekatron_write_operands_(base, x, y, &heads);
    dekatron_issue_(base, dekatron_fits_(op, heads.x, heads.y, unit, mode)
                              ? dekatron_command_(op, unit, mode)
                              : dekatron_misfit_command_(op, heads.x, heads.y, unit, mode));
    return true;
}

/* Returns STATUS once no operation is running. Pinning `base` keeps the compiler from working out
 * addresses that each access could add for nothing. */
static inline uint32_t dekatron_wait_(uintptr_t *base) {
    uint32_t status;
    do {
        DEKATRON_PIN_(*base);
        status = DEKATRON_READ(*base, DEKATRON_REG_STATUS);
    } while (status & DEKATRON_BUSY_MASK);
    return status;
}

/* Stores the fields of a HEAD register. In a little-endian memory the whole register puts the class
 * in its place with no shift, and the fields beside it are then overwritten. */
static inline void dekatron_set_head_(dekatron_number *number, uint32_t head) {
    const int32_t top_bit = (int32_t)DEKATRON_EXPONENT_SIGN_;
#if defined __GNUC__ && defined __BYTE_ORDER__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    typedef volatile uint32_t __attribute__((__may_alias__)) word;
    ((word *)(void *)number)[offsetof(dekatron_number, exponent) / sizeof(word)] = head;
#else
    number->kind = (uint8_t)(head >> DEKATRON_CLASS_SHIFT);
#endif
    number->exponent = (int16_t)(((int32_t)DEKATRON_GET_(EXPONENT, head) ^ top_bit) - top_bit);
    number->sign = DEKATRON_GET_(SIGN, head) != 0;
}

/* Waits for the operation to end, clears the interrupt, stores the result and returns its flags. */
static inline unsigned dekatron_result(uintptr_t base, dekatron_number *result) {
    uint32_t done = DEKATRON_DONE_MASK, status, head, high;
    DEKATRON_PIN_(done);
    status = dekatron_wait_(&base);
    DEKATRON_PIN_(base);
    DEKATRON_WRITE(base, DEKATRON_REG_STATUS, done);
    head = DEKATRON_READ(base, DEKATRON_REG_RESULT_HEAD);
    high = DEKATRON_READ(base, DEKATRON_REG_RESULT_HIGH);
    result->digits = (uint64_t)high << 32 | DEKATRON_READ(base, DEKATRON_REG_RESULT_LOW);
    dekatron_set_head_(result, head);
    return (unsigned)(status >> DEKATRON_FLAGS_SHIFT);
}

/* One whole operation; returns its flags. `result` may be an operand. */
static inline unsigned dekatron_compute(uintptr_t base, dekatron_op op, const dekatron_number *x,
                                        const dekatron_number *y, dekatron_unit unit,
                                        dekatron_mode mode, dekatron_number *result) {
    dekatron_heads_ heads;
    dekatron_wait_(&base);
    dekatron_write_operands_(base, x, y, &heads);
    dekatron_issue_(base, dekatron_command_(op, unit, mode));
    /* The request is checked while the core works on it, where that costs no time. */
    DEKATRON_PIN_(heads.x);
    DEKATRON_PIN_(heads.y);
    if (DEKATRON_RARELY_(!dekatron_fits_(op, heads.x, heads.y, unit, mode))) {
        const uint32_t command = dekatron_misfit_command_(op, heads.x, heads.y, unit, mode);
        if (command != dekatron_command_(op, unit, mode)) dekatron_wait_(&base), dekatron_issue_(base, command);
    }
    return dekatron_result(base, result);
}
