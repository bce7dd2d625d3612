/* Seeded operands, rich in nines, fives, zeros and the ends of the range. */
enum { DIGITS = DEKATRON_D64_PRECISION, BITS = 8 * sizeof(dekatron_d64) };
typedef unsigned __int128 wide;
#define ONE ((wide)1)
#define SIGN (ONE << (BITS - 1))

static wide bits_of(dekatron_d64 x) {
    wide bits = 0;
    return memcpy(&bits, &x, sizeof x), bits;
}

static dekatron_d64 word_of(wide bits) {
    dekatron_d64 x;
    return memcpy(&x, &bits, sizeof x), x;
}

static uint64_t any_bits(void) {
    static uint64_t state = 1;
    state ^= state << 13, state ^= state >> 7, state ^= state << 17;
    return state;
}

static int between(int least, int most) {
    return least + (int)(any_bits() % (unsigned)(most - least + 1));
}

/* The ends of this format's range, of the narrower ones', and of a float's and a double's. */
static int any_exponent(void) {
    enum { LEAST = DEKATRON_D64_MIN_EXPONENT, MOST = DEKATRON_D64_MAX_EXPONENT };
    static const int centres[] = {LEAST - 12, LEAST + 8, MOST - 4, -12, -12, 0, 0, -DIGITS, -320, 295, -50, 30, -100, 85, -400, 365};
    return between(0, 4) ? centres[between(0, 15)] + between(-12, 12) : between(LEAST - 50, MOST + 80);
}

static char *any_digits(char *out, int count) {
    static const char *const alphabets[] = {"0123456789", "9999999998", "0000000005", "0000000001", "4499999950"};
    const char *const alphabet = alphabets[between(0, 4)];
    for (int i = 0; i < count; i++) *out++ = i == 0 && between(0, 1) ? (char)between('1', '9') : alphabet[between(0, 9)];
    *out = '\0';
    return out;
}

/* A numeral or a name; now and then with one character changed. */
static inline void any_text(char *text) {
    static const char *const names[] = {"inf", "Infinity", "NaN", "nan", "sNaN", "SNAN"};
    char *out = text;
    if (between(0, 1)) *out++ = between(0, 3) ? '-' : '+';
    if (!between(0, 9)) {
        out += sprintf(out, "%s", names[between(0, 5)]);
        any_digits(out, between(0, 1) * between(0, DIGITS + 2));
    } else {
        out = any_digits(out, between(0, DIGITS + 3));
        if (between(0, 1)) *out++ = '.', out = any_digits(out, between(0, DIGITS + 3));
        if (between(0, 3)) sprintf(out, between(0, 1) ? "e%d" : "E%+d", any_exponent());
    }
    if (*text && !between(0, 9)) text[between(0, (int)strlen(text) - 1)] = " .eE+-x/:"[between(0, 8)];
}

/* A third are any bits at all, so that many are not canonical. */
static dekatron_d64 any_word(void) {
    const wide bits = (wide)any_bits() << 64 | any_bits();
    char text[60] = "-";
    dekatron_d64 x;
    if (!between(0, 2)) return word_of(bits & (between(0, 3) ? ~(wide)0 : ~(wide)0 << between(0, BITS - 6)));
    sprintf(any_digits(text + 1, between(1, DIGITS)), "e%d", any_exponent());
    x = dekatron_d64_from_string(text + between(0, 1));
    return taken(), x;
}

/* Half are near x: of its cohort, of the other sign, or a bit away. */
static dekatron_d64 any_partner(dekatron_d64 x) {
    switch (between(0, 7)) {
    case 0: return x;
    case 1: return word_of(bits_of(x) ^ SIGN);
    case 2: return word_of(bits_of(x) ^ ONE << between(0, BITS - 2));
    case 3: return x = dekatron_d64_reduce(x), taken(), x;
    default: return any_word();
    }
}
