//! What a row or an expression asks of the hardware, one request at a time.

use dekatron_model::any::{Request, Vector};
use dekatron_model::open::Parsed;
use dekatron_sim::any::Answer;
use std::ops::ControlFlow;

pub trait Task {
    /// Takes the answer to its `last` request. Gives the next request, or else its own answer.
    fn step(&mut self, last: Option<Answer>) -> ControlFlow<Answer, Request>;

    fn warnings(&self) -> Vec<String>;
}

/// What holds one request.
pub trait Single {
    fn request(&self) -> Request;
}

impl Single for Request {
    fn request(&self) -> Request {
        *self
    }
}

impl Single for Vector {
    fn request(&self) -> Request {
        self.request
    }
}

impl<T: Single> Task for Parsed<T> {
    fn step(&mut self, last: Option<Answer>) -> ControlFlow<Answer, Request> {
        last.map_or(
            ControlFlow::Continue(self.item.request()),
            ControlFlow::Break,
        )
    }

    fn warnings(&self) -> Vec<String> {
        self.rounded.iter().map(ToString::to_string).collect()
    }
}
