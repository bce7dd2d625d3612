/* ---- The two encodings of a word, and packed decimal. */

/* Stores the sign and the class, and tells whether the number is finite. */
static inline bool dekatron_read_top_(uint32_t top, dekatron_fields_ *f) {
    const unsigned kind = !DEKATRON_TOP_IS_(top, INFINITY)    ? DEKATRON_FINITE
                          : !DEKATRON_TOP_IS_(top, NAN)       ? DEKATRON_INFINITE
                          : DEKATRON_TOP_IS_(top, SIGNALLING) ? DEKATRON_SIGNALLING_
                                                              : DEKATRON_NAN;
    dekatron_begin_(f, kind, top >> 31);
    return kind == DEKATRON_FINITE;
}

/* The bits of the sign and the class. */
static inline uint32_t dekatron_top_of_(const dekatron_fields_ *f) {
    const uint32_t kind = f->kind == DEKATRON_FINITE     ? 0
                          : f->kind == DEKATRON_INFINITE ? DEKATRON_TOP_INFINITY_
                          : f->kind == DEKATRON_NAN      ? DEKATRON_TOP_NAN_
                                                         : DEKATRON_TOP_SIGNALLING_;
    return (uint32_t)f->sign << 31 | kind;
}

/* DPD, as the driver has it for decimal64. */
static inline void dekatron_unpack_(const uint32_t *word, int parts, dekatron_fields_ *f) {
    const uint32_t top = word[parts - 1];
    const int rest = 26 - DEKATRON_TRAILING_(parts);
    const unsigned leading = (unsigned)(top >> 26) & 0x1F;
    uint8_t *out = f->digits;
    if (dekatron_read_top_(top, f)) {
        const bool large = leading >= 0x18;
        const unsigned low = (unsigned)(top >> DEKATRON_TRAILING_(parts)) & ((1u << rest) - 1);
        f->exponent = (int)((leading >> (large ? 1 : 3) & 3) << rest | low) + DEKATRON_LEAST_(parts);
        *out = (uint8_t)(large ? 8 | (leading & 1) : leading & 7);
        out += *out != 0;
    } else if (f->kind == DEKATRON_INFINITE) {
        return;
    }
    DEKATRON_UNROLL_
    for (int at = 30 * parts - 20; at >= 0; at -= 10) {
        uint32_t declet = word[at >> 5] >> (at & 31);
        unsigned three;
        if ((at & 31) > 22) declet |= word[(at >> 5) + 1] << (32 - (at & 31));
        if (out == f->digits && !(declet & 0x3FF)) continue;
        three = dekatron_from_declet_(declet & 0x3FF);
        if (out != f->digits || three >> 8) *out++ = (uint8_t)(three >> 8);
        if (out != f->digits || three >> 4) *out++ = (uint8_t)(three >> 4 & 15);
        *out++ = (uint8_t)(three & 15);
    }
    f->count = (int)(out - f->digits);
}

/* The fields must fit the format. */
static inline void dekatron_pack_(const dekatron_fields_ *f, int parts, uint32_t *word) {
    const int rest = 26 - DEKATRON_TRAILING_(parts);
    const bool full = f->count == DEKATRON_DIGITS_(parts);
    const uint8_t *const first = f->digits + full, *end = f->digits + f->count;
    uint32_t top = dekatron_top_of_(f);
    if (f->kind == DEKATRON_FINITE) {
        const uint32_t biased = (uint32_t)(f->exponent - DEKATRON_LEAST_(parts)), high = biased >> rest;
        const uint32_t digit = full ? f->digits[0] : 0;
        top |= (digit < 8 ? high << 3 | digit : 0x18 | high << 1 | (digit & 1)) << 26;
        top |= (biased - (high << rest)) << DEKATRON_TRAILING_(parts);
    }
    for (int i = 0; i < parts; i++) word[i] = i == parts - 1 ? top : 0;
    DEKATRON_UNROLL_
    for (int at = 0; at <= 30 * parts - 20; at += 10) {
        unsigned three;
        uint32_t declet;
        if (end == first) break;
        three = *--end;
        if (end != first) three |= (unsigned)*--end << 4;
        if (end != first) three |= (unsigned)*--end << 8;
        declet = dekatron_to_declet_(three);
        word[at >> 5] |= declet << (at & 31);
        if ((at & 31) > 22) word[(at >> 5) + 1] |= declet >> (32 - (at & 31));
    }
}

/* Takes a whole number of at most 40 digits, which is used up. */
static inline void dekatron_take_digits_(dekatron_wide_ *wide, dekatron_fields_ *f) {
    uint16_t fours[10];
    int count = 0;
    while (wide->length) fours[count++] = (uint16_t)dekatron_take_four_(wide);
    while (count--) {
        DEKATRON_UNROLL_
        for (int shift = 12; shift >= 0; shift -= 4) f->exponent += dekatron_append_(f, fours[count] >> shift & 15);
    }
}

static inline void dekatron_coefficient_(const dekatron_fields_ *f, dekatron_wide_ *wide) {
    wide->length = 0;
    for (int at = 0; at < f->count;) {
        uint32_t four = 0;
        do four = four * 10 + f->digits[at++];
        while ((f->count - at) & 3);
        dekatron_multiply_(wide, 10000, four);
    }
}

/* BID, as the driver has it for decimal64. A coefficient or a payload that is too long reads as zero. */
static inline void dekatron_unpack_bid_(const uint32_t *word, int parts, dekatron_fields_ *f) {
    const uint32_t top = word[parts - 1], one = UINT32_C(1) << DEKATRON_TRAILING_(parts);
    const bool finite = dekatron_read_top_(top, f), large = DEKATRON_TOP_IS_(top, LARGE);
    const uint32_t high = !finite ? top & (one - 1) : large ? 8 * one | (top & (2 * one - 1)) : top & (8 * one - 1);
    dekatron_wide_ wide;
    if (f->kind == DEKATRON_INFINITE) return;
    wide.length = 0;
    for (int i = 0; i < 2 * parts; i++) {
        wide.limbs[i] = (uint16_t)((i / 2 == parts - 1 ? high : word[i / 2]) >> 16 * (i & 1));
        if (wide.limbs[i]) wide.length = i + 1;
    }
    dekatron_take_digits_(&wide, f);
    if (f->count > DEKATRON_DIGITS_(parts) - !finite) f->count = 0;
    if (finite) f->exponent = (int)(top << (large ? 3 : 1) >> (DEKATRON_TRAILING_(parts) + 4)) + DEKATRON_LEAST_(parts);
}

static inline void dekatron_pack_bid_(const dekatron_fields_ *f, int parts, uint32_t *word) {
    const uint32_t one = UINT32_C(1) << DEKATRON_TRAILING_(parts);
    const uint32_t biased = f->kind == DEKATRON_FINITE ? (uint32_t)(f->exponent - DEKATRON_LEAST_(parts)) : 0;
    uint32_t *const top = &word[parts - 1];
    dekatron_wide_ wide;
    dekatron_coefficient_(f, &wide);
    for (int i = 0; i < parts; i++) word[i] = dekatron_limb_(&wide, 2 * i + 1) << 16 | dekatron_limb_(&wide, 2 * i);
    *top = *top < 8 * one ? *top | biased * 8 * one : (*top - 8 * one) | biased * 2 * one | DEKATRON_TOP_LARGE_;
    *top |= dekatron_top_of_(f);
}

/* Packed decimal has two digits in a byte, and a sign in the last half: B or D for minus, and else A, C, E or F.
 * False if the bytes are not that. */
static inline bool dekatron_read_packed_(const uint8_t *bytes, size_t size, int places, dekatron_fields_ *f) {
    const unsigned sign = size ? bytes[size - 1] & 15 : 0;
    int64_t exponent = -(int64_t)places;
    dekatron_begin_(f, DEKATRON_FINITE, sign == 0xB || sign == 0xD);
    for (size_t i = 0; i + 1 < 2 * size; i++) {
        const unsigned digit = bytes[i / 2] >> (i & 1 ? 0 : 4) & 15;
        if (digit > 9) return false;
        exponent += dekatron_append_(f, digit);
    }
    f->exponent = dekatron_within_far_(exponent);
    return sign > 9;
}

/* Returns the flags. With DEKATRON_INVALID, nothing is written. */
static inline unsigned dekatron_write_packed_(dekatron_fields_ *f, int places, dekatron_mode mode, uint8_t *bytes,
                                              size_t size) {
    int power = dekatron_within_far_(-(int64_t)places);
    const bool inexact = dekatron_cut_(f, power, mode);
    unsigned low = f->sign ? 0xD : 0xC;
    if (f->kind != DEKATRON_FINITE || !size) return DEKATRON_INVALID;
    if (f->count && (power != -(int64_t)places || (size_t)(f->exponent + f->count - power) / 2 >= size))
        return DEKATRON_INVALID;
    while (size--) {
        bytes[size] = (uint8_t)(dekatron_digit_at_(f, power) << 4 | low);
        low = dekatron_digit_at_(f, power + 1);
        if (power < 2 * DEKATRON_FAR_) power += 2;
    }
    return inexact ? DEKATRON_INEXACT : 0;
}
