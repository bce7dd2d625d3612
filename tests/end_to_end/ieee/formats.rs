//! Nothing leans on decimal64: the same source is right in two other formats.

use crate::checkout::in_checkout;
use crate::files;
use crate::run::pass;
use dekatron_model::any::{Arithmetic, Format, Vector};
use dekatron_sim::Model;

const FORMATS: [Format; 2] = [Format::new(7, 96), Format::new(34, 6144)];

/// The vectors that lie beside the checkout, if any do. `functions.txt` has operations that the table lacks.
fn beside(format: Format) -> Vec<Vector> {
    let folder = format!("../shared/{format}");
    if !files::is_beside(&folder) {
        return Vec::new();
    }
    let paths = in_checkout(&folder).read_dir().unwrap();
    let paths = paths
        .map(|it| it.unwrap().path())
        .filter(|it| !it.ends_with("functions.txt"));
    let vectors =
        Vec::from_iter(paths.flat_map(|it| files::vectors(Arithmetic::Ieee(format), &it)));
    assert!(vectors.len() > 26_000, "vectors of {format} are missing");
    vectors
}

#[test]
#[ignore = "slow"]
fn the_model_passes_every_vector() {
    for format in FORMATS {
        pass(|| Ok(Model), &beside(format));
    }
}

#[cfg(feature = "trial-formats")]
#[test]
#[ignore = "slow"]
fn the_bounds_hold() {
    for format in FORMATS {
        let build = dekatron_hdl::Build::default().with_format(format);
        let proved = dekatron_bounds::prove_convergence(build)
            .and_then(|()| dekatron_bounds::ieee_guarantees(build));
        proved.unwrap_or_else(|why| panic!("in {format}: {why}"));
    }
}

#[cfg(feature = "trial-formats")]
#[test]
#[ignore = "needs verilator"]
fn the_hardware_passes_them_and_a_sweep() {
    use crate::run::pass_or_flag;
    use dekatron_hdl::Size;
    use dekatron_model::any::{sweep, Op};
    use dekatron_sim::any::{Rtl, Verilator};

    for format in FORMATS {
        let (unit, vectors) = (Arithmetic::Ieee(format), beside(format));
        let series = |&op| (0..100).map(move |index| sweep::vector(unit, op, 1, index));
        let swept = Vec::from_iter(Op::ALL.iter().flat_map(series));
        for (size, step) in [(Size::Standard, 1), (Size::Small, 19)] {
            let sample = |all: &[Vector], step| Vec::from_iter(all.iter().copied().step_by(step));
            let verilator = || Verilator::running(unit, size.into(), None);
            pass(verilator, &sample(&vectors, step));
            pass_or_flag(verilator, &sample(&swept, step));
            pass_or_flag(
                || Ok(Rtl::running(unit, size.into())),
                &sample(&swept, 101 * step),
            );
        }
    }
}
