//! Tells each event of a trace in a line or a table.

use super::certain::{certainty, Certainty};
use super::figures::{marked, short};
use super::page::Page;
use super::phrases::{with, PHRASES};
use super::precision::{Precision, ALL};
use super::table::{self, Telling};
use super::{equation_of, featured, identity};
use crate::report::count;
use dekatron_hdl::trace::{Arithmetic, Event, Loop, Method, Number, Operator, Pass, Phase, Trace};
use dekatron_model::open::{Decimal, Flags, Mode, Outcome, Request};

/// A quotient with fewer digits than this is shown with its uncertainty.
const FULL_QUOTIENT: i32 = 19;

pub fn text(request: &Request, outcome: Outcome, trace: &Trace) -> String {
    let mut story = Story {
        request,
        outcome,
        trace,
        page: Page::default(),
        precision: Precision::of(trace),
        lessons: Vec::new(),
        notes: Vec::new(),
        known: Vec::new(),
        signs_to_come: trace.events().filter(|it| settles_the_sign(it)).count(),
    };
    story.page.heading(request.to_string());
    let cycles = |cycles: u32| count(cycles.into(), "cycle", "cycles");
    for (at, phase) in trace.phases.iter().enumerate() {
        let heading = format!("{} ({})", phase.name, cycles(phase.cycles));
        story.page.heading(heading);
        if at == 0 {
            story.operands();
        }
        story.phase(phase);
    }
    if !story.has(|it| matches!(it, Event::Rounding { .. })) {
        story.special_result();
    }
    let flags = match outcome.flags.is_empty() {
        true => "no flag".to_owned(),
        false => outcome.flags.to_string(),
    };
    let total = cycles(trace.phases.iter().map(|phase| phase.cycles).sum());
    let result = format!("= {}  ({flags}; {total})", outcome.value);
    story.page.heading(result);
    story.page.finish()
}

struct Story<'a> {
    request: &'a Request,
    outcome: Outcome,
    trace: &'a Trace,
    page: Page,
    precision: Precision,
    /// What need not be said again: a lesson in the whole story, and the rest in this phase.
    lessons: Vec<&'static str>,
    notes: Vec<&'static str>,
    known: Vec<(&'static str, Number)>,
    signs_to_come: usize,
}

fn settles_the_sign(event: &Event) -> bool {
    matches!(event, Event::Sign { .. } | Event::Function { .. })
}

impl Story<'_> {
    fn has(&self, is_wanted: impl Fn(&Event) -> bool) -> bool {
        self.trace.events().any(is_wanted)
    }

    fn named_operands(&self) -> impl Iterator<Item = (&'static str, Decimal)> {
        let names = self.request.op.operands().iter().copied();
        names.zip([self.request.x, self.request.y])
    }

    /// `text`, with the operands' magnitudes by their names.
    fn filled(&self, text: &str) -> String {
        let places = ["{x}", "{y}"].into_iter().zip(self.named_operands());
        places.fold(text.to_owned(), |text, (place, (name, value))| {
            let bar = if value.sign() { "|" } else { "" };
            text.replace(place, &format!("{bar}{name}{bar}"))
        })
    }

    fn say(&mut self, sentence: &str) {
        self.page.sentence(&self.filled(sentence));
    }

    fn operands(&mut self) {
        for (name, value) in Vec::from_iter(self.named_operands()) {
            self.page.equation(&[name.to_owned(), value.to_string()]);
        }
    }

    fn phase(&mut self, phase: &Phase) {
        self.notes.clear();
        self.known.drain(..self.known.len().saturating_sub(1));
        let mut tested = None;
        for (at, event) in phase.events.iter().enumerate() {
            if let Some(run) = featured(event, self.request.op) {
                self.table(run);
            }
            self.signs_to_come -= usize::from(settles_the_sign(event));
            match event {
                Event::Note(note) if self.notes.contains(note) => {}
                Event::Note(note) => {
                    self.notes.push(note);
                    self.say(note);
                }
                Event::Value(caption, value) => self.value(caption, value),
                // Past the sum with its base, a test's arithmetic only finds the ends of the bound.
                Event::Arithmetic(_) if tested.is_some_and(|(_, from)| at > from + 1) => {}
                Event::Arithmetic(arithmetic) => self.arithmetic(arithmetic),
                Event::Loop(run) if featured(event, self.request.op).is_none() => self.brief(run),
                Event::Sign { negative, reason } => self.sign(*negative, *reason),
                Event::Function { op, negative } => {
                    let identity = identity(self.request.op, *op, *negative);
                    self.say(&with(PHRASES.angle_left, &[("identity", &identity)]));
                }
                Event::Tested(pass) => tested = Some((pass, at)),
                Event::Rounding {
                    value,
                    sticky,
                    mode,
                } => self.rounding(value, *sticky, *mode),
                Event::Loop(_) | Event::Straddled | Event::RoundedUp => {}
            }
        }
        if let Some((pass, _)) = tested {
            let straddled = phase.events.iter().any(|it| matches!(it, Event::Straddled));
            self.verdict(pass, straddled);
        }
        if phase.name == "second pass" {
            self.precision.usual = ALL;
        }
    }

    /// A name that has this value already is not shown again.
    fn value(&mut self, caption: &'static str, value: &Number) {
        let mut known = self.known.iter().rev();
        let latest = known.find(|(name, _)| *name == equation_of(caption));
        if !latest.is_some_and(|(_, known)| (known - value).is_zero()) {
            let sides = [self.filled(caption), self.precision.write(value)];
            self.page.equation(&sides);
            self.remember(caption, value);
        }
    }

    fn remember(&mut self, caption: &'static str, value: &Number) {
        let name = equation_of(caption).split(" = ").next().unwrap_or_default();
        self.known.push((name, value.clone()));
    }

    /// A number that follows an operator.
    fn term(&self, number: &Number) -> String {
        match self.precision.write(number) {
            text if text.starts_with('-') => format!("({text})"),
            text => text,
        }
    }

    fn arithmetic(&mut self, it: &Arithmetic) {
        let left = match &it.base {
            Some(base) => format!("{} + {}", self.precision.write(base), self.term(&it.left)),
            None => self.precision.write(&it.left),
        };
        let right = self.term(&it.right);
        let working = match it.operator {
            Operator::Add => format!("{left} + {right}"),
            Operator::Subtract => format!("{left} - {right}"),
            Operator::Multiply => format!("{left} × {right}"),
            Operator::Divide => format!("{left} / {right}"),
            Operator::Root => format!("sqrt({left})"),
        };
        let mut result = self.precision.write(&it.result);
        let is_cut_short = |run: &&Loop| {
            let digits = it.result.significant().1 - run.last_power + 1;
            run.method == Method::Division && digits < FULL_QUOTIENT && !run.end().rest.is_zero()
        };
        if let Some(run) = it.working.as_ref().filter(is_cut_short) {
            result += &format!(" ± {}", short(&Number::from(1).scaled(run.last_power), 1));
        }
        let caption = it.caption.unwrap_or_default();
        let sides = match self.filled(caption) {
            none if none.is_empty() => vec![working, result],
            remark if remark.ends_with(':') => vec![format!("{remark} {working}"), result],
            caption => vec![caption, working, result],
        };
        self.page.equation(&sides);
        self.remember(caption, &it.result);
    }

    fn table(&mut self, run: &Loop) {
        let lesson = Telling::of(run).lesson;
        if !self.lessons.contains(&lesson) {
            self.lessons.push(lesson);
            self.say(lesson);
        }
        let rows = table::rows(run, self.precision.usual, |head| self.filled(head));
        self.page.table(&rows);
        self.known.clear();
    }

    /// A remainder that serves another operation.
    fn brief(&mut self, run: &Loop) {
        let (whole, rest) = (self.precision.write(&run.start.rest), &run.end().rest);
        if run.method == Method::Wholeness {
            let not = if rest.is_zero() { "" } else { "not " };
            return self.say(&format!("{whole} is {not}a whole number."));
        }
        let (times, divisor) = (table::total(&run.steps), self.precision.write(&run.divisor));
        let quotient = format!("a whole number near {whole} / {divisor}: k");
        self.page.equation(&[quotient, short(&times, ALL)]);
        let working = format!("{whole} - k × {divisor}");
        let sides = ["rest".to_owned(), working, self.precision.write(rest)];
        self.page.equation(&sides);
        self.remember("k", &times);
        self.remember("rest", rest);
    }

    fn sign(&mut self, negative: bool, reason: Option<&str>) {
        let sign = if negative { "minus" } else { "plus" };
        let reason = reason.map_or(String::new(), |reason| format!(", as {reason}"));
        if self.outcome.value.is_nan() {
        } else if self.signs_to_come == 0 && negative == self.outcome.value.sign() {
            self.say(&format!("The result's sign is {sign}{reason}."));
        } else if self.has(|it| matches!(it, Event::Function { .. })) {
            self.say("The sign of x is set aside, until range reduction has found the quadrant.");
        } else {
            self.say(&format!("For now the sign is {sign}{reason}."));
        }
    }

    fn verdict(&mut self, pass: &Pass, straddled: bool) {
        let bound = short(&pass.bound, 2);
        if !straddled {
            return self.say(&with(PHRASES.clear, &[("bound", &bound)]));
        }
        self.estimate("estimate", &pass.value, &pass.bound);
        self.say(match pass.wide {
            true => PHRASES.undecided,
            false => PHRASES.unsettled,
        });
    }

    /// `value`, to the second digit of its `bound`.
    fn estimate(&mut self, name: &str, value: &Number, bound: &Number) {
        let digits = value.significant().1 - bound.significant().1 + 2;
        let value = short(value, digits.clamp(1, ALL as i32) as usize);
        let sides = [name.to_owned(), format!("{value} ± {}", short(bound, 2))];
        self.page.equation(&sides);
    }

    /// Shows only such digits of `value` as the true result has.
    fn unrounded(&mut self, value: &Number, sticky: bool) {
        let (op, flags, usual) = (self.request.op, self.outcome.flags, self.precision.usual);
        let (count, goes_on) = match certainty(op, self.trace, value, sticky, flags) {
            Certainty::Within(bound) => return self.estimate("unrounded", value, &bound),
            Certainty::Exact => (usual, false),
            Certainty::Digits(count) => (count.min(usual), true),
        };
        let sides = ["unrounded".to_owned(), marked(value, count, goes_on)];
        self.page.equation(&sides);
        let kept = Decimal::DIGITS as usize;
        let next = value.significant().0.chars().nth(kept).unwrap_or('0');
        if count == kept {
            let side = if next < '5' { "less" } else { "more" };
            self.say(&format!(
                "More digits follow, worth {side} than half a unit of the 16th."
            ));
        } else if goes_on && count == kept + 1 && matches!(next, '0' | '5') {
            self.say("The digits that follow are not all 0.");
        }
    }

    fn rounding(&mut self, value: &Number, sticky: bool, mode: Mode) {
        let (digits, mut first) = value.significant();
        // The neighbour of zero has no digit but those that are lost.
        if value.is_zero() && sticky {
            first = 2 * Decimal::MIN_EXPONENT;
        }
        let is_short = digits.len() <= Decimal::DIGITS as usize;
        let last = first - (Decimal::DIGITS as i32 - 1);
        // Far outside the range, the core may round any number that is as far out.
        if last > Decimal::MAX_EXPONENT + 1 {
            self.say(&PHRASES.above_range);
        } else if first < Decimal::MIN_EXPONENT - 2 {
            self.say(&PHRASES.below_range);
        } else {
            self.unrounded(value, sticky);
        }
        let up = self.has(|it| matches!(it, Event::RoundedUp));
        let outcomes = match last {
            _ if last > Decimal::MAX_EXPONENT => &PHRASES.too_large,
            _ if last < Decimal::MIN_EXPONENT => &PHRASES.subnormal,
            _ if is_short && !sticky && !up => return self.say(&PHRASES.exact),
            _ => &PHRASES.normal,
        };
        let values = [
            ("mode", mode.name()),
            ("outcome", &outcomes[usize::from(up)]),
        ];
        self.say(&with(PHRASES.rounded, &values));
    }

    /// A result that did not come from the rounder.
    fn special_result(&mut self) {
        let (op, Outcome { value, flags, .. }) = (self.request.op, self.outcome);
        let phrase = if flags.contains(Flags::INVALID) {
            PHRASES.outside_domain
        } else if value.is_nan() {
            "An operand is NaN, and so the result is."
        } else if flags.contains(Flags::DIVIDE_BY_ZERO) {
            PHRASES.pole
        } else {
            PHRASES.known
        };
        let value = value.to_string();
        let values = [
            ("op", op.name()),
            ("domain", op.domain()),
            ("value", &value),
        ];
        self.say(&with(phrase, &values));
    }
}
