//! A table that is made of gates.

use crate::memory::label;
use crate::LogicBlock;
use rust_hdl_core::prelude::*;

/// A small read-only memory with no clock.
#[derive(LogicBlock)]
pub struct Lookup<const A: usize, const D: usize> {
    pub address: Signal<In, Bits<A>>,
    pub data: Signal<Out, Bits<D>>,
    _entries: Vec<Option<Bits<D>>>,
    _labels: Vec<(usize, &'static str)>,
}

impl<const A: usize, const D: usize> Lookup<A, D> {
    /// Where `entry` gives nothing, the table holds zero.
    pub fn new(entry: impl Fn(usize) -> Option<u64>) -> Self {
        Self {
            address: Signal::default(),
            data: Signal::default(),
            _entries: (0..1 << A).map(|at| entry(at).map(Into::into)).collect(),
            _labels: Vec::new(),
        }
    }

    /// The same, with names for runs of entries as comments in its Verilog.
    pub fn labelled(self, labels: impl IntoIterator<Item = (usize, &'static str)>) -> Self {
        Self {
            _labels: labels.into_iter().collect(),
            ..self
        }
    }
}

impl<const A: usize, const D: usize> Logic for Lookup<A, D> {
    fn update(&mut self) {
        self.data.next = self._entries[self.address.val().index()].unwrap_or_default();
    }

    fn connect(&mut self) {
        self.data.connect();
    }

    fn hdl(&self) -> Verilog {
        let arm = |(at, entry): (usize, &Option<Bits<D>>)| {
            let code = format!("        {A}'h{at:x}: data = {:x};\n", (*entry)?.verilog());
            Some(label(&self._labels, at, 8) + &code)
        };
        let arms: String = self._entries.iter().enumerate().filter_map(arm).collect();
        Verilog::Custom(format!(
            "always @(*)\n    (* rom_style = \"logic\" *) case (address)\n\
             {arms}        default: data = {D}'h0;\n    endcase"
        ))
    }
}
