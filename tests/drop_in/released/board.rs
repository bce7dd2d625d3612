//! Protocol 1 and the console's lines, byte for byte.

use crate::board_sim::BoardSim;
use dekatron_hdl::protocol;
use dekatron_model::{golden, Request};
use std::io::Write;
use std::time::Duration;

/// A request, and the letters of its frame and of the reply.
#[rustfmt::skip]
const FRAMES: [[&str; 3]; 3] = [
    ["sin 30 deg", "@B@@@@@@@@@@@@@@@@C@@B@@@@@@@@@@@@@@@@@@@MA@", "@AO@E@@@@@@@@@@@@@@@@@@@FODC"],
    ["div -1.0 3 floor", "AAOO@@@@@@@@@@@@@@A@@B@@@@@@@@@@@@@@@@@C@C@D", "AAO@CCCCCCCCCCCCCCCD@@A@ODMM"],
    ["ln 0", "@B@@@@@@@@@@@@@@@@@@@B@@@@@@@@@@@@@@@@@@@I@@", "CB@@@@@@@@@@@@@@@@@@@@@B@@HG"],
];

/// Each line, and its answer.
const CONSOLE: [[&str; 2]; 10] = [
    ["2 sqrt", "1.414213562373095 inexact"],
    ["-1.5 6.02E23 *", "-9.03e23"],
    ["deg 30 SIN", "0.5"],
    ["1 0 / # a pole", "inf divide-by-zero"],
    ["clear rad 1 2 swap -", "1"],
    ["floor 2 3 / dup + half-even", "1.333333333333333 inexact"],
    ["pi 4 / tan", "0.9999999999999998 inexact"],
    ["7 8 drop", "7"],
    ["sine", "error: unknown word: sine"],
    ["clear swap", "error: too few numbers: swap"],
];

fn framed(letters: &str) -> String {
    format!("\x02{letters}\x03")
}

#[test]
fn the_host_writes_and_reads_the_same_frames() {
    for [line, asked, reply] in FRAMES {
        let request: Request = line.parse().unwrap();
        assert_eq!(
            protocol::encode(&request),
            framed(asked).as_bytes(),
            "{line}"
        );
        let outcome = protocol::decode(&request, framed(reply).as_bytes());
        assert_eq!(outcome, Some(golden::evaluate(&request)), "{line}");
    }
}

#[test]
#[ignore = "slow"]
fn the_board_gives_the_same_replies() {
    let board = BoardSim::start();
    let port = serialport::new(&board.path, 115_200).timeout(Duration::from_secs(60));
    let mut port = port.open_native().unwrap();
    let mut say = |keys: &str, is_done: &dyn Fn(&str) -> bool| {
        port.write_all(keys.as_bytes()).unwrap();
        let mut screen = String::new();
        while !is_done(&screen) {
            let mut byte = [0];
            std::io::Read::read_exact(&mut port, &mut byte).expect(&screen);
            screen.push(byte[0].into());
        }
        screen
    };
    say("\x05", &|screen| {
        screen.ends_with("Dekatron protocol 1\r\n> ")
    });
    for [line, asked, reply] in FRAMES {
        let screen = say(&framed(asked), &|screen| screen.ends_with('\x03'));
        assert!(screen.ends_with(&framed(reply)), "{line}: {screen:?}");
    }
    for [line, answer] in CONSOLE {
        let screen = say(&format!("{line}\r"), &|screen| {
            screen.contains(line) && screen.ends_with("> ")
        });
        assert_eq!(screen.lines().nth_back(1), Some(answer), "{line}");
    }
}
