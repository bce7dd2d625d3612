//! Draws each loop of a trace, and where the cycles went.

mod bars;
mod quadrant;
mod timeline;
mod vector;

use super::figures::short;
use super::table::Telling;
use super::{equation_of, featured, identity};
use crate::svg::{document, text};
use bars::{Bar, Bars};
use dekatron_hdl::trace::{Event, Loop, Method, Number, Step, Trace};
use dekatron_model::open::{Decimal, Op, Request};
use std::f64::consts::{FRAC_PI_4, PI};

const WIDTH: f64 = 900.0;
/// The left edge of the title, the legend and the first panel.
const EDGE: f64 = 24.0;
/// Panels stand two in a row. Each draws in `PLOT`, from its own origin, and labels around it.
const PANEL: (f64, f64) = (440.0, 320.0);
const PLOT: (f64, f64) = (360.0, 230.0);
const ORIGIN: (f64, f64) = (48.0, 36.0);

const START: &str = "#777";
const PLUS: &str = "#0b5fa5";
const MINUS: &str = "#c2540a";
/// What is aimed at, and lines that only guide the eye.
const AIM: &str = "#1b7a43";
const FAINT: &str = "#bbb";

type Elements = Vec<String>;

fn colour(step: &Step) -> &'static str {
    [PLUS, MINUS][usize::from(step.size < 0)]
}

pub fn picture(request: &Request, answer: Decimal, trace: &Trace) -> String {
    let (mut elements, mut top) = (Vec::new(), 44.0);
    let placing = placing(request, answer, trace);
    let mirrored = "The point is mirrored to between 0 and 45 degrees for vectoring, and its angle t is mirrored back.";
    let remarks = [
        Some("Each step is read from the simulated core.".to_owned()),
        reduction(request.op, trace),
        placing.as_ref().map(|_| mirrored.to_owned()),
    ];
    for remark in remarks.iter().flatten() {
        elements.push(text(EDGE, top + 10.0, "start", remark));
        top += 22.0;
    }
    let (mut panels, keys) = match request.op {
        Op::SqrtBabylonian => (guesses(trace), ["the guess is too large", "too small"]),
        op => (
            loops(op, trace),
            ["after a step s above 0", "after a step below 0"],
        ),
    };
    panels.extend(placing);
    if !panels.is_empty() {
        let start = (request.op != Op::SqrtBabylonian).then_some((START, "the start"));
        let keys = start.into_iter().chain([PLUS, MINUS].into_iter().zip(keys));
        elements.extend(legend(keys, top));
        top += 30.0;
    }
    for row in panels.chunks(2) {
        for (panel, left) in row.iter().zip([EDGE, EDGE + PANEL.0]) {
            let (x, y, inside) = (left + ORIGIN.0, top + ORIGIN.1, panel.join("\n"));
            elements.push(format!(r#"<g transform="translate({x} {y})">{inside}</g>"#));
        }
        top += PANEL.1;
    }
    let (timeline, bottom) = timeline::draw(trace, top + 16.0);
    elements.extend(timeline);
    let title = format!("{request} = {answer}");
    document(WIDTH, bottom + 16.0, &title, elements)
}

fn splitting(trace: &Trace) -> Option<&Loop> {
    first(Method::Splitting, trace).or_else(|| first(Method::PlainSplitting, trace))
}

fn first(method: Method, trace: &Trace) -> Option<&Loop> {
    trace.events().find_map(|event| match event {
        Event::Loop(run) if run.method == method => Some(run),
        _ => None,
    })
}

/// The panel for an inverse function whose point is not where vectoring turned it.
fn placing(request: &Request, answer: Decimal, trace: &Trace) -> Option<Elements> {
    let t = &first(Method::Vectoring, trace)?.end().built[1];
    let half_turn = request.unit.half_turn().map_or(PI, f64::from);
    let radians = answer.to_string().parse::<f64>().ok()? * PI / half_turn;
    (!(0.0..=FRAC_PI_4).contains(&radians)).then(|| quadrant::draw(radians, t))
}

/// What range reduction made of a circular function.
fn reduction(op: Op, trace: &Trace) -> Option<String> {
    let identity = trace.events().find_map(|event| match event {
        Event::Function { op: left, negative } => Some(identity(op, *left, *negative)),
        _ => None,
    })?;
    let angle = splitting(trace).map(|run| short(&run.start.rest, 6));
    let end = angle.map_or(". It takes no rotation.".to_owned(), |r| {
        format!(": {r} rad")
    });
    Some(format!(
        "{identity}, where r is the angle from the nearest quarter turn{end}"
    ))
}

fn legend<'a>(keys: impl Iterator<Item = (&'a str, &'a str)>, top: f64) -> Elements {
    let (mut elements, mut x) = (Vec::new(), EDGE);
    for (colour, meaning) in keys {
        elements.push(format!(
            r#"<rect x="{x}" y="{top}" width="12" height="12" fill="{colour}"/>"#
        ));
        elements.push(text(x + 18.0, top + 11.0, "start", meaning));
        x += 44.0 + 7.0 * meaning.len() as f64;
    }
    elements
}

fn loops(op: Op, trace: &Trace) -> Vec<Elements> {
    let runs = trace.events().filter_map(|event| featured(event, op));
    let panels = runs.filter(|run| !run.steps.is_empty()).flat_map(|run| {
        let aim = match run.method {
            Method::Rotation => splitting(trace).map(|it| it.start.rest.clone()),
            Method::Vectoring => Some(0.into()),
            _ => None,
        };
        [aim.map(|aim| vector::draw(run, &aim)), shrinking(run)]
    });
    panels.flatten().collect()
}

/// What the loop drives to zero, if its table shows that.
fn shrinking(run: &Loop) -> Option<Elements> {
    let telling = Telling::of(run);
    let start = Bar {
        label: String::new(),
        value: run.start.rest.clone(),
        colour: START,
    };
    let steps = run.steps.iter().map(|step| Bar {
        label: step.power.to_string(),
        value: step.after.rest.clone(),
        colour: colour(step),
    });
    let bars = Bars {
        title: format!("{}: |{}| goes to 0", telling.title, telling.rest_name()?),
        axis: "steps, labelled with the exponent of s",
        bars: [start].into_iter().chain(steps).collect(),
    };
    Some(bars.draw())
}

fn guesses(trace: &Trace) -> Vec<Elements> {
    let guesses = Vec::from_iter(trace.events().filter_map(|event| match event {
        Event::Value(caption, guess) if equation_of(caption) == "g" => Some(guess),
        _ => None,
    }));
    let Some((&last, earlier)) = guesses.split_last() else {
        return Vec::new();
    };
    let bar = |(number, guess): (u32, &&Number)| {
        let value = *guess - last;
        Bar {
            label: number.to_string(),
            colour: [PLUS, MINUS][usize::from(value.digits < 0.into())],
            value,
        }
    };
    let bars = Bars {
        title: "the distance from each guess to the last".to_owned(),
        axis: "guess",
        bars: (1..).zip(earlier).map(bar).collect(),
    };
    vec![bars.draw()]
}
