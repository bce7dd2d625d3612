/* ---- The word, and the way to the unit. */

/* A decimal64 number, in densely packed decimal. Any bits are a number. */
typedef struct {
    dekatron_d64_bits bits;
} dekatron_d64;

static inline DEKATRON_CONSTANT_ dekatron_d64 dekatron_d64_from_dpd(dekatron_d64_bits bits) { return DEKATRON_MAKE_(dekatron_d64){bits}; }

static inline DEKATRON_CONSTANT_ dekatron_d64_bits dekatron_d64_to_dpd(dekatron_d64 x) { return x.bits; }

/* Its parts of 32 bits, from the lowest. A format passes over those that it lacks. */
static inline DEKATRON_CONSTANT_ uint32_t dekatron_d64_part_(dekatron_d64 x, int at) { return DEKATRON_D64_PART_(x.bits, at); }

static inline DEKATRON_CONSTANT_ dekatron_d64 dekatron_d64_of_parts_(uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    return (void)b, (void)c, (void)d, DEKATRON_D64_JOIN_(a, b, c, d);
}

static inline DEKATRON_CONSTANT_ uint32_t dekatron_d64_top_(dekatron_d64 x) { return dekatron_d64_part_(x, DEKATRON_D64_PARTS_ - 1); }

/* x, with these bits of its top part inverted. */
static inline DEKATRON_CONSTANT_ dekatron_d64 dekatron_d64_flip_(dekatron_d64 x, uint32_t bits) {
    return dekatron_d64_of_parts_(dekatron_d64_part_(x, 0) ^ (DEKATRON_D64_PARTS_ == 1 ? bits : 0),
                                  dekatron_d64_part_(x, 1) ^ (DEKATRON_D64_PARTS_ == 2 ? bits : 0),
                                  dekatron_d64_part_(x, 2), dekatron_d64_part_(x, 3) ^ bits);
}

static inline DEKATRON_CONSTANT_ dekatron_d64 dekatron_d64_of_ends_(uint32_t top, uint32_t lowest) {
    return dekatron_d64_flip_(dekatron_d64_of_parts_(lowest, 0, 0, 0), top);
}

static inline void dekatron_d64_split_(dekatron_d64 x, uint32_t *word) {
    DEKATRON_UNROLL_
    for (int i = 0; i < DEKATRON_D64_PARTS_; i++) word[i] = dekatron_d64_part_(x, i);
}

static inline dekatron_d64 dekatron_d64_join_(const uint32_t *word) {
    return dekatron_d64_of_parts_(word[0], word[1 % DEKATRON_D64_PARTS_], word[2 % DEKATRON_D64_PARTS_], word[3 % DEKATRON_D64_PARTS_]);
}

/* Each way has these. GET_ and SET_ move ROUNDING or STICKY, STAGE_ and FETCH_ move a word, and RUN_ replaces a
 * variable, the first operand, by the result. */
#if defined DEKATRON_HOST || defined DEKATRON_IEEE_SPI

/* Weak, so that all of a program's files share it. */
#ifdef DEKATRON_HOST
__attribute__((weak)) __thread dekatron_remote_ dekatron_d64_remote_;
#else
__attribute__((weak)) dekatron_remote_ dekatron_d64_remote_;
void DEKATRON_IEEE_SPI(uint8_t *bytes, size_t count);
#endif

#define DEKATRON_D64_IS_REMOTE_
#define DEKATRON_D64_ROUNDING_ dekatron_d64_remote_.mode
#define DEKATRON_D64_STICKY_ dekatron_d64_remote_.flags
#define DEKATRON_D64_Y_ dekatron_d64_remote_.operands[1]
#define DEKATRON_D64_Z_ dekatron_d64_remote_.operands[2]
#define DEKATRON_D64_GET_(name, variable) ((variable) = DEKATRON_D64_##name##_)
#define DEKATRON_D64_SET_(name, value) (DEKATRON_D64_##name##_ = (value))
#define DEKATRON_D64_STAGE_(name, x) dekatron_d64_split_(x, DEKATRON_D64_##name##_)
#define DEKATRON_D64_FETCH_(name, x) ((x) = dekatron_d64_join_(DEKATRON_D64_##name##_))
#define DEKATRON_D64_RUN_(x, op, unit, arity) ((x) = dekatron_d64_run_(x, DEKATRON_PUT_(OP, op) | DEKATRON_PUT_(UNIT, unit), arity))

static inline bool dekatron_d64_find_(void) {
#ifdef DEKATRON_HOST
    return dekatron_host_find_(&dekatron_d64_remote_, "decimal64", DEKATRON_D64_PARTS_);
#else
    return dekatron_d64_remote_.is_known =
               dekatron_spi_find_(DEKATRON_IEEE_SPI, DEKATRON_IEEE_ID_MAGIC, DEKATRON_IEEE_ID_MAJOR, DEKATRON_D64_MOST_CYCLES_);
#endif
}

static inline dekatron_d64 dekatron_d64_run_(dekatron_d64 x, uint32_t command, int arity) {
    dekatron_remote_ *const remote = &dekatron_d64_remote_;
    uint32_t result[DEKATRON_D64_PARTS_];
    dekatron_d64_split_(x, remote->operands[0]);
#ifdef DEKATRON_HOST
    (void)arity, dekatron_host_run_(remote, "decimal64", command, DEKATRON_D64_PARTS_, result);
#else
    static const uint8_t offsets[] = {DEKATRON_D64_AT_X_, DEKATRON_D64_AT_Y_, DEKATRON_D64_AT_Z_, DEKATRON_D64_AT_RESULT_};
    if (!(remote->is_known || dekatron_d64_find_()) ||
        !dekatron_spi_run_(DEKATRON_IEEE_SPI, remote, command, arity, DEKATRON_D64_PARTS_, offsets, DEKATRON_D64_MOST_CYCLES_, result)) {
        remote->is_known = false, remote->has_failed = true, remote->flags |= DEKATRON_INVALID;
        return dekatron_d64_of_ends_(DEKATRON_TOP_NAN_, 0);
    }
#endif
    return dekatron_d64_join_(result);
}

#elif defined DEKATRON_IEEE_BASE

#define DEKATRON_D64_IS_ON_BUS_
#define DEKATRON_D64_BASE_ ((uintptr_t)(DEKATRON_IEEE_BASE))
#define DEKATRON_D64_GET_(name, variable) ((variable) = DEKATRON_READ(DEKATRON_D64_BASE_, DEKATRON_IEEE_REG_##name))
#define DEKATRON_D64_SET_(name, value) DEKATRON_WRITE(DEKATRON_D64_BASE_, DEKATRON_IEEE_REG_##name, value)
#define DEKATRON_D64_STAGE_(name, x) dekatron_d64_stage_(DEKATRON_D64_AT_##name##_, x)
#define DEKATRON_D64_FETCH_(name, x) ((x) = dekatron_d64_fetch_(DEKATRON_D64_AT_##name##_))
#define DEKATRON_D64_RUN_(x, op, unit, arity) ((x) = dekatron_d64_run_(x, op, unit))

static inline void dekatron_d64_stage_(unsigned offset, dekatron_d64 x) {
    DEKATRON_UNROLL_
    for (int i = 0; i < DEKATRON_D64_PARTS_; i++) DEKATRON_WRITE(DEKATRON_D64_BASE_, offset + 4u * (unsigned)i, dekatron_d64_part_(x, i));
}

static inline dekatron_d64 dekatron_d64_fetch_(unsigned offset) {
    uint32_t word[DEKATRON_D64_PARTS_];
    DEKATRON_UNROLL_
    for (int i = 0; i < DEKATRON_D64_PARTS_; i++) word[i] = DEKATRON_READ(DEKATRON_D64_BASE_, offset + 4u * (unsigned)i);
    return dekatron_d64_join_(word);
}

static inline void dekatron_d64_wait_(void) {
    dekatron_await_command_(DEKATRON_D64_BASE_);
    while (dekatron_busy(DEKATRON_D64_BASE_)) {
    }
}

static inline dekatron_d64 dekatron_d64_run_(dekatron_d64 x, dekatron_op op, dekatron_unit unit) {
    DEKATRON_D64_STAGE_(X, x);
    DEKATRON_D64_SET_(COMMAND, DEKATRON_PUT_(OP, op) | DEKATRON_PUT_(UNIT, unit));
    dekatron_d64_wait_();
    return dekatron_d64_fetch_(DEKATRON_D64_AT_RESULT_);
}

static inline bool dekatron_d64_find_(void) {
    return dekatron_is_id_(DEKATRON_READ(DEKATRON_D64_BASE_, DEKATRON_REG_ID), DEKATRON_IEEE_ID_MAGIC, DEKATRON_IEEE_ID_MAJOR) &&
           dekatron_uncached_(DEKATRON_D64_BASE_, DEKATRON_D64_AT_X_);
}

