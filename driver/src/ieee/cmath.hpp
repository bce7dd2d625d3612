/* The names of <cmath> that are not the unit's own. Each is in brackets, as a C library may have a
 * macro of that name. */
#define DEKATRON_UNARY_(type, name, value) inline type (name)(decimal64 x) { return value; }
#define DEKATRON_BINARY_(type, name, value) inline type (name)(decimal64 x, decimal64 y) { return value; }
#define DEKATRON_RELATION_(name, mask) DEKATRON_BINARY_(bool, name, dekatron_d64_compare_quiet(x, y) & (mask))

DEKATRON_UNARY_(decimal64, log, dekatron_d64_ln(x))
DEKATRON_UNARY_(decimal64, tgamma, dekatron_d64_gamma(x))
DEKATRON_UNARY_(decimal64, fabs, dekatron_d64_copy_sign(x, decimal64()))
DEKATRON_UNARY_(decimal64, floor, dekatron_d64_to_integral(x, DEKATRON_FLOOR))
DEKATRON_UNARY_(decimal64, ceil, dekatron_d64_to_integral(x, DEKATRON_CEILING))
DEKATRON_UNARY_(decimal64, trunc, dekatron_d64_to_integral(x, DEKATRON_TOWARD_ZERO))
DEKATRON_UNARY_(decimal64, round, dekatron_d64_to_integral(x, DEKATRON_HALF_AWAY))
DEKATRON_UNARY_(decimal64, nearbyint, dekatron_d64_to_integral(x, dekatron_d64_get_mode()))
DEKATRON_UNARY_(decimal64, rint, dekatron_d64_to_integral_exact(x))
DEKATRON_UNARY_(long, lround, long((round)(x)))
DEKATRON_UNARY_(long, lrint, long((rint)(x)))
DEKATRON_UNARY_(long long, llround, dekatron_d64_to_int64(x, DEKATRON_HALF_AWAY))
DEKATRON_UNARY_(long long, llrint, dekatron_d64_to_int64_exact(x, dekatron_d64_get_mode()))
DEKATRON_UNARY_(bool, signbit, dekatron_d64_is_sign_minus(x))
DEKATRON_UNARY_(bool, isfinite, dekatron_d64_is_finite(x))
DEKATRON_UNARY_(bool, isinf, dekatron_d64_is_infinite(x))
DEKATRON_UNARY_(bool, isnan, dekatron_d64_is_nan(x))
DEKATRON_UNARY_(bool, isnormal, dekatron_d64_is_normal(x))
DEKATRON_BINARY_(decimal64, remainder, dekatron_d64_rem(x, y))
DEKATRON_BINARY_(decimal64, fmin, dekatron_d64_min(x, y))
DEKATRON_BINARY_(decimal64, fmax, dekatron_d64_max(x, y))
DEKATRON_BINARY_(decimal64, scalbn, dekatron_d64_scaleb(x, y))
DEKATRON_BINARY_(decimal64, copysign, dekatron_d64_copy_sign(x, y))
DEKATRON_RELATION_(isless, DEKATRON_LESS)
DEKATRON_RELATION_(islessequal, DEKATRON_LESS | DEKATRON_EQUAL)
DEKATRON_RELATION_(isgreater, DEKATRON_GREATER)
DEKATRON_RELATION_(isgreaterequal, DEKATRON_GREATER | DEKATRON_EQUAL)
DEKATRON_RELATION_(islessgreater, DEKATRON_LESS | DEKATRON_GREATER)
DEKATRON_RELATION_(isunordered, DEKATRON_UNORDERED)
DEKATRON_BINARY_(decimal64, fdim, (islessequal)(x, y) ? decimal64() : x - y)

#undef DEKATRON_UNARY_
#undef DEKATRON_BINARY_
#undef DEKATRON_RELATION_

/* Zero, an infinity and a NaN have no exponent, and raise DEKATRON_INVALID. */
inline int (ilogb)(decimal64 x) {
    dekatron_fields_ f;
    x.unpack_(&f);
    if (f.kind == DEKATRON_FINITE && f.count) return f.exponent + f.count - 1;
    dekatron_d64_raise_flags(DEKATRON_INVALID);
    return f.kind == DEKATRON_FINITE ? ilogb_of_zero_ : f.kind == DEKATRON_INFINITE ? int(~0u >> 1) : ilogb_of_nan_;
}

/* Unlike nextup, it raises the flags of a result that is infinite or not normal. */
inline decimal64 (nextafter)(decimal64 x, decimal64 y) {
    const dekatron_d64_relation relation = dekatron_d64_compare_quiet(x, y);
    if (relation == DEKATRON_EQUAL) return y;
    if (relation == DEKATRON_UNORDERED) return x + y;
    x = relation == DEKATRON_LESS ? dekatron_d64_nextup(x) : dekatron_d64_nextdown(x);
    if (!(isnormal)(x)) dekatron_d64_raise_flags(DEKATRON_INEXACT | ((isinf)(x) ? DEKATRON_OVERFLOW : DEKATRON_UNDERFLOW));
    return x;
}

inline decimal64 (modf)(decimal64 x, decimal64 *whole) {
    *whole = (trunc)(x);
    return (copysign)((isinf)(x) ? decimal64() : x - *whole, x);
}

/* The unit's operations, by their own names. */
