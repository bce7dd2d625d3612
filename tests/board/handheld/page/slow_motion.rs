//! Slow motion, and its agreement with `explain`.

use super::*;
use dekatron_model::open::Op;
use serde_json::json;

in_both_browsers!(each_stage_is_told_and_the_dial_shows_only_the_turning);

/// Presses Step until `condition` holds, in which `at` finds an element by its id.
pub fn step_until(browser: &mut Browser, condition: &str) {
    let reached = browser.value(&format!(
        "{{ const at = (id) => document.getElementById(id);
            while (!({condition}) && at('step').ariaDisabled == 'false') at('step').click();
            {condition} }}"
    ));
    assert_eq!(reached, true, "{condition}");
}

fn each_stage_is_told_and_the_dial_shows_only_the_turning(browser: &mut Browser) {
    open(browser, DESKTOP);
    browser.click("#slow");
    browser.value("document.getElementById('speed').value = 0");
    click_keys(browser, "32 deg tan");
    browser.await_text("operation", "tan 32 deg");
    browser.click("#pause");
    assert_eq!(
        browser.text("waiting"),
        "Slow motion is showing tan 32 deg."
    );
    assert!(!browser.is_in_view("#dial"));

    // The vector that is drawn from the registers comes to lie at the angle.
    step_until(
        browser,
        "Math.abs(parseFloat(at('vector').style.rotate) + 32) < 0.01",
    );
    assert_eq!(browser.text("phase"), "rotation");
    assert!(browser.text("sentences").contains("CORDIC") && browser.is_in_view("#dial"));
    assert!(browser
        .text("caption")
        .starts_with("The vector (X, Y) is at 3"));
    assert!(!browser.text("instruction").is_empty());
    browser.keep_screenshot("slow-motion");

    step_until(
        browser,
        "at('phase').textContent == 'division' && at('dial').hidden",
    );
    let quotient = "tan r = Y / X = 1.68651914145… / 2.69899481596… = 0.624869351909…";
    assert_eq!(browser.text("sentences"), quotient);
    browser.type_keys("5");
    browser.await_text("waiting", "1 key is waiting for slow motion to finish.");
    browser.click("#finish");
    assert_eq!(stack(browser), [TAN_32, "5"]);
    assert_eq!(browser.text("waiting"), "");

    // A vector that is turned onto the axis starts at its own angle, and ends level.
    browser.value("document.getElementById('speed').value = 0");
    click_keys(browser, "clear .5 atan");
    browser.await_text("operation", "atan 0.5 deg");
    step_until(browser, "at('phase').textContent == 'vectoring'");
    assert_eq!(browser.text("caption"), "The vector (X, Y) is at 26.565°");
    step_until(browser, "at('dial').hidden");
    assert_eq!(browser.text("caption"), "The vector (X, Y) is at 0.000°");
}

/// Besides one usual request for each key: the other ways through the routines.
const RARE: &str =
    "exp 0.09407822313572878, exp -900, exp 5000, exp10 -385.5, exp2 10, log2 0.125, \
    rootn 32 -5, sin 1e22, sqrt 2.25, sqrt -1, ln 0, mod -1e60 7, factorial 12, cos 2e-7, \
    sinh 0.004, tanh 30, asin 1, atan2 -4 -3, pow 1.0003 2, div 1.234567890123 7.1, sub 2 2, \
    min -1 2, acosh 4.4, ln 4.4e9, tan 117 deg, asin 0.5 deg";

/// The numbers in `text`, as the sizes that they have.
fn numbers(text: &str) -> Vec<f64> {
    let text = text.replace(['…', '|'], "").replace("...", "");
    let words = text.split([' ', '(', ')', ',', '\n']);
    let words = words.filter(|word| word.contains(|it: char| it.is_ascii_digit()));
    Vec::from_iter(words.filter_map(|word| word.trim_end_matches('.').parse().ok()))
}

/// Every stage must be one of `explain`, say something with a number, and say nothing else than it does.
fn assert_agrees(request: &str, stages: &[(String, Vec<(String, bool)>)], heading: &str) {
    let line = format!("explain --only base {request}");
    let words = Vec::from_iter(line.split(' '));
    let explained = success(&mut dekatron(&words));
    let headings = explained.lines().filter(|line| !line.starts_with(' '));
    let headings = Vec::from_iter(headings.filter_map(|line| line.split_once(" (")));
    let ((result, total), phases) = headings.split_last().unwrap();
    let clocks = total.split(' ').nth_back(1).unwrap();
    assert!(
        heading.ends_with(&format!(", in {clocks} clocks")),
        "{heading}"
    );
    let (shown, result) = (heading.split_once(" = ").unwrap().1, &result[2..]);
    assert_eq!(
        numbers(shown).split_last().unwrap().1,
        numbers(result),
        "{heading}"
    );
    let names = Vec::from_iter(stages.iter().map(|stage| stage.0.as_str()));
    assert_eq!(
        names,
        Vec::from_iter(phases.iter().map(|it| it.0)),
        "{request}"
    );

    let known = numbers(&explained);
    let prose = Vec::from_iter(explained.split_whitespace()).join(" ");
    for (name, lines) in stages {
        assert!(
            lines.iter().any(|line| !numbers(&line.0).is_empty()),
            "{request}: {name}"
        );
        for (line, is_figured) in lines {
            // A table gives its rests to six digits at least.
            let tolerance = if line.contains(" goes from ") {
                1e-5
            } else {
                2e-11
            };
            let is_known = |it: &f64| {
                known
                    .iter()
                    .any(|to| it == to || (it / to - 1.0).abs() < tolerance)
            };
            let is_said = prose.contains(line);
            let is_own = *is_figured || line.starts_with("Here ");
            let agrees = is_said || is_own && numbers(line).iter().all(is_known);
            assert!(agrees, "{request}: {line}\n{explained}");
        }
    }
}

#[test]
#[ignore = "needs chromium"]
fn every_operation_is_told_as_explain_tells_it() {
    let usual = fingers::names().filter_map(|name| {
        let op = Op::ALL.iter().find(|op| op.name() == name)?;
        Some(format!("{name} {}", ["0.7", "7.5 2"][op.arity() - 1]))
    });
    let mut browser = Browser::chromium();
    open(&mut browser, DESKTOP);
    browser.click("#slow");
    for request in usual.chain(RARE.split(", ").map(str::to_owned)) {
        let (name, operands) = request.split_once(' ').unwrap();
        let (operands, unit) = operands
            .strip_suffix(" deg")
            .map_or((operands, ""), |it| (it, "deg"));
        let typed = operands.split(' ').map(|number| {
            let sign = if number.starts_with('-') { " chs" } else { "" };
            let number = number.trim_start_matches('-');
            let (mantissa, power) = number.split_once('e').unwrap_or((number, ""));
            let power = if power.is_empty() {
                String::new()
            } else {
                format!(" eex {}", power.replace('-', "sub "))
            };
            format!("{mantissa}{sign}{power}")
        });
        let keys = fingers::words(&format!(
            "{} {unit} {name}",
            Vec::from_iter(typed).join(" enter ")
        ));
        browser.value(&format!(
            "document.getElementById('operation').textContent = '';
             for (const key of {}) document.querySelector(`[data-key='${{key}}']`).click()",
            json!(keys)
        ));
        browser.await_value(
            "document.getElementById('operation').textContent != ''",
            true,
        );
        let told = browser.value(
            "{ const all = (selector) => [...document.querySelectorAll(selector)];
               document.getElementById('finish').click();
               all('#phases button').map((stage) => {
                 stage.click();
                 return [all('#phase')[0].textContent, all('#sentences li').map((it) => [it.textContent, it.matches('.figured')])];
               }) }",
        );
        let stages: Vec<_> = serde_json::from_value(told).unwrap();
        assert_agrees(&request, &stages, &browser.text("operation"));
    }
    browser.close();
}
