//! The back ends for the types of [`dekatron_model::any`]: for the core, and the IEEE unit in any format.
//!
//! [`Rtl::running`] and [`Verilator::running`] take the arithmetic. All else in [`open`](crate::open),
//! [`ieee`](crate::ieee) and the root only converts.

pub use crate::backend::{Answer, Backend};
pub use crate::board::Port;
pub use crate::model::Model;
pub use crate::rtl::Rtl;
pub use crate::verilator::Verilator;
