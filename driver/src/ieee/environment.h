#else
#error "No way to the decimal64 unit: define DEKATRON_IEEE_BASE as its bus slave's address, DEKATRON_IEEE_SPI as a transfer function, or DEKATRON_HOST"
#endif

#ifndef DEKATRON_D64_WAKE_
#define DEKATRON_D64_WAKE_() (void)0
#endif

/* An instruction holds its angle unit as a constant. */
#ifdef DEKATRON_D64_IS_INSTRUCTIONS_
#define DEKATRON_D64_RUN_IN_(x, op, unit, arity)                                \
    switch (unit) {                                                             \
    case DEKATRON_RAD: DEKATRON_D64_RUN_(x, op, DEKATRON_RAD, arity); break;    \
    case DEKATRON_DEG: DEKATRON_D64_RUN_(x, op, DEKATRON_DEG, arity); break;    \
    case DEKATRON_GRAD: DEKATRON_D64_RUN_(x, op, DEKATRON_GRAD, arity); break;  \
    case DEKATRON_PIRAD: DEKATRON_D64_RUN_(x, op, DEKATRON_PIRAD, arity); break; \
    default: (x) = dekatron_d64_refuse_();                                      \
    } (void)0
#else
#define DEKATRON_D64_RUN_IN_(x, op, unit, arity) \
    ((unsigned)(unit) < DEKATRON_UNIT_COUNT ? DEKATRON_D64_RUN_(x, op, unit, arity) : ((x) = dekatron_d64_refuse_()))
#endif

/* ---- The mode, the sticky flags, and the rest of what the unit holds. */

static inline bool dekatron_d64_is_mode_(dekatron_mode mode) {
    return (unsigned)mode < DEKATRON_D64_MODE_COUNT;
}

static inline dekatron_mode dekatron_d64_get_mode(void) {
    uint32_t mode;
    DEKATRON_D64_WAKE_();
    DEKATRON_D64_GET_(ROUNDING, mode);
    return (dekatron_mode)mode;
}

/* False, with nothing changed, if there is no such mode. */
static inline bool dekatron_d64_set_mode(dekatron_mode mode) {
    if (!dekatron_d64_is_mode_(mode)) return false;
    DEKATRON_D64_WAKE_();
    DEKATRON_D64_SET_(ROUNDING, (uint32_t)mode);
    return true;
}

/* Those of `flags` that have been raised since they were last cleared. */
static inline unsigned dekatron_d64_test_flags(unsigned flags) {
    uint32_t raised;
    DEKATRON_D64_WAKE_();
    DEKATRON_D64_GET_(STICKY, raised);
    return (unsigned)raised & flags;
}

/* Gives `flags` the state that they have in `saved`, a result of dekatron_d64_test_flags. */
static inline void dekatron_d64_restore_flags(unsigned saved, unsigned flags) {
    const uint32_t raised = dekatron_d64_test_flags(~flags) | (saved & flags & DEKATRON_ALL_FLAGS);
    DEKATRON_D64_SET_(STICKY, raised);
}

static inline void dekatron_d64_raise_flags(unsigned flags) {
    if (flags) dekatron_d64_restore_flags(flags, flags);
}

static inline void dekatron_d64_clear_flags(unsigned flags) { dekatron_d64_restore_flags(0, flags); }

static inline dekatron_d64 dekatron_d64_refuse_(void) {
    dekatron_d64_raise_flags(DEKATRON_INVALID);
    return dekatron_d64_of_ends_(DEKATRON_TOP_NAN_, 0);
}

/* The rounding mode is the only dynamic mode that there is. */
typedef struct {
    dekatron_mode mode_;
} dekatron_d64_modes;

static inline void dekatron_d64_save_modes(dekatron_d64_modes *modes) { modes->mode_ = dekatron_d64_get_mode(); }

static inline void dekatron_d64_restore_modes(const dekatron_d64_modes *modes) { dekatron_d64_set_mode(modes->mode_); }

static inline void dekatron_d64_default_modes(void) { dekatron_d64_set_mode(DEKATRON_HALF_EVEN); }

/* Tells whether the unit answers, and on a bus that no cache is in between. It leaves the mode half-even and no
 * flag raised. Where instructions have no unit behind them, the processor traps. */
static inline bool dekatron_d64_init(void) {
    if (!dekatron_d64_find_()) return false;
#ifdef DEKATRON_D64_IS_REMOTE_
    dekatron_d64_remote_.has_failed = false;
#endif
    DEKATRON_D64_SET_(ROUNDING, (uint32_t)DEKATRON_HALF_EVEN);
    DEKATRON_D64_SET_(STICKY, 0u);
    return true;
}

/* Whether, since dekatron_d64_init, an operation has given NaN because a unit on SPI did not answer. */
static inline bool dekatron_d64_has_failed(void) {
#ifdef DEKATRON_D64_IS_REMOTE_
    return dekatron_d64_remote_.has_failed;
#else
    return false;
#endif
}

/* All that the unit holds for a thread, even in the middle of an operation. A new thread's is all
 * zeros. The fields are private. */
typedef struct {
    dekatron_d64 x_, y_, z_, result_;
    uint32_t mode_, flags_;
} dekatron_d64_context;

/* An interrupt handler that computes saves the context first and restores it last. A scheduler does
 * so at each switch, as it would for a floating-point unit. */
static inline void dekatron_d64_save(dekatron_d64_context *context) {
    DEKATRON_D64_WAKE_();
#ifdef DEKATRON_D64_IS_ON_BUS_
    dekatron_d64_wait_();
    DEKATRON_D64_FETCH_(X, context->x_);
#endif
    DEKATRON_D64_FETCH_(Y, context->y_);
    DEKATRON_D64_FETCH_(Z, context->z_);
#ifndef DEKATRON_D64_IS_REMOTE_
    DEKATRON_D64_FETCH_(RESULT, context->result_);
#endif
    DEKATRON_D64_GET_(ROUNDING, context->mode_);
    DEKATRON_D64_GET_(STICKY, context->flags_);
}

static inline void dekatron_d64_restore(const dekatron_d64_context *context) {
    DEKATRON_D64_WAKE_();
#if defined DEKATRON_D64_IS_ON_BUS_
    dekatron_d64_wait_();
    DEKATRON_D64_STAGE_(X, context->x_);
    DEKATRON_D64_STAGE_(RESULT, context->result_);
#elif defined DEKATRON_D64_IS_INSTRUCTIONS_
    DEKATRON_D64_SET_(RESULT_HIGH, dekatron_d64_top_(context->result_));
#endif
    DEKATRON_D64_STAGE_(Y, context->y_);
    DEKATRON_D64_STAGE_(Z, context->z_);
    DEKATRON_D64_SET_(ROUNDING, context->mode_);
    DEKATRON_D64_SET_(STICKY, context->flags_);
}
