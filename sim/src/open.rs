//! What takes the types of [`dekatron_model::open`], and so serves every operation and unit.

use crate::any::{self, Model, Port, Rtl, Verilator};
use crate::{backend, shim, Error};
use dekatron_hdl::trace::Trace;
use dekatron_hdl::{Build, Size};
use dekatron_model::any::Arithmetic;
use dekatron_model::open::{Outcome, Request};
use std::convert::identity;
use std::path::Path;

pub use dekatron_model::open::sweep;

backend::answer!();

backend::backend! {
    /// Something that computes as the core does: a simulator, a board or the golden model.
}

shim::serves!(Model, Port, Rtl, Verilator);
shim::simulators!(Arithmetic::Core, identity, identity);

impl Rtl {
    /// Answers `request`, and tells what the core did. The trace is no stable interface.
    #[doc(hidden)]
    pub fn trace(&mut self, request: &Request) -> Result<(Answer, Trace), Error> {
        let (answer, trace) = self.traced(&(*request).into())?;
        Ok((narrowed(Ok(answer))?, trace))
    }
}
