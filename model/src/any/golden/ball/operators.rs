//! `+ - * /` between balls, references to them and small integers, so that formulas read as such.

use super::Ball;
use std::borrow::Borrow;
use std::ops::{Add, Div, Mul, Neg, Sub};

macro_rules! operator {
    ($trait:ident $method:ident $compute:expr) => {
        operator!($trait $method $compute, Ball);
        operator!($trait $method $compute, &Ball);
    };
    ($trait:ident $method:ident $compute:expr, $ball:ty) => {
        impl<Right: Borrow<Ball>> $trait<Right> for $ball {
            type Output = Ball;

            fn $method(self, right: Right) -> Ball {
                $compute(self.borrow(), right.borrow())
            }
        }

        impl $trait<i32> for $ball {
            type Output = Ball;

            fn $method(self, right: i32) -> Ball {
                self.$method(Ball::integer(right, 0))
            }
        }

        impl $trait<$ball> for i32 {
            type Output = Ball;

            fn $method(self, right: $ball) -> Ball {
                Ball::integer(self, 0).$method(right)
            }
        }
    };
}

operator!(Add add |left, right| Ball::sum(left, right, false));
operator!(Sub sub |left, right| Ball::sum(left, right, true));
operator!(Mul mul Ball::product);
operator!(Div div Ball::quotient);

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            middle: -self.middle,
            ..self
        }
    }
}
