//! The end of a microprogram that only just overfills its block RAMs.

use super::figures::CODE_BITS;
use dekatron_microprogram::assembler::Code;
use dekatron_microprogram::isa::instruction::PROGRAM_BITS;
use dekatron_microprogram::ANNEX;
use dekatron_parts::fixed::{Fixed, KeepHierarchy};
use dekatron_parts::lookup::Lookup;
use dekatron_parts::prelude::*;

const PLACE_BITS: usize = ANNEX.ilog2() as usize;

/// Holds the last microinstructions in logic. It reads the program counter, which is ready sooner
/// than a block RAM's data.
#[given(table, start)]
#[derive(LogicBlock)]
pub(super) struct Annex {
    pub pc: Signal<In, Bits<PROGRAM_BITS>>,
    /// The microinstruction at `pc` is here.
    pub has_it: Signal<Out, Bit>,
    pub code: Signal<Out, Bits<CODE_BITS>>,
    table: Lookup<PLACE_BITS, CODE_BITS>,
    start: Fixed<Bits<PROGRAM_BITS>, 0>,
    keep_hierarchy: KeepHierarchy,
}

impl Annex {
    /// For `codes` from the address `start` on, which must be a multiple of the annex's size.
    pub fn new(start: usize, codes: &[u64], whole: &Code) -> Self {
        let later = whole.routines().filter(|&(at, _)| at > start);
        let names = [(start, whole.lines[start].routine)]
            .into_iter()
            .chain(later);
        let table = Lookup::new(|at| codes.get(at).copied());
        Self::given(
            table.labelled(names.map(|(at, name)| (at - start, name))),
            Fixed::given(start as u64),
        )
    }
}

impl Logic for Annex {
    #[hdl_gen]
    fn update(&mut self) {
        // No address lies beyond the annex.
        self.has_it.next = (self.pc.val() & self.start.val()) == self.start.val();
        self.table.address.next = self.pc.val().get_bits::<PLACE_BITS>(0);
        self.code.next = self.table.data.val();
    }
}
