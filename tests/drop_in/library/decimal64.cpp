// dekatron::decimal64 as a program uses it, on a PC.
#include <cmath>
#include <iomanip>
#include <sstream>
#include <type_traits>
#include <unordered_set>
extern "C" {
#include "all.h"
}
#include "check.h"

using dekatron::decimal128;
using dekatron::decimal32;
using dekatron::decimal64;
using limits = std::numeric_limits<decimal64>;

static_assert(sizeof(decimal64) == 8 && std::is_trivially_copyable<decimal64>::value, "it fits two registers");
static_assert(!std::is_convertible<double, decimal64>::value, "0.07 must not pass for 0.07_dd");
static_assert(!std::is_convertible<decimal64, double>::value, "nor the other way");
static_assert(dekatron_d64_to_dpd(-7.50_dd) == 0xA2300000000003D0, "a literal is a constant");
static_assert(dekatron_d64_to_dpd(decimal64(-25)) == 0xA238000000000025, "so is an integer");
static_assert(dekatron_d32_to_dpd(decimal32("-7.50")) == 0xA23003D0, "and text that needs no rounding");
static_assert(std::is_convertible<decimal32, decimal64>::value && !std::is_convertible<decimal128, decimal64>::value, "only widening is silent");

static const decimal64 FEE = 25, RATE("0.0525"), MONTHLY = 0.0525_dd / 12;

static bool is(decimal64 x, const char *text) { return !strcmp(to_string(x, subject), text); }

static void literals() {
#define LITERAL(numeral) CHECK(dekatron_d64_to_dpd(numeral##_dd) == dekatron_d64_from_string(#numeral).bits)
    LITERAL(19.99); LITERAL(0); LITERAL(0.00); LITERAL(010); LITERAL(.5); LITERAL(5.); LITERAL(12E+2);
    LITERAL(0e999); LITERAL(0e-999); LITERAL(1e384); LITERAL(1e-398); LITERAL(6e-399); LITERAL(25e-399);
    LITERAL(1000e-401); LITERAL(3.14159265358979323846); LITERAL(1.0000000000000005); LITERAL(1.0000000000000015);
    LITERAL(1.00000000000000050001); LITERAL(99999999999999995); LITERAL(8000000000000000);
    LITERAL(0.00000000000000000000123456789012345678); LITERAL(1.00000000000000000000);
    CHECK(is(1'000.50_dd, "1000.50") && is(decimal64(), "0") && is(decimal64("-1.50"), "-1.50"));
    CHECK(is(limits::max(), "9.999999999999999E+384") && is(limits::signaling_NaN(), "sNaN"));
    CHECK(is(nextafter(1_dd, 2) - 1, "1E-15") && limits::epsilon() == 1e-15_dd);
    CHECK(isnormal(limits::min()) && !isnormal(nextafter(limits::min(), 0)));
    CHECK(is(FEE, "25") && is(RATE, "0.0525") && is(MONTHLY, "0.004375"));
#define OTHER(numeral) CHECK(!strcmp(to_string(numeral##_df, subject), to_string(decimal32(std::string(#numeral).c_str()), subject + 50)) && \
                             !strcmp(to_string(numeral##_dl, subject), to_string(decimal128(std::string(#numeral).c_str()), subject + 50)))
    OTHER(19.99); OTHER(0e-9999); OTHER(1e96); OTHER(9999999.5); OTHER(3.1415926535897932384626433832795028841971);
    taken();
}

static void operators() {
    decimal64 x = 19.99_dd * 3;
    CHECK(is(x, "59.97") && is(1.50_dd + 2.50_dd, "4.00") && is(1 - 0.25_dd, "0.75") && is(1u / 8_dd, "0.125"));
    CHECK(is(x += 0.03_dd, "60.00") && is(x /= 4ll, "15.00") && is(x -= 20ul, "-5.00") && is(x *= -x, "-25.0000"));
    CHECK(is(x++, "-25.0000") && is(--x, "-25.0000") && is(x--, "-25.0000") && is(+ ++x, "-25.0000"));
    CHECK(1.0_dd == 1 && 1_dd != 2 && 1_dd < 2 && 2_dd <= 2 && 3_dd > 2 && 2 >= 2_dd);
    CHECK(!(2_dd < 2) && !(3_dd <= 2) && !(2_dd > 2) && !(1_dd >= 2) && !0.00_dd && bool(0.01_dd));
    CHECK(int(-2.9_dd) == -2 && double(0.5_dd) == 0.5 && is(decimal64(0.5), "0.5") && taken() == 0);
    CHECK(is(decimal64(0.07), "0.07000000000000001") && taken() == DEKATRON_INEXACT);
    CHECK(int(3e9_dd) == INT32_MAX && int(-3e9_dd) == INT32_MIN && taken() == DEKATRON_INVALID);
    CHECK(unsigned(5e9_dd) == UINT32_MAX && unsigned(-1_dd) == 0 && taken() == DEKATRON_INVALID);
}

static void functions() {
    const decimal64 nan = limits::quiet_NaN();
    decimal64 whole;
    CHECK(is(floor(-2.5_dd), "-3") && is(ceil(-2.5_dd), "-2") && is(trunc(2.7_dd), "2") && is(round(2.5_dd), "3"));
    CHECK(is(nearbyint(2.5_dd), "2") && lround(-2.5_dd) == -3 && llround(2.5_dd) == 3 && ilogb(0.05_dd) == -2);
    CHECK(is(modf(-3.25_dd, &whole), "-0.25") && is(whole, "-3") && is(modf(-limits::infinity(), &whole), "-0"));
    CHECK(is(fabs(-1.0_dd), "1.0") && is(copysign(2_dd, -0_dd), "-2") && is(fdim(3_dd, 1), "2") && is(fdim(1_dd, 3), "0"));
    CHECK(is(fma(2.0_dd, 3, 0.25_dd), "6.25") && signbit(-nan) && isnan(nan) && isinf(whole) && !isfinite(whole));
    CHECK(isunordered(nan, 1) && !islessgreater(nan, 1) && isless(1_dd, 2) && isgreater(2_dd, 1));
    CHECK(islessequal(1_dd, 1) && isgreaterequal(1_dd, 1) && nan != nan && taken() == 0);
    CHECK(!(nan < 1) && taken() == DEKATRON_INVALID);
    CHECK(is(rint(3.5_dd), "4") && lrint(2.5_dd) == 2 && llrint(3.5_dd) == 4 && taken() == DEKATRON_INEXACT);
    CHECK(is(quantize(2.345_dd, 0.01_dd), "2.34"));
    CHECK(is(tgamma(5_dd), "24") && is(comb(300_dd, 2), "44850") && is(compound(0.05_dd, 2), "1.1025"));
    CHECK(is(log(2_dd), "0.6931471805599453") && is(pow(2_dd, 3), "8") && is(atan2(2_dd, 2, DEKATRON_DEG), "45"));
    CHECK(is(remainder(5_dd, 3), "-1") && is(-5_dd % 3, "-2") && is(fmin(2_dd, 3), "2") && is(fmax(2_dd, 3), "3"));
    CHECK(is(scalbn(2_dd, 3), "2E+3") && is(round(2.5_dd, 0), "2") && is(reduce(1.500_dd), "1.5"));
    taken();
    CHECK(ilogb(nan) == FP_ILOGBNAN && taken() == DEKATRON_INVALID && ilogb(0_dd) == FP_ILOGB0 && taken() == DEKATRON_INVALID);
    CHECK(isinf(nextafter(limits::max(), limits::infinity())) && taken() == (DEKATRON_OVERFLOW | DEKATRON_INEXACT));
    CHECK(is(nextafter(0_dd, -1), "-1E-398") && taken() == (DEKATRON_UNDERFLOW | DEKATRON_INEXACT));
}

static void formats() {
    CHECK(is(1_df / 3, "0.3333333") && is(decimal64(2_dl / 3), "0.6666666666666667") && is(0.5_df + 1e-15_dd, "0.500000000000001"));
    CHECK(!strcmp(to_string(sqrt(2_dl), subject), "1.414213562373095048801688724209698"));
    CHECK(std::numeric_limits<decimal32>::digits == 7 && std::numeric_limits<decimal128>::max_exponent10 == 6144);
}

static void standard_library() {
    const std::unordered_set<decimal64> set = {1, 1.00_dd, 10e-1_dd, 0, -0.0_dd, 0e9_dd, 100, 1e2_dd, -1};
    std::stringstream stream;
    decimal64 x, y;
    CHECK(set.size() == 4 && std::hash<decimal64>()(1) != std::hash<decimal64>()(10));
    stream << 1.50_dd << ' ' << std::fixed << std::setprecision(2) << std::setw(8) << 1234.5_dd << ' ' << std::scientific << std::showpos << 19.99_dd << ",x";
    CHECK(stream.str() == "1.50  1234.50 +2.00E+1,x");
    CHECK(stream >> x >> y && is(x, "1.50") && is(y, "1234.50"));
    CHECK(stream >> x && is(x, "20.0") && stream.get() == ',' && !(stream >> x) && isnan(x));
}

int main() {
    literals(), operators(), functions(), formats(), standard_library();
    printf("%lu checks passed\n", checks);
}
