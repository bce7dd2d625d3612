//! One word of the microprogram while it is being assembled.

use super::hazard::{self, Access};
use super::operand::{Condition, Label, Slot, Term};
use crate::core::isa::instruction::{
    Action, Destination, ExponentOp, Flag, Flow, Instruction, Left, When,
};
use rust_hdl::prelude::*;

/// What the constant field holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Immediate {
    Number(i32),
    Target(Label),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Addition {
    pub destination: Destination,
    pub term: Term,
}

/// The fields that some operations use. Operations that leave each other's free can share a word.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Fields {
    pub addition: Option<Addition>,
    pub left: Option<Left>,
    pub when: When,
    pub slot: Option<Slot>,
    pub store_digits: bool,
    pub store_exponent: bool,
    pub exponent: Option<ExponentOp>,
    pub action: Option<(Action, Flag)>,
    pub condition: Option<Condition>,
    pub flow: Option<Flow>,
    pub immediate: Option<Immediate>,
}

/// A point of interest to someone who watches the hardware. It adds nothing to the word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    /// A new part of the method starts.
    Phase(&'static str),
    /// The accumulator holds this.
    Value(&'static str),
    /// A loop of the divider starts, and does this.
    Loop(Method),
    /// The accumulator holds the exact part of a result.
    Base,
    /// It holds the correction to that, or a whole result, before the test against 10^-K of it.
    Correction,
    Estimate,
    /// The test failed.
    Straddled,
    /// It holds what will be rounded.
    Rounding,
    /// The rounder said to go up.
    RoundedUp,
}

#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub fields: Fields,
    pub routine: &'static str,
    pub marks: Vec<Mark>,
    pub accesses: Vec<Access>,
    /// Part of a loop that a state machine follows clock by clock, so it can have no delay.
    pub pinned: bool,
    pub delay: u8,
}

impl Line {
    pub fn new(fields: Fields, routine: &'static str) -> Self {
        Self {
            fields,
            routine,
            marks: Vec::new(),
            accesses: hazard::accesses(&fields),
            pinned: false,
            delay: 0,
        }
    }

    /// Takes `later` into this word, if the two together do what they would do in turn.
    pub fn absorb(&mut self, later: &Line) -> bool {
        let apart = self.pinned
            || later.pinned
            || hazard::distance(&self.accesses, &later.accesses) > 0
            || (!later.marks.is_empty() && hazard::writes_accumulator(&self.accesses));
        let Some(both) = self.fields.with(later.fields).filter(|_| !apart) else {
            return false;
        };
        self.fields = both;
        self.marks.extend(&later.marks);
        self.accesses.extend(&later.accesses);
        true
    }

    pub fn flow(&self) -> Flow {
        self.fields.flow.unwrap_or_default()
    }

    pub fn target(&self) -> Option<Label> {
        match self.fields.immediate {
            Some(Immediate::Target(label)) => Some(label),
            _ => None,
        }
    }

    pub fn encode(&self, address_of: impl Fn(Label) -> usize) -> Instruction {
        let fields = &self.fields;
        let term = fields.addition.map(|addition| addition.term);
        let (action, flag) = fields.action.unwrap_or_default();
        let constant = match fields.immediate {
            Some(Immediate::Number(number)) => number.rem_euclid(1 << 12) as usize,
            Some(Immediate::Target(label)) => address_of(label),
            None => 0,
        };
        Instruction {
            delay: self.delay.to_bits(),
            flow: self.flow(),
            test: fields.condition.map(|it| it.test).unwrap_or_default(),
            invert: fields.condition.is_some_and(|it| it.invert),
            constant: constant.to_bits(),
            action,
            flag,
            address: fields.slot.map_or(0, |slot| slot.address).to_bits(),
            index: fields.slot.map(|slot| slot.index).unwrap_or_default(),
            source: term.map(|term| term.source).unwrap_or_default(),
            shift: term.map(|term| term.shift).unwrap_or_default(),
            left: fields.left.unwrap_or_default(),
            subtract: term.is_some_and(|term| term.subtract),
            when: fields.when,
            destination: fields.addition.map(|it| it.destination).unwrap_or_default(),
            store_digits: fields.store_digits,
            store_exponent: fields.store_exponent,
            exponent: fields.exponent.unwrap_or_default(),
        }
    }
}

impl Fields {
    fn with(self, later: Self) -> Option<Self> {
        /// A field that only one of them can have.
        fn sole<T>(a: Option<T>, b: Option<T>) -> Option<Option<T>> {
            (a.is_none() || b.is_none()).then(|| a.or(b))
        }
        /// A field that both can have, if it is the same.
        fn shared<T: PartialEq>(a: Option<T>, b: Option<T>) -> Option<Option<T>> {
            (a.is_none() || b.is_none() || a == b).then(|| a.or(b))
        }
        let alone = matches!(later.flow, Some(Flow::Repeat | Flow::Respond));
        if self.flow.is_some() || alone {
            return None;
        }
        Some(Self {
            addition: sole(self.addition, later.addition)?,
            left: shared(self.left, later.left)?,
            when: When::Always,
            slot: shared(self.slot, later.slot)?,
            store_digits: self.store_digits || later.store_digits,
            store_exponent: self.store_exponent || later.store_exponent,
            exponent: sole(self.exponent, later.exponent)?,
            action: sole(self.action, later.action)?,
            condition: shared(self.condition, later.condition)?,
            flow: later.flow,
            immediate: shared(self.immediate, later.immediate)?,
        })
    }
}

/// What a loop of the divider computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Division,
    Root,
    Exponential,
    Logarithm,
    Rotation,
    Vectoring,
}
