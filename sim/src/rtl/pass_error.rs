//! How far a pass's unrounded result is from the truth.

use dekatron_hdl::trace::{Number, Pass};
use dekatron_model::any::{golden, Request};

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
    pub fn measure(request: &(impl Copy + Into<Request>), pass: &Pass) -> Option<Self> {
        let request: Request = (*request).into();
        let format = request.arithmetic().format();
        let (precision, lowest) = (format.digits() as i32, format.min_exponent());
        let computed = (pass.base.as_ref()).map_or(pass.value.clone(), |base| &pass.value - base);
        let whole = pass.value.significant().1;
        let depth = whole - computed.significant().1;
        // The core takes a huge power as a smaller one, which rounds alike but is no estimate.
        if whole.abs() > 1 - lowest || depth > 2 * precision - lowest {
            return None;
        }
        // That is well beyond the digits of the second pass.
        let digits = 4 * precision + depth.max(0);
        let exact = Number::from(golden::approximate(&request, digits as u32)?);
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
