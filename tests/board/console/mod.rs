//! The whole board, through its pins.

mod frames;
mod line;
mod model;
mod numbers;
mod sessions;
mod words;

use std::ops::{Deref, DerefMut};

/// More than any exchange in these tests needs.
const CYCLE_LIMIT: u32 = 5_000_000;

/// A person at the far end of the board's USB bridge.
struct Bridge(dekatron_sim::Bridge);

impl Deref for Bridge {
    type Target = dekatron_sim::Bridge;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Bridge {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Bridge {
    fn new(divisor: u32) -> Self {
        Self(dekatron_sim::Bridge::new(divisor))
    }

    /// A board that has greeted, with `divisor` cycles in a bit.
    fn greeted(divisor: u32) -> Self {
        let mut bridge = Self::new(divisor);
        assert_eq!(bridge.screen(), "Dekatron protocol 1\r\n> ");
        bridge
    }

    /// What the board sends until it is idle.
    fn screen(&mut self) -> String {
        self.run(CYCLE_LIMIT).unwrap();
        assert!(self.is_idle(), "the board never comes to rest");
        String::from_utf8(std::mem::take(&mut self.received)).unwrap()
    }

    fn press(&mut self, keys: impl AsRef<[u8]>) -> String {
        self.to_send.extend(keys.as_ref());
        self.screen()
    }

    /// Types a line, checks its echo and the next prompt, and gives the answer between them.
    fn enter(&mut self, line: &str) -> String {
        let screen = self.press(format!("{line}\r"));
        let answer = screen.strip_prefix(&format!("{line}\r\n"));
        let answer = answer.filter(|rest| rest.ends_with("> "));
        let answer = answer.unwrap_or_else(|| panic!("{screen:?}"));
        let (answer, _prompt) = answer.rsplit_once("\r\n").unwrap_or_default();
        answer.to_owned()
    }

    #[track_caller]
    fn expect(&mut self, dialogue: &[(&str, &str)]) {
        for (line, answer) in dialogue {
            assert_eq!(self.enter(line), *answer, "after {line:?}");
        }
    }
}

/// A board with the quickest serial line.
fn board() -> Bridge {
    Bridge::greeted(8)
}
