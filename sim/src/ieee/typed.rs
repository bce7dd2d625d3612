//! The IEEE unit's back ends in one format. This one source is compiled for each, whose module names
//! the model's `types`.

use super::types::{Outcome, Request, FORMAT};
use crate::{any, backend, shim, Error};
use dekatron_hdl::{Build, Size};
use dekatron_model::any::{self as model, Arithmetic};
use std::path::Path;

backend::answer!();

backend::backend! {
    /// Something that computes as the IEEE unit does: a simulator, or the golden model.
}

/// Back ends that only pass requests on to their namesakes, so that each takes one type of request.
macro_rules! wrappers {
    ($($(#[$attribute:meta])* $name:ident;)+) => {$(
        $(#[$attribute])*
        pub struct $name(any::$name);

        impl any::Backend for $name {
            fn evaluate(&mut self, request: &model::Request) -> Result<any::Answer, Error> {
                any::Backend::evaluate(&mut self.0, request)
            }

            fn evaluate_all(&mut self, requests: &[model::Request]) -> Vec<Result<any::Answer, Error>> {
                any::Backend::evaluate_all(&mut self.0, requests)
            }
        }
    )+};
}

wrappers! {
    /// The back end that computes in software. It counts no cycles.
    #[derive(Clone, Copy, Debug, Default)]
    Model;
    /// The back end that clocks the rust-hdl design itself. It needs no other tool.
    Rtl;
    /// The back end that runs the unit's Verilog. The first use compiles it.
    Verilator;
}

shim::serves!(Model, Rtl, Verilator);
shim::simulators!(Arithmetic::Ieee(FORMAT), Rtl, Verilator);
