//! Which slot of a Tiny Tapeout shuttle a design needs, on sky130.

use crate::report::Usage;
use crate::synth::asic::Source;

/// The share of a slot that cells may take. The shuttle's flow adds a clock tree, taps and buffers.
pub const DENSITY: f64 = 0.6;

/// Each slot that is large enough for any build, from the smallest, with its sides in µm. They are those of
/// tech/sky130A/tile_sizes.yaml in TinyTapeout/tt-support-tools. The other slots of four rows are not offered
/// by the shuttles' template, and are taken only by name.
const SLOTS: [(&str, f64, f64); 9] = [
    ("3x2", 508.76, 225.76),
    ("4x2", 682.64, 225.76),
    ("6x2", 1030.4, 225.76),
    ("3x4", 508.76, 511.36),
    ("8x2", 1378.16, 225.76),
    ("4x4", 682.64, 511.36),
    ("5x4", 856.52, 511.36),
    ("6x4", 1030.4, 511.36),
    ("8x4", 1378.16, 511.36),
];

/// The cells' area in mm², with no tool. It is fitted to `dekatron synth --liberty`, and the long
/// check `asic` holds it there.
pub fn estimate(source: &Source) -> f64 {
    let memories = source.memories().into_iter().map(|it| {
        let per_bit = match it.kind {
            "RAM" if source.has_latches => 25.0,
            "RAM" => 37.5,
            _ if it.module.ends_with("_program_rom") => 0.54,
            _ => 0.31,
        };
        per_bit * it.bits as f64
    });
    let logic = 35_500.0 + 3_900.0 * f64::from(source.build.format().digits());
    (logic + memories.sum::<f64>()) / 1e6
}

/// The slot that is `wanted`, or else the smallest that holds `area`.
pub fn choose(area: f64, wanted: Option<&str>) -> Result<&'static str, Usage> {
    let room = |(_, width, height): &(&str, f64, f64)| DENSITY * width * height / 1e6;
    let is_offered = |name: &str| match wanted {
        Some(wanted) => name.eq_ignore_ascii_case(wanted),
        None => name.ends_with("x2") || name == "8x4",
    };
    let slots = Vec::from_iter(SLOTS.iter().filter(|it| is_offered(it.0)));
    match (slots.iter().find(|it| room(it) >= area), slots.last()) {
        (Some(slot), _) => Ok(slot.0),
        (None, Some(largest)) => Err(Usage(format!(
            "this build has about {area:.3} mm² of cells, and the slot {} holds {:.3}. Leave out \
             operations with --only (money, or a list without circular and hyperbolic), leave out \
             digits with a narrower --format, or try --latches",
            largest.0,
            room(largest)
        ))),
        (None, None) => Err(Usage(format!(
            "--tiles: the slots that can hold a build are {}",
            SLOTS.map(|it| it.0).join(", ")
        ))),
    }
}
