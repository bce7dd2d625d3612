//! The exported Verilog against the Rust simulation, on the constructs where they could differ.

use super::{export, Description};
use crate::PowerUp;
use rand::{Rng, SeedableRng};
use rust_hdl::prelude::*;
use std::process::Command;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Phase {
    Idle,
    CountUp,
    Done,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Pair {
    low: Bits<3>,
    high: Bits<5>,
}

#[derive(LogicBlock, Default)]
struct Step {
    pub word: Signal<In, Bits<8>>,
    pub pair: Signal<In, Pair>,
    pub table: Signal<Out, Bits<8>>,
}

impl Logic for Step {
    #[hdl_gen]
    fn update(&mut self) {
        self.table.next =
            (self.word.val() << 1) ^ (self.word.val() + bit_cast::<8, 5>(self.pair.val().high));
    }
}

#[derive(LogicBlock)]
struct Traps {
    pub clock: Signal<In, Clock>,
    pub a: Signal<In, Bits<8>>,
    pub b: Signal<In, Bits<8>>,
    pub out: Signal<Out, Bits<64>>,
    bytes: [Signal<Local, Bits<8>>; 8],
    scratch: Signal<Local, Bits<8>>,
    index: Signal<Local, Bits<2>>,
    pair: Signal<Local, Pair>,
    limit: Constant<Bits<8>>,
    steps: [Step; 2],
    phase: DFF<Phase>,
    count: DFF<Bits<8>>,
    kept: DFF<Pair>,
}

impl Default for Traps {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            a: Signal::default(),
            b: Signal::default(),
            out: Signal::default(),
            bytes: Default::default(),
            scratch: Signal::default(),
            index: Signal::default(),
            pair: Signal::default(),
            limit: Constant::new(200.into()),
            steps: Default::default(),
            phase: DFF::default(),
            count: DFF::default(),
            kept: DFF::default(),
        }
    }
}

impl Logic for Traps {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, phase, count, kept);
        // Rust's precedence, and sums that wrap before they are widened or compared.
        self.bytes[0].next = bit_cast::<8, 9>(bit_cast::<9, 8>(self.a.val() + self.b.val()) >> 1);
        if self.a.val() & self.b.val() == 0 || self.a.val() + 100 < self.b.val() {
            self.bytes[0].next = !self.a.val() >> 2;
        }
        // A local that is read between its assignments.
        self.scratch.next = self.a.val();
        self.bytes[1].next = 0.into();
        for i in 0..3 {
            if !self.scratch.val().get_bit(7) {
                self.scratch.next = self.scratch.val() << 1;
                self.bytes[1].next = self.bytes[1].val().replace_bit(2 * i, true);
            }
        }
        self.bytes[2].next = self.scratch.val();
        // Positions that are signals, also past the top.
        self.index.next = self.b.val().get_bits::<2>(0);
        self.bytes[3].next =
            bit_cast::<8, 5>(self.a.val().get_bits::<5>(self.index.val().index() * 2 + 1))
                .replace_bit(self.index.val().index() + 4, self.b.val().xor());
        // Fields.
        self.pair.next.low = (self.a.val() - self.b.val()).get_bits::<3>(4);
        self.pair.next.high = self.b.val().get_bits::<5>(3);
        self.bytes[4].next =
            bit_cast::<8, 3>(self.pair.val().low) + bit_cast::<8, 5>(self.pair.val().high);
        if self.b.val().get_bit(2) {
            self.kept.d.next = self.pair.val();
        } else if self.b.val().get_bit(3) {
            self.kept.d.next.high = bit_cast::<5, 3>(self.kept.q.val().low);
        }
        // Through sub-blocks and back, against the order of the statements.
        self.bytes[5].next = self.steps[1].table.val();
        for i in 0..2 {
            self.steps[i].pair.next = self.kept.q.val();
            if i == 0 {
                self.steps[i].word.next = self.a.val();
            } else {
                self.steps[i].word.next = self.steps[i - 1].table.val();
            }
        }
        // A register's input reads as its final value.
        self.bytes[6].next = self.count.d.val();
        match self.phase.q.val() {
            Phase::Idle => self.phase.d.next = Phase::CountUp,
            Phase::CountUp => {
                self.count.d.next = self.count.q.val() + self.a.val();
                if self.count.q.val() > self.limit.val() {
                    self.phase.d.next = Phase::Done;
                }
            }
            Phase::Done => self.phase.d.next = Phase::Idle,
        }
        match self.index.val().index() {
            0 => self.bytes[7].next = self.count.q.val(),
            0b10 => self.bytes[7].next = self.b.val() >> self.index.val(),
            _ => self.bytes[7].next = self.limit.val(),
        }
        self.out.next = 0.into();
        for i in 0..8 {
            self.scratch.next = self.bytes[i].val();
            self.out.next = self.out.val() << 8 | bit_cast::<64, 8>(self.scratch.val());
        }
    }
}

const DESCRIPTIONS: &[Description] = &[
    Description::new("Has other fields, so it is not used.", &[("word", "")]),
    Description::new(
        "Mixes two inputs.",
        &[("word", ""), ("pair", ""), ("spare", ""), ("table", "")],
    )
    .with_optional(&["spare", "table"]),
];

#[test]
fn the_top_has_a_table_of_its_ports() {
    const LONG: &str = "Two fields, which are a port each. This goes on for long enough that it \
                        has to be broken into two lines.";
    const STEP: Description = Description::new(
        "Mixes.",
        &[("word", "A byte."), ("pair", LONG), ("table", "")],
    );
    let text = export(Step::default(), "step", PowerUp::Loaded, &[STEP]);
    insta::assert_snapshot!(
        text[text.find("// Mixes").unwrap()..text.find("module step").unwrap()]
    );
}

#[test]
fn reads_like_verilog() {
    let text = export(Traps::default(), "traps", PowerUp::Loaded, DESCRIPTIONS);
    insta::assert_snapshot!(text.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}

#[test]
#[ignore = "needs iverilog"]
fn computes_what_rust_does() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut block = Traps::default();
    let (mut steps, mut expected) = (String::new(), String::new());
    for _ in 0..2000 {
        let (a, b): (u8, u8) = random.gen();
        (block.a.next, block.b.next) = (a.to_bits(), b.to_bits());
        for level in [false, true] {
            block.clock.next = level.into();
            assert!(simulate(&mut block, 20));
        }
        steps += &format!("a = {a}; b = {b}; clock = 0; #1 clock = 1; #1 $display(\"%h\", out);\n");
        expected += &format!("{:016x}\n", block.out.val().to_u64());
    }
    let bench = format!(
        "module bench; reg clock; reg [7:0] a, b; wire [63:0] out; traps dut (clock, a, b, out);\n\
         initial begin\n{steps}end endmodule\n"
    );
    let folder = tempfile::tempdir().unwrap();
    let design = export(Traps::default(), "traps", PowerUp::Loaded, DESCRIPTIONS);
    std::fs::write(folder.path().join("all.v"), design + &bench).unwrap();
    let mut shell = Command::new("sh");
    let run = shell
        .args(["-c", "iverilog all.v && vvp a.out"])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(
        run.status.success(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );
    assert_eq!(String::from_utf8_lossy(&run.stdout), expected);
}

#[derive(LogicBlock, Default)]
struct Latch {
    pub open: Signal<In, Bit>,
    pub held: Signal<Out, Bit>,
}

impl Logic for Latch {
    #[hdl_gen]
    fn update(&mut self) {
        if self.open.val() {
            self.held.next = true;
        }
    }
}

#[test]
#[should_panic(expected = "held is not assigned on every path")]
fn refuses_a_latch() {
    export(Latch::default(), "latch", PowerUp::Loaded, DESCRIPTIONS);
}
