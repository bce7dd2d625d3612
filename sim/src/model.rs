//! The golden model as a back end.

use crate::backend::{Answer, Backend};
use crate::Error;
use dekatron_model::any::{golden, Request};

/// The back end that computes in software. It counts no cycles.
#[derive(Clone, Copy, Debug, Default)]
pub struct Model;

impl Backend for Model {
    fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
        Ok(Answer::new(golden::evaluate(request), None))
    }
}
