//! The libraries' public items. Most of the test is that this compiles.

use dekatron_hdl::{c_header, export, protocol, verilog, Board, Core, Technology, Top};
use dekatron_model::{
    golden, Class, Decimal, Flags, Mode, Op, Outcome, ParseError, Parsed, Request, Rounded,
    Settings, Unit, Vector,
};
use dekatron_sim::{sweep, Answer, Backend, Error, Model, Port, Rtl, Verilator};
use num_bigint::BigInt;
use std::cmp::Ordering;
use std::path::Path;

type Names = &'static [&'static str];
type Line<T> = Result<Option<Parsed<T>>, ParseError>;

/// Each item must have the type that stands after it.
macro_rules! signatures {
    ($($item:expr => $type:ty;)+) => {
        $(#[allow(clippy::type_complexity)] const _: $type = $item;)+
    };
}

signatures! {
    Op::ALL => [Op; 36];
    Op::from_code => fn(u8) -> Option<Op>;
    Op::inverse => fn(Op) -> Option<Op>;
    (Op::Pow.code(), Op::Pow.arity(), Op::Pow.has_angle()) => (u8, usize, bool);
    [Op::Pow.name(), Op::Pow.meaning(), Op::Pow.domain(), Unit::Deg.name(), Mode::Floor.name()] => [&str; 5];
    [Op::Pow.aliases(), Op::Pow.operands(), Unit::Deg.aliases(), Mode::Floor.aliases()] => [Names; 4];
    [Unit::Deg.code(), Mode::Floor.code(), Class::Nan.code(), Flags::NONE.bits()] => [u8; 4];
    (Unit::ALL, Mode::ALL, Flags::ALL) => ([Unit; 2], [Mode; 5], [(Flags, &str); 6]);
    Class::from_code => fn(u8) -> Option<Class>;
    Flags::from_bits => fn(u8) -> Option<Flags>;
    [Flags::INVALID, Flags::DIVIDE_BY_ZERO, Flags::OVERFLOW, Flags::UNDERFLOW, Flags::INEXACT, Flags::UNDECIDED] => [Flags; 6];
    [Flags::NONE.is_empty(), Flags::NONE.contains(Flags::INVALID)] => [bool; 2];
    [Decimal::ZERO, Decimal::ONE, Decimal::MAX, Decimal::INFINITY, Decimal::NAN, Decimal::integer(3).with_sign(true)] => [Decimal; 6];
    (Decimal::DIGITS, Decimal::MIN_EXPONENT, Decimal::MAX_EXPONENT, Decimal::MAX_COEFFICIENT) => (u32, i32, i32, u64);
    (Decimal::ONE.sign(), Decimal::ONE.class(), Decimal::ONE.exponent(), Decimal::ONE.exponent_bits(), Decimal::ONE.coefficient()) => (bool, Class, i32, u16, u64);
    [Decimal::from_parts, Decimal::from_bcd] => [fn(bool, Class, i32, u64) -> Option<Decimal>; 2];
    Decimal::from_ports => fn(bool, u8, u16, u64) -> Option<Decimal>;
    [Decimal::is_zero, Decimal::is_finite, Decimal::is_infinite, Decimal::is_nan, Decimal::is_normalised] => [fn(Decimal) -> bool; 5];
    Decimal::bcd => fn(Decimal) -> u64;
    Decimal::normalised => fn(Decimal) -> Decimal;
    Decimal::compare => fn(Decimal, Decimal) -> Option<Ordering>;
    Decimal::parse_rounded => fn(&str, Mode) -> Result<Outcome, ParseError>;
    Decimal::parse_operand => fn(&str, Mode) -> Result<Parsed<Decimal>, ParseError>;
    |parsed| parsed.rounded => fn(Parsed<Request>) -> Vec<Rounded>;
    Request::new => fn(Op, &[Decimal], Settings) -> Request;
    Request::parse_line => fn(&str, Settings) -> Line<Request>;
    Vector::parse_line => fn(&str, Settings) -> Line<Vector>;
    golden::evaluate => fn(&Request) -> Outcome;
    golden::approximate => fn(&Request, u32) -> Option<(BigInt, i32)>;
    [golden::MAX_DIGITS, Core::MAX_CYCLES, Board::OSCILLATOR_HZ, Board::CLOCK_HZ, Board::BAUD, Board::DIVISOR, protocol::VERSION] => [u32; 7];

    verilog => fn(Top, Technology) -> String;
    [Top::Core, Top::Wishbone, Top::Board, Top::Harness] => [Top; 4];
    |core| export(core, "mine", Technology::Asic) => fn(Core) -> String;
    c_header => fn() -> String;
    Core::new => fn(Technology) -> Core;
    Board::with_divisor => fn(u32) -> Board;
    Board::pins => fn(&Board) -> String;
    [Board::is_idle, Board::is_computing] => [fn(&Board) -> bool; 2];
    |board| (board.reset_n.val(), board.usb_rx.val(), board.usb_tx.val(), board.leds.val().index()) => fn(&Board) -> (bool, bool, bool, usize);
    (protocol::ENQUIRY, protocol::XON, protocol::XOFF, protocol::GREETING) => (u8, u8, u8, &str);
    protocol::encode => fn(&Request) -> Vec<u8>;
    protocol::decode => fn(&Request, &[u8]) -> Option<Outcome>;

    Answer::new => fn(Outcome, Option<u32>) -> Answer;
    Error::is_fatal => fn(&Error) -> bool;
    [Error::Hardware, Error::Device] => [fn(String) -> Error; 2];
    Rtl::new => fn() -> Rtl;
    Rtl::with_vcd => fn(&Path) -> Result<Rtl, Error>;
    Verilator::new => fn() -> Result<Verilator, Error>;
    Verilator::with_vcd => fn(&Path) -> Result<Verilator, Error>;
    Port::open => fn(&str) -> Result<Port, Error>;
    Port::protocol_version => fn(&str) -> Result<u32, Error>;
    |rtl, verilator, port| [Box::new(rtl), Box::new(verilator), Box::new(port)] => fn(Rtl, Verilator, Port) -> [Box<dyn Backend>; 3];
    sweep::vector => fn(Op, u64, u64) -> Vector;
}

#[cfg(unix)]
signatures! {
    dekatron_sim::SimulatedBoard::new => fn() -> Result<dekatron_sim::SimulatedBoard, Error>;
    dekatron_sim::SimulatedBoard::path => fn(&dekatron_sim::SimulatedBoard) -> &str;
    dekatron_sim::SimulatedBoard::step => fn(&mut dekatron_sim::SimulatedBoard) -> Result<(), Error>;
}

/// Lists every variant in a `match` with no last arm, and checks that the codes count up from 0.
macro_rules! closed {
    ($type:ident: $($variant:ident)+) => {
        for (code, item) in [$($type::$variant),+].into_iter().enumerate() {
            let ($($type::$variant)|+) = item;
            assert_eq!((item as usize, usize::from(item.code())), (code, code), "{item:?}");
        }
    };
}

#[test]
fn the_enums_are_closed_and_keep_their_codes() {
    closed!(Op: Add Sub Mul Div Sqrt Hypot Exp Expm1 Exp10 Ln Log1p Log10 Pow Sin Cos Tan Cot Sec Csc
        Asin Acos Atan Atan2 Sinh Cosh Tanh Coth Sech Csch Asinh Acosh Atanh Acoth Asech Acsch SqrtBabylonian);
    closed!(Unit: Rad Deg);
    closed!(Mode: HalfEven HalfAway TowardZero Ceiling Floor);
    closed!(Class: Finite Infinite Nan);
    assert_eq!((Op::from_code(36), Op::Exp.inverse()), (None, Some(Op::Ln)));
    assert!(
        Op::Add < Op::Sub
            && "rem 1 2".parse::<Request>().is_err()
            && "grad".parse::<Unit>().is_err()
    );
}

#[test]
fn the_structs_can_be_spelt_out() {
    let settings = Settings {
        unit: Unit::Deg,
        mode: Mode::Floor,
    };
    let request = Request {
        op: Op::Acos,
        x: Decimal::ZERO,
        y: Decimal::ZERO,
        unit: Unit::Deg,
        mode: Mode::Floor,
    };
    let expected = Outcome {
        value: Decimal::integer(90),
        flags: Flags::NONE,
    };
    let vector = Vector { request, expected };
    assert_eq!(Settings::default().with(["floor", "deg"]), Ok(settings));
    assert_eq!(Request::new(Op::Acos, &[], settings), request);
    assert_eq!(
        Vector::parse_line("acos 0 -> 90", settings)
            .unwrap()
            .unwrap()
            .item,
        vector
    );
    assert_eq!(vector.to_string().parse(), Ok(vector));
    assert_eq!(format!("{:5}{:>4}", request.op, request.unit), "acos  deg");
}

/// A back end of a user's own, around one of ours.
struct Counting<B>(B, usize);

impl<B: Backend> Backend for Counting<B> {
    fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
        self.1 += 1;
        self.0.evaluate(request)
    }
}

#[test]
fn a_back_end_of_ones_own_passes_the_sweep() {
    let mut backend = Counting(Model, 0);
    for (op, index) in Op::ALL
        .into_iter()
        .flat_map(|op| (0..14).map(move |index| (op, index)))
    {
        let Vector { request, expected } = sweep::vector(op, 1, index);
        let answers = backend.evaluate_all(&[request]);
        assert_eq!(
            (request.op, answers[0].as_ref().unwrap().outcome),
            (op, expected)
        );
    }
    assert_eq!(backend.1, 36 * 14);
}
