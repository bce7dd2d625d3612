//! Cores that are built with only some operations.

use crate::{files, run};
use dekatron_hdl::{Build, Size};
use dekatron_model::open::{Op, Outcome, Vector};
use dekatron_model::{Decimal, Flags};
use dekatron_sim::any::Backend;
use dekatron_sim::{Error, Rtl, Verilator};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Runs every `step`th vector of the operations that `build` has, and one of each that it lacks.
fn pass<B: Backend>(
    build: Build,
    open: fn(Build) -> Result<B, Error>,
    all: &[Vector],
    step: usize,
) {
    let (value, flags) = (Decimal::NAN, Flags::INVALID);
    let of = |op: Op| all.iter().copied().filter(move |it| it.request.op == op);
    let each = |&op: &Op| match build.has(op) {
        true => Vec::from_iter(of(op).step_by(step)),
        false => Vec::from_iter(
            of(op)
                .take(1)
                .map(|it| Vector::new(it.request, Outcome { value, flags })),
        ),
    };
    println!(
        "{:?}: {:?}",
        build.size(),
        Vec::from_iter(build.operations())
    );
    run::pass(
        || open(build),
        &Vec::from_iter(Op::ALL.iter().flat_map(each)),
    );
}

fn rtl(build: Build) -> Result<Rtl, Error> {
    Ok(Rtl::built(build))
}

fn alone(size: Size) -> impl Iterator<Item = Build> {
    (Op::ALL.iter().filter(|op| op.is_base())).map(move |&op| Build::new(size).only([op]))
}

/// Two to twelve operations each, in the two sizes by turns.
fn seeded(seed: u64) -> impl Iterator<Item = Build> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    Size::ALL.iter().cycle().map(move |&size| {
        let count = random.gen_range(2..=12);
        Build::new(size).only(Op::ALL.choose_multiple(&mut random, count).copied())
    })
}

#[test]
fn some_choices_pass_a_sample_of_their_vectors() {
    let all = files::own();
    let arithmetic = Build::new(Size::Small).only([Op::Add, Op::Sub, Op::Mul, Op::Div]);
    for build in seeded(1)
        .take(2)
        .chain([arithmetic, Build::default().only([Op::Add; 0])])
    {
        pass(build, rtl, &all, 97);
    }
}

#[test]
#[ignore = "slow"]
fn each_operation_alone_passes_its_vectors() {
    let all = files::own();
    alone(Size::Standard).for_each(|build| pass(build, rtl, &all, 1));
    alone(Size::Small).for_each(|build| pass(build, rtl, &all, 41));
}

#[test]
#[ignore = "needs verilator"]
fn the_verilog_of_seeded_choices_passes_their_vectors() {
    let all = files::own();
    for build in seeded(2).take(4) {
        pass(build, Verilator::built, &all, 1);
    }
}
