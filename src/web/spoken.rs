//! What a screen reader says for each key.

/// By the name of a key's meaning, where that is not what people say.
#[rustfmt::skip]
pub const SPOKEN: &[(&str, &str)] = &[
    ("sqrt", "square root"), ("sq", "x squared"), ("cbrt", "cube root"),
    ("pow", "y to the power x"), ("rootn", "x-th root of y"), ("exp10", "10 to the power x"),
    ("ln", "natural logarithm"), ("exp", "e to the power x"), ("log10", "logarithm to base 10"),
    ("inv", "1 over x"), ("abs", "absolute value"),
    ("sin", "sine"), ("asin", "inverse sine"), ("sinh", "hyperbolic sine"),
    ("cos", "cosine"), ("acos", "inverse cosine"), ("cosh", "hyperbolic cosine"),
    ("tan", "tangent"), ("atan", "inverse tangent"), ("tanh", "hyperbolic tangent"),
    ("roll-down", "roll down"), ("roll-up", "roll up"), ("atan2", "angle of the point x, y"),
    ("sto", "store"), ("ip", "whole part"), ("min", "minimum"),
    ("rcl", "recall"), ("fp", "fractional part"), ("max", "maximum"),
    ("swap", "exchange x and y"), ("%", "percent"), ("hypot", "hypotenuse"),
    ("clear", "clear the stack"), ("clear-memories", "clear the memories"),
    ("f", "shift f"), ("g", "shift g"), ("chs", "change sign"), ("round", "round y to x places"),
    ("eex", "exponent"), ("e", "the number e"),
    ("deg", "degrees"), ("rad", "radians"), ("grad", "gradians"),
    ("asinh", "inverse hyperbolic sine"), ("acosh", "inverse hyperbolic cosine"),
    ("atanh", "inverse hyperbolic tangent"),
    ("div", "divide"), ("mod", "modulo"), ("rem", "remainder"),
    ("fix", "fixed notation"), ("sci", "scientific notation"), ("eng", "engineering notation"),
    ("all", "all digits"), ("sec", "secant"), ("csc", "cosecant"), ("cot", "cotangent"),
    ("mul", "times"), ("sub", "minus"), ("add", "plus"),
    ("exp2", "2 to the power x"), ("log2", "logarithm to base 2"),
    ("expm1", "e to the power x, minus 1"), ("log1p", "natural logarithm of 1 plus x"),
    ("logbase", "logarithm of y to base x"),
    ("mode", "next rounding mode"), (".", "decimal point"), ("lastx", "last x"),
];

pub fn spoken(name: &str) -> &str {
    let found = SPOKEN.iter().find(|it| it.0 == name);
    found.map_or(name, |it| it.1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use dekatron_hdl::calculators::keys;

    #[test]
    fn only_plain_words_are_said_as_they_are_named() {
        let names = keys::in_scan_order().flatten().map(|legend| legend.name);
        let is_word = |name: &&str| name.contains(|it: char| !it.is_ascii_digit());
        let unchanged = names.filter(is_word).filter(|&name| spoken(name) == name);
        let unchanged = Vec::from_iter(unchanged);
        assert_eq!(unchanged, ["enter", "factorial", "backspace", "pi"]);
    }
}
