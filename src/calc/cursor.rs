//! A place in an expression, and the faults that can be found there.

use super::lexer::{token, Kind, Token};
use crate::fault::Fault;
use std::fmt::Display;
use std::ops::Range;

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub next: Token,
    /// The last token that was passed.
    pub passed: Token,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            next: token(text, 0),
            passed: Token {
                kind: Kind::End,
                place: 0..0,
            },
        }
    }

    /// Passes the next token, and gives its place.
    pub fn advance(&mut self) -> Range<usize> {
        let following = self.following();
        self.passed = std::mem::replace(&mut self.next, following);
        self.passed.place.clone()
    }

    /// The token after the next.
    pub fn following(&self) -> Token {
        token(self.text, self.next.place.end)
    }

    pub fn is_at(&self, symbol: char) -> bool {
        self.next.kind == Kind::Symbol(symbol)
    }

    /// Passes the next token if it is `symbol`.
    pub fn takes(&mut self, symbol: char) -> bool {
        let found = self.is_at(symbol);
        if found {
            self.advance();
        }
        found
    }

    /// The text of the next token.
    pub fn word(&self) -> &'a str {
        &self.text[self.next.place.clone()]
    }

    /// The text from byte `start` to the end of the last token that was passed.
    pub fn since(&self, start: usize) -> &'a str {
        self.text[start..self.passed.place.end].trim()
    }

    pub fn quoted(&self) -> String {
        format!("'{:.20}'", self.word().escape_debug().to_string())
    }

    pub fn here(&self, message: impl Display) -> Fault {
        self.fault(self.next.place.clone(), message)
    }

    pub fn fault(&self, place: Range<usize>, message: impl Display) -> Fault {
        Fault::new(self.text, place, message)
    }

    /// The fault for what was passed since `start`, which people read in two ways.
    pub fn ambiguous(&self, start: usize, [one, other]: [String; 2]) -> Fault {
        let place = start..self.passed.place.end;
        self.fault(
            place,
            format_args!("this is ambiguous; write {one} or {other}"),
        )
    }
}
