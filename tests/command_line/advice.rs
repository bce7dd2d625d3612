//! Whatever a message, a help text or the manual recommends is accepted.

use crate::checkout::in_checkout;
use crate::program::{command, feed, finish, run};

/// The parts of `text` between pairs of `mark`.
fn within(text: &str, mark: char) -> impl Iterator<Item = &str> {
    text.split(mark).skip(1).step_by(2)
}

/// Gives each of `expressions` to `calc`, with a value for every letter that stands for one.
#[track_caller]
fn assert_accepted(expressions: &[&str]) {
    let letters = String::from_iter("xynkbrR".chars().map(|letter| format!("{letter} = 3\n")));
    let ran = feed("calc --backend model", letters + &expressions.join("\n"));
    assert_eq!(ran.status, 0, "{}", ran.err);
}

#[test]
fn the_command_that_was_meant_is_named_and_works() {
    for (typed, meant, answer) in [
        ("sin -30 deg", "dekatron eval sin -30 deg", "-0.5\n"),
        (
            "sin 30 --angle deg",
            "dekatron eval sin 30 --angle deg",
            "0.5\n",
        ),
        ("2+2", "dekatron calc \"2+2\"", "4\n"),
        ("help sin", "dekatron calc help sin", "sin(x): sine"),
        (
            "tests/undecided.txt",
            "dekatron batch \"tests/undecided.txt\"",
            "",
        ),
        ("eval 2 + 2", "dekatron calc \"2 + 2\"", "4\n"),
        ("explain 3!+1", "dekatron calc '3!+1'", "7\n"),
        (
            "eval --angle deg sin(30)",
            "dekatron calc --angle deg \"sin(30)\"",
            "0.5\n",
        ),
        ("eval cos pi", "dekatron calc \"cos(pi)\"", "-1\n"),
        ("eval sqrt 1/4", "dekatron calc \"sqrt(1/4)\"", "0.5\n"),
        ("eval floor 2.5", "dekatron calc \"floor(2.5)\"", "2\n"),
    ] {
        run(typed).assert_failure(2, &format!("run `{meant}`"));
        let mut parts = meant["dekatron".len()..].split(['"', '\'']);
        let mut advised = command(parts.next().unwrap());
        if !meant.contains(" help ") {
            advised.args(["--backend", "model"]);
        }
        let ran = finish(advised.args(parts.next()), "");
        assert!(ran.success().starts_with(answer), "{meant}: {ran:?}");
    }
    run("sine 30").assert_failure(2, "did you mean 'sin'?");
    run("evl sin 30").assert_failure(2, "'eval'");
    feed("batch", "2+2").assert_failure(1, "`dekatron calc` reads expressions");
    feed("batch", "4").assert_failure(1, "--op NAME");
}

#[test]
fn a_name_that_means_something_else_is_not_offered() {
    for (typed, said) in [
        ("eval sin 1 half-down", "only the IEEE unit has it"),
        ("eval --round half-down sin 1", "only the IEEE unit has it"),
        ("eval --round half-up sin 1", "'half-up' is ambiguous"),
        ("eval --angle grade sin 1", "'grade' is ambiguous"),
        ("eval sin 1 half-odd", "the choices are rad,"),
        ("eval square 2", "a square is pow with y = 2"),
        ("eval sign 2", "compare with y = 0"),
    ] {
        let ran = run(typed);
        ran.assert_failure(2, said);
        assert!(
            !ran.err.contains("did you mean") && !ran.err.contains("similar"),
            "{ran:?}"
        );
    }
    run("eval --round haf-even sin 1").assert_failure(2, "did you mean 'half-even'?");
}

#[test]
fn every_expression_in_a_message_is_accepted() {
    let faulty = "100+20%; 1/2pi; 5!!; 7 % 3; 1_.5; 30°; sin 30; sin30; atan2(1); sqrt(1,5); 1,5; oops; max(1,500)";
    let ran = feed("calc --backend model", faulty.replace(';', "\n"));
    let mut advised = Vec::new();
    for message in ran.err.lines().filter(|line| !line.starts_with(' ')) {
        let before = advised.len();
        for clause in message.split("; ") {
            let leads = [
                "as in ",
                "parentheses: ",
                "operand: ",
                "remainder is ",
                "operands for ",
                "write ",
            ];
            match leads.iter().find_map(|lead| clause.split_once(lead)) {
                Some((_, words)) if words.starts_with("a ") => {
                    advised.extend(words.split(['(', ')']).skip(1).step_by(2))
                }
                Some((_, expressions)) => advised.extend(expressions.split(" or ")),
                None if clause.contains(" like ") => advised.extend(within(clause, '\'')),
                None => {}
            }
        }
        assert!(advised.len() > before, "no advice is found in {message}");
    }
    assert_accepted(&advised);

    let help = run("calc help").out;
    let row = |name: &str| {
        help.lines()
            .find_map(|line| line.strip_prefix(name))
            .unwrap()
    };
    let mut shown = Vec::from_iter(row("also").split(", "));
    shown.push(row("operators").split_once("as in ").unwrap().1);
    shown.extend(row("variables").split(',').next());
    shown.extend(within(row("help"), '`'));
    let names = dekatron_model::open::Op::names();
    let topics = String::from_iter(names.iter().map(|name| format!("help {name}\n")));
    let helps = feed("calc --backend model", topics).out;
    let calls = helps
        .lines()
        .filter_map(|line| match line.split_once("): ") {
            Some((call, _)) => Some(&line[..=call.len()]),
            None => Some(line.split_once("as in ")?.1),
        });
    shown.extend(calls);
    assert!(shown.len() > names.len() + 10);
    assert_accepted(&shown);
}

#[test]
fn every_expression_in_the_manual_is_accepted() {
    let manual = std::fs::read_to_string(in_checkout("docs/command-line.md")).unwrap();
    let section = manual
        .split("\n## ")
        .find(|it| it.starts_with("calc"))
        .unwrap();
    let (mut refused, mut shown) = (Vec::new(), Vec::new());
    for block in section.split("\n\n") {
        for line in block.lines() {
            let mut spans = within(line, '`');
            if block.starts_with("| refused") {
                refused.extend(spans.next());
            }
            // The rest are names, symbols and requests.
            let is_request = |span: &str| {
                span.parse::<dekatron_model::open::Request>().is_ok() || span.starts_with("round x")
            };
            let is_name = |span: &str| span.parse::<dekatron_model::open::Op>().is_ok();
            let has_operand = |span: &str| span.contains(|c: char| c.is_numeric() || c == '(');
            shown.extend(
                spans.filter(|span| has_operand(span) && !is_request(span) && !is_name(span)),
            );
        }
    }
    assert!(refused.len() >= 2 && shown.len() >= 35, "{shown:?}");
    assert_accepted(&shown);
    for expression in refused {
        feed("calc --backend model", expression).assert_failure(1, "ambiguous");
    }

    let mut texts = vec![run("--help").out, run("calc --help").out];
    let pages = in_checkout("docs")
        .read_dir()
        .unwrap()
        .map(|page| page.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|it| it == "md"));
    texts.extend(
        pages
            .chain([in_checkout("README.md")])
            .map(|page| std::fs::read_to_string(page).unwrap()),
    );
    let commands = texts.iter().flat_map(|text| text.lines());
    let commands = commands.filter_map(|line| line.split_once("dekatron calc "));
    let quoted = commands.filter_map(|(_, rest)| Some((rest, within(rest, '"').next()?)));
    let (of_ieee, of_core): (Vec<_>, Vec<_>) = quoted.partition(|it| it.0.contains("--ieee"));
    assert!(of_core.len() >= 5);
    assert_accepted(&Vec::from_iter(of_core.iter().map(|it| it.1)));
    for (_, expression) in of_ieee {
        feed("calc --ieee --backend model", expression).success();
    }
}
