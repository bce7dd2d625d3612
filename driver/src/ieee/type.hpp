/* ---- C++. */

/* A dekatron_d64 with operators. It converts to and from one, so the C functions take it too. An
 * integer converts by itself, but a double only when asked: 0.07 is not 0.07_dd. */
class decimal64 {
    dekatron_d64 word_;

    template <class Source> static constexpr dekatron_d64 word_of_(rounded_<DEKATRON_D64_PARTS_, Source> number, bool sign) {
        return dekatron_d64_of_parts_(number.part(0, sign), number.part(1, sign), number.part(2, sign), number.part(3, sign));
    }
    /* The compiler works out what is exact. The rest needs the unit's mode and raises flags, so the program does it. */
    static constexpr dekatron_d64 of_size_(bool sign, unsigned long long size) {
        return DEKATRON_IS_CONSTANT_(size) && rounded_<DEKATRON_D64_PARTS_, whole_>(whole_{size}).is_exact()
                   ? word_of_(rounded_<DEKATRON_D64_PARTS_, whole_>(whole_{size}), sign)
                   : dekatron_d64_from_size_(sign, size);
    }
    static constexpr dekatron_d64 of_int64_(long long value) { return of_size_(value < 0, value < 0 ? 0 - static_cast<unsigned long long>(value) : static_cast<unsigned long long>(value)); }
    static constexpr dekatron_d64 of_uint64_(unsigned long long value) { return of_size_(false, value); }
    static constexpr dekatron_d64 of_numeral_(const char *text, rounded_<DEKATRON_D64_PARTS_, numeral_> number) {
        return number.source.is_valid() && !numeral_::has_marks(text) && number.is_exact() && number.fits()
                   ? word_of_(number, *text == '-') : dekatron_d64_from_string(text);
    }
    template <class Other> static dekatron_d64 of_other_(Other other) {
        dekatron_fields_ f;
        other.unpack_(&f);
        return dekatron_d64_take_(&f);
    }

public:
    constexpr decimal64() : word_(dekatron_d64_of_ends_(DEKATRON_D64_ZERO_, 0)) {}
    constexpr decimal64(dekatron_d64 word) : word_(word) {}
    constexpr operator dekatron_d64() const { return word_; }

    constexpr explicit decimal64(const char *text)
        : word_(DEKATRON_IS_CONSTANT_(*text)
                    ? of_numeral_(text, rounded_<DEKATRON_D64_PARTS_, numeral_>(numeral_(text + numeral_::after_sign(text))))
                    : dekatron_d64_from_string(text)) {}

    /* A narrower format converts by itself, and a wider one when asked. */
    template <class Other, typename only_if_<(Other::parts_ < DEKATRON_D64_PARTS_)>::type = 0>
    decimal64(Other other) : word_(of_other_(other)) {}
    template <class Other, typename only_if_<(Other::parts_ > DEKATRON_D64_PARTS_)>::type = 0>
    explicit decimal64(Other other) : word_(of_other_(other)) {}

    /* Private to the library. */
    static constexpr int parts_ = DEKATRON_D64_PARTS_;
    void unpack_(dekatron_fields_ *f) const { dekatron_d64_unpack_(word_, f); }

    explicit operator bool() const { return !dekatron_d64_is_zero(word_); }

    /* To an integer the fraction is cut off, as for a double. */
#define DEKATRON_INTEGER_(type, wide)                                      \
    constexpr decimal64(type value) : word_(of_##wide##_(value)) {}        \
    explicit operator type() const {                                       \
        return narrow_<type>(dekatron_d64_to_##wide(word_, DEKATRON_TOWARD_ZERO)); \
    }
    DEKATRON_INTEGER_(int, int64)
    DEKATRON_INTEGER_(long, int64)
    DEKATRON_INTEGER_(long long, int64)
    DEKATRON_INTEGER_(unsigned, uint64)
    DEKATRON_INTEGER_(unsigned long, uint64)
    DEKATRON_INTEGER_(unsigned long long, uint64)
#undef DEKATRON_INTEGER_

#ifdef DEKATRON_D64_HAS_BINARY_
    explicit decimal64(float value) : word_(dekatron_d64_from_float(value)) {}
    explicit operator float() const { return dekatron_d64_to_float(word_); }
    explicit decimal64(double value) : word_(dekatron_d64_from_double(value)) {}
    explicit operator double() const { return dekatron_d64_to_double(word_); }
#endif

    constexpr decimal64 operator+() const { return *this; }
    constexpr decimal64 operator-() const { return dekatron_d64_negate(word_); }

    friend decimal64 operator+(decimal64 x, decimal64 y) { return dekatron_d64_add(x, y); }
    friend decimal64 operator-(decimal64 x, decimal64 y) { return dekatron_d64_sub(x, y); }
    friend decimal64 operator*(decimal64 x, decimal64 y) { return dekatron_d64_mul(x, y); }
    friend decimal64 operator/(decimal64 x, decimal64 y) { return dekatron_d64_div(x, y); }
    /* As for integers, the remainder has the sign of x. */
    friend decimal64 operator%(decimal64 x, decimal64 y) { return dekatron_d64_fmod(x, y); }

    decimal64 &operator+=(decimal64 y) { return *this = *this + y; }
    decimal64 &operator-=(decimal64 y) { return *this = *this - y; }
    decimal64 &operator*=(decimal64 y) { return *this = *this * y; }
    decimal64 &operator/=(decimal64 y) { return *this = *this / y; }
    decimal64 &operator%=(decimal64 y) { return *this = *this % y; }
    decimal64 &operator++() { return *this += 1; }
    decimal64 &operator--() { return *this -= 1; }
    decimal64 operator++(int) { const decimal64 before = *this; return ++*this, before; }
    decimal64 operator--(int) { const decimal64 before = *this; return --*this, before; }

    friend bool operator==(decimal64 x, decimal64 y) { return dekatron_d64_equal(x, y); }
    friend bool operator!=(decimal64 x, decimal64 y) { return dekatron_d64_not_equal(x, y); }
    friend bool operator<(decimal64 x, decimal64 y) { return dekatron_d64_less(x, y); }
    friend bool operator<=(decimal64 x, decimal64 y) { return dekatron_d64_less_equal(x, y); }
    friend bool operator>(decimal64 x, decimal64 y) { return dekatron_d64_greater(x, y); }
    friend bool operator>=(decimal64 x, decimal64 y) { return dekatron_d64_greater_equal(x, y); }

private:
    /* What does not fit gives the nearer end of the range, and raises DEKATRON_INVALID. */
    template <class Narrow, class Wide> static Narrow narrow_(Wide value) {
        constexpr bool is_signed = Narrow(-1) < Narrow(1);
        constexpr Narrow most = Narrow(UINT64_MAX >> (64 - 8 * sizeof(Narrow) + is_signed));
        if (Wide(Narrow(value)) == value) return Narrow(value);
        dekatron_d64_raise_flags(DEKATRON_INVALID);
        return value > 0 ? most : Narrow(~most);
    }
};

inline char *to_string(decimal64 x, char *text) { return dekatron_d64_to_string(x, text); }
inline int to_fixed(decimal64 x, int places, char *text, size_t size) { return dekatron_d64_to_fixed(x, places, text, size); }
inline decimal64 reduce(decimal64 x) { return dekatron_d64_reduce(x); }

template <char... text> struct decimal64_literal_ {
    static constexpr rounded_<DEKATRON_D64_PARTS_, numeral_> number() {
        return rounded_<DEKATRON_D64_PARTS_, numeral_>(numeral_(spelling_<text...>::value));
    }
};

/* As template arguments the parts are worked out by the compiler, with or without optimising. */
template <uint32_t a, uint32_t b, uint32_t c, uint32_t d> constexpr decimal64 decimal64_of_() { return dekatron_d64_of_parts_(a, b, c, d); }

inline namespace literals {

/* 19.99_dd is a constant. Beyond the format's digits it is rounded half-even, whatever the unit's mode. */
template <char... text> constexpr decimal64 operator""_dd() {
    typedef decimal64_literal_<text...> literal;
    static_assert(literal::number().source.is_valid(), "a _dd literal is written in base ten");
    static_assert(literal::number().fits(), "this _dd literal is outside the range of decimal64");
    return decimal64_of_<literal::number().part(0, false), literal::number().part(1, false),
                         literal::number().part(2, false), literal::number().part(3, false)>();
}

} // namespace literals

