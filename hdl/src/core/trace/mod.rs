//! What the core did, read from its registers as it is simulated.
//!
//! This follows the microprogram, so it is no stable interface.

mod arithmetic;
mod loops;
mod moment;
mod number;
mod tracer;

use crate::core::ports::Core;
pub use crate::core::snapshot::{Snapshot, Traced};
use crate::core::Size;
pub use arithmetic::{Arithmetic, Operator};
use dekatron_microprogram::assembler::operand::PerPass;
use dekatron_microprogram::isa::contents::Contents;
pub use dekatron_microprogram::mark::Method;
pub use dekatron_microprogram::{ieee_listing, listing};
use dekatron_microprogram::{Bounds, Program};
use dekatron_model::open::{Mode, Op};
use dekatron_parts::memory::Technology;
pub use loops::{Loop, State, Step};
pub use number::Number;
use std::collections::BTreeMap;
pub use tracer::Tracer;

/// One request's way through the core.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    pub phases: Vec<Phase>,
    /// The cycles spent in each routine of the microprogram.
    pub routines: BTreeMap<&'static str, u32>,
}

/// A part of the method, such as range reduction.
#[derive(Clone, Debug)]
pub struct Phase {
    pub name: &'static str,
    pub cycles: u32,
    pub events: Vec<Event>,
}

/// `microprogram/mark.rs` has the form of notes and captions.
#[derive(Clone, Debug)]
pub enum Event {
    Note(&'static str),
    /// An intermediate value, with its caption.
    Value(&'static str, Number),
    Arithmetic(Box<Arithmetic>),
    /// A loop that is not part of a piece of arithmetic.
    Loop(Loop),
    /// The result's sign changes, perhaps for a reason that can be told.
    Sign {
        negative: bool,
        reason: Option<&'static str>,
    },
    /// Range reduction has left this circular function to compute, with this sign.
    Function {
        op: Op,
        negative: bool,
    },
    /// An unrounded result is tested against its error bound.
    Tested(Pass),
    /// The test found a rounding boundary within the bound.
    Straddled,
    /// What goes to the rounder, and whether its magnitude is a little more than its digits.
    Rounding {
        value: Number,
        sticky: bool,
        mode: Mode,
    },
    RoundedUp,
}

/// The unrounded result of a pass, and the error that the hardware allowed it.
#[derive(Clone, Debug)]
pub struct Pass {
    /// The second pass.
    pub wide: bool,
    pub value: Number,
    pub bound: Number,
    /// If the value is an exact base plus a correction, the base. The bound is the correction's.
    pub base: Option<Number>,
}

impl Trace {
    pub fn events(&self) -> impl Iterator<Item = &Event> {
        self.phases.iter().flat_map(|phase| &phase.events)
    }

    /// None for a result that needs no error bound, else one or two.
    pub fn passes(&self) -> impl Iterator<Item = &Pass> {
        self.events().filter_map(|event| match event {
            Event::Tested(pass) => Some(pass),
            _ => None,
        })
    }
}

/// A core that tests both passes against an error of 1e-17, so that many results straddle.
pub fn core_with_widened_bounds() -> Core {
    let [usual, power] = [PerPass::from(17); 2];
    let program = Program::new(Contents::CORE, Bounds { usual, power });
    Core::running(program.kept(), Technology::Fpga, Size::Standard)
}

/// A core that starts each request with the second pass.
pub fn core_with_only_the_second_pass() -> Core {
    let program = Program::starting_with_the_second_pass();
    Core::running(program.kept(), Technology::Fpga, Size::Standard)
}
