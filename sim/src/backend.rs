//! What every back end does.

use crate::Error;
use dekatron_model::any::{Outcome, Request};

/// Writes `Answer` for the module's `Outcome`.
macro_rules! answer {
    () => {
        /// A back end's answer to one request.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Answer {
            /// The result and its flags.
            pub outcome: Outcome,
            /// Clock cycles from the request's acceptance to the result's valid, where they can be counted.
            pub cycles: Option<u32>,
        }

        impl Answer {
            /// An answer with these fields.
            pub fn new(outcome: Outcome, cycles: Option<u32>) -> Self {
                Self { outcome, cycles }
            }
        }
    };
}

/// Writes `Backend` for the module's `Request` and `Answer`. A trait can have no alias.
macro_rules! backend {
    ($(#[$doc:meta])*) => {
        $(#[$doc])*
        pub trait Backend {
            /// Answers one request.
            fn evaluate(&mut self, request: &Request) -> Result<Answer, Error>;

            /// Answers `requests` in order, which some back ends do faster than one by one.
            ///
            /// The list ends early, with that error, at the first one that [is fatal](Error::is_fatal).
            fn evaluate_all(&mut self, requests: &[Request]) -> Vec<Result<Answer, Error>> {
                crate::backend::until_fatal(requests.iter().map(|request| self.evaluate(request)))
            }
        }
    };
}

pub(crate) use {answer, backend};

answer!();

backend! {
    /// Something that computes: a simulator, a board or the golden model.
}

/// The results up to and including the first fatal error.
pub(crate) fn until_fatal<T>(
    results: impl Iterator<Item = Result<T, Error>>,
) -> Vec<Result<T, Error>> {
    let mut kept = Vec::with_capacity(results.size_hint().0);
    for result in results {
        let fatal = result.as_ref().is_err_and(Error::is_fatal);
        kept.push(result);
        if fatal {
            break;
        }
    }
    kept
}
