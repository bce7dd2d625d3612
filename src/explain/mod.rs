//! A trace of the core, for people to read.

mod figures;
mod picture;
mod steps;

use dekatron_hdl::trace::{Event, Method, Number, Pass, Phase, Trace};
use dekatron_model::open::{Decimal, Op, Outcome, Request};
use figures::{marked, short};
pub use picture::picture;
use steps::Steps;

/// The significant digits shown of a value in the first pass. The second has all of them.
const SHOWN: usize = 21;
const ALL: usize = 41;

pub fn text(request: &Request, outcome: Outcome, trace: &Trace) -> String {
    let mut story = Story {
        request,
        lines: Vec::new(),
        digits: SHOWN,
        told: Vec::new(),
    };
    let mut cycles = 0;
    for phase in &trace.phases {
        story.phase(phase, trace);
        cycles += phase.cycles;
    }
    let flags = match outcome.flags.is_empty() {
        true => "no flag".to_owned(),
        false => outcome.flags.to_string(),
    };
    let lines = story.lines.join("\n");
    format!(
        "{request}\n{lines}\n\n= {}  ({flags}; {cycles} cycles)\n",
        outcome.value
    )
}

struct Story<'a> {
    request: &'a Request,
    lines: Vec<String>,
    digits: usize,
    /// The methods that have been explained once.
    told: Vec<Method>,
}

impl Story<'_> {
    fn say(&mut self, text: &str) {
        self.lines.extend(
            text.lines()
                .map(|line| format!("  {line}").trim_end().to_owned()),
        );
    }

    fn phase(&mut self, phase: &Phase, trace: &Trace) {
        let cycles = crate::report::count(phase.cycles.into(), "cycle", "cycles");
        self.lines.push(format!("\n{} ({cycles})", phase.name));
        for event in &phase.events {
            match event {
                Event::Value(caption, value) => {
                    self.say(&format!("{caption} = {}", short(value, self.digits)))
                }
                Event::Loop(run) => self.steps(&Steps::of(run), phase),
                Event::Tested(pass) => self.test(pass, phase),
                Event::Straddled => self.digits = ALL,
                Event::Rounding { value, sticky } => self.rounding(value, *sticky, trace),
                Event::RoundedUp => {}
            }
        }
    }

    /// A division or a root that only serves another function gets a line, and the rest a table.
    fn steps(&mut self, steps: &Steps, phase: &Phase) {
        let in_full = match steps.method {
            Method::Division => self.request.op == Op::Div,
            Method::Root => matches!(self.request.op, Op::Sqrt | Op::Hypot),
            _ => true,
        };
        if !in_full {
            let moved = steps.decades.iter().any(|decade| decade.count != 0);
            // Where one division follows another, the values between them say more.
            let loops = phase
                .events
                .iter()
                .filter(|it| matches!(it, Event::Loop(_)));
            if moved && loops.count() == 1 {
                self.say(&steps.summary());
            }
            return;
        }
        if !self.told.contains(&steps.method) {
            self.told.push(steps.method);
            self.say(steps.lesson());
            self.lines.push(String::new());
        }
        self.say(&steps.table());
    }

    fn test(&mut self, pass: &Pass, phase: &Phase) {
        if let Some(base) = &pass.base {
            let correction = &pass.value - base;
            self.say(&format!("exact part = {}", short(base, ALL)));
            self.say(&format!("correction = {}", short(&correction, self.digits)));
        }
        self.say(&format!(
            "unrounded  = {}",
            marked(&pass.value, self.digits)
        ));
        let near = phase.events.iter().any(|it| matches!(it, Event::Straddled));
        let verdict = match (near, pass.wide) {
            (false, _) => "no rounding boundary is that near, so the rounding is certain",
            (true, false) => "a rounding boundary is that near, so this does not settle it",
            (true, true) => "a rounding boundary is still that near: undecided",
        };
        self.say(&format!(
            "error below {}: {verdict}",
            figures::rough(&pass.bound)
        ));
    }

    fn rounding(&mut self, value: &Number, sticky: bool, trace: &Trace) {
        let (digits, first) = value.significant();
        let exact = !sticky && digits.len() <= Decimal::DIGITS as usize;
        let in_range = (Decimal::MIN_EXPONENT..=Decimal::MAX_EXPONENT).contains(&(first - 15));
        // After a test this is one end of the error interval, which rounds as all of it does.
        if !sticky || trace.passes().next().is_none() {
            self.say(&format!("magnitude = {}", marked(value, self.digits)));
        }
        if sticky && trace.passes().next().is_none() {
            self.say("the remainder is not 0: the digits after the last decade only show its side");
        }
        let up = trace.events().any(|it| matches!(it, Event::RoundedUp));
        let mode = self.request.mode;
        self.say(&match (in_range, exact, up) {
            (false, _, true) => format!("{mode}: outside the normal range, and away from zero"),
            (false, _, false) => format!("{mode}: outside the normal range, and cut to fit"),
            (true, true, _) => "nothing follows the 16th digit: exact".to_owned(),
            (true, false, true) => format!("{mode}: the 16th digit goes up by one"),
            (true, false, false) => format!("{mode}: the first 16 digits stay as they are"),
        });
    }
}
