//! The IEEE unit and its golden model, to the bit.

pub mod aimed;
mod dec_number;
pub mod formats;

use crate::checkout::in_checkout;
use crate::files;
use crate::run::{pass, pass_or_flag};
use dekatron_hdl::{Build, Size, Technology};
use dekatron_model::any::{sweep, Arithmetic, Format, Op, Request, Settings, Vector};
use dekatron_sim::ieee::{Rtl, Verilator};
use dekatron_sim::Model;
use std::collections::BTreeMap;

const UNIT: Arithmetic = Arithmetic::Ieee(Format::DECIMAL64);
const MONEY: [&str; 11] = [
    "add", "sub", "mul", "div", "fma", "quantize", "round", "compare", "abs", "min", "max",
];

fn read(path: &str) -> Vec<Vector> {
    files::vectors(UNIT, &in_checkout(path))
}

fn own() -> Vec<Vector> {
    let each = ["aimed", "cohorts", "money"].map(|name| read(&format!("tests/ieee/{name}.txt")));
    assert!(each.iter().all(|vectors| vectors.len() >= 100));
    [each.concat(), read("tests/ieee/mutants.txt")].concat()
}

/// With the General Decimal Arithmetic test cases, if they lie beside the checkout.
fn all() -> Vec<Vector> {
    let public = "../shared/ieee/dectest.txt";
    let public = files::is_beside(public).then(|| read(public));
    [own(), public.unwrap_or_default()].concat()
}

fn swept(ops: &[Op], seed: u64, count: u64) -> Vec<Vector> {
    let series = |&op| (0..count).map(move |index| sweep::vector(UNIT, op, seed, index));
    ops.iter().flat_map(series).collect()
}

/// Every `step`th vector of the operations that `build` has, and a refusal of each that it lacks.
fn for_build(build: Build, vectors: &[Vector], step: usize) -> Vec<Vector> {
    let unit = vectors[0].request.arithmetic();
    let refused = |&op| {
        let request = Request::new(op, &[unit.integer(0)], Settings::default());
        Vector::new(request, unit.invalid())
    };
    let lacking = Op::ALL.iter().filter(|&&op| !build.has(op)).map(refused);
    let had = vectors.iter().filter(|it| build.has(it.request.op));
    had.copied().step_by(step).chain(lacking).collect()
}

fn money(size: Size) -> Build {
    Build::new(size).only(MONEY.map(|name| name.parse::<Op>().unwrap()))
}

#[test]
fn the_model_passes_every_vector() {
    pass(|| Ok(Model), &all());
}

#[test]
fn the_rtl_passes_a_sample_in_both_sizes() {
    let vectors = own();
    pass(|| Ok(Rtl::new()), &read("tests/ieee/aimed.txt"));
    for (build, step) in [(Build::default(), 17), (money(Size::Small), 61)] {
        pass(|| Ok(Rtl::built(build)), &for_build(build, &vectors, step));
    }
}

#[test]
fn money_takes_few_cycles() {
    let mut vectors = read("tests/ieee/money.txt");
    vectors.retain(|vector| vector.request.op.name() != "div");
    let mut cycles = BTreeMap::<_, Vec<u32>>::new();
    for (vector, answer) in vectors.iter().zip(pass(|| Ok(Rtl::new()), &vectors)) {
        let own = cycles.entry(vector.request.op.name()).or_default();
        own.extend(answer.cycles);
    }
    for (op, most) in [
        ("add", 15),
        ("sub", 15),
        ("mul", 38),
        ("quantize", 35),
        ("fma", 60),
    ] {
        let mean = f64::from(cycles[op].iter().sum::<u32>()) / cycles[op].len() as f64;
        assert!(mean <= most.into(), "{op} takes {mean} cycles");
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_verilog_passes_every_vector_and_a_sweep_in_both_sizes() {
    for (size, count) in [(Size::Standard, 800), (Size::Small, 40)] {
        let open = || Verilator::sized(size);
        pass(open, &all());
        pass_or_flag(
            open,
            &swept(&Vec::from_iter(aimed::base().copied()), 2, count),
        );
    }
}

/// There working registers share words, so these go every way that the microprogram has.
#[test]
#[ignore = "needs verilator"]
fn the_asic_export_passes_every_vector_and_the_rare_ways() {
    let (format, build) = (UNIT.format(), Build::default());
    let open = || dekatron_sim::any::Verilator::of_export(Technology::Asic, UNIT, build, None);
    pass(open, &all());
    let core = files::all().into_iter().map(|it| it.request.to_string());
    let core = aimed::by_the_model(format, core);
    pass_or_flag(
        open,
        &[core, aimed::drawn(format), aimed::rare(format)].concat(),
    );
}

#[test]
#[ignore = "needs verilator"]
fn the_small_unit_for_money_passes_its_vectors_and_a_sweep() {
    let build = money(Size::Small);
    let vectors = [
        all(),
        swept(&Vec::from_iter(build.ieee_operations()), 3, 800),
    ]
    .concat();
    pass(|| Verilator::built(build), &for_build(build, &vectors, 1));
}

#[test]
#[ignore = "takes a minute"]
fn each_operation_built_alone_passes_its_vectors() {
    let vectors = own();
    for &op in aimed::base() {
        let build = Build::default().only([op]);
        pass(|| Ok(Rtl::built(build)), &for_build(build, &vectors, 2));
    }
}
