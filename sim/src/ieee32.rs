//! What [`ieee`](crate::ieee) has, for the types of [`dekatron_model::ieee32`].

#[path = "ieee/typed.rs"]
#[allow(clippy::duplicate_mod)]
mod typed;

use dekatron_model::ieee32 as types;
pub use typed::*;
