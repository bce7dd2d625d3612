//! Pairs of requests that mean the same, and so must get the same answer, flags and all. Neither
//! side is an expected value, so these hold the model to its word as well as the core.

use crate::run;
use dekatron_model::open::{sweep, Decimal, Mode, Op, Request, Settings, Unit};
use dekatron_sim::any::Backend;
use dekatron_sim::{Error, Model, Verilator};

/// Another way to ask, and whether it gives the answer negated.
type Twin = (Request, bool);

fn twins(request: Request) -> Vec<Twin> {
    let Request {
        op,
        x,
        y,
        unit,
        mode,
        ..
    } = request;
    let ask = |op, x, y| Request::new(op, &[x, y], Settings::new(unit, mode));
    let same = |op, x, y| (ask(op, x, y), false);
    let mirror = match mode {
        Mode::Floor => Mode::Ceiling,
        Mode::Ceiling => Mode::Floor,
        _ => mode,
    };
    let negated = |op, x, y| (ask(op, x, y).with_mode(mirror), true);
    let n = Decimal::integer;
    match op {
        Op::Rem | Op::Fmod => vec![negated(op, -x, y), same(op, x, -y)],
        Op::Mod if x.sign() == y.sign() => vec![negated(op, -x, -y), same(Op::Fmod, x, y)],
        Op::Mod => vec![negated(op, -x, -y)],
        Op::Round | Op::Scaleb => vec![negated(op, -x, y)],
        Op::Compare => vec![same(op, -y, -x)],
        Op::Min => vec![same(op, y, x), negated(Op::Max, -x, -y)],
        Op::Abs => vec![same(Op::Max, x, -x)],
        Op::Logb => vec![same(op, -x, y)],
        Op::Nextup => vec![negated(Op::Nextdown, -x, y)],
        Op::Exp2 => vec![same(Op::Pow, n(2), x)],
        Op::Log2 => vec![same(Op::Logbase, x, n(2))],
        Op::Log10 => vec![same(Op::Logbase, x, n(10))],
        Op::Cbrt => vec![same(Op::Rootn, x, n(3)), negated(op, -x, y)],
        // The even root of -0 is 0, but its square root is -0.
        Op::Sqrt if !x.is_zero() => vec![same(Op::Rootn, x, n(2))],
        Op::Rootn if y == n(-1) => vec![same(Op::Div, n(1), x)],
        Op::Sin | Op::Cos | Op::Tan | Op::Cot | Op::Sec | Op::Csc => {
            in_degrees(request).into_iter().collect()
        }
        _ => Vec::new(),
    }
}

/// The same angle in degrees, if it has 16 digits there too.
fn in_degrees(request: Request) -> Option<Twin> {
    let tenths = 1800 / u128::from(request.unit.half_turn()?);
    let x = Some(request.x).filter(|x| x.is_finite())?;
    let size: Decimal = format!(
        "{}e{}",
        u128::from(x.coefficient()) * tenths,
        x.exponent() - 1
    )
    .parse()
    .ok()?;
    let settings = Settings::new(Unit::Deg, request.mode);
    Some((
        Request::new(request.op, &[size.with_sign(x.sign())], settings),
        false,
    ))
}

fn hold<B: Backend>(open: fn() -> Result<B, Error>, count: u64) {
    let drawn = |&op| (0..count).map(move |index| sweep::vector(op, 5, index).request);
    let pairs = |request| twins(request).into_iter().map(move |twin| (request, twin));
    let pairs = Vec::from_iter(Op::ALL.iter().flat_map(drawn).flat_map(pairs));
    assert!(pairs.len() as u64 > 20 * count);
    let requests = Vec::from_iter(
        pairs
            .iter()
            .flat_map(|&(request, (twin, _))| [request, twin]),
    );
    for ((request, (twin, negated)), both) in
        pairs.iter().zip(run::answers(open, &requests).chunks(2))
    {
        let [first, mut second] = [0, 1].map(|at| both[at].outcome.map(|it| it.value()));
        if *negated {
            second.value = -second.value;
        }
        assert_eq!(first, second, "{request} and {twin}");
    }
}

#[test]
fn they_hold_in_the_model() {
    hold(|| Ok(Model), 140);
}

#[test]
#[ignore = "needs verilator"]
fn they_hold_in_the_core() {
    hold(Verilator::new, 280);
}
