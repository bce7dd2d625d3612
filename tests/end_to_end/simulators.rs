//! rust-hdl's simulation and Verilator's run different descriptions, which must be one design.

use crate::{files, run};
use dekatron_sim::Verilator;

#[test]
#[ignore = "needs verilator"]
fn both_agree_on_results_and_cycles() {
    let requests: Vec<_> = files::own()
        .iter()
        .skip(5)
        .step_by(19)
        .map(|vector| vector.request)
        .collect();
    let answers = run::answers(run::rtl, &requests)
        .into_iter()
        .zip(run::answers(Verilator::new, &requests));
    for (request, (rtl, verilator)) in requests.iter().zip(answers) {
        assert_eq!(rtl, verilator, "{request}");
    }
}
