//! The sentences that the microprogram's marks do not hold. The web page's slow motion says them too.

use dekatron_model::Format;
use serde::Serialize;
use std::sync::LazyLock;

/// A name in braces stands for a value.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Phrases {
    pub angle_left: &'static str,
    // The verdicts of an error test.
    pub clear: &'static str,
    pub unsettled: &'static str,
    pub undecided: &'static str,
    // Rounding.
    pub above_range: String,
    pub below_range: String,
    pub exact: String,
    pub rounded: &'static str,
    /// Its outcomes, for a magnitude that stays and for one that goes up.
    pub normal: [String; 2],
    pub subnormal: [String; 2],
    pub too_large: [String; 2],
    // Results that do not come from the rounder.
    pub outside_domain: &'static str,
    pub pole: &'static str,
    pub known: &'static str,
}

pub static PHRASES: LazyLock<Phrases> = LazyLock::new(|| phrases(Format::DECIMAL64));

fn phrases(format: Format) -> Phrases {
    let (digits, least, beyond) = (format.digits(), format.min_exponent(), format.emax() + 1);
    Phrases {
        angle_left: "So {identity}, where r is the size of the angle left.",
        clear: "The error is at most {bound}, which cannot change the rounding.",
        unsettled: "A rounding boundary is within that error, so this does not settle the result.",
        undecided: "A rounding boundary is within that error, so the result is undecided.",
        above_range: format!("The result's magnitude is above 1e{beyond}."),
        below_range: format!("The result's magnitude is below 1e{least}."),
        exact: format!("Nothing follows the {digits}th digit."),
        rounded: "In the mode {mode}, {outcome}.",
        normal: [
            format!("the first {digits} digits stay as they are"),
            format!("the {digits}th digit goes up by one"),
        ],
        subnormal: [
            format!("the last place is 1e{least}, and its digit stays as it is"),
            format!("the last place is 1e{least}, and its digit goes up by one"),
        ],
        too_large: [
            "that is too large, and becomes the largest number".into(),
            "that is too large, and becomes infinite".into(),
        ],
        outside_domain: "That is outside the domain of {op}, which is {domain}.",
        pole: "{op} has a pole here.",
        known: "Here {op} is {value}, with no more to compute.",
    }
}

/// `phrase`, with each of these values in the place of its name.
pub(super) fn with(phrase: &str, values: &[(&str, &str)]) -> String {
    (values.iter()).fold(phrase.to_owned(), |text, (name, value)| {
        text.replace(&format!("{{{name}}}"), value)
    })
}
