/* ---- Numbers that the compiler works out. Each function is one expression, as C++11 demands. */

/* Text as a source of digits. */
struct numeral_ {
    const char *text;
    /* The places of its first digit that is not 0, of its point, and of the end of its digits. */
    int first, point, end;

    static constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
    static constexpr int after_sign(const char *text) { return *text == '-' || *text == '+'; }
    static constexpr int run(const char *text, int at) { return is_digit(text[at]) || text[at] == '\'' ? run(text, at + 1) : at; }
    static constexpr int zeros(const char *text, int at) {
        return text[at] == '0' || text[at] == '.' || text[at] == '\'' ? zeros(text, at + 1) : at;
    }
    static constexpr long size(const char *text, long so_far) {
        return *text == '\'' ? size(text + 1, so_far)
               : is_digit(*text) ? size(text + 1, so_far < 100000 ? 10 * so_far + (*text - '0') : so_far) : so_far;
    }
    static constexpr bool is_whole(const char *text) { return is_digit(*text) && !text[run(text, 0)]; }
    static constexpr bool has_marks(const char *text) { return *text && (*text == '\'' || has_marks(text + 1)); }

    constexpr numeral_(const char *digits, int at)
        : text(digits), first(zeros(digits, 0)), point(at), end(digits[at] == '.' ? run(digits, at + 1) : at) {}
    constexpr explicit numeral_(const char *digits) : numeral_(digits, run(digits, 0)) {}

    constexpr bool is_valid() const {
        return end > (text[point] == '.') &&
               (!text[end] || ((text[end] | 0x20) == 'e' && is_whole(text + end + 1 + after_sign(text + end + 1))));
    }
    constexpr int digits_from(int at) const { return at >= end ? 0 : is_digit(text[at]) + digits_from(at + 1); }
    constexpr int count() const { return digits_from(first); }
    constexpr long exponent() const {
        return (!text[end] ? 0 : (text[end + 1] == '-' ? -1 : 1) * size(text + end + 1 + after_sign(text + end + 1), 0)) -
               digits_from(point);
    }
    constexpr unsigned digit_before(int at, long place) const {
        return at <= first ? 0
               : !is_digit(text[at - 1]) ? digit_before(at - 1, place)
               : place ? digit_before(at - 1, place - 1) : unsigned(text[at - 1] - '0');
    }
    /* The last has the place 0. */
    constexpr unsigned digit(long place) const { return place < 0 ? 0 : digit_before(end, place); }
};

struct whole_ {
    unsigned long long size;

    constexpr int count() const { return size ? 1 + whole_{size / 10}.count() : 0; }
    constexpr long exponent() const { return 0; }
    constexpr unsigned digit(long place) const {
        return place < 0 || !size ? 0 : place ? whole_{size / 10}.digit(place - 1) : unsigned(size % 10);
    }
};

/* A source of digits, rounded half-even to a format. */
template <int parts, class Source> struct rounded_ {
    Source source;
    int count;
    /* How many digits are dropped. Below 0, zeros are added. */
    long dropped;

    static constexpr long larger(long a, long b) { return a > b ? a : b; }
    static constexpr long to_drop(long count, long exponent) {
        return larger(larger(count - DEKATRON_DIGITS_(parts), DEKATRON_LEAST_(parts) - exponent),
                      exponent > DEKATRON_GREATEST_(parts) ? DEKATRON_GREATEST_(parts) - exponent : 0);
    }
    constexpr explicit rounded_(Source from)
        : source(from), count(from.count()), dropped(to_drop(from.count() ? from.count() : -1000000, from.exponent())) {}

    constexpr bool any_below(long place) const {
        return place > count ? count > 0 : place > 0 && (source.digit(place - 1) || any_below(place - 1));
    }
    constexpr bool is_exact() const { return !any_below(dropped); }
    constexpr bool goes_up() const {
        return 2 * source.digit(dropped - 1) + any_below(dropped - 1) + source.digit(dropped) % 2 > DEKATRON_HALF_;
    }
    /* Whether 1 comes into this place of the result. */
    constexpr bool carries(int place) const { return place ? source.digit(dropped + place - 1) == 9 && carries(place - 1) : goes_up(); }
    constexpr bool grows() const { return carries(DEKATRON_DIGITS_(parts)); }
    constexpr unsigned digit(int place) const {
        return (source.digit(dropped + place) + carries(place)) % 10 + (place == DEKATRON_DIGITS_(parts) - 1 && grows());
    }
    constexpr long exponent() const { return source.exponent() + dropped + grows(); }
    constexpr bool fits() const { return exponent() <= DEKATRON_GREATEST_(parts) && (!count || count > dropped || goes_up()); }

    static constexpr uint32_t declet(unsigned a, unsigned b, unsigned c) {
        return (a & 1) << 7 | (b & 1) << 4 | (c & 1) |
               (a < 8 ? (a & 6) << 7 | (b < 8 ? (b & 6) << 4 | (c < 8 ? c & 6 : 0x8) : c < 8 ? (c & 6) << 4 | 0xA : 0x4E)
                : c < 8 ? (c & 6) << 7 | (b < 8 ? (b & 6) << 4 | 0xC : 0x0E)
                : b < 8 ? (b & 6) << 7 | 0x2E : 0x6E);
    }
    static constexpr uint32_t moved(uint32_t bits, int by) { return by >= 0 ? bits << by : bits >> -by; }
    /* What the declets from the nth on give to a part. */
    constexpr uint32_t declets(int part, int n) const {
        return n == 3 * parts - 1 || 10 * n >= 32 * part + 32 ? 0
               : declets(part, n + 1) | (10 * n + 10 <= 32 * part ? 0 : moved(declet(digit(3 * n + 2), digit(3 * n + 1), digit(3 * n)), 10 * n - 32 * part));
    }
    static constexpr uint32_t head(uint32_t first, uint32_t high, uint32_t biased) {
        return (first < 8 ? high << 3 | first : 0x18 | high << 1 | (first & 1)) << 26 | (biased << DEKATRON_TRAILING_(parts) & 0x3FFFFFF);
    }
    constexpr uint32_t biased() const { return uint32_t(exponent() - DEKATRON_LEAST_(parts)); }
    constexpr uint32_t part(int at, bool sign) const {
        return at >= parts ? 0
               : declets(at, 0) | (at < parts - 1 ? 0 : uint32_t(sign) << 31 |
                                   head(digit(DEKATRON_DIGITS_(parts) - 1), biased() >> (26 - DEKATRON_TRAILING_(parts)), biased()));
    }
};

template <char... text> struct spelling_ { static constexpr char value[sizeof...(text) + 1] = {text..., '\0'}; };
#if __cplusplus < 201703L
template <char... text> constexpr char spelling_<text...>::value[];
#endif

template <bool holds> struct only_if_ {};
template <> struct only_if_<true> { typedef int type; };

/* Whether the compiler is working this out, and not the program. */
#if defined __has_builtin
#if __has_builtin(__builtin_is_constant_evaluated)
#define DEKATRON_IS_CONSTANT_(value) __builtin_is_constant_evaluated()
#endif
#endif
#ifndef DEKATRON_IS_CONSTANT_
#define DEKATRON_IS_CONSTANT_(value) __builtin_constant_p(value)
#endif

/* What ilogb gives for zero and for a NaN, as the C library has it. */
#if defined FP_ILOGB0
constexpr int ilogb_of_zero_ = FP_ILOGB0, ilogb_of_nan_ = FP_ILOGBNAN;
#elif defined __x86_64__ || defined __i386__ || defined __APPLE__
constexpr int ilogb_of_zero_ = -int(~0u >> 1) - 1, ilogb_of_nan_ = ilogb_of_zero_;
#else
constexpr int ilogb_of_zero_ = -int(~0u >> 1), ilogb_of_nan_ = int(~0u >> 1);
#endif
