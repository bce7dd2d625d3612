//! What a person at the terminal sees.

use super::{board, Bridge};
use dekatron_hdl::Build;
use dekatron_model::open::{golden, Flags, Mode, Op, Request};

#[test]
fn a_line_shows_the_top_of_the_stack_and_the_flags_that_it_raised() {
    board().expect(&[
        ("", ""),
        ("30 DEG Sin", "0.5"),
        ("  3 / # a comment", "0.1666666666666667 inexact"),
        ("", "0.1666666666666667"),
        ("2 sqrt 0 /", "inf divide-by-zero inexact"),
        ("7 2 - 3 * 1 +", "16"),
    ]);
}

#[test]
#[ignore = "slow"]
fn every_operation_and_mode_has_its_name() {
    let mut board = Bridge(dekatron_sim::Bridge::built(Build::default().with_all(), 8));
    board.screen();
    for (op, mode) in Op::ALL.iter().copied().zip(Mode::ALL.into_iter().cycle()) {
        let operands = ["0.7", "-2.5"][..op.arity()].join(" ");
        let request: Request = format!("{op} {operands} deg {mode}").parse().unwrap();
        let answer = board.enter(&format!("deg {mode} {operands} {op}"));
        assert_eq!(answer, golden::evaluate(&request).to_string(), "{request}");
    }
}

#[test]
fn help_fits_a_screen_and_lists_the_words() {
    let mut board = board();
    let help = board.enter("help");
    assert!(help.lines().count() < 22 && help.lines().all(|line| line.len() < 80));
    assert!(help.contains("RPN") && help.contains("3 4 + 2 * gives 14"));
    board.expect(&[("3 4 + 2 *", "14")]);
    let words = Vec::from_iter(help.split_whitespace());
    let operations = (Op::ALL.iter().filter(|op| op.is_base())).map(|op| op.name());
    for word in operations.chain(["/", "deg", "floor", "pi", "1/x", "sto"]) {
        assert!(words.contains(&word), "{help}");
    }
}

#[test]
fn an_operation_that_the_board_lacks_is_named() {
    board().expect(&[
        ("5 gamma", "error: not in this build: gamma"),
        ("52 5 ncr", "error: not in this build: ncr"),
    ]);
}

#[test]
fn the_prompt_names_what_is_not_the_default() {
    let mut board = board();
    for (line, prompt) in [
        ("floor", "floor> "),
        ("degrees", "deg floor> "),
        ("half-even", "deg> "),
        ("rad", "> "),
    ] {
        assert_eq!(
            board.press(format!("{line}\r")),
            format!("{line}\r\n{prompt}")
        );
    }
}

#[test]
fn the_calculators_keys_work_as_on_an_hp() {
    board().expect(&[
        ("rcl 9 lastx stack", "0\r\n0"),
        ("clear 200 15 % stack", "200\r\n30"),
        ("lastx chs sto 3 rot stack drop", "30\r\n-15\r\n200\r\n-15"),
        ("over sq rcl 3 / 1/x", "-0.01666666666666667 inexact"),
        ("1e300 1e-398 %", "1e-100"),
        ("9e384 50 %", "4.5e384"),
        ("-2.75 ip", "-2"),
        ("lastx fp", "-0.75"),
        ("3 ! 2 ^", "36"),
        ("100 log", "error: write ln or log10, not log"),
        ("sto", "error: needs 0 to 9: sto"),
    ]);
}

#[test]
fn the_stack_keeps_its_newest_six_numbers() {
    board().expect(&[
        ("1 2 3 4 5 6 7", "7"),
        ("swap", "6"),
        ("dup", "6"),
        ("drop drop", "7"),
        ("drop", "5"),
        ("drop drop", "3"),
        ("swap", "error: too few numbers: swap"),
        ("clear", ""),
        ("sin", "error: too few numbers: sin"),
    ]);
}

#[test]
fn a_bad_line_changes_nothing() {
    let mut board = board();
    board.expect(&[
        ("2 3", "3"),
        (
            "deg floor fix 1 chs % sto 0 swap 9 + sine",
            "error: unknown word: sine",
        ),
        ("drop drop drop", "error: too few numbers: drop"),
    ]);
    let longest = format!("{:80}", "9");
    let screen = board.press(format!("{longest}9\r"));
    assert_eq!(screen, format!("{longest}\r\nerror: line too long\r\n> "));
    board.expect(&[
        ("/ atan", "0.5880026035475676 inexact"),
        (&longest, "9"),
        ("rcl 0", "0"),
    ]);
}

#[test]
fn keys_edit_and_end_a_line() {
    let mut board = board();
    for (keys, screen) in [
        ("\x0812\x083\x7f4\r", "12\x08 \x083\x08 \x084\r\n14\r\n> "),
        (
            "1\n2\r\n3\r\r\n\n",
            "1\r\n1\r\n> 2\r\n2\r\n> 3\r\n3\r\n> \r\n3\r\n> \r\n3\r\n> ",
        ),
        ("4\t5\r", "4 5\r\n5\r\n> "),
        (
            "12 5\x153\r",
            "12 5\x08 \x08\x08 \x08\x08 \x08\x08 \x083\r\n3\r\n> ",
        ),
        ("1 2 \x17+\r", "1 2 \x08 \x08\x08 \x08+\r\n4\r\n> "),
        ("\r7\x1b[A\x1b[D\r", "\r\n4\r\n> 7\x08 \x081 +\r\n5\r\n> "),
        ("8\x1b\r", "8\r\n8\r\n> "),
        ("6\x037\r", "6\r\n> 7\r\n7\r\n> "),
        (
            "\u{2212}1\r",
            "???1\r\nerror: input lost or not ASCII\r\n> ",
        ),
    ] {
        assert_eq!(board.press(keys), screen);
    }
}

#[test]
fn the_leds_show_flags_error_and_busy() {
    let mut board = board();
    for (line, leds) in [
        ("1 0 /", Flags::DIVIDE_BY_ZERO.bits()),
        ("x", 0x40),
        ("1", 0),
    ] {
        board.enter(line);
        assert_eq!(board.board.leds.val().to_u8(), leds, "{line}");
    }
    board.to_send.extend(b"sin\r");
    board.run(1000).unwrap();
    assert_eq!(board.board.leds.val().to_u8(), 0x80);
}
