//! What takes the closed types of version 0.1. It only converts.

use crate::open::{self, Answer};
use crate::{backend, Error};
use dekatron_model::Request;

backend::backend! {
    /// [`open::Backend`], for a closed [`Request`]. Every open back end is one of these too.
}

impl<T: open::Backend> Backend for T {
    fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
        open::Backend::evaluate(self, &(*request).into())
    }

    fn evaluate_all(&mut self, requests: &[Request]) -> Vec<Result<Answer, Error>> {
        let requests = Vec::from_iter(requests.iter().map(|&request| request.into()));
        open::Backend::evaluate_all(self, &requests)
    }
}

/// [`open::sweep`], for a closed [`Op`](dekatron_model::Op).
pub mod sweep {
    use crate::open;
    use dekatron_model::{Op, Vector};

    /// Vector number `index` of the endless series that `op` has for `seed`, in radians or degrees.
    pub fn vector(op: Op, seed: u64, index: u64) -> Vector {
        let vector = open::sweep::plain_vector(op.into(), seed, index);
        vector
            .try_into()
            .expect("its operation and unit came from the closed types")
    }
}
