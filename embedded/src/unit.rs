//! The unit, and numbers that compute on it.

use crate::error::Error;
use crate::link::Link;
use crate::number::Number;
use crate::settings::{Angle, Flags, Mode};
use core::cell::{Cell, RefCell};
use core::cmp::Ordering;
use core::ops;
use embedded_hal::spi::SpiDevice;

/// A Dekatron unit on SPI, for numbers of `PARTS` times 32 bits.
///
/// The mode and the flags are kept here, so a unit that has been reset serves the next operation as before.
pub struct Unit<S, const PARTS: usize> {
    link: RefCell<Link<S, PARTS>>,
    mode: Cell<Mode>,
    angle: Cell<Angle>,
    flags: Cell<Flags>,
}

impl<S: SpiDevice, const PARTS: usize> Unit<S, PARTS> {
    /// It rounds half-even, and has its angles in radians. Nothing is sent yet.
    pub fn new(spi: S) -> Self {
        let (mode, angle, flags) = Default::default();
        Self {
            link: RefCell::new(Link::new(spi)),
            mode,
            angle,
            flags,
        }
    }

    /// Sees that a unit of this format answers. The first operation does so too.
    pub fn check(&self) -> Result<(), Error> {
        self.link.borrow_mut().find()
    }

    /// Gives the bus back.
    pub fn release(self) -> S {
        self.link.into_inner().spi
    }

    /// For the operations from now on.
    pub fn set_mode(&self, mode: Mode) {
        self.mode.set(mode);
    }

    /// For the operations from now on.
    pub fn set_angle(&self, angle: Angle) {
        self.angle.set(angle);
    }

    /// The flags that have been raised since the last call.
    pub fn take_flags(&self) -> Flags {
        self.flags.take()
    }

    /// A number, an integer or text, to compute with.
    pub fn value<'a>(&'a self, operand: impl Operand<'a, S, PARTS>) -> Value<'a, S, PARTS> {
        operand.on(self)
    }

    fn angle_field(&self) -> u32 {
        (self.angle.get() as u32) << 8
    }

    fn apply(&self, command: u32, operands: &[Value<S, PARTS>]) -> Value<'_, S, PARTS> {
        let run = || {
            let mut numbers = [operands[0].number?; 3];
            for (place, operand) in numbers.iter_mut().zip(operands) {
                *place = operand.number?;
            }
            let numbers = &numbers[..operands.len()];
            let (result, flags) = self
                .link
                .borrow_mut()
                .run(command, self.mode.get(), numbers)?;
            self.flags.set(self.flags.get() | flags);
            Ok(result)
        };
        Value {
            unit: self,
            number: run(),
        }
    }
}

/// A number on a unit, or the first error on the way to it.
///
/// `%` has the sign of its left side, as for integers. An operation that the unit was built without gives NaN.
#[must_use = "it may hold an error, which `get` gives"]
pub struct Value<'a, S, const PARTS: usize> {
    unit: &'a Unit<S, PARTS>,
    number: Result<Number<PARTS>, Error>,
}

impl<S, const PARTS: usize> Copy for Value<'_, S, PARTS> {}

impl<S, const PARTS: usize> Clone for Value<'_, S, PARTS> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, S: SpiDevice, const PARTS: usize> Value<'a, S, PARTS> {
    /// The number, unless something failed on the way.
    pub fn get(self) -> Result<Number<PARTS>, Error> {
        self.number
    }

    /// How it compares with `other` by value. A NaN has no order.
    pub fn order(self, other: impl Operand<'a, S, PARTS>) -> Result<Option<Ordering>, Error> {
        let sign = self.compare(other).get()?;
        Ok(i64::try_from(sign).ok().map(|it| it.cmp(&0)))
    }
}

/// What an operation takes: a [`Value`], a [`Number`], an integer, or text such as `"0.07"`.
///
/// A float is none, for 0.07 in binary is already wrong.
pub trait Operand<'a, S, const PARTS: usize> {
    /// Itself, on `unit`.
    fn on(self, unit: &'a Unit<S, PARTS>) -> Value<'a, S, PARTS>;
}

macro_rules! operands {
    ($($kind:ty => $number:expr,)+) => {$(
        impl<'a, S: SpiDevice, const PARTS: usize> Operand<'a, S, PARTS> for $kind {
            fn on(self, unit: &'a Unit<S, PARTS>) -> Value<'a, S, PARTS> {
                Value { unit, number: $number(self) }
            }
        }
    )+};
}

operands! {
    Value<'_, S, PARTS> => Value::get,
    Number<PARTS> => Ok,
    &str => str::parse,
    i64 => Number::try_from,
    i32 => |it| Number::try_from(i64::from(it)),
    u32 => |it| Number::try_from(i64::from(it)),
}

impl<S, const PARTS: usize> ops::Neg for Value<'_, S, PARTS> {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            number: self.number.map(ops::Neg::neg),
            ..self
        }
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $assigning:ident, $assign:ident, $command:literal) => {
        impl<'a, S: SpiDevice, T: Operand<'a, S, PARTS>, const PARTS: usize> ops::$name<T>
            for Value<'a, S, PARTS>
        {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                self.unit.apply($command, &[self, other.on(self.unit)])
            }
        }

        impl<'a, S: SpiDevice, T: Operand<'a, S, PARTS>, const PARTS: usize> ops::$assigning<T>
            for Value<'a, S, PARTS>
        {
            fn $assign(&mut self, other: T) {
                *self = ops::$name::$method(*self, other);
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/functions.rs"));
