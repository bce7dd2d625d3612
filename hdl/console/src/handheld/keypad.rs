//! Reading a matrix of keys that has no diodes.

use super::keys::{COLUMNS, ROWS};
use dekatron_parts::prelude::*;
use dekatron_parts::synchroniser::Synchroniser;

const KEYS: usize = ROWS * COLUMNS;
/// The time spent on one key. A row that only a pin's weak pull-up raises needs some tens of
/// microseconds, and two looks at one key must be further apart than a bounce of 5 ms is long.
const DWELL_MICROSECONDS: u64 = 160;

/// Looks at each key in turn, and reports each press once.
///
/// A key counts as down, or as up again, when two looks in a row find it so. Keys are independent,
/// so one may be held while another is pressed. But three closed contacts can join a fourth row and
/// column, so a key that goes down while more than two are closed is ignored until it is released.
#[given(last_cycle, first_column)]
#[derive(LogicBlock)]
pub struct Keypad {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// A row is low while a key joins it to the column that is pulled low.
    pub rows: Signal<In, Bits<ROWS>>,
    /// The one column to pull low. The others must float.
    pub pulled: Signal<Out, Bits<COLUMNS>>,
    /// Held until `available`, when `pressed` is the key's number: 8 times its column, plus its row.
    pub take: Signal<In, Bit>,
    pub available: Signal<Out, Bit>,
    pub pressed: Signal<Out, Bits<5>>,
    dwell: DFF<Bits<10>>,
    last_cycle: Constant<Bits<10>>,
    key: DFF<Bits<5>>,
    column: DFF<Bits<COLUMNS>>,
    first_column: Constant<Bits<COLUMNS>>,
    row: Synchroniser,
    /// For each key, whether the last look found it closed. The present key's bit is the top one.
    seen: DFF<Bits<KEYS>>,
    /// The same, for whether it counts as down.
    down: DFF<Bits<KEYS>>,
    /// The bits that are set in `seen`.
    closed_count: DFF<Bits<6>>,
    waiting: DFF<Bit>,
    waiting_key: DFF<Bits<5>>,
    is_closed: Signal<Local, Bit>,
    was_closed: Signal<Local, Bit>,
    is_down: Signal<Local, Bit>,
}

impl Keypad {
    pub fn new(clock_hz: u32) -> Self {
        let dwell = (u64::from(clock_hz) * DWELL_MICROSECONDS).div_ceil(1_000_000);
        assert!((8..=1024).contains(&dwell), "no scan at {clock_hz} Hz");
        Self::given(
            Constant::new((dwell - 1).to_bits()),
            Constant::new(1.into()),
        )
    }
}

impl Logic for Keypad {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, row);
        dff_setup!(
            self,
            clock,
            dwell,
            key,
            column,
            seen,
            down,
            closed_count,
            waiting,
            waiting_key
        );
        self.row.pin.next = (self.rows.val() >> self.key.q.val().get_bits::<3>(0)).get_bit(0);
        self.column.d.next = self.first_column.val() << self.key.q.val().get_bits::<2>(3);
        self.pulled.next = self.column.q.val();
        self.available.next = self.waiting.q.val();
        self.pressed.next = self.waiting_key.q.val();
        if self.take.val() {
            self.waiting.d.next = false;
        }

        self.is_closed.next = !self.row.level.val();
        self.was_closed.next = self.seen.q.val().get_bit(31);
        self.is_down.next = self.down.q.val().get_bit(31);
        self.dwell.d.next = self.dwell.q.val() + 1;
        if self.dwell.q.val() == self.last_cycle.val() {
            if self.is_closed.val() && !self.was_closed.val() {
                self.closed_count.d.next = self.closed_count.q.val() + 1;
            } else if self.was_closed.val() && !self.is_closed.val() {
                self.closed_count.d.next = self.closed_count.q.val() - 1;
            } else if !self.is_closed.val() {
                self.is_down.next = false;
            } else if self.closed_count.q.val() > 2 {
                self.is_down.next = true;
            } else if !self.down.q.val().get_bit(31) && !self.waiting.q.val() {
                // While an earlier press waits, this one is left for the next look.
                self.is_down.next = true;
                self.waiting.d.next = true;
                self.waiting_key.d.next = self.key.q.val();
            }
            self.seen.d.next = (self.seen.q.val() << 1).replace_bit(0, self.is_closed.val());
            self.down.d.next = (self.down.q.val() << 1).replace_bit(0, self.is_down.val());
            self.key.d.next = self.key.q.val() + 1;
            self.dwell.d.next = 0.into();
        }

        if self.reset.val() {
            self.seen.d.next = 0.into();
            self.down.d.next = 0.into();
            self.closed_count.d.next = 0.into();
            self.waiting.d.next = false;
        }
    }
}
