//! Nothing leans on decimal64: the same source is right in two other formats.

use crate::checkout::in_checkout;
use crate::files;
use crate::run::pass;
use dekatron_model::any::{Arithmetic, Format, Vector};
use dekatron_sim::Model;

const FORMATS: [Format; 2] = [Format::DECIMAL32, Format::DECIMAL128];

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
mod trial {
    use super::*;
    use crate::run::pass_or_flag;
    use dekatron_bounds::{ieee_guarantees, prove_convergence};
    use dekatron_hdl::{Build, Size};
    use dekatron_model::any::{sweep, Op};
    use dekatron_sim::any::{Rtl, Verilator};

    fn swept(format: Format, ops: &[Op], count: u64) -> Vec<Vector> {
        let unit = Arithmetic::Ieee(format);
        let series = |&op| (0..count).map(move |index| sweep::vector(unit, op, 1, index));
        ops.iter().flat_map(series).collect()
    }

    #[test]
    fn the_bounds_hold() {
        for format in FORMATS {
            let build = Build::default().with_format(format);
            let proved = prove_convergence(build).and_then(|()| ieee_guarantees(build));
            proved.unwrap_or_else(|why| panic!("in {format}: {why}"));
        }
    }

    #[test]
    fn the_verilog_passes_the_vectors_and_a_sweep() {
        for format in FORMATS {
            let (vectors, swept) = (beside(format), swept(format, Op::ALL, 100));
            for (size, step) in [(Size::Standard, 1), (Size::Small, 19)] {
                let sample = |all: &[Vector]| Vec::from_iter(all.iter().copied().step_by(step));
                let verilator = || Verilator::running(Arithmetic::Ieee(format), size.into(), None);
                pass(verilator, &sample(&vectors));
                pass_or_flag(verilator, &sample(&swept));
            }
        }
    }

    #[test]
    fn the_rtl_passes_a_sample() {
        let ops = ["div", "ln", "fma"].map(|name| name.parse().unwrap());
        for (format, &size) in FORMATS
            .into_iter()
            .flat_map(|it| Size::ALL.iter().map(move |size| (it, size)))
        {
            let rtl = || Ok(Rtl::running(Arithmetic::Ieee(format), size.into()));
            pass_or_flag(rtl, &swept(format, &ops, 3));
        }
    }
}
