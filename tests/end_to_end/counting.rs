//! `comb` and `perm` beyond the range.

use crate::ieee::aimed::by_the_model;
use crate::run::pass;
use dekatron_hdl::Build;
use dekatron_model::any::{Arithmetic, Format};
use dekatron_sim::any::Rtl;

/// Each is all but on a rounding boundary, which must not make it `undecided`.
#[test]
fn ways_that_overflow_next_to_a_boundary_are_decided() {
    for &format in Format::ALL {
        let nines = "9".repeat(format.digits() as usize);
        let least = format.emax() / 2 + 2 - format.digits() as i32;
        let lines = (least..least + 3)
            .flat_map(|power| ["comb", "perm"].map(|op| format!("{op} {nines}e{power} 2 floor")));
        let vectors = by_the_model(format, lines);
        assert_eq!(vectors.len(), 6);
        let build = Build::default()
            .with_format(format)
            .only(vectors.iter().map(|it| it.request.op));
        pass(
            || Ok(Rtl::running(Arithmetic::Ieee(format), build)),
            &vectors,
        );
    }
}
