//! A block's `update` as statements whose order matters only within one net.
//!
//! In Rust, a local or an output reads back as whatever was last assigned to it. Here a signal
//! that is written after it was read becomes a new net, so each net can have a process of its own.

use super::expression::{mask, Expr, Net};
use super::process::{driving, is_complete, Statement};
use super::sizing::Context;
use super::symbols::{Role, Symbols};
use num_bigint::BigUint;
use num_traits::Zero;
use rust_hdl::prelude::ast::{
    VerilogBlockOrConditional as Otherwise, VerilogConditional, VerilogExpression as Source,
    VerilogLink, VerilogMatch, VerilogStatement,
};
use std::ops::Range;

/// What has happened to one signal so far.
#[derive(Clone, Default)]
struct History {
    version: usize,
    /// How many writes, to any signal, came before its latest.
    written: Option<usize>,
    /// The current version has been read.
    read: bool,
    /// Something reads the value that the signal is left with.
    read_at_end: bool,
    /// The current version's value, if no branch has a say in it.
    value: Option<Expr>,
}

pub(super) struct Dataflow<'a> {
    symbols: &'a Symbols,
    histories: Vec<History>,
    /// For each signal, the bits that every path to this point has set.
    set: Vec<BigUint>,
    loops: Vec<(String, usize)>,
    depth: usize,
    writes: usize,
    body: Vec<Statement>,
}

impl<'a> Dataflow<'a> {
    pub fn of(symbols: &'a Symbols, code: &[VerilogStatement]) -> Self {
        let count = symbols.signals.len();
        let mut flow = Self {
            symbols,
            histories: vec![History::default(); count],
            set: vec![BigUint::zero(); count],
            loops: Vec::new(),
            depth: 0,
            writes: 0,
            body: Vec::new(),
        };
        flow.run(code);
        flow
    }

    /// The signals, in the order in which the code finishes with them.
    pub fn in_order(&self) -> Vec<usize> {
        let mut signals: Vec<_> = (0..self.histories.len()).collect();
        signals.sort_by_key(|&signal| self.histories[signal].written);
        signals
    }

    /// The number of the last net of `signal`.
    pub fn last_version(&self, signal: usize) -> usize {
        self.histories[signal].version
    }

    /// Whether the code reads back what it gives to the input of a sub-block.
    pub fn is_read_back(&self, signal: usize) -> bool {
        self.histories[signal].read_at_end
    }

    /// The statements that give `net` its value on every path.
    pub fn process(&self, net: Net) -> Vec<Statement> {
        let symbol = &self.symbols.signals[net.signal];
        let scratch = symbol.role == Role::Local && !self.is_read_back(net.signal);
        assert!(
            scratch || self.set[net.signal] == mask(0, symbol.width),
            "{} is not assigned on every path, so it would be a latch",
            symbol.name
        );
        let net = Net {
            version: net.version.min(self.last_version(net.signal)),
            ..net
        };
        let mut body = driving(&self.body, net, symbol.width);
        if !is_complete(&body, symbol.width) {
            // The paths that leave this net alone do not read it either.
            let earlier = net
                .version
                .checked_sub(1)
                .map(|version| Net { version, ..net });
            let start =
                earlier.map_or(Expr::zero(symbol.width), |net| Expr::net(net, symbol.width));
            body.insert(0, Statement::Assign(net, 0, start));
        }
        body
    }

    /// Calls `with` on the meaning of names here, in which `inlined` stands for its value.
    fn context<T>(&self, inlined: Option<usize>, with: impl FnOnce(Context) -> T) -> T {
        let read = &|signal: usize| {
            let (symbol, history) = (&self.symbols.signals[signal], &self.histories[signal]);
            if symbol.role == Role::ChildInput || history.written.is_none() {
                return Expr::net(Net::last(signal), symbol.width);
            }
            match &history.value {
                Some(value) if inlined == Some(signal) => value.clone(),
                _ => Expr::net(
                    Net {
                        signal,
                        version: history.version,
                    },
                    symbol.width,
                ),
            }
        };
        with(Context {
            symbols: self.symbols,
            loops: &self.loops,
            read,
        })
    }

    fn note_reads(&mut self, expr: &Expr) {
        expr.for_each_net(&mut |net| {
            assert!(
                net == Net::last(net.signal) || !self.set[net.signal].is_zero(),
                "{} is read where it may have no value",
                self.symbols.signals[net.signal].name
            );
            let history = &mut self.histories[net.signal];
            history.read |= net.version == history.version;
            history.read_at_end |= net == Net::last(net.signal);
        });
    }

    fn run(&mut self, code: &[VerilogStatement]) {
        for statement in code {
            match statement {
                VerilogStatement::Assignment(target, value) => {
                    self.assignment(self.target(target), value)
                }
                VerilogStatement::SliceAssignment {
                    base,
                    width,
                    offset,
                    replacement,
                } => {
                    let done = self.part_assignment(self.target(base), offset, *width, replacement);
                    assert!(done, "a field of {base:?} has no fixed place");
                }
                VerilogStatement::If(conditional) => self.conditional(conditional),
                VerilogStatement::Match(choice) => self.choice(choice),
                VerilogStatement::Loop(each) => {
                    for index in each.from.as_usize()..each.to.as_usize() {
                        self.loops.push((each.index.clone(), index));
                        self.run(&each.block);
                        self.loops.pop();
                    }
                }
                VerilogStatement::Link(links) => links.iter().for_each(|link| self.link(link)),
                VerilogStatement::Macro(inner) => self.run(inner),
                VerilogStatement::Comment(_) => {}
            }
        }
    }

    fn signal(&self, source: &Source) -> Option<Range<usize>> {
        match source {
            Source::Signal(path) => self.context(None, |context| context.signal(path)),
            _ => None,
        }
    }

    fn target(&self, source: &Source) -> Range<usize> {
        self.signal(source)
            .unwrap_or_else(|| panic!("{source:?} is no signal"))
    }

    fn link(&mut self, link: &VerilogLink) {
        let (to, from, field) = match link {
            VerilogLink::Forward(link) => (&link.other_name, &link.owner_name, &link.my_name),
            VerilogLink::Backward(link) | VerilogLink::Bidirectional(link) => {
                (&link.owner_name, &link.other_name, &link.my_name)
            }
        };
        let end = |interface: &str| Source::Signal(format!("{interface}${field}"));
        self.assignment(self.target(&end(to)), &end(from));
    }

    fn assignment(&mut self, parts: Range<usize>, source: &Source) {
        let (first, history) = (parts.start, &self.histories[parts.start]);
        let accumulates =
            history.written.is_some() && self.symbols.signals[first].role != Role::ChildInput;
        let foldable = accumulates && parts.len() == 1 && self.depth == 0 && !history.read;
        if let Source::IndexReplace(word, at, bit) = source {
            if accumulates
                && self.signal(word).as_ref() == Some(&parts)
                && self.part_assignment(parts.clone(), at, 1, bit)
            {
                return;
            }
        }
        let width = self.symbols.signals[parts.clone()]
            .iter()
            .map(|part| part.width)
            .sum();
        let mut value = self.context(None, |context| context.sized(source, width));
        let mut own_reads = 0;
        value.for_each_net(&mut |net| own_reads += usize::from(net.signal == first));
        if foldable && own_reads == 1 {
            // `x = x | term` in a loop makes one long expression, not a net for each step.
            value = self.context(Some(first), |context| context.sized(source, width));
        }
        self.spread(parts, 0, &value);
    }

    /// Assigns to some bits of a signal, or returns false if their place is not fixed.
    fn part_assignment(
        &mut self,
        parts: Range<usize>,
        at: &Source,
        width: usize,
        source: &Source,
    ) -> bool {
        let (at, value) = self.context(None, |context| {
            (context.position(at), context.sized(source, width))
        });
        let offset = at.value().and_then(|at| usize::try_from(at).ok());
        offset
            .map(|offset| self.spread(parts, offset, &value))
            .is_some()
    }

    /// Gives each part of a signal its share of `value`, which starts at bit `offset` of the whole.
    fn spread(&mut self, parts: Range<usize>, offset: usize, value: &Expr) {
        self.note_reads(value);
        let mut start = 0;
        for part in parts {
            let end = start + self.symbols.signals[part].width;
            let (from, to) = (start.max(offset), end.min(offset + value.width));
            if from < to {
                self.write(part, from - start, value.slice(from - offset, to - from));
            }
            start = end;
        }
    }

    fn write(&mut self, signal: usize, mut offset: usize, mut value: Expr) {
        let width = self.symbols.signals[signal].width;
        self.set[signal] |= mask(offset, value.width);
        let history = &mut self.histories[signal];
        let mut before = history.value.take();
        if history.read {
            before = Some(Expr::net(
                Net {
                    signal,
                    version: history.version,
                },
                width,
            ));
            history.version += 1;
            history.read = false;
        } else if history.written.is_none() || value.width == width {
            before = Some(Expr::zero(width));
        }
        if let Some(before) = before.filter(|_| self.depth == 0) {
            (value, offset) = (before.replace(offset, value), 0);
            history.value = Some(value.clone());
        }
        history.written = Some(self.writes);
        self.writes += 1;
        let net = Net {
            signal,
            version: history.version,
        };
        self.body.push(Statement::Assign(net, offset, value));
    }

    fn conditional(&mut self, conditional: &VerilogConditional) {
        let otherwise = match &conditional.otherwise {
            Otherwise::Block(block) => block.as_slice(),
            Otherwise::Conditional(next) => std::slice::from_ref(&**next),
            Otherwise::None => &[],
        };
        let test = self.context(None, |context| context.sized(&conditional.test, 1));
        if let Some(known) = test.value() {
            return self.run(if known.is_zero() {
                otherwise
            } else {
                &conditional.then
            });
        }
        self.note_reads(&test);
        let mut arms = self.branches([conditional.then.as_slice(), otherwise]);
        self.body
            .push(Statement::If(test, arms.remove(0), arms.remove(0)));
    }

    fn choice(&mut self, choice: &VerilogMatch) {
        let test = self.context(None, |context| context.whole(&choice.test));
        let label =
            |pattern: &str| self.context(None, |context| context.label(pattern, test.width));
        if let Some(known) = test.value() {
            let fits = |pattern| label(pattern).is_none_or(|label| label.value() == Some(known));
            let arm = choice.cases.iter().find(|arm| fits(&arm.condition));
            return self.run(&arm.expect("a match is exhaustive").block);
        }
        let labels: Vec<_> = choice
            .cases
            .iter()
            .map(|arm| label(&arm.condition))
            .collect();
        self.note_reads(&test);
        let arms = self.branches(choice.cases.iter().map(|arm| arm.block.as_slice()));
        self.body.push(Statement::Case(
            test,
            labels.into_iter().zip(arms).collect(),
        ));
    }

    /// Runs alternatives, of which exactly one is taken.
    fn branches<'b>(
        &mut self,
        arms: impl IntoIterator<Item = &'b [VerilogStatement]>,
    ) -> Vec<Vec<Statement>> {
        let (outer, before) = (std::mem::take(&mut self.body), self.set.clone());
        let (mut bodies, mut sets) = (Vec::new(), Vec::new());
        self.depth += 1;
        for arm in arms {
            self.run(arm);
            bodies.push(std::mem::take(&mut self.body));
            sets.push(std::mem::replace(&mut self.set, before.clone()));
        }
        self.depth -= 1;
        self.body = outer;
        let common =
            |a: Vec<BigUint>, b: Vec<BigUint>| a.into_iter().zip(b).map(|(a, b)| a & b).collect();
        self.set = sets.into_iter().reduce(common).unwrap_or(before);
        bodies
    }
}
