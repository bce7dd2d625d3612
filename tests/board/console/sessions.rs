//! Random sessions, with editing keys and errors, against the [model](super::model).

use super::model::Calculator;
use super::numbers::random_numeral;
use super::{board, Bridge};
use dekatron_model::open::{Mode, Op, Unit};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const COMMANDS: &str = "dup over swap rot drop stack lastx all pi e inf -inf nan chs neg inv 1/x \
    sq % ip fp + - * / ^ ! 0 1 2 -7 0.5 99.95";
const MISTAKES: &str = "sine log lg 1,5 1e385 1e-399 1.2.3 sto rcl fix # clear";
/// Keys that the console has no use for, as various terminals send them.
const OTHER_KEYS: [&str; 12] = [
    "\x1b[B",
    "\x1bOD",
    "\x1b[3~",
    "\x1b[1;5A",
    "\x1b[200~",
    "\x1bOP",
    "\x1b[[A",
    "\x1bb",
    "\x1b\x7f",
    "\x1b(B",
    "\x1b]11;rgb:00/00/00\x07",
    "\x1bP1$r0m\x1b\\",
];

/// A board and the model, which are given the same keys.
struct Session {
    board: Bridge,
    model: Calculator,
    random: ChaCha8Rng,
    line: String,
    last_line: String,
}

impl Session {
    fn pick(&mut self, choices: impl IntoIterator<Item = &'static str>) -> String {
        let choices = Vec::from_iter(choices.into_iter().filter(|name| name.is_ascii()));
        choices.choose(&mut self.random).unwrap().to_string()
    }

    fn phrase(&mut self) -> String {
        match self.random.gen_range(0..20) {
            0..5 => random_numeral(&mut self.random),
            5..12 => self.pick(COMMANDS.split_whitespace()),
            12..15 => self.pick(
                Op::ALL
                    .iter()
                    .filter(|op| op.is_base())
                    .flat_map(|op| op.aliases().iter().copied().chain([op.name()])),
            ),
            15 => self.pick(
                Unit::ALL
                    .iter()
                    .flat_map(|unit| unit.aliases().iter().copied().chain([unit.name()])),
            ),
            16 => self.pick(
                Mode::ALL
                    .iter()
                    .flat_map(|mode| mode.aliases().iter().copied().chain([mode.name()])),
            ),
            17 => self.pick(["sto ", "rcl "]) + &self.random.gen_range(0..=10).to_string(),
            18 => self.pick(["fix ", "sci ", "eng "]) + &self.random.gen_range(0..=16).to_string(),
            _ => self.pick(MISTAKES.split(' ')),
        }
    }

    /// Presses `keys`, which must leave `kept` characters of the line and then add `added`.
    fn edit(&mut self, keys: &str, kept: usize, added: &str) {
        let rubbed = "\x08 \x08".repeat(self.line.len() - kept);
        assert_eq!(self.board.press(keys), rubbed + added, "{keys:?}");
        self.line = self.line[..kept].to_owned() + &added.to_lowercase();
    }

    /// Types a phrase, and perhaps takes something back.
    fn type_on(&mut self) {
        let mut phrase = self.phrase() + " ";
        if self.random.gen_ratio(1, 10) {
            phrase.make_ascii_uppercase();
        }
        if self.line.len() + phrase.len() <= 80 {
            self.edit(&phrase, self.line.len(), &phrase);
        }
        let length = self.line.len();
        match self.random.gen_range(0..24) {
            0 => self.edit("\x15", 0, ""),
            1 => {
                let space = self.line.trim_end().rfind(' ');
                self.edit("\x17", space.map_or(0, |at| at + 1), "");
            }
            2 if length > 0 => self.edit("\x7f ", length - 1, " "),
            3 if !self.last_line.is_empty() => {
                let up = self.pick(["\x1b[A", "\x1bOA"]);
                self.edit(&up, 0, &self.last_line.clone());
            }
            4 | 5 => {
                let key = self.pick(OTHER_KEYS);
                self.edit(&key, length, "");
            }
            _ => {}
        }
    }

    fn enter(&mut self) {
        let line = std::mem::take(&mut self.line);
        let mut expected = self.model.enter(&line);
        expected.push(self.model.prompt());
        let screen = self.board.press("\r");
        let answer = screen.split("\r\n").skip(1);
        // A word that lacks its argument is quoted with the space after it.
        let answer = answer.map(|row| {
            if row.ends_with("> ") {
                row
            } else {
                row.trim_end()
            }
        });
        assert_eq!(Vec::from_iter(answer), expected, "after {line:?}");
        if !line.is_empty() {
            self.last_line = line;
        }
    }
}

fn run(seed: u64, lines: usize) {
    let mut session = Session {
        board: board(),
        model: Calculator::new(),
        random: ChaCha8Rng::seed_from_u64(seed),
        line: String::new(),
        last_line: String::new(),
    };
    for _ in 0..lines {
        for _ in 0..session.random.gen_range(1..=4) {
            session.type_on();
        }
        session.enter();
    }
}

#[test]
fn a_short_session_agrees_with_the_model() {
    run(0, 10);
}

#[test]
#[ignore = "slow"]
fn long_sessions_agree_with_the_model() {
    for seed in 1..=2 {
        run(seed, 100);
    }
}
