//! The rust-hdl design, simulated in this process.

mod clocked;
mod pass_error;
mod waveform;

use crate::backend::{Answer, Backend};
use crate::ports::{answer, asked};
use crate::Error;
use clocked::Clocked;
use dekatron_hdl::design::Design;
use dekatron_hdl::trace::{Trace, Tracer};
use dekatron_hdl::{formats, Build, Core, Ieee, Size, Technology};
use dekatron_model::any::{Arithmetic, Format, Request};
pub use pass_error::PassError;
use std::path::Path;

/// The back end that clocks [`Core`] itself. It needs no other tool.
pub struct Rtl {
    clocked: Clocked,
    arithmetic: Arithmetic,
}

// For the `dekatron` command and its tests; no stable interface.
#[doc(hidden)]
impl Rtl {
    /// Elaborates the core or the IEEE unit.
    pub fn running(arithmetic: Arithmetic, build: Build) -> Self {
        let design: Box<dyn Design> = match arithmetic {
            Arithmetic::Core => Box::new(Core::built(Technology::Fpga, build)),
            // Named here, so that it is optimised where this crate is.
            Arithmetic::Ieee(Format::DECIMAL64) => Box::new(Ieee::built(Technology::Fpga, build)),
            Arithmetic::Ieee(format) => formats::unit(Technology::Fpga, build.with_format(format)),
        };
        let clocked = Clocked::new(design, build.size().max_cycles_in(arithmetic.format()));
        Self {
            clocked,
            arithmetic,
        }
    }

    /// Simulates a standard core that was made for a test.
    pub fn of(core: Core) -> Self {
        let (clocked, arithmetic) = (
            Clocked::new(Box::new(core), Size::Standard.max_cycles()),
            Arithmetic::Core,
        );
        Self {
            clocked,
            arithmetic,
        }
    }

    /// The same, which writes every signal of every cycle to a VCD file, if one is named.
    pub fn recording(mut self, vcd: Option<&Path>) -> Result<Self, Error> {
        vcd.map_or(Ok(()), |path| self.clocked.record(path))?;
        Ok(self)
    }

    /// Answers `request`, and tells what the core did.
    pub fn traced(&mut self, request: &Request) -> Result<(Answer, Trace), Error> {
        let mut tracer = Tracer::default();
        let answer = self.observe(request, |design| tracer.observe(design))?;
        Ok((answer, tracer.finish()))
    }

    /// Answers `request`, and shows `observer` the design in each cycle.
    fn observe(
        &mut self,
        request: &Request,
        observer: impl FnMut(&dyn Design),
    ) -> Result<Answer, Error> {
        let asked = asked(self.arithmetic, request)?;
        let (response, cycles) = self.clocked.exchange(&asked, observer)?;
        answer(response, self.arithmetic, cycles)
    }
}

impl Backend for Rtl {
    fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
        self.observe(request, |_| ())
    }
}
