//! The small registers that pick a microinstruction's address and its shift.
//!
//! | | |
//! | --- | --- |
//! | K | a shift; in a loop, it counts the decades |
//! | J | the decade: a loop's steps are about 10^-J |
//! | L | the last value of K in a loop, which sets the precision |
//! | I | an address in a table |
//! | pointer | the address of a subroutine's operand |

use super::super::figures::{
    bits_lanes, COUNT_BITS, DIM, EXPONENT_BITS, EXPONENT_SIGN, LEFT_SHIFTS, UNITS,
};
use super::super::wires::{Instruction, Turn};
use super::fork::Fork;
use dekatron_microprogram::isa::file::{self, FILE_BITS};
use dekatron_microprogram::isa::instruction::{Action, Shift, Source};
use dekatron_microprogram::{Program, Uses};
use dekatron_parts::fixed::{Fixed, Has, Mask};
use dekatron_parts::prelude::*;

type Address = Bits<FILE_BITS>;
type Count = Bits<COUNT_BITS>;
/// An operand's code, or a mask for one.
type Code<const CODE: u64> = Fixed<Bits<6>, CODE>;

const DECADE_BITS: usize = DIM.decade_bits() as usize;
/// The low bits of the largest size are zero, and so need not be compared.
const ROUND_BITS: usize = UNITS.trailing_zeros() as usize;

/// Keeps K, J, L, I and the pointer, and finds the operand of the microinstruction that issues.
#[derive(LogicBlock, Default)]
pub(crate) struct Counters {
    pub clock: Signal<In, Clock>,
    pub flush: Signal<In, Bit>,
    /// K and J start as the shifts that normalise x and y.
    pub accept: Signal<In, Bit>,
    pub x_shift: Signal<In, Count>,
    pub y_shift: Signal<In, Count>,
    pub instruction: Signal<In, Instruction>,
    pub issue: Signal<In, Bit>,
    pub wide: Signal<In, Bit>,
    pub unit: Signal<In, Bits<2>>,
    pub exponent: Signal<In, Bits<EXPONENT_BITS>>,
    pub units_digit: Signal<In, Bits<4>>,
    /// The divider's last choice.
    pub turn: Signal<In, Turn>,
    /// The divider, or the multiplier, goes on to the next decade.
    pub divided: Signal<In, Bit>,
    pub multiplied: Signal<In, Bit>,
    pub address: Signal<Out, Address>,
    pub source: Signal<Out, Source>,
    /// The operand is a table's entry for the step, and so is never doubled.
    pub tabled: Signal<Out, Bit>,
    pub distance: Signal<Out, Count>,
    /// |exponent|, and the digits after the point at most.
    pub size: Signal<Out, Count>,
    pub decade: Signal<Out, Count>,
    pub at_limit: Signal<Out, Bit>,
    pub k: DFF<Count>,
    pub j: DFF<Count>,
    l: DFF<Count>,
    i: DFF<Address>,
    pub pointer: DFF<Address>,
    count: Signal<Local, Count>,
    below_zero: Signal<Local, Bit>,
    /// |exponent|, less 1 if the exponent is negative.
    folded: Signal<Local, Bits<EXPONENT_BITS>>,
    twice: Signal<Local, Count>,
    offset: Signal<Local, Address>,
    entry: Signal<Local, Address>,
    code: Signal<Local, Bits<6>>,
    /// The first code of its pair, and of its four.
    pair: Signal<Local, Bits<6>>,
    four: Signal<Local, Bits<6>>,
    /// The step's entry in the table of logarithms, for a positive step.
    step_entry: Signal<Local, Address>,
    fraction: Fixed<Count, { UNITS as u64 }>,
    logarithms: Fixed<Address, 0>,
    angles: Fixed<Address, 0>,
    half_squares: Fixed<Address, 0>,
    further: Fixed<Address, 0>,
    /// The bits that the addresses of the register file need.
    file_mask: Mask<Address>,
    by_unit: Fixed<Address, { file::BY_UNIT as u64 }>,
    logarithm: Code<{ file::LOGARITHM as u64 }>,
    angle: Code<{ file::ANGLE as u64 }>,
    half_square: Code<{ file::HALF_SQUARE as u64 }>,
    indexed: Code<{ file::INDEXED as u64 }>,
    pointed: Code<{ file::POINTER as u64 }>,
    pair_mask: Code<{ file::PAIR_MASK as u64 }>,
    four_mask: Code<{ file::FOUR_MASK as u64 }>,
    step_mask: Code<{ file::STEP_MASK as u64 }>,
    sign_shift: Fixed<Count, { LEFT_SHIFTS as u64 - 1 }>,
    has_further: Has,
    has_units: Has,
    has_logarithms: Has,
    has_angles: Has,
    has_half_squares: Has,
    has_index: Has,
    /// J counts decades, and is not only the shift that normalises y.
    has_decades: Has,
    /// K as it will be, unless a loop advances.
    set_k: Signal<Local, Count>,
    next_k: Fork<COUNT_BITS>,
    has_twice: Has,
    has_cross: Has,
    has_count_by_exponent: Has,
    has_limit_by_exponent: Has,
}

impl Counters {
    pub fn new(program: &Program, uses: Uses, is_fast: bool) -> Self {
        let (map, address) = (program.map, |at: usize| Fixed::given(at as u64));
        Self {
            logarithms: address(map.logarithm(0, false, false)),
            angles: address(map.angle(0, false, false)),
            half_squares: address(map.half_square(false)),
            further: address(map.further()),
            file_mask: Mask::given(program.file_capacity() as u64 - 1),
            has_further: Fixed::given(uses.operand(file::FURTHER..2 * file::FURTHER)),
            has_units: Fixed::given(uses.operand(file::BY_UNIT..file::POINTER)),
            has_logarithms: Fixed::given(uses.operand([file::LOGARITHM, file::OPPOSITE_LOGARITHM])),
            has_angles: Fixed::given(uses.operand([file::ANGLE, file::STRETCH])),
            has_half_squares: Fixed::given(uses.operand([file::HALF_SQUARE])),
            has_index: Fixed::given(uses.operand([file::INDEXED, file::SECOND_OF_PAIR])),
            has_decades: Fixed::given(uses.action(&[Action::Decade, Action::FixedDecade])),
            has_twice: Fixed::given(uses.shift(Shift::Twice)),
            has_cross: Fixed::given(uses.shift(Shift::Cross)),
            has_count_by_exponent: Fixed::given(uses.action(&[Action::CountByExponent])),
            has_limit_by_exponent: Fixed::given(uses.action(&[Action::DivideByExponent])),
            next_k: Fork::new(is_fast),
            ..Self::default()
        }
    }
}

#[allow(clippy::collapsible_match, reason = "rust-hdl takes no match guards")]
#[integers]
impl Logic for Counters {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, k, j, l, i, pointer);
        self.at_limit.next = self.k.q.val() == self.l.q.val();
        self.decade.next = self.j.q.val();

        self.below_zero.next = self.exponent.val().get_bit(EXPONENT_SIGN);
        self.folded.next = self.exponent.val();
        if self.below_zero.val() {
            self.folded.next = !self.exponent.val();
        }
        self.size.next = self.folded.val().get_bits::<COUNT_BITS>(0) + self.below_zero.val();
        if self
            .folded
            .val()
            .get_bits::<{ EXPONENT_SIGN - COUNT_BITS }>(COUNT_BITS)
            .any()
            | (self
                .folded
                .val()
                .get_bits::<{ COUNT_BITS - ROUND_BITS }>(ROUND_BITS)
                >= self
                    .fraction
                    .val()
                    .get_bits::<{ COUNT_BITS - ROUND_BITS }>(ROUND_BITS))
        {
            self.size.next = self.fraction.val();
        }

        self.twice.next = (bits_lanes::<COUNT_BITS, COUNT_BITS>(self.j.q.val()) << 1).into();
        self.distance.next = 0.into();
        match self.instruction.val().shift {
            Shift::Unshifted => {}
            Shift::One => self.distance.next = 1.into(),
            Shift::Count => self.distance.next = self.k.q.val(),
            Shift::Decade => self.distance.next = self.j.q.val(),
            Shift::Twice => {
                if self.has_twice.val() {
                    self.distance.next = self.twice.val()
                        - bit_cast::<COUNT_BITS, 1>(self.turn.val().advance.into());
                }
            }
            Shift::Cross => {
                if self.has_cross.val() {
                    self.distance.next = self.twice.val() - self.k.q.val();
                }
            }
            Shift::Sign => self.distance.next = self.sign_shift.val(),
            Shift::Exponent => self.distance.next = self.size.val(),
        }

        // Codes that differ only in their low bits share a way here.
        self.code.next = self.instruction.val().code;
        self.step_entry.next =
            (bits_lanes::<FILE_BITS, DECADE_BITS>(self.j.q.val().get_bits::<DECADE_BITS>(0)) << 2)
                .replace_bit(1, self.turn.val().double)
                .into();
        self.entry.next = bit_cast::<FILE_BITS, 6>(self.code.val());
        self.source.next = Source::File;
        self.pair.next = self.code.val() & self.pair_mask.val();
        self.four.next = self.code.val() & self.four_mask.val();
        self.tabled.next = (self.code.val() & self.step_mask.val()) == self.logarithm.val();
        if self.has_further.val() & self.instruction.val().further {
            self.entry.next = self.further.val() | bit_cast::<FILE_BITS, 6>(self.code.val());
            self.tabled.next = false;
        } else if self.has_units.val() & (self.four.val() == self.by_unit.val().get_bits::<6>(0)) {
            self.entry.next = (self.by_unit.val() | bit_cast::<FILE_BITS, 2>(self.unit.val()))
                .replace_bit(2, self.code.val().get_bit(0))
                .replace_bit(3, self.code.val().get_bit(1));
        } else if self.four.val() == self.pointed.val() {
            self.entry.next = self.pointer.q.val();
            self.source.next = self.code.val().get_bits::<2>(0).into();
        } else if self.has_logarithms.val() & (self.pair.val() == self.logarithm.val()) {
            self.entry.next = (self.logarithms.val() | self.step_entry.val())
                .replace_bit(0, self.turn.val().negative ^ self.code.val().get_bit(0));
        } else if self.has_angles.val() & (self.pair.val() == self.angle.val()) {
            self.entry.next = (self.angles.val() | self.step_entry.val())
                .replace_bit(0, self.code.val().get_bit(0));
        } else if self.has_half_squares.val() & (self.pair.val() == self.half_square.val()) {
            self.entry.next = self
                .half_squares
                .val()
                .replace_bit(0, self.turn.val().double);
        } else if self.has_index.val() & (self.pair.val() == self.indexed.val()) {
            self.entry.next = self
                .i
                .q
                .val()
                .replace_bit(0, self.i.q.val().get_bit(0) | self.code.val().get_bit(0));
        }
        self.address.next = self.entry.val() & self.file_mask.val();

        self.count.next = self.instruction.val().number.get_bits::<COUNT_BITS>(0);
        if self.wide.val() {
            self.count.next = self
                .instruction
                .val()
                .number
                .get_bits::<COUNT_BITS>(COUNT_BITS);
        }
        self.offset.next = 0.into();
        match self.instruction.val().action {
            Action::IndexOn => self.offset.next = self.i.q.val(),
            Action::IndexByExponent => {
                self.offset.next = self.exponent.val().get_bits::<FILE_BITS>(0)
            }
            Action::IndexByDigit => {
                self.offset.next =
                    bit_cast::<FILE_BITS, 4>(self.units_digit.val().replace_bit(0, false))
            }
            _ => {}
        }
        self.set_k.next = self.k.q.val();
        if self.issue.val() {
            if self.instruction.val().points {
                self.pointer.d.next = self.address.val();
            }
            if self.instruction.val().limits {
                self.l.d.next = self.count.val();
            }
            if self.instruction.val().indexes {
                self.i.d.next =
                    self.instruction.val().number.get_bits::<FILE_BITS>(0) + self.offset.val();
            }
            match self.instruction.val().action {
                Action::Count => self.set_k.next = self.count.val(),
                Action::Decade => {
                    self.j.d.next = self.size.val();
                    self.set_k.next = 0.into();
                }
                Action::FixedDecade => {
                    self.j.d.next = self.count.val();
                    self.set_k.next = self.count.val();
                }
                Action::Multiply => self.set_k.next = 1.into(),
                Action::Divide => self.set_k.next = 0.into(),
                Action::Invert => self.set_k.next = 0.into(),
                Action::CountByExponent => {
                    if self.has_count_by_exponent.val() {
                        self.set_k.next = self.exponent.val().get_bits::<COUNT_BITS>(0);
                    }
                }
                Action::DivideByExponent => {
                    self.set_k.next = 0.into();
                    if self.has_limit_by_exponent.val() {
                        self.l.d.next = self.size.val();
                    }
                }
                _ => {}
            }
        }
        if self.divided.val() {
            self.j.d.next = self.j.q.val() + 1;
        }
        if !self.has_decades.val() {
            self.j.d.next = self.j.q.val();
        }
        if self.accept.val() {
            self.set_k.next = self.x_shift.val();
            self.j.d.next = self.y_shift.val();
        }
        if self.flush.val() {
            self.l.d.next = 0.into();
            self.i.d.next = 0.into();
            self.pointer.d.next = 0.into();
        }
        // The divider's choice to go on to the next decade settles as late as a test.
        self.next_k.conditional.next = !self.multiplied.val();
        self.next_k.holds.next = self.divided.val();
        self.next_k.if_taken.next = self.k.q.val() + 1;
        self.next_k.otherwise.next = self.set_k.val();
        self.k.d.next = self.next_k.chosen.val();
    }
}
