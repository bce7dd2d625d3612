//! Drawing the samples.

use super::Sample;
use crate::svg::{document, text};
use dekatron_model::open::Op;
use std::ops::Range;

const WIDTH: f64 = 900.0;
const HEIGHT: f64 = 520.0;
/// The plotting area, in pixels.
const ACROSS: Range<f64> = 78.0..876.0;
const DOWN: Range<f64> = 92.0..462.0;

/// The decades that are marked on the operand's axis.
const OPERAND_TICKS: [i32; 13] = [-300, -100, -30, -10, -3, -1, 0, 1, 3, 10, 30, 100, 300];
/// The error's axis ends at this decade; smaller errors are drawn on it.
const LEAST_ERROR: i32 = -30;

/// Each pass's name, the colour of its errors and that of its bounds; told apart without red or green.
const PASSES: [(bool, &str, &str, &str); 2] = [
    (false, "first pass", "#0b5fa5", "#a6cee8"),
    (true, "second pass", "#c2540a", "#f6c795"),
];

/// The axis is logarithmic near 1 and squeezed beyond, so that it holds all 783 decades.
fn x(decade: f64) -> f64 {
    let squeezed = |decade: f64| (decade / 1.5).asinh();
    ACROSS.start + (ACROSS.end - ACROSS.start) * (squeezed(decade) / squeezed(450.0) + 1.0) / 2.0
}

fn y(decade: f64) -> f64 {
    DOWN.start + (DOWN.end - DOWN.start) * (decade / f64::from(LEAST_ERROR)).clamp(0.0, 1.0)
}

pub(super) fn of(op: Op, samples: &[Sample]) -> String {
    let mut elements = axes(op);
    for (row, (wide, name, dark, light)) in PASSES.into_iter().enumerate() {
        let own: Vec<_> = samples
            .iter()
            .filter(|sample| sample.wide == wide)
            .collect();
        let level = 54.0 + 20.0 * row as f64;
        let spots = |of: fn(&Sample) -> f64| {
            own.iter()
                .map(move |sample| (x(sample.operand), y(of(sample))))
        };
        elements.push(dots(
            light,
            spots(|sample| sample.bound).chain([(ACROSS.start + 64.0, level - 4.0)]),
        ));
        elements.push(dots(
            dark,
            spots(|sample| sample.error).chain([(ACROSS.start + 4.0, level - 4.0)]),
        ));
        let worst = own
            .iter()
            .map(|sample| sample.error - sample.bound)
            .reduce(f64::max);
        let summary = worst.map_or("never needed".to_owned(), |worst| {
            format!(
                "{} values, whose error is at most {:.1e} of the bound",
                own.len(),
                10f64.powf(worst)
            )
        });
        for (indent, words) in [
            (12.0, "error"),
            (72.0, "bound"),
            (132.0, &format!("{name}: {summary}")),
        ] {
            elements.push(text(ACROSS.start + indent, level, "start", words));
        }
    }
    let title = format!("{op}: error of the unrounded value, read from the simulated core");
    document(WIDTH, HEIGHT, &title, elements)
}

fn axes(op: Op) -> Vec<String> {
    let power = |decade| {
        if decade == 0 {
            "1".to_owned()
        } else {
            format!("1e{decade}")
        }
    };
    let (mut grid, mut labels) = (String::new(), Vec::new());
    for decade in OPERAND_TICKS {
        let at = x(decade.into());
        grid += &format!("M{at:.0} {}V{}", DOWN.start, DOWN.end);
        labels.push(text(at, DOWN.end + 20.0, "middle", &power(decade)));
    }
    for decade in (LEAST_ERROR..=0).step_by(5) {
        let at = y(decade.into());
        grid += &format!("M{} {at:.0}H{}", ACROSS.start, ACROSS.end);
        let and_below = if decade == LEAST_ERROR { "≤" } else { "" };
        labels.push(text(
            ACROSS.start - 8.0,
            at + 4.0,
            "end",
            &format!("{and_below}{}", power(decade)),
        ));
    }
    let (across, down) = (
        (ACROSS.start + ACROSS.end) / 2.0,
        (DOWN.start + DOWN.end) / 2.0,
    );
    labels.extend([
        format!(r##"<path d="{grid}" stroke="#ddd"/>"##),
        text(
            across,
            HEIGHT - 14.0,
            "middle",
            &format!("|{}|", op.operands()[0]),
        ),
        format!(
            r#"<g transform="rotate(-90)">{}</g>"#,
            text(-down, 20.0, "middle", "units in the result's last place")
        ),
    ]);
    labels
}

/// One path of round, empty strokes, with each pixel once: a large sweep makes no large file.
fn dots(colour: &str, places: impl Iterator<Item = (f64, f64)>) -> String {
    let pixels: std::collections::BTreeSet<_> = places
        .map(|(x, y)| (x.round() as i32, y.round() as i32))
        .collect();
    let strokes = String::from_iter(pixels.iter().map(|(x, y)| format!("M{x} {y}h0")));
    format!(r#"<path d="{strokes}" stroke="{colour}" stroke-width="4" stroke-linecap="round"/>"#)
}
