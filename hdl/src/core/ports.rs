//! The core as its users see it: the machine in decimal64, with a port for each field of a number.

use super::machine::Machine;
use super::snapshot::{Snapshot, Traced};
use dekatron_microprogram::isa::build::Build;
use dekatron_microprogram::isa::size::Size;
use dekatron_microprogram::Program;
use dekatron_parts::fixed::IsShim;
use dekatron_parts::lanes::bits_lanes;
use dekatron_parts::memory::Technology;
use dekatron_parts::prelude::*;

/// The decimal math core. It takes one request at a time and answers it correctly rounded.
///
/// A number on the ports is (-1)^`sign` x `digits` x 10^`exponent`. The codes of operations,
/// units, modes, classes and flags are those of [`dekatron_model`]. A malformed request is
/// answered with NaN and `invalid`.
///
/// # Example
///
/// A design of your own that takes the square root of a whole number:
///
/// ```
/// use dekatron_hdl::Core;
/// use dekatron_model::open::Op;
/// use rust_hdl::prelude::*;
///
/// #[derive(LogicBlock)]
/// struct Root {
///     pub clock: Signal<In, Clock>,
///     pub reset: Signal<In, Bit>,
///     pub number: Signal<In, Bits<64>>,
///     pub done: Signal<Out, Bit>,
///     pub digits: Signal<Out, Bits<64>>,
///     core: Core,
///     sqrt: Constant<Bits<6>>,
/// }
///
/// impl Logic for Root {
///     #[hdl_gen]
///     fn update(&mut self) {
///         self.core.clock.next = self.clock.val();
///         self.core.reset.next = self.reset.val();
///         self.core.req_valid.next = true;
///         self.core.req_op.next = self.sqrt.val();
///         self.core.req_unit.next = 0.into();
///         self.core.req_mode.next = 0.into();
///         self.core.req_x_sign.next = false;
///         self.core.req_x_class.next = 0.into();
///         self.core.req_x_exponent.next = 0.into();
///         self.core.req_x_digits.next = self.number.val();
///         self.core.req_y_sign.next = false;
///         self.core.req_y_class.next = 0.into();
///         self.core.req_y_exponent.next = 0.into();
///         self.core.req_y_digits.next = 0.into();
///         self.core.rsp_ready.next = true;
///         self.done.next = self.core.rsp_valid.val();
///         self.digits.next = self.core.rsp_digits.val();
///     }
/// }
///
/// let mut root = Root {
///     clock: Signal::default(),
///     reset: Signal::default(),
///     number: Signal::default(),
///     done: Signal::default(),
///     digits: Signal::default(),
///     core: Core::default(),
///     sqrt: Constant::new(Op::Sqrt.code().to_bits()),
/// };
/// root.connect_all();
/// root.number.next = 0x2.into();
/// for cycle in 0..Core::MAX_CYCLES {
///     root.reset.next = cycle == 0;
///     for level in [false, true] {
///         root.clock.next = level.into();
///         assert!(simulate(&mut root, 100));
///     }
///     if root.done.val() {
///         break;
///     }
/// }
/// assert_eq!(root.digits.val(), 0x1414_2135_6237_3095);
///
/// // rust-hdl's own `generate_verilog` cannot print the core.
/// let verilog = dekatron_hdl::export(root, "root", dekatron_hdl::Technology::Fpga);
/// assert!(verilog.contains("module root_core_parallel_adder"));
/// ```
#[given(machine)]
#[derive(LogicBlock)]
pub struct Core {
    /// Everything happens at its rising edge.
    pub clock: Signal<In, Clock>,
    /// Synchronous. One clock is enough, and drops any request or response.
    pub reset: Signal<In, Bit>,
    /// A request is on the port. The core copies it at a clock with `req_ready`.
    pub req_valid: Signal<In, Bit>,
    /// The core is idle.
    pub req_ready: Signal<Out, Bit>,
    /// The opcode.
    pub req_op: Signal<In, Bits<6>>,
    /// The angle unit, which operations with no angle ignore.
    pub req_unit: Signal<In, Bits<2>>,
    /// The rounding mode.
    pub req_mode: Signal<In, Bits<3>>,
    /// The first operand is negative.
    pub req_x_sign: Signal<In, Bit>,
    /// 0 finite, 1 infinite, 2 NaN.
    pub req_x_class: Signal<In, Bits<2>>,
    /// Two's complement, from -398 to 369.
    pub req_x_exponent: Signal<In, Bits<10>>,
    /// A whole number in packed BCD. It need not be normalised.
    pub req_x_digits: Signal<In, Bits<64>>,
    /// The second operand, which operations of one operand ignore, is negative.
    pub req_y_sign: Signal<In, Bit>,
    /// As for x.
    pub req_y_class: Signal<In, Bits<2>>,
    /// As for x.
    pub req_y_exponent: Signal<In, Bits<10>>,
    /// As for x.
    pub req_y_digits: Signal<In, Bits<64>>,
    /// The response is there, and holds until a clock with `rsp_ready`.
    pub rsp_valid: Signal<Out, Bit>,
    /// The response is taken.
    pub rsp_ready: Signal<In, Bit>,
    /// The result is negative.
    pub rsp_sign: Signal<Out, Bit>,
    /// 0 finite, 1 infinite, 2 NaN.
    pub rsp_class: Signal<Out, Bits<2>>,
    /// Two's complement, from -398 to 369.
    pub rsp_exponent: Signal<Out, Bits<10>>,
    /// Packed BCD, with no leading zero unless the result is zero or subnormal.
    pub rsp_digits: Signal<Out, Bits<64>>,
    /// From bit 0: invalid, divide-by-zero, overflow, underflow, inexact, undecided.
    pub rsp_flags: Signal<Out, Bits<6>>,
    machine: Machine,
    is_shim: IsShim,
}

impl Core {
    /// The standard size's [`Size::max_cycles`].
    pub const MAX_CYCLES: u32 = Size::Standard.max_cycles();

    /// A core of the standard size, whose Verilog suits `technology`.
    pub fn new(technology: Technology) -> Self {
        Self::sized(technology, Size::Standard)
    }

    /// As [`new`](Self::new), of any size.
    pub fn sized(technology: Technology, size: Size) -> Self {
        Self::built(technology, size.into())
    }

    /// As [`new`](Self::new), of any size and with any operations.
    pub fn built(technology: Technology, build: Build) -> Self {
        Self::running(Program::of(build.core()), technology, build.size())
    }

    #[doc(hidden)]
    pub fn running(program: &'static Program, technology: Technology, size: Size) -> Self {
        Self::given(Machine::new(program, technology, size))
    }
}

impl Default for Core {
    fn default() -> Self {
        Self::new(Technology::default())
    }
}

impl Traced for Core {
    fn snapshot(&self) -> Snapshot {
        self.machine.snapshot()
    }
}

impl Logic for Core {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, machine);
        self.machine.reset.next = self.reset.val();
        self.machine.req_valid.next = self.req_valid.val();
        self.machine.req_op.next = self.req_op.val();
        self.machine.req_unit.next = self.req_unit.val();
        self.machine.req_mode.next = self.req_mode.val();
        self.machine.rsp_ready.next = self.rsp_ready.val();
        self.machine.req_x.next.sign = self.req_x_sign.val();
        self.machine.req_x.next.class = self.req_x_class.val();
        self.machine.req_x.next.exponent = self.req_x_exponent.val();
        self.machine.req_x.next.digits = bits_lanes::<64, 64>(self.req_x_digits.val());
        self.machine.req_y.next.sign = self.req_y_sign.val();
        self.machine.req_y.next.class = self.req_y_class.val();
        self.machine.req_y.next.exponent = self.req_y_exponent.val();
        self.machine.req_y.next.digits = bits_lanes::<64, 64>(self.req_y_digits.val());
        self.req_ready.next = self.machine.req_ready.val();
        self.rsp_valid.next = self.machine.rsp_valid.val();
        self.rsp_flags.next = self.machine.rsp_flags.val();
        self.rsp_sign.next = self.machine.rsp.val().sign;
        self.rsp_class.next = self.machine.rsp.val().class;
        self.rsp_exponent.next = self.machine.rsp.val().exponent;
        self.rsp_digits.next = self.machine.rsp.val().digits.into();
    }
}
