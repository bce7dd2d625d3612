/* ---- A number of any format, taken apart. A word is `parts` times 32 bits, the lowest first, and all
 * that a format is follows from that count. */

#define DEKATRON_DIGITS_(parts) (9 * (parts) - 2)
#define DEKATRON_EMAX_(parts) (3 << (2 * (parts) + 3))
#define DEKATRON_LEAST_(parts) (2 - DEKATRON_EMAX_(parts) - DEKATRON_DIGITS_(parts))
#define DEKATRON_GREATEST_(parts) (1 + DEKATRON_EMAX_(parts) - DEKATRON_DIGITS_(parts))
/* The top part has the sign, five bits that tell the class, the rest of the exponent, and then so many bits. */
#define DEKATRON_TRAILING_(parts) (22 - 2 * (parts))
#define DEKATRON_TOP_SIGN_ UINT32_C(0x80000000)
#define DEKATRON_TOP_LARGE_ UINT32_C(0x60000000)
#define DEKATRON_TOP_INFINITY_ UINT32_C(0x78000000)
#define DEKATRON_TOP_NAN_ UINT32_C(0x7C000000)
#define DEKATRON_TOP_SIGNALLING_ UINT32_C(0x7E000000)
#define DEKATRON_TOP_IS_(top, pattern) (((top) & DEKATRON_TOP_##pattern##_) == DEKATRON_TOP_##pattern##_)

/* A fourth class. */
#define DEKATRON_SIGNALLING_ 3
/* One more than the widest format's digits. */
#define DEKATRON_ROOM_ 35
/* Any exponent beyond this rounds as this one does. */
#define DEKATRON_FAR_ 10000

typedef struct {
    int count, exponent;
    uint8_t kind; /* a dekatron_class, or DEKATRON_SIGNALLING_ */
    bool sign;
    bool more;    /* the value is a little above its digits, which are then more than its format's */
    uint8_t digits[DEKATRON_ROOM_ + 1]; /* the first is not 0, so zero has none; a NaN's are its payload */
} dekatron_fields_;

typedef enum {
    DEKATRON_SIGNALLING_NAN,
    DEKATRON_QUIET_NAN,
    DEKATRON_NEGATIVE_INFINITY,
    DEKATRON_NEGATIVE_NORMAL,
    DEKATRON_NEGATIVE_SUBNORMAL,
    DEKATRON_NEGATIVE_ZERO,
    DEKATRON_POSITIVE_ZERO,
    DEKATRON_POSITIVE_SUBNORMAL,
    DEKATRON_POSITIVE_NORMAL,
    DEKATRON_POSITIVE_INFINITY
} dekatron_category_;

/* Just one holds of any two numbers. They are masks, so that any predicate is one `&` away. */
typedef enum {
    DEKATRON_LESS = 1,
    DEKATRON_EQUAL = 2,
    DEKATRON_GREATER = 4,
    DEKATRON_UNORDERED = 8
} dekatron_relation_;

static inline void dekatron_begin_(dekatron_fields_ *f, unsigned kind, bool sign) {
    f->count = f->exponent = 0;
    f->kind = (uint8_t)kind, f->sign = sign, f->more = false;
}

/* Adds a last digit. With no room for it, the result is 1: what the exponent must grow by. */
static inline int dekatron_append_(dekatron_fields_ *f, unsigned digit) {
    const int count = f->count;
    if (count == DEKATRON_ROOM_) return f->more |= digit != 0, 1;
    f->digits[count] = (uint8_t)digit;
    f->count = count + (count || digit);
    return 0;
}

/* The digit that stands for 10^power. */
static inline unsigned dekatron_digit_at_(const dekatron_fields_ *f, int power) {
    const int at = f->count - 1 - (power - f->exponent);
    return (unsigned)at < (unsigned)f->count ? f->digits[at] : 0;
}

static inline int dekatron_within_far_(int64_t exponent) {
    return exponent < -DEKATRON_FAR_ ? -DEKATRON_FAR_ : exponent > DEKATRON_FAR_ ? DEKATRON_FAR_ : (int)exponent;
}

/* Takes zeros off the end for as long as the exponent is below `preferred`. */
static inline void dekatron_strip_(dekatron_fields_ *f, int preferred) {
    while (f->count && !f->more && f->exponent < preferred && !f->digits[f->count - 1]) f->count--, f->exponent++;
}

/* Rounds to the exponent `least`, if that is higher, and tells whether the value changed. */
static inline bool dekatron_cut_(dekatron_fields_ *f, int least, dekatron_mode mode) {
    const int kept = f->count - (least - f->exponent);
    unsigned later = f->more, tail;
    int at;
    if (least <= f->exponent) return false;
    for (at = kept < 0 ? 0 : kept + 1; at < f->count; at++) later |= f->digits[at];
    tail = dekatron_tail_(kept < 0 ? 0 : f->digits[kept], later);
    at = f->count = kept < 0 ? 0 : kept;
    f->exponent = least, f->more = false;
    if (dekatron_rounds_up_(tail, at ? f->digits[at - 1] : 0, f->sign, mode)) {
        while (at && f->digits[at - 1] == 9) f->digits[--at] = 0;
        if (at) f->digits[at - 1]++;
        else f->digits[f->count++] = 0, f->digits[0] = 1;
    }
    return tail != 0;
}

/* Rounds to a format, with the exponent as near as can be to what it is, and returns the flags. */
static inline unsigned dekatron_fit_(dekatron_fields_ *f, int parts, dekatron_mode mode) {
    const int precision = DEKATRON_DIGITS_(parts), greatest = DEKATRON_GREATEST_(parts);
    const int full = f->exponent + f->count - precision;
    const bool tiny = full < DEKATRON_LEAST_(parts);
    unsigned flags = 0;
    if (f->kind != DEKATRON_FINITE) return 0;
    if (dekatron_cut_(f, tiny ? DEKATRON_LEAST_(parts) : full, mode))
        flags = DEKATRON_INEXACT | (tiny ? DEKATRON_UNDERFLOW : 0);
    if (f->count > precision) f->count--, f->exponent++;
    if (f->exponent <= greatest) return flags;
    for (; f->count && f->count < precision && f->exponent > greatest; f->exponent--) f->digits[f->count++] = 0;
    if (!f->count || f->exponent == greatest) return f->exponent = greatest, flags;
    for (int i = 0; i < precision; i++) f->digits[i] = 9;
    f->exponent = greatest;
    if (dekatron_overflows_up_(f->sign, mode)) dekatron_begin_(f, DEKATRON_INFINITE, f->sign);
    return DEKATRON_OVERFLOW | DEKATRON_INEXACT;
}

/* Makes a NaN quiet, with no payload if that is too long for the format, and returns the flags. */
static inline unsigned dekatron_quieten_(dekatron_fields_ *f, int parts) {
    const bool signals = f->kind == DEKATRON_SIGNALLING_;
    if (f->kind < DEKATRON_NAN) return 0;
    if (f->count >= DEKATRON_DIGITS_(parts)) f->count = 0;
    f->kind = DEKATRON_NAN;
    return signals ? DEKATRON_INVALID : 0;
}

/* Whether |a| is not after |b| in the total order. */
static inline bool dekatron_in_order_(const dekatron_fields_ *a, const dekatron_fields_ *b) {
    const int a_top = a->count ? a->exponent + a->count : -DEKATRON_FAR_;
    const int b_top = b->count ? b->exponent + b->count : -DEKATRON_FAR_;
    if (a->kind != b->kind) return a->kind == DEKATRON_NAN || b->kind == DEKATRON_NAN ? b->kind == DEKATRON_NAN : a->kind < b->kind;
    if (a_top != b_top) return a_top < b_top;
    for (int power = a_top - 1; power >= a_top - DEKATRON_ROOM_; power--)
        if (dekatron_digit_at_(a, power) != dekatron_digit_at_(b, power))
            return dekatron_digit_at_(a, power) < dekatron_digit_at_(b, power);
    return a->exponent <= b->exponent;
}
