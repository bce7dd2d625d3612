use super::*;

use dekatron_model::any::{Mode, Unit};
use dekatron_model::Decimal;
use dekatron_sim::Model;

fn value(text: &str, settings: Settings) -> String {
    let memory = Memory {
        arithmetic: Arithmetic::Core,
        last: Some(Value::written(Decimal::integer(7).into(), false)),
        variables: [(
            "r".to_owned(),
            Value::written(Decimal::integer(3).into(), false),
        )]
        .into(),
        columns: None,
    };
    let expression = Expression::parse(text, settings, &memory).unwrap();
    let (answer, _) = expression.evaluate(&mut Model).unwrap();
    answer.outcome.to_string()
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, expected) in [
        ("1 + 2*3 - 4/8", "6.5"),
        ("10-3-2", "5"),
        ("64/4/2", "8"),
        ("2^3^2", "512"),
        ("-2^2", "-4"),
        ("(-2)^2", "4"),
        ("2**-2", "0.25"),
        ("2^-1*6", "3"),
        ("3 - -+-ans", "-4"),
        ("-(0)", "-0"),
        ("6 × 2 ÷ \u{2212}3 # a comment", "-4"),
        ("1E+2-1e-1", "99.9"),
        ("HYPOT(3,4) + sqrt-babylonian(.25)-sqrt(4)", "3.5"),
        ("1/-Infinity", "-0"),
        ("pi", "3.141592653589793 inexact"),
        ("e-1", "1.718281828459045 inexact"),
        ("1/(1/0)", "0 divide-by-zero"),
    ] {
        assert_eq!(value(text, Settings::default()), expected, "{text}");
    }
}

#[test]
fn it_reads_what_people_write() {
    for (text, expected) in [
        ("2pi", "6.283185307179586 inexact"),
        ("4(2+3) + 2sqrt(9) + (1+2)(3+4)", "47"),
        ("2r² - r(r) + 2^2r + 1/2*4r", "27"),
        ("πr²", "28.27433388230814 inexact"),
        ("2e - 2e0", "3.43656365691809 inexact"),
        ("5! - 2^3! + -3!", "50"),
        ("√16 + 9 + ∛-27 + 2√√81", "16"),
        ("-3² + 2³ + 2⁻¹ + 2¹⁰", "1023.5"),
        ("1_000.000_1e1", "10000.001"),
        ("2000*25% + 100*-5% + (20%)", "495.2"),
        ("50% - 1", "-0.5"),
        ("100*(1+20%) + (1.0 - 5%)", "120.95"),
        ("1000*(1+5%)^10", "1628.894626777441 inexact"),
        ("sin(30°) + sin(-30 deg) + cos(60° + 2*15°)", "0"),
        ("sin(1 pirad) + tan(100 grad / 2)", "1"),
        ("asin(sin(30°), deg) + atan2(1, 1 pirad) + acos(1)", "30.25"),
        ("floor(-2.5) + 10ceil(2.1) + 100trunc(-2.9)", "-173 inexact"),
        (
            "round(2.5) + round(1.005, 2) + floor(0.129, 2)",
            "3.12 inexact",
        ),
    ] {
        assert_eq!(value(text, Settings::default()), expected, "{text}");
    }
}

#[test]
fn what_has_two_readings_is_refused() {
    for (text, advice) in [
        ("1 + 1/2pi", "write (1/2)*pi or 1/(2*pi)"),
        ("6 / 2(1+2)", "write (6/2)*(1+2) or 6/(2*(1+2))"),
        ("100+20%", "write 100*(1+20%) or 100+(20%)"),
        ("1+2 - 5%", "write (1+2)*(1-5%) or 1+2-(5%)"),
        ("2*1 + 5%", "write 2*1*(1+5%) or 2*1+(5%)"),
        ("1+5%+5%", "write (1+5%)*(1+5%) or 1+5%+(5%)"),
        ("2*deg", "'deg' is a unit or rounding mode"),
        ("7 % -3", "a remainder is mod(x, y)"),
        ("7%(3)", "a remainder is mod(x, y)"),
        ("5!!", "no double factorial"),
        ("1 000", "an operator is missing"),
        ("1_.5", "only between digits"),
        ("sin(pi/2 + 30°)", "use one unit"),
        ("sin(1 rad + 30°)", "only one unit"),
        ("sin(sqrt(4°))", "only in the call of a circular function"),
        ("sin30", "needs parentheses: sin(x)"),
        (
            "sin⁻¹(0.5)",
            "write asin(x) for the inverse function, or 1/sin(x)",
        ),
        ("COS^-1(0.5)", "acos(x)"),
        ("tanh^(-1)(0.5)", "atanh(x)"),
        ("tg-1(1)", "atan(x)"),
        ("sec⁻¹(2)", "acos(1/x)"),
        ("log10⁻¹ 2", "exp10(x)"),
        ("sin²(1)", "sin(x)^2"),
        ("cos**3(1)", "cos(x)^3"),
        ("sin -1", "needs parentheses: sin(x)"),
        ("2[1+2](3)", "to group, use parentheses"),
        ("E = 3", "'E' is a constant"),
    ] {
        let fault = Expression::parse(text, Settings::default(), &Memory::new(Arithmetic::Core))
            .err()
            .expect(text);
        assert!(fault.to_string().contains(advice), "{text}: {fault}");
    }
}

#[test]
fn the_settings_reach_operations_and_numbers_but_not_pi() {
    let settings = Settings::new(Unit::Deg, Mode::Floor);
    assert_eq!(value("arcsin(0.5)", settings), "30");
    assert_eq!(value("round(2.9) + ceil(2.1)", settings), "5 inexact");
    assert_eq!(value("π", settings), "3.141592653589793 inexact");
    assert_eq!(value("-1/3", settings), "-0.3333333333333334 inexact");
    assert_eq!(
        value("-1.00000000000000001", settings),
        "-1.000000000000001"
    );
}

#[test]
fn nesting_is_limited_and_length_is_not_nesting() {
    for (open, close) in [("(", ")"), ("sqrt(", ")"), ("1^", ""), ("+", "")] {
        let nested = |depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(value(&nested(256), Settings::default()), "1");
        let fault = Expression::parse(
            &nested(257),
            Settings::default(),
            &Memory::new(Arithmetic::Core),
        )
        .err()
        .unwrap();
        assert!(fault.to_string().contains("limit of 256"), "{fault}");
    }
    assert_eq!(
        value(&["1"; 20_000].join("+"), Settings::default()),
        "20000"
    );
}

#[test]
fn a_calls_unit_governs_the_inverse_functions_within_it() {
    for (text, expected) in [
        ("cos(90°-asin(0.5))", "0.5"),
        ("cos(abs(asin(-0.5)) + 30°)", "0.5"),
        ("tan(2atan2(1, 1) - 50 grad)", "1"),
        // The inner sine has no unit, and neither has what is within it.
        ("sin(30° * sin(asin(1)))", "0.5 inexact"),
        ("acos(-1) + sin(0°)", "3.141592653589793 inexact"),
    ] {
        assert_eq!(value(text, Settings::default()), expected, "{text}");
    }
}

/// Each reading is put in the place of what was refused, until nothing is ambiguous.
#[test]
fn both_readings_of_every_ambiguity_are_accepted() {
    fn follow(text: &str, depth: usize) -> usize {
        let Err(fault) =
            Expression::parse(text, Settings::default(), &Memory::new(Arithmetic::Core))
        else {
            return 0;
        };
        let message = fault.to_string();
        let (_, readings) = message.split_once("ambiguous; write ").expect(text);
        let marks = &fault.picture().lines().last().unwrap()[2..];
        let (start, end) = (marks.find('^').unwrap(), marks.len());
        assert!(depth < 3, "{text}");
        let each = |reading| {
            follow(
                &format!("{}{reading}{}", &text[..start], &text[end..]),
                depth + 1,
            )
        };
        1 + readings.split(" or ").map(each).sum::<usize>()
    }
    let terms = ["1", "-3", "20%", "5 %", "2^2", "1/2pi", "(1+2)", "4!"];
    let mut refused = 0;
    for (a, b, c) in terms
        .iter()
        .flat_map(|a| terms.iter().flat_map(move |b| terms.map(|c| (a, b, c))))
    {
        for (first, second) in [(" + ", " - "), ("*", " + "), (" - ", "/")] {
            refused += follow(&format!("{a}{first}{b}{second}{c}"), 0);
        }
    }
    assert!(refused > 500, "{refused}");
}
