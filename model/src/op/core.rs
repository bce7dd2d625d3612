//! The one table of operations. The command line, the hardware and the drivers all read it.

use super::ports;
use crate::names;

struct Row {
    name: &'static str,
    operands: &'static [&'static str],
    angle: bool,
    meaning: &'static str,
    domain: &'static str,
    aliases: &'static [&'static str],
}

macro_rules! operations {
    ($($variant:ident $name:literal ($($operand:ident)+) $angle:ident $meaning:literal $domain:literal [$($alias:literal)*])+) => {
        /// An operation. Its place in the table gives its opcode, so new ones go at the end.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Op {
            $(#[doc = concat!("`", $name, "`: ", $meaning, ".")] $variant,)+
        }

        impl Op {
            /// Every operation, in the order of the opcodes.
            pub const ALL: &[Op] = &[$(Op::$variant),+];
        }

        const TABLE: &[Row] = &[$(Row {
            name: $name,
            operands: &[$(stringify!($operand)),+],
            angle: $angle,
            meaning: $meaning,
            domain: $domain,
            aliases: &[$($alias),*],
        }),+];
    };
}

const _: () = {
    assert!(
        TABLE.len() <= ports::CORE_INDICES as usize,
        "the ports can name no more operations"
    );
    let mut at = ports::SHARED.start as usize;
    while at < TABLE.len() {
        assert!(
            !TABLE[at].angle,
            "an operation that shares its opcode has no port for a unit"
        );
        at += 1;
    }
};

const ANGLE: bool = true;
const PLAIN: bool = false;

operations! {
    Add    "add"    (x y) PLAIN "x + y"                         "all but inf + -inf"       ["plus"]
    Sub    "sub"    (x y) PLAIN "x - y"                         "all but inf - inf"        ["subtract" "minus"]
    Mul    "mul"    (x y) PLAIN "x * y"                         "all but 0 * inf"          ["multiply" "times"]
    Div    "div"    (x y) PLAIN "x / y"                         "all but 0/0 and inf/inf"  ["divide"]
    Sqrt   "sqrt"   (x)   PLAIN "square root"                   "x >= 0"                   []
    Hypot  "hypot"  (x y) PLAIN "sqrt(x^2 + y^2)"               "all"                      []
    Exp    "exp"    (x)   PLAIN "e^x"                           "all"                      []
    Expm1  "expm1"  (x)   PLAIN "e^x - 1"                       "all"                      []
    Exp10  "exp10"  (x)   PLAIN "10^x"                          "all"                      ["pow10"]
    Ln     "ln"     (x)   PLAIN "natural logarithm"             "x >= 0"                   ["loge"]
    Log1p  "log1p"  (x)   PLAIN "ln(1 + x)"                     "x >= -1"                  ["logp1" "ln1p"]
    Log10  "log10"  (x)   PLAIN "logarithm to base 10"          "x >= 0"                   []
    Pow    "pow"    (x y) PLAIN "x^y"                           "x >= 0, or y an integer"  ["power"]
    Sin    "sin"    (x)   ANGLE "sine"                          "finite x"                 []
    Cos    "cos"    (x)   ANGLE "cosine"                        "finite x"                 []
    Tan    "tan"    (x)   ANGLE "tangent"                       "finite x"                 ["tg"]
    Cot    "cot"    (x)   ANGLE "cotangent"                     "finite x"                 ["cotan" "ctg"]
    Sec    "sec"    (x)   ANGLE "secant"                        "finite x"                 []
    Csc    "csc"    (x)   ANGLE "cosecant"                      "finite x"                 ["cosec"]
    Asin   "asin"   (x)   ANGLE "inverse sine"                  "-1 <= x <= 1"             ["arcsin"]
    Acos   "acos"   (x)   ANGLE "inverse cosine"                "-1 <= x <= 1"             ["arccos"]
    Atan   "atan"   (x)   ANGLE "inverse tangent"               "all"                      ["arctan" "arctg"]
    Atan2  "atan2"  (y x) ANGLE "angle of the point (x, y)"     "all"                      ["arctan2"]
    Sinh   "sinh"   (x)   PLAIN "hyperbolic sine"               "all"                      []
    Cosh   "cosh"   (x)   PLAIN "hyperbolic cosine"             "all"                      []
    Tanh   "tanh"   (x)   PLAIN "hyperbolic tangent"            "all"                      []
    Coth   "coth"   (x)   PLAIN "hyperbolic cotangent"          "all"                      ["cotanh"]
    Sech   "sech"   (x)   PLAIN "hyperbolic secant"             "all"                      []
    Csch   "csch"   (x)   PLAIN "hyperbolic cosecant"           "all"                      ["cosech"]
    Asinh  "asinh"  (x)   PLAIN "inverse hyperbolic sine"       "all"                      ["arsinh" "arcsinh"]
    Acosh  "acosh"  (x)   PLAIN "inverse hyperbolic cosine"     "x >= 1"                   ["arcosh" "arccosh"]
    Atanh  "atanh"  (x)   PLAIN "inverse hyperbolic tangent"    "-1 <= x <= 1"             ["artanh" "arctanh"]
    Acoth  "acoth"  (x)   PLAIN "inverse hyperbolic cotangent"  "x <= -1 or x >= 1"        ["arcoth" "arccoth"]
    Asech  "asech"  (x)   PLAIN "inverse hyperbolic secant"     "0 <= x <= 1"              ["arsech" "arcsech"]
    Acsch  "acsch"  (x)   PLAIN "inverse hyperbolic cosecant"   "all"                      ["arcsch" "arccsch"]
    SqrtBabylonian "sqrt-babylonian" (x) PLAIN "sqrt by g = (g + x/g) / 2" "x >= 0"        []
    Rem    "rem"    (x y) PLAIN "x - n y, n nearest to x/y"     "finite x, y not 0"        ["remainder"]
    Fmod   "fmod"   (x y) PLAIN "x - y trunc(x/y)"              "finite x, y not 0"        []
    Mod    "mod"    (x y) PLAIN "x - y floor(x/y)"              "finite x, y not 0"        ["modulo"]
    Round  "round"  (x n) PLAIN "x rounded to n decimals"       "whole n"                  []
    Compare "compare" (x y) PLAIN "the sign of x - y: -1, 0, 1" "all"                      ["cmp"]
    Min    "min"    (x y) PLAIN "the lesser; ignores one nan"   "all"                      ["fmin"]
    Max    "max"    (x y) PLAIN "the greater; ignores one nan"  "all"                      ["fmax"]
    Abs    "abs"    (x)   PLAIN "x without its sign"            "all"                      ["fabs"]
    Scaleb "scaleb" (x n) PLAIN "x * 10^n"                      "whole n"                  []
    Logb   "logb"   (x)   PLAIN "exponent of the first digit"   "all"                      []
    Nextup "nextup" (x)   PLAIN "the next number above x"       "all"                      ["next-up"]
    Nextdown "nextdown" (x) PLAIN "the next number below x"     "all"                      ["next-down"]
    Exp2   "exp2"   (x)   PLAIN "2^x"                           "all"                      []
    Log2   "log2"   (x)   PLAIN "logarithm to base 2"           "x >= 0"                   ["lb"]
    Logbase "logbase" (x b) PLAIN "logarithm of x to base b"    "x >= 0, finite b > 0, b not 1" []
    Cbrt   "cbrt"   (x)   PLAIN "cube root"                     "all"                      []
    Rootn  "rootn"  (x n) PLAIN "n-th root of x"                "whole n not 0, odd if x < 0" ["nthroot"]
    Factorial "factorial" (n) PLAIN "n!"                        "whole n >= 0, or inf"     ["fact"]
    Exp2m1 "exp2m1" (x)   PLAIN "2^x - 1"                       "all"                      []
    Exp10m1 "exp10m1" (x) PLAIN "10^x - 1"                      "all"                      []
    Log2p1 "log2p1" (x)   PLAIN "log2(1 + x)"                   "x >= -1"                  []
    Log10p1 "log10p1" (x) PLAIN "log10(1 + x)"                  "x >= -1"                  []
    Rsqrt  "rsqrt"  (x)   PLAIN "1 / sqrt(x)"                   "x >= 0"                   []
    Compound "compound" (x n) PLAIN "(1 + x)^n"                 "x >= -1, whole n"         []
    Pown   "pown"   (x n) PLAIN "x^n"                           "whole n"                  []
    Powr   "powr"   (x y) PLAIN "e^(y ln x)"                    "x >= 0, but 0^0, inf^0, 1^inf" []
    Gamma  "gamma"  (x)   PLAIN "the gamma function"            "all but -1, -2, ..., -inf" ["tgamma"]
    Lgamma "lgamma" (x)   PLAIN "ln of the size of gamma(x)"    "all"                      []
    Erf    "erf"    (x)   PLAIN "the error function"            "all"                      []
    Erfc   "erfc"   (x)   PLAIN "1 - erf(x)"                    "all"                      []
    Comb   "comb"   (n k) PLAIN "n! / (k! (n - k)!)"            "whole n, k >= 0"          ["ncr"]
    Perm   "perm"   (n k) PLAIN "n! / (n - k)!"                 "whole n, k >= 0"          ["npr"]
}

const INVERSES: [(Op, Op); 15] = [
    (Op::Exp2m1, Op::Log2p1),
    (Op::Exp10m1, Op::Log10p1),
    (Op::Exp, Op::Ln),
    (Op::Expm1, Op::Log1p),
    (Op::Exp10, Op::Log10),
    (Op::Exp2, Op::Log2),
    (Op::Sin, Op::Asin),
    (Op::Cos, Op::Acos),
    (Op::Tan, Op::Atan),
    (Op::Sinh, Op::Asinh),
    (Op::Cosh, Op::Acosh),
    (Op::Tanh, Op::Atanh),
    (Op::Coth, Op::Acoth),
    (Op::Sech, Op::Asech),
    (Op::Csch, Op::Acsch),
];

impl Op {
    const fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }

    /// Its place in [`ALL`](Self::ALL).
    pub const fn index(self) -> usize {
        self as usize
    }

    /// Whether a build has it unless told otherwise. The others share their opcodes in fours, and the
    /// angle unit tells which is meant.
    pub const fn is_base(self) -> bool {
        (self as u8) < ports::SHARED.start
    }

    /// The opcode on the core's request port.
    pub const fn code(self) -> u8 {
        ports::of(self as u8, 0).0
    }

    /// The operation with this opcode; of those that share one, the first.
    pub fn from_code(code: u8) -> Option<Self> {
        Self::ALL.iter().copied().find(|op| op.code() == code)
    }

    /// The name in request lines.
    pub const fn name(self) -> &'static str {
        self.row().name
    }

    /// Other names in common use, which are read as well.
    pub const fn aliases(self) -> &'static [&'static str] {
        self.row().aliases
    }

    /// The operands' usual letters, in the order they are written. The first goes to port x.
    pub const fn operands(self) -> &'static [&'static str] {
        self.row().operands
    }

    /// How many operands it takes: one or two.
    pub const fn arity(self) -> usize {
        self.operands().len()
    }

    /// True if an operand or the result is an angle, so that the unit matters.
    pub const fn has_angle(self) -> bool {
        self.row().angle
    }

    /// What it computes, in a few words.
    pub const fn meaning(self) -> &'static str {
        self.row().meaning
    }

    /// The operands that do not raise `invalid`; poles are among them.
    pub const fn domain(self) -> &'static str {
        self.row().domain
    }

    /// The one-operand operation that undoes this one, or that this one undoes, if there is one.
    pub fn inverse(self) -> Option<Self> {
        INVERSES
            .iter()
            .find_map(|&(a, b)| [(a, b), (b, a)].into_iter().find(|pair| pair.0 == self))
            .map(|pair| pair.1)
    }
}

/// Words that people use for more than one operation, with the choices.
pub(crate) const AMBIGUOUS_OPS: [(&str, &str); 2] = [
    (
        "log",
        "'ln' (base e) or 'log10' (base 10); 'log2' and 'logbase' serve other bases",
    ),
    ("lg", "'log10' (base 10), 'log2' (base 2) or 'ln' (base e)"),
];

names::named!(Op, "operation", AMBIGUOUS_OPS, |op| Some(op.meaning()));

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn opcodes_never_move() {
        let pinned = [
            (Op::Add, 0),
            (Op::Exp, 6),
            (Op::Sin, 13),
            (Op::Atan2, 22),
            (Op::Acsch, 34),
            (Op::SqrtBabylonian, 35),
            (Op::Rem, 36),
            (Op::Abs, 43),
            (Op::Exp2, 48),
            (Op::Factorial, 53),
            (Op::Exp2m1, 54),
            (Op::Comb, 57),
        ];
        for (op, code) in pinned {
            assert_eq!((op.code(), Op::from_code(code)), (code, Some(op)));
        }
        assert_eq!(Op::from_code(63), None);
    }

    #[test]
    fn every_name_leads_to_its_own_operation() {
        for &op in Op::ALL {
            for name in op.aliases().iter().chain([&op.name()]) {
                assert_eq!(name.to_uppercase().parse::<Op>(), Ok(op));
            }
        }
    }
}
