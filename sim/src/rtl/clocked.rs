//! Clocking a design that has the core's handshakes.

use super::waveform::Waveform;
use crate::ports::overdue;
use crate::settle::settle;
use crate::Error;
use dekatron_hdl::design::{Asked, Controls, Design, Response};
use rust_hdl::prelude::Bit;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;

pub(super) struct Clocked {
    design: Box<dyn Design>,
    max_cycles: u32,
    waveform: Option<Waveform>,
    /// False before the first reset, and after a request that did not run to its end.
    idle: bool,
}

impl Clocked {
    pub fn new(mut design: Box<dyn Design>, max_cycles: u32) -> Self {
        design.connect_all();
        Self {
            design,
            max_cycles,
            waveform: None,
            idle: false,
        }
    }

    /// From now on, writes every signal of every cycle to a VCD file.
    pub fn record(&mut self, path: &Path) -> Result<(), Error> {
        self.waveform = Some(Waveform::create(path, &*self.design)?);
        Ok(())
    }

    /// Gives the response to a request, and the cycles. `observer` sees the settled design after each
    /// rising edge, from the one that accepts the request to the one that raises `rsp_valid`.
    pub fn exchange(
        &mut self,
        asked: &Asked,
        mut observer: impl FnMut(&dyn Design),
    ) -> Result<(Response, u32), Error> {
        if !std::mem::take(&mut self.idle) {
            *self.design.controls().req_valid = false;
            self.pulse(|it| it.reset)?;
            self.tick()?;
        }
        self.clock_until(|design| design.is_ready())?;
        self.design.present(asked);
        self.pulse(|it| it.req_valid)?;
        let waited = self.clock_until(|design| {
            observer(design);
            design.has_response()
        })?;
        let response = self.design.response();
        self.pulse(|it| it.rsp_ready)?;
        self.idle = true;
        Ok((response, waited + 1))
    }

    /// Holds an input high for one cycle.
    fn pulse(&mut self, input: fn(Controls) -> &mut Bit) -> Result<(), Error> {
        *input(self.design.controls()) = true;
        self.tick()?;
        *input(self.design.controls()) = false;
        Ok(())
    }

    /// Clocks the design until it is `done`, and counts the edges.
    fn clock_until(&mut self, mut done: impl FnMut(&dyn Design) -> bool) -> Result<u32, Error> {
        for edges in 0..self.max_cycles {
            if done(&*self.design) {
                return Ok(edges);
            }
            self.tick()?;
        }
        Err(overdue(self.max_cycles))
    }

    /// One cycle. New inputs settle while the clock is low; then it rises.
    fn tick(&mut self) -> Result<(), Error> {
        for level in [false, true] {
            *self.design.controls().clock = level.into();
            settle(&mut *self.design)?;
            if let Some(waveform) = &mut self.waveform {
                waveform.sample(&*self.design)?;
            }
        }
        Ok(())
    }
}

// A design is plain data, and is reset after a request that did not run to its end.
impl UnwindSafe for Clocked {}
impl RefUnwindSafe for Clocked {}
