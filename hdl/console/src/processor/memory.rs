//! The console processor's memories, which take seven of an iCE40's block RAMs.

use super::isa::{
    Instruction, ANNEX_BITS, ANNEX_SIZE, FAR_BITS, POINTER_BITS, PROGRAM_BITS, PROGRAM_SIZE,
    RAM_BITS,
};
use dekatron_parts::memory::{Ram, Rom, Technology};
use dekatron_parts::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Source {
    Ram,
    Program,
    Annex,
    Far,
}

/// The RAM and the ROM, as the instruction set maps them. Data follows its address by one clock.
#[given(ram, program, annex, far)]
#[derive(LogicBlock)]
pub(super) struct Memory {
    pub clock: Signal<In, Clock>,
    pub pc: Signal<In, Bits<PROGRAM_BITS>>,
    /// The byte at `pc`, except in the cycle after a `read`.
    pub instruction: Signal<Out, Instruction>,
    pub variable: Signal<In, Bits<4>>,
    /// Chooses the variable's high byte, which lies sixteen places above its low one.
    pub high: Signal<In, Bit>,
    pub variable_byte: Signal<Out, Bits<8>>,
    /// Gives the RAM `pointer` as its address, in place of `variable`.
    pub indirect: Signal<In, Bit>,
    pub pointer: Signal<In, Bits<POINTER_BITS>>,
    /// Asks for `pointed_byte`; `indirect` goes with it.
    pub read: Signal<In, Bit>,
    pub pointed_byte: Signal<Out, Bits<8>>,
    pub write: Signal<In, Bit>,
    pub write_data: Signal<In, Bits<8>>,
    ram: Ram<Bits<8>, RAM_BITS, RAM_BITS>,
    program: Rom<Instruction, PROGRAM_BITS>,
    annex: Rom<Bits<8>, ANNEX_BITS>,
    /// Its unused part costs nothing.
    far: Rom<Bits<8>, FAR_BITS>,
    source: DFF<Source>,
    address: Signal<Local, Bits<RAM_BITS>>,
    // The bit of a pointer that each part of the ROM starts with.
    in_program: Constant<Bits<POINTER_BITS>>,
    past_program: Constant<Bits<POINTER_BITS>>,
    past_annex: Constant<Bits<POINTER_BITS>>,
}

impl Memory {
    /// `rom` holds all of the ROM, in the order of its pointers.
    pub fn new(rom: &[u8], annex_in_logic: bool) -> Self {
        let (program, rest) = rom.split_at(PROGRAM_SIZE);
        let (annex, far) = rest.split_at(ANNEX_SIZE);
        let program = program.iter().map(|&byte| byte.into()).collect();
        let bytes = |part: &[u8]| part.iter().map(|byte| byte.to_bits()).collect();
        Self {
            in_program: Constant::new(PROGRAM_SIZE.to_bits()),
            past_program: Constant::new((2 * PROGRAM_SIZE).to_bits()),
            past_annex: Constant::new(ANNEX_SIZE.to_bits()),
            ..Self::given(
                Ram::new(Technology::Fpga, &[]),
                Rom::new(Technology::Fpga, program),
                Rom::new(Technology::Fpga, bytes(annex)).in_logic(annex_in_logic),
                Rom::new(Technology::Fpga, bytes(far)).in_logic(true),
            )
        }
    }
}

impl Logic for Memory {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ram, program, annex, far, source);
        if self.indirect.val() {
            self.address.next = self.pointer.val().get_bits::<RAM_BITS>(0);
        } else {
            self.address.next =
                bit_cast::<RAM_BITS, 4>(self.variable.val()).replace_bit(4, self.high.val());
        }
        self.ram.read_address.next = self.address.val();
        self.ram.fill.next = false;
        self.ram.write_address.next = self.address.val();
        self.ram.write.next = self.write.val();
        self.ram.write_data.next = self.write_data.val();
        self.variable_byte.next = self.ram.read_data.val();

        if self.read.val() {
            self.program.address.next = self.pointer.val().get_bits::<PROGRAM_BITS>(0);
        } else {
            self.program.address.next = self.pc.val();
        }
        self.instruction.next = self.program.data.val();
        self.annex.address.next = self.pointer.val().get_bits::<ANNEX_BITS>(0);
        self.far.address.next = self.pointer.val().get_bits::<FAR_BITS>(0);

        self.source.d.next = Source::Ram;
        if (self.pointer.val() & self.past_program.val()).any() {
            self.source.d.next = Source::Annex;
            if (self.pointer.val() & self.past_annex.val()).any() {
                self.source.d.next = Source::Far;
            }
        } else if (self.pointer.val() & self.in_program.val()).any() {
            self.source.d.next = Source::Program;
        }
        match self.source.q.val() {
            Source::Ram => self.pointed_byte.next = self.ram.read_data.val(),
            Source::Program => self.pointed_byte.next = self.program.data.val().into(),
            Source::Annex => self.pointed_byte.next = self.annex.data.val(),
            Source::Far => self.pointed_byte.next = self.far.data.val(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::isa::ROM_SIZE;
    use super::*;

    #[test]
    fn every_byte_of_the_rom_has_a_pointer_of_its_own() {
        // No two places that are a power of two apart hold the same.
        let rom = Vec::from_iter((0..ROM_SIZE).map(|at| (at % 251) as u8));
        let mut memory = Memory::new(&rom, false);
        memory.read.next = true;
        for (at, byte) in rom.into_iter().enumerate() {
            memory.pointer.next = (PROGRAM_SIZE + at).to_bits();
            for level in [false, true] {
                memory.clock.next = level.into();
                assert!(simulate(&mut memory, 10));
            }
            assert_eq!(memory.pointed_byte.val().to_u8(), byte, "at {at}");
        }
    }
}
