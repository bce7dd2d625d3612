//! Each board's [netlist](crate::netlist), simulated through its pins at the real baud rate.

use crate::netlist;
use dekatron_hdl::boards::{self, Description, Digilent};
use dekatron_hdl::open::protocol;
use dekatron_hdl::Board;
use dekatron_model::open::{golden, Op, Request};
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

const ERROR_LAMP: u8 = 0x40;

/// The levels of the board's LEDs for this status of the console.
fn leds(board: &Description, status: u8) -> u8 {
    let levels = board
        .leds
        .iter()
        .map(|led| (led.shows & status != 0) == board.leds_lit_by);
    levels.rfold(0, |levels, level| levels << 1 | u8::from(level))
}

/// What the board says to each message, with the levels of its LEDs then.
fn converse(
    board: &Description,
    simulator: &Path,
    bit_time: f64,
    messages: &[String],
) -> Vec<(String, u8)> {
    let script = tempfile::NamedTempFile::new().unwrap();
    fs::write(&script, messages.join("\0")).unwrap();
    let mut command = Command::new(simulator);
    command
        .arg(bit_time.to_string())
        .stdin(File::open(&script).unwrap());
    let transcript = crate::success(&mut command);
    let mut answers = transcript.split_terminator('\0').map(|answer| {
        let (text, leds) = answer.split_at(answer.len() - 2);
        (text.to_owned(), u8::from_str_radix(leds, 16).unwrap())
    });
    let greeting = format!("{}{}\r\n> ", protocol::GREETING, protocol::VERSION);
    assert_eq!(answers.next(), Some((greeting, leds(board, 0))));
    let answers = Vec::from_iter(answers);
    assert_eq!(answers.len(), messages.len());
    answers
}

/// A line for `op` with operands inside its domain, its answer, and the flags.
fn exercise(op: Op) -> (String, String, u8) {
    let choices = match op.arity() {
        2 => ["7 .3", "7 3"],
        _ => ["7", ".3"],
    };
    let cases = choices.map(|operands| {
        let request = format!("{op} {operands}").parse().unwrap();
        (format!("{operands} {op}"), golden::evaluate(&request))
    });
    let (line, outcome) = cases
        .into_iter()
        .find(|case| case.1.value.is_finite())
        .unwrap();
    (line, outcome.to_string(), outcome.flags.bits())
}

/// The boards share out the operations, as a character takes thousands of simulated cycles. Every
/// other one is sent 2% too fast, and the rest 2% too slowly.
fn check(name: &str) {
    let is_named = |board: &Description| board.name == name;
    let (place, board, simulator, hz) = match boards::ALL.iter().position(|it| is_named(it)) {
        Some(place) => {
            let board = boards::ALL[place];
            (place, board, netlist::simulator(board), board.oscillator_hz)
        }
        None => {
            let place = Digilent::ALL
                .iter()
                .position(|it| is_named(&it.board))
                .unwrap();
            let board = &Digilent::ALL[place].board;
            (
                place,
                board,
                netlist::artix_simulator(board),
                Digilent::OSCILLATOR_HZ,
            )
        }
    };
    let operations = (Op::ALL.iter().filter(|op| op.is_base()))
        .skip(place)
        .step_by(boards::ALL.len());
    let mut dialogue = Vec::from_iter(operations.map(|&op| exercise(op)));
    for (line, answer, status) in [
        ("1 sto 9 0 /", "inf divide-by-zero", 2),
        ("x", "error: unknown word: x", ERROR_LAMP),
        ("rcl 9 eng 1", "1.0e0", 0),
    ] {
        dialogue.push((line.to_owned(), answer.to_owned(), status));
    }
    let request: Request = "atan2 -1 3e-7 deg floor".parse().unwrap();
    let frame = String::from_utf8(protocol::encode(&request)).unwrap();
    let lines = dialogue.iter().map(|(line, ..)| format!("{line}\r"));

    let baud = f64::from(Board::BAUD) * [1.02, 0.98][place % 2];
    let mut answers = converse(
        board,
        &simulator,
        f64::from(hz) / baud,
        &Vec::from_iter(lines.chain([frame])),
    );
    let outcome = protocol::decode(&request, answers.pop().unwrap().0.as_bytes());
    assert_eq!(outcome, Some(golden::evaluate(&request)));
    for ((line, answer, status), heard) in dialogue.into_iter().zip(answers) {
        assert_eq!(
            heard,
            (format!("{line}\r\n{answer}\r\n> "), leds(board, status))
        );
    }
}

macro_rules! each_board {
    ($($test:ident $name:literal)+) => {
        $(#[test]
        #[ignore = "needs verilator and the board's tools"]
        fn $test() {
            check($name);
        })+

        #[test]
        fn no_board_is_left_out() {
            let digilent = Digilent::ALL.iter().map(|it| it.board.name);
            assert!(boards::ALL.iter().map(|board| board.name).chain(digilent).eq([$($name),+]));
        }
    };
}

each_board! {
    the_alchitry_cu_answers "alchitry-cu"
    the_alchitry_cu_v2_answers "alchitry-cu-v2"
    the_icebreaker_answers "icebreaker"
    the_ulx3s_answers "ulx3s"
    the_tang_nano_9k_answers "tang-nano-9k"
    the_basys_3_answers "basys-3"
    the_arty_a7_answers "arty-a7"
}
