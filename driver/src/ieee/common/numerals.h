/* ---- Text that keeps its exponent: 1.50 is not 1.5. */

/* Reads an infinity, or a NaN with as much of a payload as fits. It returns the end, or else NULL. */
static inline const char *dekatron_read_special_(const char *text, int parts, dekatron_fields_ *f) {
    const char *at = dekatron_after_(text, "infinity");
    f->kind = DEKATRON_INFINITE;
    if (at || (at = dekatron_after_(text, "inf")) != NULL) return at;
    at = dekatron_after_(text, "snan");
    f->kind = at ? DEKATRON_SIGNALLING_ : DEKATRON_NAN;
    if (!at) at = dekatron_after_(text, "nan");
    while (at && dekatron_digit_(*at) <= 9 && f->count < DEKATRON_DIGITS_(parts) - 1) dekatron_append_(f, dekatron_digit_(*at++));
    return at;
}

/* Reads as much of `text` as is a number. It returns the end, or NULL if none of it is. */
static inline const char *dekatron_read_(const char *text, int parts, dekatron_fields_ *f) {
    const bool sign = dekatron_read_sign_(&text);
    const char *at = text, *point = NULL;
    uint8_t *out = f->digits;
    ptrdiff_t exponent = 0;
    dekatron_begin_(f, DEKATRON_FINITE, sign);
    for (; *at == '0' || (*at == '.' && !point); at++)
        if (*at == '.') point = at;
    for (;; at++) {
        const unsigned digit = dekatron_digit_(*at);
        if (DEKATRON_RARELY_(digit > 9)) {
            if (*at != '.' || point) break;
            point = at;
        } else if (DEKATRON_RARELY_(out == f->digits + DEKATRON_ROOM_)) {
            f->more |= digit != 0, exponent++;
        } else {
            *out++ = (uint8_t)digit;
        }
    }
    if (at == text + (point != NULL)) return dekatron_read_special_(text, parts, f);
    if (point) exponent -= at - point - 1;
    f->count = (int)(out - f->digits);
    f->exponent = dekatron_within_far_(dekatron_read_power_(&at) + exponent);
    return at;
}

/* The same as strtod does it: after any white space, and with a NaN's remark in brackets. Where there is
 * no number, the fields are zero and the end is `text`. */
static inline const char *dekatron_parse_(const char *text, int parts, dekatron_fields_ *f) {
    const char *start = text, *end, *at;
    while (*start == ' ' || (*start >= '\t' && *start <= '\r')) start++;
    end = dekatron_read_(start, parts, f);
    if (!end) return dekatron_begin_(f, DEKATRON_FINITE, false), text;
    if (f->kind < DEKATRON_NAN || *end != '(' || dekatron_digit_(end[-1]) <= 9) return end;
    for (at = end + 1; dekatron_digit_(*at) <= 9 || (unsigned)((*at | 0x20) - 'a') < 26 || *at == '_';) at++;
    return *at == ')' ? at + 1 : end;
}

/* Whether `text` is the start of some number. */
static inline bool dekatron_may_start_(const char *text) {
    const char *const names[] = {"infinity", "nan", "snan"};
    bool has_digit = false, has_point = false;
    dekatron_read_sign_(&text);
    for (int i = 0; i < 3; i++) {
        const char *at = text, *name = names[i];
        while (*name && (*at | 0x20) == *name) at++, name++;
        while (i && !*name && dekatron_digit_(*at) <= 9) at++;
        if (!*at) return true;
    }
    for (; dekatron_digit_(*text) <= 9 || (*text == '.' && !has_point); text++) has_point |= *text == '.', has_digit |= *text != '.';
    if (has_digit && (*text | 0x20) == 'e')
        for (text++, dekatron_read_sign_(&text); dekatron_digit_(*text) <= 9;) text++;
    return !*text;
}

static inline char *dekatron_write_word_(char *out, const char *word) {
    while (*word) *out++ = *word++;
    return out;
}

/* Writes the digits, or 0 if there are none, with a point after `whole` of them if that is between two. */
static inline char *dekatron_write_run_(char *out, const dekatron_fields_ *f, int whole) {
    const uint8_t *at = f->digits, *const end = at + f->count;
    if (at == end) *out++ = '0';
    if (whole > 0 && whole < f->count) {
        do *out++ = (char)('0' + *at++);
        while (--whole);
        *out++ = '.';
    }
    while (at != end) *out++ = (char)('0' + *at++);
    return out;
}

/* Writes an exponent, without dividing. */
static inline char *dekatron_write_exponent_(char *out, int power) {
    char thousands = '0';
    *out++ = 'E', *out++ = power < 0 ? '-' : '+';
    if (power < 0) power = -power;
    if (power < 1000) return dekatron_write_power_(out, power);
    for (; power >= 1000; power -= 1000) thousands++;
    *out++ = thousands;
    if (power < 100) *out++ = '0';
    if (power < 10) *out++ = '0';
    return dekatron_write_power_(out, power);
}

/* As decNumber and Python do. It returns the place of the final NUL. */
static inline char *dekatron_write_(const dekatron_fields_ *f, char *out) {
    const int whole = f->exponent + (f->count ? f->count : 1);
    if (f->sign) *out++ = '-';
    if (f->kind != DEKATRON_FINITE) {
        out = dekatron_write_word_(out, f->kind == DEKATRON_INFINITE ? "Infinity" : f->kind == DEKATRON_NAN ? "NaN" : "sNaN");
        if (f->count) out = dekatron_write_run_(out, f, 0);
    } else if (f->exponent > 0 || whole < -5) {
        out = dekatron_write_exponent_(dekatron_write_run_(out, f, 1), whole - 1);
    } else {
        if (whole <= 0) *out++ = '0', *out++ = '.';
        for (int zeros = -whole; zeros > 0; zeros--) *out++ = '0';
        out = dekatron_write_run_(out, f, whole);
    }
    *out = '\0';
    return out;
}

/* Writes `count` significant digits and an exponent, and tells whether that changed the value. */
static inline bool dekatron_write_scientific_(dekatron_fields_ *f, int count, dekatron_mode mode, char *out) {
    const bool inexact = f->kind == DEKATRON_FINITE && count < f->count && dekatron_cut_(f, f->exponent + f->count - count, mode);
    if (f->kind != DEKATRON_FINITE) return dekatron_write_(f, out), false;
    if (f->sign) *out++ = '-';
    for (int at = 0; at < count; at++) {
        if (at == 1) *out++ = '.';
        *out++ = (char)('0' + (at < f->count ? f->digits[at] : 0));
    }
    *dekatron_write_exponent_(out, f->count ? f->exponent + f->count - 1 : 0) = '\0';
    return inexact;
}

/* Writes what fits in `size` bytes of a number that has no more than `places` decimals. It returns the
 * whole length, or -1 if that is too much for an int. */
static inline int dekatron_write_fixed_(const dekatron_fields_ *f, int places, char *text, size_t size) {
    char name[DEKATRON_ROOM_ + 6];
    const int whole = f->count && f->exponent + f->count > 0 ? f->exponent + f->count : 1;
    const bool finite = f->kind == DEKATRON_FINITE;
    const unsigned length = !finite ? (unsigned)(dekatron_write_(f, name) - name)
                                    : (unsigned)(f->sign + whole) + (places > 0 ? 1 + (unsigned)places : 0);
    size_t at = 0;
    for (int power = whole - 1; at + 1 < size && at < length; at++) {
        if (!finite) text[at] = name[at];
        else if (f->sign && !at) text[at] = '-';
        else if (at == (size_t)(f->sign + whole)) text[at] = '.';
        else text[at] = (char)('0' + dekatron_digit_at_(f, power)), power -= power > -DEKATRON_FAR_;
    }
    if (size) text[at] = '\0';
    return length > ~0u >> 1 ? -1 : (int)length;
}
