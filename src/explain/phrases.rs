//! The sentences that the microprogram's marks do not hold. The web page's slow motion says them too.

use serde::Serialize;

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
    pub above_range: &'static str,
    pub below_range: &'static str,
    pub exact: &'static str,
    pub rounded: &'static str,
    /// Its outcomes, for a magnitude that stays and for one that goes up.
    pub normal: [&'static str; 2],
    pub subnormal: [&'static str; 2],
    pub too_large: [&'static str; 2],
    // Results that do not come from the rounder.
    pub outside_domain: &'static str,
    pub pole: &'static str,
    pub known: &'static str,
}

pub const PHRASES: Phrases = Phrases {
    angle_left: "So {identity}, where r is the size of the angle left.",
    clear: "The error is at most {bound}, which cannot change the rounding.",
    unsettled: "A rounding boundary is within that error, so this does not settle the result.",
    undecided: "A rounding boundary is within that error, so the result is undecided.",
    above_range: "The result's magnitude is above 1e385.",
    below_range: "The result's magnitude is below 1e-398.",
    exact: "Nothing follows the 16th digit.",
    rounded: "In the mode {mode}, {outcome}.",
    normal: [
        "the first 16 digits stay as they are",
        "the 16th digit goes up by one",
    ],
    subnormal: [
        "the last place is 1e-398, and its digit stays as it is",
        "the last place is 1e-398, and its digit goes up by one",
    ],
    too_large: [
        "that is too large, and becomes the largest number",
        "that is too large, and becomes infinite",
    ],
    outside_domain: "That is outside the domain of {op}, which is {domain}.",
    pole: "{op} has a pole here.",
    known: "Here {op} is {value}, with no more to compute.",
};

/// `phrase`, with each of these values in the place of its name.
pub(super) fn with(phrase: &str, values: &[(&str, &str)]) -> String {
    (values.iter()).fold(phrase.to_owned(), |text, (name, value)| {
        text.replace(&format!("{{{name}}}"), value)
    })
}
