//! Draws the turning vector and the shrinking residual.

use super::steps::{State, Steps};
use crate::svg::{document, text};
use dekatron_hdl::trace::{Event, Method, Number, Trace};
use dekatron_model::open::{Op, Request};
use std::ops::Range;

const WIDTH: f64 = 900.0;
const HEIGHT: f64 = 440.0;
/// The plotting area, in pixels.
const DOWN: Range<f64> = 80.0..380.0;
const RIGHT: f64 = 876.0;
const MARGIN: f64 = 70.0;

/// Neighbouring decades take turns with these.
const COLOURS: [&str; 2] = ["#0b5fa5", "#c2540a"];

/// What shrinks, in groups that each have a caption.
struct Residuals {
    name: &'static str,
    axis: &'static str,
    groups: Vec<(String, Vec<Number>)>,
}

/// None if the request took no steps.
pub fn picture(request: &Request, trace: &Trace) -> Option<String> {
    let loops = trace.events().filter_map(|event| match event {
        Event::Loop(run) => Some(run),
        _ => None,
    });
    // The function's own loop, and not a division or a root that serves it.
    let rank = |method| match method {
        Method::Division => 0,
        Method::Root => 1,
        _ => 2,
    };
    let steps = Steps::of(loops.min_by_key(|run| -rank(run.method))?);
    let (mut elements, mut left) = (Vec::new(), MARGIN);
    if matches!(steps.method, Method::Rotation | Method::Vectoring) {
        elements.extend(vectors(&steps));
        left += DOWN.end - DOWN.start + 110.0;
    }
    let residuals = match request.op {
        Op::SqrtBabylonian => guesses(trace)?,
        _ => residuals(&steps),
    };
    elements.extend(bars(&residuals, left));
    let title = format!("{request}: each step, read from the simulated core");
    Some(document(WIDTH, HEIGHT, &title, elements))
}

fn residuals(steps: &Steps) -> Residuals {
    let residual = |state: &State| state.residual.clone();
    let stepped = steps.decades.iter().filter(|decade| decade.count != 0);
    let groups = stepped.map(|it| {
        (
            it.number.to_string(),
            it.states.iter().map(residual).collect(),
        )
    });
    let start = (String::new(), vec![residual(&steps.start)]);
    Residuals {
        name: steps.heads().1,
        axis: "the steps of decade j, each about 10^-j",
        groups: [start].into_iter().chain(groups).collect(),
    }
}

fn guesses(trace: &Trace) -> Option<Residuals> {
    let guesses = Vec::from_iter(trace.events().filter_map(|event| match event {
        Event::Value("guess", value) => Some(value),
        _ => None,
    }));
    let (&last, earlier) = guesses.split_last()?;
    let first = last.significant().1;
    let distance = |guess: &Number| vec![(guess - last).scaled(-first)];
    Some(Residuals {
        name: "distance from the last guess",
        axis: "guess",
        groups: (1..)
            .zip(earlier)
            .map(|(n, guess)| (n.to_string(), distance(guess)))
            .collect(),
    })
}

/// The size of each residual, on a logarithmic scale.
fn bars(residuals: &Residuals, left: f64) -> Vec<String> {
    let size = |residual: &Number| residual.to_f64().abs().log10();
    let all = Vec::from_iter(
        residuals
            .groups
            .iter()
            .flat_map(|group| group.1.iter().map(size)),
    );
    let finite = || all.iter().copied().filter(|size| size.is_finite());
    let top = finite().reduce(f64::max).unwrap_or(0.0).ceil() as i32;
    let bottom = finite().reduce(f64::min).unwrap_or(0.0).floor() as i32 - 1;
    let level = |size: f64| {
        let share = (f64::from(top) - size) / f64::from(top - bottom);
        DOWN.start + (DOWN.end - DOWN.start) * share.min(1.0)
    };
    let mut elements = vec![
        text(
            left,
            DOWN.start - 16.0,
            "start",
            &format!("|{}|", residuals.name),
        ),
        text(
            (left + RIGHT) / 2.0,
            DOWN.end + 42.0,
            "middle",
            residuals.axis,
        ),
    ];
    for decade in (bottom..=top)
        .rev()
        .step_by(1 + (top - bottom) as usize / 14)
    {
        let at = level(decade.into());
        elements.push(format!(
            r##"<path d="M{left} {at:.1}H{RIGHT}" stroke="#ddd"/>"##
        ));
        elements.push(text(left - 6.0, at + 4.0, "end", &format!("1e{decade}")));
    }
    let (pitch, mut x) = ((RIGHT - left) / all.len() as f64, left);
    for (place, (caption, values)) in residuals.groups.iter().enumerate() {
        let colour = if caption.is_empty() {
            "#777"
        } else {
            COLOURS[(place + 1) % 2]
        };
        let middle = x + pitch * values.len() as f64 / 2.0;
        elements.push(text(middle, DOWN.end + 18.0, "middle", caption));
        for value in values {
            let (middle, width, height) = (x + pitch / 2.0, pitch * 0.75, level(size(value)));
            elements.push(format!(
                r#"<path d="M{middle:.1} {}V{height:.1}" stroke="{colour}" stroke-width="{width:.1}"/>"#,
                DOWN.end
            ));
            x += pitch;
        }
    }
    elements
}

/// A ray to the vector after each step, and the path of its tip.
fn vectors(steps: &Steps) -> Vec<String> {
    let point = |state: &State| match steps.method {
        Method::Rotation => (state.built[0].to_f64(), state.built[1].to_f64()),
        _ => (state.built[0].to_f64(), state.residual.to_f64()),
    };
    let mut points = vec![(point(&steps.start), "#777")];
    let stepped = steps.decades.iter().filter(|decade| decade.count != 0);
    for (decade, colour) in stepped.zip(COLOURS.into_iter().cycle()) {
        points.extend(decade.states.iter().map(|state| (point(state), colour)));
    }
    let reach = points
        .iter()
        .map(|((x, y), _)| x.max(*y))
        .fold(0.0, f64::max);
    let side = DOWN.end - DOWN.start;
    let place = |(x, y): (f64, f64)| (MARGIN + side * x / reach, DOWN.end - side * y / reach);
    let origin = format!("M{MARGIN} {}", DOWN.end);
    let mut elements = vec![
        text(MARGIN, DOWN.start - 16.0, "start", "the vector (x, y)"),
        text(MARGIN + side + 22.0, DOWN.end + 4.0, "start", "x"),
        text(MARGIN - 8.0, DOWN.start + 4.0, "end", "y"),
        format!(
            r##"<path d="{origin}h{}{origin}v-{side}" stroke="#bbb"/>"##,
            side + 16.0
        ),
    ];
    let mut tip = place(points[0].0);
    for &(point, colour) in &points {
        let (x, y) = place(point);
        elements.push(format!(
            r#"<g stroke="{colour}"><path d="{origin}L{x:.1} {y:.1}" opacity="0.45"/><path d="M{:.1} {:.1}L{x:.1} {y:.1}" stroke-width="3" stroke-linecap="round"/></g>"#,
            tip.0, tip.1
        ));
        tip = (x, y);
    }
    let (x, y) = points[points.len() - 1].0;
    elements.push(format!(
        r#"<circle cx="{:.1}" cy="{:.1}" r="4"/>"#,
        tip.0, tip.1
    ));
    let caption = format!("it ends at ({x:.4}, {:.4})", y.abs());
    elements.push(text(
        MARGIN + side / 2.0,
        DOWN.end + 42.0,
        "middle",
        &caption,
    ));
    elements
}
