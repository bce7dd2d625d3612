/* ---- Text. */

/* Reads all of `text`, of any length: 19.99, -.5, 6.02E23, inf, infinity, nan7 or snan, in either
 * case and with no white space. Other text gives NaN, and raises DEKATRON_INVALID. */
static inline dekatron_d64 dekatron_d64_from_string(const char *text) {
    dekatron_fields_ f;
    const char *const end = dekatron_read_(text, DEKATRON_D64_PARTS_, &f);
    return end && !*end ? dekatron_d64_finish_(&f) : dekatron_d64_refuse_();
}

/* Reads a number as strtod does: it skips white space, and stores where it stopped, unless `end` is NULL.
 * Where there is no number, that is `text` itself, and the result is 0. */
static inline dekatron_d64 dekatron_d64_parse(const char *text, char **end) {
    dekatron_fields_ f;
    text = dekatron_parse_(text, DEKATRON_D64_PARTS_, &f);
    if (end) dekatron_copy_(end, &text, sizeof text);
    return dekatron_d64_finish_(&f);
}

#ifdef DEKATRON_D64_CONVERT_
/* Writes the characters that the unit gives, and returns the place of the final NUL; or NULL, if it declines. */
static inline char *dekatron_d64_write_plain_(dekatron_d64 x, char *out) {
    int32_t answer;
    DEKATRON_D64_WAKE_();
    DEKATRON_D64_STAGE_(Y, x);
    DEKATRON_D64_CONVERT_(CHARACTER, answer, 0);
    if (DEKATRON_RARELY_(!answer)) return NULL;
    if (DEKATRON_RARELY_(dekatron_d64_is_sign_minus(x))) *out++ = '-';
    DEKATRON_UNROLL_
    for (int i = 0; i < 8; i++) {
        out[i] = (char)answer;
        if (answer < 0) return out[i + 1] = '\0', out + i + 1;
        DEKATRON_D64_CONVERT_(CHARACTER, answer, answer);
    }
    for (out += 8; *out++ = (char)answer, answer >= 0;) DEKATRON_D64_CONVERT_(CHARACTER, answer, answer);
    return *out = '\0', out;
}
#endif

static DEKATRON_APART_ void dekatron_d64_write_(dekatron_d64 x, char *text) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(x, &f);
    dekatron_write_(&f, text);
}

/* Writes x as decNumber and Python do (4.00, 1.2E+3, -Infinity, NaN7), so that it reads back the same,
 * and returns `text`, which has room for DEKATRON_D64_STRING_SIZE bytes. */
static inline char *dekatron_d64_to_string(dekatron_d64 x, char *text) {
#ifdef DEKATRON_D64_CONVERT_
    if (dekatron_d64_write_plain_(x, text)) return text;
#endif
    dekatron_d64_write_(x, text);
    return text;
}

/* Writes x rounded to `count` significant digits, at least one, as in 2.00E+1. It returns `text`, which
 * has room for DEKATRON_D64_STRING_SIZE bytes, and one more for each digit beyond the format's. */
static inline char *dekatron_d64_to_scientific(dekatron_d64 x, int count, char *text) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(x, &f);
    if (dekatron_write_scientific_(&f, count < 1 ? 1 : count, dekatron_d64_get_mode(), text))
        dekatron_d64_raise_flags(DEKATRON_INEXACT);
    return text;
}

static DEKATRON_APART_ int dekatron_d64_write_fixed_(dekatron_d64 x, int places, char *text, size_t size) {
    dekatron_fields_ f;
    dekatron_d64_unpack_(x, &f);
    if (f.kind == DEKATRON_FINITE && dekatron_cut_(&f, dekatron_within_far_(-(int64_t)places), dekatron_d64_get_mode()))
        dekatron_d64_raise_flags(DEKATRON_INEXACT);
    return dekatron_write_fixed_(&f, places, text, size);
}

/* Writes x rounded to `places` decimals, with no exponent: 1234.50. As snprintf does, it writes at most `size` bytes
 * with the final NUL, and returns the length of the whole text. With -2 places it rounds to hundreds. */
static inline int dekatron_d64_to_fixed(dekatron_d64 x, int places, char *text, size_t size) {
#ifdef DEKATRON_D64_CONVERT_
    /* An amount mostly has those decimals already, and a first digit of 0. */
    if ((unsigned)places < DEKATRON_D64_PRECISION && size >= DEKATRON_D64_STRING_SIZE &&
        dekatron_d64_top_(x) << 1 >> 19 == (DEKATRON_D64_ZERO_ >> 18) - (unsigned)places) {
        const char *const end = dekatron_d64_write_plain_(x, text);
        if (end) return (int)(end - text);
    }
#endif
    return dekatron_d64_write_fixed_(x, places, text, size);
}
