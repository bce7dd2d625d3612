//! What takes the types of [`dekatron_model::open`], and so serves every operation and unit.

pub use crate::backend::Backend;
pub use dekatron_model::open::sweep;
