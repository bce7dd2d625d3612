//! What [`ieee`](crate::ieee) has, for the types of [`dekatron_model::ieee128`].

#[path = "ieee/typed.rs"]
#[allow(clippy::duplicate_mod)]
mod typed;

use dekatron_model::ieee128 as types;
pub use typed::*;
