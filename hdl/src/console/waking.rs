//! Reset, at power-up and by the button.

use dekatron_parts::prelude::*;
use dekatron_parts::synchroniser::Synchroniser;

/// Holds reset for a time after power-up, and after the button is released.
#[given(awake_age)]
#[derive(LogicBlock)]
pub(crate) struct Waking {
    pub clock: Signal<In, Clock>,
    /// Low while the button is pressed.
    pub button_n: Signal<In, Bit>,
    pub reset: Signal<Out, Bit>,
    button: Synchroniser,
    /// Cycles since then. Reset lasts until it is `awake_age`, which is a power of two.
    age: DFF<Bits<17>>,
    awake_age: Constant<Bits<17>>,
}

impl Waking {
    /// Reset lasts at least `microseconds`, and less than twice that.
    pub fn new(clock_hz: u32, microseconds: u32) -> Self {
        let cycles = (u64::from(clock_hz) * u64::from(microseconds)).div_ceil(1_000_000);
        Self::given(Constant::new(cycles.next_power_of_two().to_bits()))
    }
}

impl Logic for Waking {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, button);
        dff_setup!(self, clock, age);
        self.button.pin.next = self.button_n.val();
        self.reset.next = !(self.age.q.val() & self.awake_age.val()).any();
        if !self.button.level.val() {
            self.age.d.next = 0.into();
        } else if !(self.age.q.val() & self.awake_age.val()).any() {
            self.age.d.next = self.age.q.val() + 1;
        }
    }
}
