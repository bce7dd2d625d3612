//! The IEEE unit's back ends in decimal64, which take the types of [`dekatron_model::ieee`].
//!
//! ```
//! use dekatron_sim::ieee::{Backend, Rtl};
//!
//! let answer = Rtl::new().evaluate(&"mul 19.99 3".parse()?)?;
//! assert_eq!(answer.outcome.to_string(), "59.97");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod typed;

use dekatron_model::ieee as types;
pub use typed::*;
