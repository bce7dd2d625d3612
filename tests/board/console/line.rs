//! A serial line that is too fast, too slow, noisy or broken, and the reset button.

use super::{board, Bridge};
use dekatron_hdl::Board;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const LOST: &str = "error: input lost or not ASCII";

#[test]
fn the_baud_rate_may_be_two_percent_off() {
    for rate in [0.98, 1.02] {
        let mut board = Bridge::new(Board::DIVISOR);
        board.bit = f64::from(Board::CLOCK_HZ) / (f64::from(Board::BAUD) * rate);
        assert!(board.screen().starts_with("Dekatron"));
        board.expect(&[("7 8 *", "56")]);
    }
}

#[test]
fn a_short_pulse_is_no_character() {
    let mut board = Bridge::greeted(16);
    board.press("1");
    board
        .waveform
        .extend([(false, 1.0), (true, 9.0), (false, 6.0), (true, 30.0)]);
    assert_eq!(board.press("2\r"), "2\r\n12\r\n> ");
}

#[test]
fn a_character_with_no_stop_bit_spoils_its_line() {
    let mut board = board();
    board.expect(&[("5", "5")]);
    board.frame(b'3', false);
    let bit = board.bit;
    board.waveform.push_back((true, bit));
    assert_eq!(board.press("0\r"), format!("?0\r\n{LOST}\r\n> "));
    board.expect(&[("dup +", "10")]);
}

#[test]
fn a_break_is_reported() {
    let mut board = board();
    let line_break = [(false, 100.0 * board.bit), (true, board.bit)];
    board.waveform.extend(line_break);
    assert_eq!(board.screen(), format!("\r\n{LOST}\r\n> "));
    assert_eq!(board.press("1"), "1");
    board.waveform.extend(line_break);
    assert_eq!(board.press("2\r"), format!("2\r\n{LOST}\r\n> "));
    board.expect(&[("1 2 +", "3")]);
}

#[test]
fn a_burst_of_noise_is_reported() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut board = board();
    board.expect(&[("5", "5")]);
    for _ in 0..4 {
        board.press("1 ");
        let pulses = (0..100).map(|pulse| (pulse % 2 == 1, random.gen_range(1.0..24.0)));
        board.waveform.extend(pulses);
        board.screen();
        assert!(board.press("\r").contains(LOST));
    }
    board.expect(&[("dup +", "10"), ("drop", "")]);
}

#[test]
fn reset_outlasts_the_sleep_of_block_ram() {
    let mut board = Bridge::new(8);
    for _ in 0..15 * Board::CLOCK_HZ / 1_000_000 {
        board.cycle().unwrap();
        assert!(board.board.usb_tx.val(), "XON comes too early");
    }
}

#[test]
fn reset_stops_an_operation_and_starts_afresh() {
    let mut board = board();
    board.expect(&[("7 sto 9 fix 1", "7.0")]);
    board.to_send.extend(b"deg 1e300 tan\r");
    while !board.board.is_computing() {
        assert!(!board.is_idle());
        board.cycle().unwrap();
    }
    board.board.reset_n.next = false;
    for _ in 0..10 {
        board.cycle().unwrap();
    }
    board.board.reset_n.next = true;
    assert_eq!(board.screen(), "deg 1e300 tan\r\nDekatron protocol 1\r\n> ");
    assert_eq!(board.press("\x1b[A"), "");
    board.expect(&[
        ("", ""),
        ("rcl 9", "0"),
        ("1 atan", "0.7853981633974483 inexact"),
    ]);
}

/// Pastes 100 lines with no gap, and gives what the screen shows between the prompts.
fn paste(flow_control: bool) -> Vec<String> {
    let mut board = board();
    board.flow_control = flow_control;
    let block: String = (1..=100).map(|n| format!("{n} 1000 +\r\n")).collect();
    let screen = board.press(block);
    board.expect(&[("2 3 *", "6")]);
    screen.split_terminator("> ").map(str::to_owned).collect()
}

fn right_answer(n: u32) -> String {
    format!("{n} 1000 +\r\n{}\r\n", n + 1000)
}

#[test]
#[ignore = "slow"]
fn with_flow_control_a_paste_is_kept_whole() {
    assert_eq!(paste(true), Vec::from_iter((1..=100).map(right_answer)));
}

#[test]
#[ignore = "slow"]
fn without_flow_control_a_paste_is_kept_or_its_loss_reported() {
    let mut expected = (1..=100).map(right_answer);
    let (mut kept, mut after_loss) = (0, false);
    for exchange in paste(false) {
        if exchange.contains(LOST) {
            after_loss = true;
        } else if std::mem::take(&mut after_loss) {
            assert!(expected.any(|right| right == exchange), "{exchange:?}");
        } else {
            assert_eq!(Some(exchange), expected.next());
            kept += 1;
        }
    }
    assert!(
        after_loss || expected.next().is_none(),
        "the end was lost in silence"
    );
    assert!((40..100).contains(&kept), "{kept} lines were kept");
}
