//! Reads the core's registers as the microprogram sees them, whatever is still in the pipeline.

use super::Number;
use crate::core::snapshot::Snapshot;
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::assembler::operand::Register;
use dekatron_microprogram::mark::Reading;

/// The clock after its issue in which a microinstruction adds. Its sum shows in the next.
pub(super) const ADD_STAGE: usize = 3;
/// The same for its work on the exponent.
const EXPONENT_STAGE: usize = 1;

/// A clock, with all that follow it.
#[derive(Clone, Copy)]
pub(super) struct Moment<'a>(pub &'a [Snapshot]);

impl<'a> Moment<'a> {
    pub fn now(self) -> &'a Snapshot {
        &self.0[0]
    }

    /// So many clocks on, or the last one.
    pub fn later(self, clocks: usize) -> Self {
        Self(&self.0[clocks.min(self.0.len() - 1)..])
    }

    pub fn line(self) -> &'static Line {
        self.now().line
    }

    /// What the register holds in this very clock.
    pub fn held(self, register: Register) -> Number {
        Number::of(self.now().registers[register as usize])
    }

    // From here on, a value is as the microinstructions that issued before this clock leave it.

    pub fn digits(self, register: Register) -> Number {
        // Z cannot wait for the add stage: the microinstruction that issues now may slide it.
        let wait = match register {
            Register::Z => self.now().z_settles_in,
            _ => ADD_STAGE,
        };
        self.later(wait).held(register)
    }

    pub fn exponent(self) -> i32 {
        self.later(EXPONENT_STAGE).now().exponent
    }

    pub fn operand_exponent(self) -> i32 {
        self.later(EXPONENT_STAGE).now().operand.1
    }

    pub fn accumulator(self) -> Number {
        self.read(Reading::Scaled(Register::Z))
    }

    pub fn read(self, reading: Reading) -> Number {
        let stored = self.later(ADD_STAGE).now();
        match reading {
            Reading::Scaled(register) => self.digits(register).scaled(self.exponent()),
            Reading::Digits(register, power) => self.digits(register).scaled(power),
            Reading::Exponent => self.exponent().into(),
            Reading::Stored(slot) => {
                let at = usize::from(slot.0);
                Number::of(stored.file[at].0).scaled(self.later(EXPONENT_STAGE).now().file[at].1)
            }
            Reading::Operand => Number::of(stored.operand.0).scaled(self.operand_exponent()),
        }
    }

    /// J and K.
    pub fn counters(self) -> (i32, i32) {
        (self.now().j.into(), self.now().k.into())
    }
}
