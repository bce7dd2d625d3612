//! The C library and the Rust crate, against the slave's simulated pins.

use crate::driver::{GCC, SANITISED};
use crate::library::{with_headers, FORMATS};
use crate::spi_server::{served, Server};
use dekatron_embedded::{Angle, Decimal64, Error, Flags, Mode, Number, Unit, Unit32, Unit64};
use dekatron_hdl::{built_verilog, Size, Technology, Top};
use dekatron_model::any::{sweep, Arithmetic, Format, Op, Word};
use std::cmp::Ordering;
use std::process::Command;

fn server(format: Format) -> Server {
    let build = super::only(
        Size::Standard,
        "add,sub,mul,div,fmod,compare,fma,quantize,atan2,erf,compound",
    );
    let verilog = built_verilog(Top::Spi, Technology::Asic, build.with_format(format));
    let program = served(&Top::Spi.module(format), 1).file("slave.v", verilog);
    Server::start(&program.build().unwrap())
}

#[test]
#[ignore = "needs verilator"]
fn the_c_library_computes_and_notices_a_fault_at_any_frame() {
    for format in FORMATS {
        let folder = with_headers(format, &[("client.c", include_str!("client.c"))]);
        folder.run_line(GCC, &format!("-Wall -Werror {SANITISED} client.c"));
        let server = &mut server(format).0 .0;
        let mut client = Command::new(folder.path("a.out"));
        client
            .stdin(server.stdout.take().unwrap())
            .stdout(server.stdin.take().unwrap());
        assert_eq!(
            String::from_utf8(client.output().unwrap().stderr).unwrap(),
            "8 frames\n"
        );
    }
}

fn number<const PARTS: usize>(word: Word) -> Number<PARTS> {
    Number::from_parts(std::array::from_fn(|at| (word.bits() >> (32 * at)) as u32))
}

fn crate_computes<const PARTS: usize>(format: Format) {
    use Mode::*;
    let modes = [
        HalfEven, HalfAway, TowardZero, Ceiling, Floor, Away, HalfDown, ZeroFiveUp,
    ];
    let angles = [Angle::Rad, Angle::Deg, Angle::Grad, Angle::Pirad];
    let unit = Unit::<_, PARTS>::new(server(format));
    let names = [
        "add", "sub", "mul", "div", "fma", "atan2", "erf", "compound",
    ];
    for (index, name) in (0..320).zip(names.iter().cycle()) {
        let vector = sweep::vector(Arithmetic::Ieee(format), name.parse().unwrap(), 1, index);
        let (request, expected) = (vector.request, vector.expected);
        unit.set_mode(modes[usize::from(request.mode.code())]);
        unit.set_angle(angles[usize::from(request.unit.code())]);
        let [x, y, z] = [request.x, request.y, request.z].map(|it| unit.value(number(it.word())));
        let result = match *name {
            "add" => x + y,
            "sub" => x - y,
            "mul" => x * y,
            "div" => x / y,
            "fma" => x.fma(y, z),
            "erf" => x.erf(),
            "compound" => x.compound(y),
            _ => x.atan2(y),
        };
        assert_eq!(result.get(), Ok(number(expected.value.word())), "{vector}");
        assert_eq!(unit.take_flags().bits(), expected.flags.bits(), "{vector}");
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_crate_computes_in_each_format() {
    crate_computes::<1>(Format::DECIMAL32);
    crate_computes::<2>(Format::DECIMAL64);
    crate_computes::<4>(Format::DECIMAL128);

    let unit = Unit64::new(server(Format::DECIMAL64));
    let mut total = unit.value("19.99") * 3;
    total += total * "0.19";
    assert_eq!(total.quantize("0.01").get().unwrap().to_string(), "71.36");
    assert_eq!(unit.take_flags(), Flags::INEXACT);
    assert_eq!((-total % 7).get(), "-1.3643".parse());
    assert_eq!(
        (total.order(72), total.order("nan")),
        (Ok(Some(Ordering::Less)), Ok(None))
    );
    assert_eq!((total + "1,5" + 1).get(), Err(Error::Syntax));
    assert!(total.sin().get().unwrap().is_nan() && unit.take_flags().contains(Flags::INVALID));
    assert_eq!(
        Unit32::new(unit.release()).check(),
        Err(Error::Missing(0xDE64_0100))
    );
}

#[test]
#[ignore = "needs verilator"]
fn the_crate_gives_an_error_for_a_fault_at_any_frame() {
    let mut server = server(Format::DECIMAL64);
    let mut sum_after = |plan: &str| {
        server.tell(plan);
        (Unit64::new(&mut server).value(2) + 3).get()
    };
    // Three frames find the unit, and seven compute.
    for (fault, first) in [('0', 0), ('1', 0), ('r', 4)] {
        for at in first..10 {
            let error = match (fault, at) {
                ('0', 0) => Error::Missing(0),
                ('1', 0) => Error::Missing(!0),
                _ => Error::Lost,
            };
            assert_eq!(
                sum_after(&format!("! {fault} {at}")),
                Err(error),
                "{fault} {at}"
            );
            assert_eq!(sum_after("! 0 10"), "5".parse());
        }
    }
    assert_eq!(sum_after("! b 3"), Err(Error::Stuck));
}

fn text_is_the_models<const PARTS: usize>(format: Format) {
    let unit = Arithmetic::Ieee(format);
    for index in 0..3000 {
        let request = sweep::vector(unit, Op::Quantize, 2, index).request;
        let (word, ours) = (request.x.word(), number::<PARTS>(request.x.word()));
        assert_eq!(ours.to_string(), word.to_string());
        assert_eq!(
            ours.to_string().parse(),
            Ok(number::<PARTS>(word.canonical()))
        );
        // More digits, which may make a tie; and another exponent, which may leave the range.
        let digits = ours.to_string().replace(['.', '-'], "");
        let digits = digits.split('E').next().unwrap();
        let edge =
            [format.min_exponent() - 20, -20, format.max_exponent() - 10][index as usize % 3];
        let text = format!(
            "{digits}{}e{}",
            ["5", "50", "5001", "4999", ""][index as usize % 5],
            edge + index as i32 % 41
        );
        if !ours.is_finite() {
            continue;
        }
        let outcome = Word::parse_rounded(format, &text, Default::default()).unwrap();
        let (expected, flags) = (outcome.value, outcome.flags);
        let fits =
            expected.value().is_finite() && !(expected.value().is_zero() && flags.bits() != 0);
        assert_eq!(
            text.parse(),
            if fits {
                Ok(number::<PARTS>(expected))
            } else {
                Err(Error::Range)
            },
            "{text}"
        );
    }
}

#[test]
fn the_crate_reads_and_writes_numbers() {
    text_is_the_models::<1>(Format::DECIMAL32);
    text_is_the_models::<2>(Format::DECIMAL64);
    text_is_the_models::<4>(Format::DECIMAL128);
    let read = |text: &str| text.parse::<Decimal64>();
    for text in [
        "", ".", "-", "1e", "e1", "1 ", "1.2.3", "+-1", "infinite", "nan-1", "é", "ééé",
    ] {
        assert_eq!(read(text), Err(Error::Syntax), "{text}");
    }
    assert_eq!(read("1e99999999999999999999"), Err(Error::Range));
    let [a, b, c, d] = ["-1234.5", "2.665", "0e3", "1e-300"].map(|it| read(it).unwrap());
    assert_eq!(
        format!(
            "{a:.2} {a:010.0} {b:<+7.2}|{b:*^7} {c:.1} {d:.3} {:.0}",
            read("9.5").unwrap()
        ),
        "-1234.50 -000001234 +2.66  |*2.665* 0.0 0.000 10"
    );
    assert_eq!(
        ["-1.20e2", "1.5", "1e19", "nan", "0e-300"]
            .map(|it| i64::try_from(read(it)?))
            .map(Result::ok),
        [Some(-120), None, None, None, Some(0)]
    );
    assert_eq!(
        [i64::MIN, 10i64.pow(18)].map(Decimal64::try_from),
        [Err(Error::Range), read("1.000000000000000e18")]
    );
}
