//! Magnitudes as bars, on a logarithmic scale.

use super::{Elements, PLOT};
use crate::svg::text;
use dekatron_hdl::trace::Number;

/// The most labels that the vertical axis has room for.
const LEVELS: usize = 10;
/// The widest that a bar gets, and the width of a label's character.
const WIDEST: f64 = 28.0;
const CHARACTER: f64 = 7.5;

pub(super) struct Bar {
    /// Neighbours with the same label share it.
    pub label: String,
    pub value: Number,
    pub colour: &'static str,
}

pub(super) struct Bars {
    pub title: String,
    pub axis: &'static str,
    pub bars: Vec<Bar>,
}

/// log10 of the magnitude, even beyond the range of `f64`. Zero has none.
fn size(value: &Number) -> Option<f64> {
    let first = value.significant().1;
    (!value.is_zero()).then(|| f64::from(first) + value.scaled(-first).to_f64().abs().log10())
}

impl Bars {
    pub fn draw(&self) -> Elements {
        let (width, height) = PLOT;
        let sizes = || self.bars.iter().filter_map(|bar| size(&bar.value));
        let top = sizes().reduce(f64::max).unwrap_or(0.0).ceil() as i32;
        let bottom = sizes().reduce(f64::min).unwrap_or(0.0).floor() as i32 - 1;
        let level = |size: f64| height * (f64::from(top) - size) / f64::from(top - bottom);
        let mut elements = vec![
            text(0.0, -14.0, "start", &self.title),
            text(width / 2.0, height + 38.0, "middle", self.axis),
        ];
        let stride = 1 + (top - bottom) as usize / LEVELS;
        for power in (bottom..=top).rev().step_by(stride) {
            let y = level(power.into());
            elements.push(format!(r##"<path d="M0 {y:.1}H{width}" stroke="#ddd"/>"##));
            elements.push(text(-6.0, y + 4.0, "end", &format!("1e{power}")));
        }

        let pitch = width / self.bars.len() as f64;
        let thickness = (pitch * 0.75).min(WIDEST);
        let (mut left, mut labelled_to) = (0.0, f64::MIN);
        for group in self.bars.chunk_by(|a, b| a.label == b.label) {
            let (label, middle) = (&group[0].label, left + pitch * group.len() as f64 / 2.0);
            let reach = CHARACTER * label.len() as f64 / 2.0;
            if reach > 0.0 && middle - reach > labelled_to {
                elements.push(text(middle, height + 18.0, "middle", label));
                labelled_to = middle + reach + CHARACTER / 2.0;
            }
            for Bar { value, colour, .. } in group {
                let x = left + pitch / 2.0;
                elements.push(match size(value).map(level) {
                    Some(y) => format!(
                        r#"<path d="M{x:.1} {height}V{y:.1}" stroke="{colour}" stroke-width="{thickness:.1}"/>"#
                    ),
                    None => format!(
                        r#"<g fill="{colour}">{}</g>"#,
                        text(x, height - 4.0, "middle", "0")
                    ),
                });
                left += pitch;
            }
        }
        elements
    }
}
