//! Raw bits for the request port, and the answers that they must get.

use dekatron_model::open::{golden, Decimal, Flags, Mode, Op, Outcome, Request, Settings, Unit};
use rand::Rng;
use std::fmt;

/// A number's 77 bits: sign, class, exponent and digits, from the top.
#[derive(Clone, Copy, Debug)]
pub struct Number(pub u128);

impl Number {
    pub const BITS: u32 = 77;

    fn of(sign: bool, class: u8, exponent: u16, digits: u64) -> Self {
        let head = u128::from(sign) << 12 | u128::from(class) << 10 | u128::from(exponent);
        Self(head << 64 | u128::from(digits))
    }

    pub fn decode(self) -> Option<Decimal> {
        let head = (self.0 >> 64) as u16;
        Decimal::from_ports(
            head >> 12 & 1 == 1,
            (head >> 10 & 3) as u8,
            head & 0x3FF,
            self.0 as u64,
        )
    }

    fn any(random: &mut impl Rng) -> Self {
        Self(random.gen::<u128>() >> (128 - Self::BITS))
    }

    /// Of any class and length, mostly of everyday size. An infinity or a NaN has digits too.
    fn well_formed(random: &mut impl Rng) -> Self {
        let length = random.gen_range(0..=24).min(Decimal::DIGITS);
        let digits = (0..length).fold(0, |digits, _| digits << 4 | random.gen_range(0..10));
        let exponent = match random.gen_range(0..16) {
            0 => Decimal::MIN_EXPONENT + random.gen_range(0..3),
            1 => Decimal::MAX_EXPONENT - random.gen_range(0..3),
            2..6 => random.gen_range(Decimal::MIN_EXPONENT..=Decimal::MAX_EXPONENT),
            _ => random.gen_range(-3..=3) - length as i32,
        };
        let class = random.gen_range(0..48);
        Self::of(
            random.gen_ratio(1, 3),
            if class < 3 { class } else { 0 },
            exponent as u16 & 0x3FF,
            digits,
        )
    }

    /// Well formed, or nearly so, or anything.
    fn random(random: &mut impl Rng) -> Self {
        let number = Self::well_formed(random);
        let with_exponent =
            |exponent: i32| Self(number.0 & !(0x3FF << 64) | (exponent as u128 & 0x3FF) << 64);
        match random.gen_range(0..32) {
            0 => Self::any(random),
            1 => with_exponent(Decimal::MIN_EXPONENT - 1),
            2 => with_exponent(Decimal::MAX_EXPONENT + 1),
            3 => Self(
                number.0 | random.gen_range(10..16) << (4 * random.gen_range(0..Decimal::DIGITS)),
            ),
            4..8 => Self(number.0 ^ 1 << random.gen_range(0..Self::BITS)),
            _ => number,
        }
    }
}

impl From<Decimal> for Number {
    fn from(value: Decimal) -> Self {
        Self::of(
            value.sign(),
            value.class().code(),
            value.exponent_bits(),
            value.bcd(),
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pattern {
    op: u8,
    unit: u8,
    mode: u8,
    x: Number,
    y: Number,
}

impl Pattern {
    /// One in ten is uniform over all the port's bits; the others are well formed or nearly so.
    pub fn random(random: &mut impl Rng) -> Self {
        let uniform = random.gen_ratio(1, 10);
        let mut code = |defined: usize, all: usize| {
            let limit = if uniform || random.gen_ratio(1, 16) {
                all
            } else {
                defined
            };
            random.gen_range(0..limit) as u8
        };
        let (op, unit, mode) = (
            code(Op::ALL.iter().filter(|op| op.is_base()).count(), 64),
            code(Unit::ALL.len(), 4),
            code(Mode::ALL.len(), 8),
        );
        let [x, y] = [(); 2].map(|()| {
            if uniform {
                Number::any(random)
            } else {
                Number::random(random)
            }
        });
        Self {
            op,
            unit,
            mode,
            x,
            y,
        }
    }

    /// `None` if the pattern is malformed. Fields that the operation ignores may hold anything.
    pub fn request(self) -> Option<Request> {
        let op = Op::from_code(self.op).filter(|op| op.is_base())?;
        let x = self.x.decode()?;
        let y = if op.arity() == 2 {
            self.y.decode()?
        } else {
            Decimal::ZERO
        };
        let unit = if op.has_angle() {
            *Unit::ALL.get(usize::from(self.unit))?
        } else {
            Unit::Rad
        };
        let mode = *Mode::ALL.get(usize::from(self.mode))?;
        Some(Request::new(op, &[x, y], Settings::new(unit, mode)))
    }

    pub fn expected(self) -> Outcome {
        let refusal = Outcome {
            value: Decimal::NAN,
            flags: Flags::INVALID,
        };
        self.request()
            .map_or(refusal, |request| golden::evaluate(&request))
    }

    /// The 165 bits in the order of the ports, in hexadecimal.
    pub fn hex(self) -> String {
        let codes = u128::from(self.op) << 5 | u128::from(self.unit) << 3 | u128::from(self.mode);
        let above_digits =
            (codes << Number::BITS | self.x.0) << (Number::BITS - 64) | self.y.0 >> 64;
        format!("{above_digits:x}{:016x}", self.y.0 as u64)
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.request() {
            Some(request) => write!(f, "{request}"),
            None => write!(f, "{self:x?}"),
        }
    }
}

impl From<Request> for Pattern {
    fn from(request: Request) -> Self {
        Self {
            op: request.op.code(),
            unit: request.unit.code(),
            mode: request.mode.code(),
            x: request.x.into(),
            y: request.y.into(),
        }
    }
}
