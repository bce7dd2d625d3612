//! How far a pass's unrounded result is from the truth.

use dekatron_hdl::trace::{Number, Pass};
use dekatron_model::open::{golden, Decimal, Request};

/// The golden model gives this many digits of what a pass computed.
const DIGITS: i32 = 60;
/// The core takes e^x for any huge x as e^1000, or 10^434, which rounds alike but is no estimate.
const CLAMPED: i32 = 430;

/// The error of one pass.
pub struct PassError {
    pub exact: Number,
    /// The pass's value less the exact one.
    pub absolute: Number,
    /// What the pass computed: the whole value, or only the correction to an exact base.
    computed: Number,
}

impl PassError {
    /// `None` for a result far out of range, or a correction too small to be told from a clamped one.
    pub fn measure(request: &Request, pass: &Pass) -> Option<Self> {
        let computed = (pass.base.as_ref()).map_or(pass.value.clone(), |base| &pass.value - base);
        let whole = pass.value.significant().1;
        let depth = whole - computed.significant().1;
        if whole.abs() > 1 - Decimal::MIN_EXPONENT || depth > CLAMPED {
            return None;
        }
        let exact = Number::from(golden::approximate(request, (DIGITS + depth) as u32)?);
        Some(Self {
            absolute: &pass.value - &exact,
            exact,
            computed,
        })
    }

    /// The size of the error, as a share of what the pass computed.
    pub fn relative(&self) -> f64 {
        self.absolute.ratio(&self.computed).abs()
    }
}
