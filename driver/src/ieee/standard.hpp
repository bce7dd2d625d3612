#ifdef DEKATRON_HAS_LIMITS_
/* What is not named here is as for a double. */
template <> struct std::numeric_limits<dekatron::decimal64> : std::numeric_limits<double> {
    static constexpr bool is_iec559 = false; /* which means binary */
    static constexpr bool tinyness_before = true;
    static constexpr int radix = DEKATRON_D64_RADIX;
    static constexpr int digits = DEKATRON_D64_PRECISION, digits10 = digits, max_digits10 = digits;
    static constexpr int min_exponent = DEKATRON_D64_MIN_EXPONENT + digits, min_exponent10 = min_exponent - 1;
    static constexpr int max_exponent = DEKATRON_D64_MAX_EXPONENT + digits, max_exponent10 = max_exponent - 1;
    static constexpr dekatron::decimal64 (min)() { return @LEAST_NORMAL@_dd; }
    static constexpr dekatron::decimal64 (max)() { return @LARGEST@_dd; }
    static constexpr dekatron::decimal64 lowest() { return -(max)(); }
    static constexpr dekatron::decimal64 denorm_min() { return @LEAST@_dd; }
    static constexpr dekatron::decimal64 epsilon() { return @EPSILON@_dd; }
    static constexpr dekatron::decimal64 round_error() { return 0.5_dd; }
    static constexpr dekatron::decimal64 infinity() { return dekatron_d64_of_ends_(DEKATRON_TOP_INFINITY_, 0); }
    static constexpr dekatron::decimal64 quiet_NaN() { return dekatron_d64_of_ends_(DEKATRON_TOP_NAN_, 0); }
    static constexpr dekatron::decimal64 signaling_NaN() { return dekatron_d64_of_ends_(DEKATRON_TOP_SIGNALLING_, 0); }
};

#endif

#ifdef DEKATRON_HAS_STREAMS_
/* Equal values have one hash, however they are written. */
template <> struct std::hash<dekatron::decimal64> {
    size_t operator()(dekatron::decimal64 x) const noexcept {
        dekatron_fields_ f;
        x.unpack_(&f);
        dekatron_strip_(&f, DEKATRON_FAR_);
        size_t mixed = f.count || f.kind != DEKATRON_FINITE ? 8 * size_t(f.exponent) + 2 * f.kind + f.sign + 1 : 0;
        for (int i = 0; i < f.count; i++) mixed = mixed * 1000003 + f.digits[i];
        return mixed;
    }
};

namespace dekatron {

/* As written, or by the stream's precision after std::fixed or std::scientific. */
template <class Traits> std::basic_ostream<char, Traits> &operator<<(std::basic_ostream<char, Traits> &out, decimal64 x) {
    const auto field = out.flags() & out.floatfield;
    const int places = out.precision() < 0 ? 6 : int(out.precision());
    std::basic_string<char, Traits> text(DEKATRON_D64_STRING_SIZE + size_t(places) + (field == out.fixed ? DEKATRON_D64_MAX_EXPONENT : 0), '+');
    if (field == out.fixed) to_fixed(x, places, &text[1], text.size() - 1);
    else if (field == out.scientific) dekatron_d64_to_scientific(x, places + 1, &text[1]);
    else to_string(x, &text[1]);
    return out << text.c_str() + ((signbit)(x) || !(out.flags() & out.showpos));
}

/* It takes what can be part of a number. If that is none, the stream fails and x is NaN. */
template <class Traits> std::basic_istream<char, Traits> &operator>>(std::basic_istream<char, Traits> &in, decimal64 &x) {
    const typename std::basic_istream<char, Traits>::sentry ready(in);
    std::basic_string<char, Traits> text;
    dekatron_fields_ f;
    if (!ready) return in;
    for (auto next = in.rdbuf()->sgetc();; next = in.rdbuf()->snextc()) {
        if (Traits::eq_int_type(next, Traits::eof())) {
            in.setstate(in.eofbit);
            break;
        }
        text += Traits::to_char_type(next);
        if (dekatron_may_start_(text.c_str())) continue;
        text.pop_back();
        break;
    }
    const char *const end = dekatron_read_(text.c_str(), DEKATRON_D64_PARTS_, &f);
    x = dekatron_d64_from_string(text.c_str());
    if (!end || *end) in.setstate(in.failbit);
    return in;
}

} // namespace dekatron
#endif
