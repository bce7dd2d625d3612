//! What `help` says at the prompt.

use super::names::{builtin, form, Builtin, ROUNDINGS};
use crate::arithmetic::Arithmetic;
use anyhow::Result;
use dekatron_model::any::{Op, Settings, Unit};
use dekatron_model::open::Op::Round;

/// The topic of a line that asks for help; empty if it names none.
pub fn topic(line: &str) -> Option<&str> {
    let line = line.split('#').next()?.trim();
    let (command, rest) = line.split_at(line.find([' ', '\t', '(']).unwrap_or(line.len()));
    let topic = rest
        .trim_start_matches([' ', '\t', '('])
        .split(['(', ')'])
        .next()?;
    let asks = command == "?" || command.eq_ignore_ascii_case("help");
    (asks && !topic.starts_with('=')).then(|| topic.trim())
}

/// The text on `topic`: a function, or anything that the overview has.
pub fn on(topic: &str, arithmetic: Arithmetic) -> Result<String> {
    let rows = overview(arithmetic);
    let listed = rows.iter().filter(|(name, text)| {
        let mut words = name.split(' ').chain(text.split([' ', ',']));
        topic.is_empty() || words.any(|word| word.eq_ignore_ascii_case(topic))
    });
    let listed = String::from_iter(listed.map(|(name, text)| format!("{name:12}{text}\n")));
    let name = topic.to_lowercase();
    Ok(match builtin(topic, arithmetic) {
        Ok(Builtin::Function(op)) => function(op),
        Ok(Builtin::Rounding(mode)) => format!(
            "{name}(x): x rounded to a whole number, by the mode {mode}\n{}: to n decimals\n",
            form(&name, Round.into())
        ),
        _ if !listed.is_empty() => listed,
        Err(error)
            if topic.starts_with(char::is_alphabetic)
                && arithmetic.settings(Settings::default(), &[topic]).is_err() =>
        {
            return Err(error.into())
        }
        _ => on("", arithmetic)?,
    })
}

fn function(op: Op) -> String {
    let call = form(op.name(), op);
    let mut text = format!("{call}: {}\ndomain: {}\n", op.meaning(), op.domain());
    if op.has_angle() {
        let in_degrees = call.replace(')', ", deg)");
        text += &format!("angle: in the prompt's unit, or in the call's own, as in {in_degrees}\n");
    }
    if !op.aliases().is_empty() {
        text += &format!("also read as: {}\n", op.aliases().join(", "));
    }
    text
}

fn overview(arithmetic: Arithmetic) -> Vec<(&'static str, String)> {
    let functions = [
        Vec::from_iter(arithmetic.operations().map(Op::name)),
        ROUNDINGS.map(|rounding| rounding.0).into(),
    ]
    .concat();
    let functions = Vec::from_iter(functions.chunks(9).map(|names| names.join(" ")));
    let alone = |names: Vec<&str>| format!("{}, on a line of its own", names.join(", "));
    vec![
        (
            "operators",
            "+ - * / ^ and parentheses, as in 2^-3 * (1 + atan2(1, 2))".into(),
        ),
        (
            "also",
            "2pi, 4(2+3), 5!, 25%, √16, ∛-27, 3², 1_000, sin(30°), sin(1 pirad)".into(),
        ),
        (
            "constants",
            "pi, e, inf, nan, and ans for the last result".into(),
        ),
        ("variables", "r = 2.5, for the following lines".into()),
        ("functions", functions.join(&format!("\n{:12}", ""))),
        ("help", "`help sin` tells of one function".into()),
        ("angle unit", alone(Unit::names())),
        (
            "rounding",
            alone(Vec::from_iter(
                arithmetic.modes().iter().map(|mode| mode.name()),
            )),
        ),
        (
            "keys",
            "Tab completes a name, the arrows recall lines, Ctrl-D or `quit` ends".into(),
        ),
    ]
}
