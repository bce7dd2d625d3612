//! `--only`: the operations that a core is built with.

use crate::arithmetic::Arithmetic;
use crate::report::{self, Usage};
use dekatron_hdl::{Build, Size};
use dekatron_model::any::{Op, Request};
use dekatron_model::open;
use dekatron_sim::any::{Answer, Backend};
use dekatron_sim::Error;
use std::collections::BTreeSet;
use std::sync::Mutex;

/// Names that stand for several operations.
const FAMILIES: [(&str, &[open::Op]); 11] = {
    use open::Op::*;
    [
        ("arithmetic", &[Add, Sub, Mul, Div]),
        ("comparisons", &[Compare, Min, Max, Abs]),
        ("remainders", &[Rem, Fmod, Mod]),
        ("powers", &[Sqrt, Cbrt, Rootn, Hypot, Pow]),
        ("exponentials", &[Exp, Expm1, Exp10, Exp2]),
        ("logarithms", &[Ln, Log1p, Log10, Log2, Logbase]),
        (
            "circular",
            &[Sin, Cos, Tan, Cot, Sec, Csc, Asin, Acos, Atan, Atan2],
        ),
        (
            "hyperbolic",
            &[
                Sinh, Cosh, Tanh, Coth, Sech, Csch, Asinh, Acosh, Atanh, Acoth, Asech, Acsch,
            ],
        ),
        ("scaling", &[Round, Scaleb, Logb, Nextup, Nextdown]),
        (
            "recommended",
            &[
                Exp2m1, Exp10m1, Log2p1, Log10p1, Rsqrt, Compound, Pown, Powr,
            ],
        ),
        ("special", &[Gamma, Lgamma, Erf, Erfc, Comb, Perm]),
    ]
};

/// The IEEE unit's family.
const MONEY: [&str; 11] = [
    "add", "sub", "mul", "div", "fma", "quantize", "round", "compare", "abs", "min", "max",
];

#[derive(clap::Args)]
pub struct OnlyArgs {
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(help = format!(
        "Build in only these operations, with commas between them; others give NaN and invalid. \
         Families: {}, all, base (all but those last two), and with --ieee money \
         [default: all to compute with, and base to build]",
        FAMILIES.map(|family| family.0).join(", ")
    ))]
    only: Vec<String>,
}

impl OnlyArgs {
    /// For what computes, which has every operation unless told otherwise.
    pub fn build_or_all(&self, size: Size, arithmetic: Arithmetic) -> Result<Build, Usage> {
        let build = self.build(size, arithmetic)?;
        Ok(if self.only.is_empty() {
            build.with_all()
        } else {
            build
        })
    }

    /// For what goes on a chip.
    pub fn build(&self, size: Size, arithmetic: Arithmetic) -> Result<Build, Usage> {
        let named = self.only.iter().map(|name| named(name.trim(), arithmetic));
        let named: Vec<Vec<Op>> = named.collect::<Result<_, _>>()?;
        let build = Build::new(size).with_format(arithmetic.format());
        Ok(match named.is_empty() {
            true => build,
            false => build.only(named.concat()),
        })
    }
}

/// The operation or family of this name.
fn named(name: &str, arithmetic: Arithmetic) -> Result<Vec<Op>, Usage> {
    let one = |name: &str| arithmetic.op(name).map_err(Usage::of("--only"));
    match FAMILIES.iter().find(|it| it.0.eq_ignore_ascii_case(name)) {
        Some((_, members)) => Ok(members.iter().map(|&op| op.into()).collect()),
        None if name.eq_ignore_ascii_case("all") => Ok(Op::ALL.to_vec()),
        None if name.eq_ignore_ascii_case("base") => {
            Ok(Build::default().ieee_operations().collect())
        }
        None if name.eq_ignore_ascii_case("money") => MONEY.into_iter().map(one).collect(),
        None => Ok(vec![one(name)?]),
    }
}

/// A back end for a core that lacks some operations. It says so, once for each that is asked for.
pub struct Partial {
    pub backend: Box<dyn Backend + Send>,
    pub build: Build,
    /// The golden model knows every operation, so here it must be told what such a core answers.
    pub is_model: bool,
}

impl Partial {
    fn review(&self, request: &Request, answer: Answer) -> Answer {
        static TOLD: Mutex<BTreeSet<Op>> = Mutex::new(BTreeSet::new());
        let op = request.op;
        if self.build.has(op) {
            return answer;
        }
        if TOLD.lock().is_ok_and(|mut told| told.insert(op)) {
            report::warning(format_args!(
                "--only leaves out {op}, so it gives NaN and invalid"
            ));
        }
        match self.is_model {
            true => Answer::new(request.arithmetic().invalid(), None),
            false => answer,
        }
    }
}

impl Backend for Partial {
    fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
        let answer = self.backend.evaluate(request)?;
        Ok(self.review(request, answer))
    }

    fn evaluate_all(&mut self, requests: &[Request]) -> Vec<Result<Answer, Error>> {
        let answers = self
            .backend
            .evaluate_all(requests)
            .into_iter()
            .zip(requests);
        Vec::from_iter(answers.map(|(answer, request)| Ok(self.review(request, answer?))))
    }
}
