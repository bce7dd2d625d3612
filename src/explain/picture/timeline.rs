//! The phases of a request, one after another.

use super::{Elements, EDGE, WIDTH};
use crate::svg::text;
use dekatron_hdl::trace::Trace;

const LEFT: f64 = 200.0;
const RIGHT: f64 = WIDTH - 70.0;
const ROW: f64 = 18.0;

/// A row for each phase from `top` down, and where the last one ends.
pub(super) fn draw(trace: &Trace, top: f64) -> (Elements, f64) {
    let total: u32 = trace.phases.iter().map(|phase| phase.cycles).sum();
    let title = format!("where the {total} cycles go");
    let mut elements = vec![text(EDGE, top, "start", &title)];
    let (mut x, mut y) = (LEFT, top + 8.0);
    for phase in &trace.phases {
        let width = (RIGHT - LEFT) * f64::from(phase.cycles) / f64::from(total);
        elements.extend([
            text(LEFT - 10.0, y + 11.0, "end", phase.name),
            format!(
                r##"<rect x="{x:.1}" y="{y}" width="{width:.1}" height="13" fill="#7fa88b"/>"##
            ),
            text(
                x + width + 6.0,
                y + 11.0,
                "start",
                &phase.cycles.to_string(),
            ),
        ]);
        (x, y) = (x + width, y + ROW);
    }
    (elements, y)
}
