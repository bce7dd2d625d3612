/* Room for any number as text, with its final NUL: -0.000001234567890123456 is the longest. */
#define DEKATRON_STRING_SIZE 26

static inline unsigned dekatron_top_digit_(uint64_t digits) {
    return (unsigned)(digits >> 4 * (DEKATRON_PRECISION - 1));
}

/* Whether `text` is `word`, in either case. */
static inline bool dekatron_is_word_(const char *text, const char *word) {
    while (*word && (*text | 0x20) == *word) text++, word++;
    return !*word && !*text;
}

/* Steps over a sign, and tells whether it was a minus. */
static inline bool dekatron_read_sign_(const char **text) {
    bool minus = **text == '-';
    if (minus || **text == '+') ++*text;
    return minus;
}

/* A numeral's first 16 significant digits, the next one, and whether any later one is not zero. */
typedef struct {
    uint64_t digits;
    int64_t exponent;
    unsigned next;
    bool sticky;
} dekatron_numeral_;

static inline bool dekatron_read_numeral_(const char *text, dekatron_numeral_ *n) {
    bool point = false, any = false, full = false;
    n->digits = 0, n->exponent = 0, n->next = 0, n->sticky = false;
    for (; (*text >= '0' && *text <= '9') || (*text == '.' && !point); text++) {
        unsigned digit = (unsigned)(*text - '0');
        if (*text == '.') {
            point = true;
            continue;
        }
        any = true;
        n->exponent -= point;
        if (!dekatron_top_digit_(n->digits)) {
            n->digits = n->digits << 4 | digit;
            continue;
        }
        n->exponent++;
        if (full) n->sticky = n->sticky || digit;
        else n->next = digit;
        full = true;
    }
    if (*text == 'e' || *text == 'E') {
        const char *digit = text + 1;
        bool minus = dekatron_read_sign_(&digit);
        int64_t power = 0;
        /* It stops growing far beyond the range and the length of any string. */
        for (; *digit >= '0' && *digit <= '9'; text = ++digit)
            if (power < (int64_t)1 << 56) power = power * 10 + (*digit - '0');
        n->exponent += minus ? -power : power;
    }
    return any && !*text;
}

/* Whether `mode` takes an inexact magnitude up. */
static inline bool dekatron_rounds_up_(const dekatron_numeral_ *n, bool sign, dekatron_mode mode) {
    switch (mode) {
    case DEKATRON_HALF_EVEN: return n->next > 5 || (n->next == 5 && (n->sticky || (n->digits & 1)));
    case DEKATRON_HALF_AWAY: return n->next >= 5;
    case DEKATRON_CEILING: return !sign;
    case DEKATRON_FLOOR: return sign;
    default: return false;
    }
}

/* Stores a numeral that is not zero, and returns the flags of its rounding. */
static inline unsigned dekatron_round_(dekatron_numeral_ *n, dekatron_mode mode,
                                       dekatron_number *number) {
    const uint64_t nines = UINT64_C(0x9999999999999999);
    unsigned flags = 0;
    while (!dekatron_top_digit_(n->digits)) n->digits <<= 4, n->exponent--;
    for (; n->exponent < DEKATRON_MIN_EXPONENT && (n->digits || n->next); n->exponent++) {
        n->sticky = n->sticky || n->next;
        n->next = (unsigned)(n->digits & 15);
        n->digits >>= 4;
    }
    if (n->exponent < DEKATRON_MIN_EXPONENT) n->exponent = DEKATRON_MIN_EXPONENT;
    if (n->next || n->sticky) {
        flags = DEKATRON_INEXACT | (dekatron_top_digit_(n->digits) ? 0 : DEKATRON_UNDERFLOW);
        if (dekatron_rounds_up_(n, number->sign, mode)) {
            uint64_t unit = 1;
            for (; unit && (n->digits & 15 * unit) == 9 * unit; unit <<= 4) n->digits -= 9 * unit;
            n->digits += unit;
            if (!unit) n->digits = UINT64_C(1) << 4 * (DEKATRON_PRECISION - 1), n->exponent++;
        }
    }
    if (n->exponent > DEKATRON_MAX_EXPONENT) {
        n->digits = nines, n->exponent = DEKATRON_MAX_EXPONENT, n->next = 9;
        flags = DEKATRON_OVERFLOW | DEKATRON_INEXACT;
        if (dekatron_rounds_up_(n, number->sign, mode)) number->kind = DEKATRON_INFINITE, n->digits = 0;
    }
    number->digits = n->digits;
    number->exponent = (int16_t)(n->digits ? n->exponent : 0);
    return flags;
}

/* Reads all of `text`: -1.5, .5, 6.02E23, inf, infinity or nan, with no white space. Returns 0 if
 * the number is exact, and else the flags of rounding it by `mode`. Text that is no number gives
 * NaN and DEKATRON_INVALID. */
static inline unsigned dekatron_from_string(const char *text, dekatron_mode mode,
                                            dekatron_number *number) {
    dekatron_numeral_ numeral;
    number->digits = 0, number->exponent = 0, number->kind = DEKATRON_FINITE;
    number->sign = dekatron_read_sign_(&text);
    if (dekatron_is_word_(text, "inf") || dekatron_is_word_(text, "infinity")) {
        number->kind = DEKATRON_INFINITE;
        return 0;
    }
    if (dekatron_mode_name(mode) && dekatron_read_numeral_(text, &numeral))
        return numeral.digits ? dekatron_round_(&numeral, mode, number) : 0;
    number->kind = DEKATRON_NAN, number->sign = false;
    return dekatron_is_word_(text, "nan") ? 0 : DEKATRON_INVALID;
}

/* Writes digits that start at the top of their word, with a point after `whole` of them. */
static inline char *dekatron_write_digits_(char *out, uint64_t digits, int whole) {
    for (; digits || whole > 0; digits <<= 4, whole--) {
        if (whole == 0) *out++ = '.';
        *out++ = (char)('0' + dekatron_top_digit_(digits));
    }
    return out;
}

/* Writes a finite magnitude that is not zero. */
static inline char *dekatron_write_magnitude_(char *out, uint64_t digits, int exponent) {
    int decade = exponent + DEKATRON_PRECISION - 1;
    for (; !dekatron_top_digit_(digits); digits <<= 4) decade--;
    if (decade < -6 || decade >= DEKATRON_PRECISION) {
        int size = decade < 0 ? -decade : decade;
        out = dekatron_write_digits_(out, digits, 1);
        *out++ = 'e';
        if (decade < 0) *out++ = '-';
        for (int place = 100; place; place /= 10)
            if (size >= place) *out++ = (char)('0' + size / place % 10);
        return out;
    }
    if (decade >= 0) return dekatron_write_digits_(out, digits, decade + 1);
    *out++ = '0', *out++ = '.';
    while (++decade < 0) *out++ = '0';
    return dekatron_write_digits_(out, digits, -1);
}

/* Writes the shortest usual spelling (0.5, 1024, 1.2e-30, -0, inf, nan) into `text`, which has
 * room for DEKATRON_STRING_SIZE bytes, and returns `text`. Fields that are no number give nan. */
static inline char *dekatron_to_string(const dekatron_number *number, char *text) {
    const uint64_t digits = number->digits;
    const bool bcd = !(digits & (digits << 1 | digits << 2) & UINT64_C(0x8888888888888888));
    const char *word = "nan";
    char *out = text;
    if (bcd && dekatron_in_range_(number) && number->kind <= DEKATRON_INFINITE) {
        if (number->sign) *out++ = '-';
        if (number->kind == DEKATRON_INFINITE) word = "inf";
        else if (!digits) word = "0";
        else word = "", out = dekatron_write_magnitude_(out, digits, number->exponent);
    }
    while (*word) *out++ = *word++;
    *out = '\0';
    return text;
}
