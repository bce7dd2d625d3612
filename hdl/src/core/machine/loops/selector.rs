//! Chooses a step from Z as it is now.

use super::super::control::status::Magnitude;
use super::super::figures::bits_lanes;
use super::super::wires::{Turn, View};
use dekatron_microprogram::isa::selection::{class_of, Thresholds, EDGES};
use dekatron_parts::fixed::KeepHierarchy;
use dekatron_parts::lookup::Lookup;
use dekatron_parts::prelude::*;

/// Makes a step of the four comparisons, with one look-up table a bit.
#[derive(LogicBlock, Default)]
struct Verdict {
    /// The last step has crossed zero.
    pub crossed: Signal<In, Bit>,
    /// |Z| has reached the thresholds for steps of 1 and 2, and 10 |Z| has.
    pub reached: Signal<In, Bits<4>>,
    pub advance: Signal<Out, Bit>,
    pub step: Signal<Out, Bit>,
    pub double: Signal<Out, Bit>,
    keep_hierarchy: KeepHierarchy,
}

impl Logic for Verdict {
    #[hdl_gen]
    fn update(&mut self) {
        self.advance.next = self.crossed.val() | !self.reached.val().get_bit(0);
        self.step.next = true;
        self.double.next = self.reached.val().get_bit(1);
        if self.advance.val() {
            self.step.next = self.reached.val().get_bit(2);
            self.double.next = self.reached.val().get_bit(3);
        }
    }
}

/// Compares |Z| with about 0.5 X and 1.5 X, for a step of 1 or 2.
///
/// Below both, or once a step has crossed zero, the turn advances and does the same with 10 |Z|.
/// Every step is toward zero and crossing zero ends the decade, so no Z makes a loop endless.
#[given(classes, one, two)]
#[derive(LogicBlock)]
pub(crate) struct Selector {
    pub clock: Signal<In, Clock>,
    pub stall: Signal<In, Bit>,
    pub view: Signal<In, View>,
    pub z: Signal<In, Magnitude>,
    /// X is to be taken as 1.
    pub unit_steps: Signal<In, Bit>,
    pub last: Signal<In, Turn>,
    pub choice: Signal<Out, Turn>,
    /// By X's tens, units and half its tenths.
    classes: Lookup<8, 4>,
    /// The class that X had a clock ago.
    class: DFF<Bits<4>>,
    /// Three BCD digits each, which compare as binary numbers do. The tables hold 2^12 less the
    /// thresholds, so that each comparison is only the carry of a sum.
    one: Lookup<4, 13>,
    two: Lookup<4, 13>,
    size: Signal<Local, Bits<13>>,
    tenfold: Signal<Local, Bits<13>>,
    verdict: Verdict,
}

impl Default for Selector {
    fn default() -> Self {
        let tenths = |head: usize| (head >> 7) * 100 + (head >> 3 & 15) * 10 + (head & 7) * 2;
        let is_decimal = |head: usize| head >> 3 & 15 < 10 && head & 7 < 5;
        let class = |head: usize| class_of(tenths(head) as u16).unwrap_or(EDGES.len() - 2) as u64;
        let short_of = |n: u16| Some(4096 - u64::from(n / 100 * 256 + n / 10 % 10 * 16 + n % 10));
        Self::given(
            Lookup::new(|head| is_decimal(head).then(|| class(head))),
            Lookup::new(|class| short_of(Thresholds::of(class).one)),
            Lookup::new(|class| short_of(Thresholds::of(class).two)),
        )
    }
}

impl Logic for Selector {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, class);
        self.classes.address.next = ((bits_lanes::<8, 4>(self.view.val().x_units) << 3)
            | bits_lanes::<8, 3>(self.view.val().x_tenths.get_bits::<3>(1)))
        .replace_bit(7, self.view.val().x_tens)
        .into();
        if self.unit_steps.val() {
            self.class.d.next = 0.into();
        } else if !self.stall.val() {
            self.class.d.next = self.classes.data.val();
        }
        self.one.address.next = self.class.q.val();
        self.two.address.next = self.class.q.val();

        self.size.next = ((bits_lanes::<13, 4>(self.z.val().tens) << 8)
            | (bits_lanes::<13, 4>(self.z.val().units) << 4)
            | bits_lanes::<13, 4>(self.z.val().tenths))
        .into();
        self.tenfold.next = ((bits_lanes::<13, 8>(self.size.val().get_bits::<8>(0)) << 4)
            | bits_lanes::<13, 4>(self.z.val().hundredths))
        .into();
        self.verdict.reached.next = bits::<4>(0)
            .replace_bit(0, (self.size.val() + self.one.data.val()).get_bit(12))
            .replace_bit(1, (self.size.val() + self.two.data.val()).get_bit(12))
            .replace_bit(2, (self.tenfold.val() + self.one.data.val()).get_bit(12))
            .replace_bit(3, (self.tenfold.val() + self.two.data.val()).get_bit(12));
        self.verdict.crossed.next =
            self.last.val().step & (self.last.val().negative ^ self.z.val().negative);

        self.choice.next.advance = self.verdict.advance.val();
        self.choice.next.step = self.verdict.step.val();
        self.choice.next.double = self.verdict.double.val();
        self.choice.next.negative = self.z.val().negative;
    }
}
