//! Arguments that several commands share.

use crate::arithmetic::{operations, Arithmetic, IeeeArgs};
use crate::only::{OnlyArgs, Partial};
use crate::report::{self, Usage};
use crate::{advice, sheet};
use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use dekatron_hdl::{Build, Size};
use dekatron_model::any::{Mode, Op, ParseError, Request, Settings, Unit};
use dekatron_sim::any::{Backend, Model, Port, Rtl, Verilator};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// The id of a positional argument whose words may start with a minus sign.
pub const WORDS: &str = "words";

/// A back end that runs on this machine.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Simulator {
    /// The rust-hdl design, simulated in this process; needs no other tool
    Rtl,
    /// The generated Verilog under Verilator; compiled on first use, then far faster
    Verilator,
    /// The golden model: software, not the hardware
    Model,
}

impl Simulator {
    pub fn open(self, core: &SizeArgs, vcd: Option<&Path>) -> Result<Box<dyn Backend + Send>> {
        let (arithmetic, build) = (core.arithmetic(), core.build()?);
        let backend: Box<dyn Backend + Send> = match self {
            Self::Rtl => Box::new(Rtl::running(arithmetic, build).recording(vcd)?),
            Self::Verilator => Box::new(Verilator::running(arithmetic, build, vcd)?),
            Self::Model if vcd.is_none() => Box::new(Model),
            Self::Model => {
                let advice = "the model has no waveform; --vcd needs --backend rtl or verilator";
                return Err(Usage(advice.to_owned()).into());
            }
        };
        Ok(Box::new(Partial {
            backend,
            build,
            is_model: self == Self::Model,
        }))
    }
}

/// Which core.
#[derive(Args)]
pub struct SizeArgs {
    /// The core's size; the small one gives the same results in more cycles
    #[arg(long, default_value_t, ignore_case = true, value_parser = sizes())]
    size: Size,
    #[command(flatten)]
    only: OnlyArgs,
    #[command(flatten)]
    ieee: IeeeArgs,
}

impl SizeArgs {
    pub fn build(&self) -> Result<Build, Usage> {
        self.only.build_or_all(self.size, self.arithmetic())
    }

    /// What an export with these options would be.
    pub fn exported(&self) -> Result<Build, Usage> {
        self.only.build(self.size, self.arithmetic())
    }

    pub fn arithmetic(&self) -> Arithmetic {
        self.ieee.get()
    }
}

pub fn sizes() -> impl TypedValueParser<Value = Size> {
    PossibleValuesParser::new(Size::ALL.iter().map(|size| size.name())).map(|name| {
        let named = |size: &&Size| size.name().eq_ignore_ascii_case(&name);
        *Size::ALL.iter().find(named).expect("the name is listed")
    })
}

/// Who computes.
#[derive(Args)]
pub struct BackendArgs {
    /// What computes the results
    #[arg(long, value_enum, default_value = "rtl", ignore_case = true)]
    backend: Simulator,
    #[command(flatten)]
    core: SizeArgs,
    /// Save the simulation's waveform
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Compute on the board at this serial port
    #[arg(long, value_name = "PATH", conflicts_with_all = ["backend", "size", "only", "ieee", "format", "vcd"])]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    port: Option<String>,
}

impl BackendArgs {
    pub fn open(&self) -> Result<Box<dyn Backend + Send>> {
        match &self.port {
            Some(path) => Ok(Box::new(Port::open(path)?)),
            None => self.backend.open(&self.core, self.vcd.as_deref()),
        }
    }

    /// As [`open`](Self::open), but refuses to write the waveform over one of `inputs`.
    pub fn open_apart_from(
        &self,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Box<dyn Backend + Send>> {
        if let Some(vcd) = self.vcd.as_ref().and_then(|vcd| vcd.canonicalize().ok()) {
            if inputs.into_iter().any(|input| {
                input
                    .as_ref()
                    .canonicalize()
                    .is_ok_and(|input| input == vcd)
            }) {
                return Err(Usage(format!(
                    "--vcd would write over the input {}",
                    vcd.display()
                ))
                .into());
            }
        }
        self.open()
    }

    pub fn core(&self) -> &SizeArgs {
        &self.core
    }

    pub fn arithmetic(&self) -> Arithmetic {
        self.core.arithmetic()
    }

    pub fn is_model(&self) -> bool {
        self.backend == Simulator::Model
    }

    /// True if another back end would do the same more quickly.
    pub fn is_slowest(&self) -> bool {
        self.backend == Simulator::Rtl && self.port.is_none()
    }

    /// True if it can be opened only once at a time.
    pub fn is_single(&self) -> bool {
        self.vcd.is_some() || self.port.is_some()
    }
}

/// A choice of operations.
#[derive(Args)]
pub struct OpArgs {
    /// Only these operations, with commas between them [default: all that are built in]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    op: Vec<String>,
}

impl OpArgs {
    /// In the order of the table, each once.
    pub fn chosen(&self, core: &SizeArgs) -> Result<Vec<Op>, Usage> {
        let (arithmetic, build) = (core.arithmetic(), core.build()?);
        let named = self
            .op
            .iter()
            .map(|name| arithmetic.op(name).map_err(Usage::of("--op")));
        let named: Vec<Op> = named.collect::<Result<_, _>>()?;
        if let Some(op) = named.iter().find(|&&op| !build.has(op)) {
            return Err(Usage(format!(
                "--op asks for {op}, which --only leaves out"
            )));
        }
        let mut all = operations(arithmetic, build);
        all.retain(|op| named.is_empty() || named.contains(op));
        Ok(all)
    }
}

/// The unit and mode of requests that name none.
#[derive(Args)]
pub struct SettingsArgs {
    /// The angle unit, where a request names none
    #[arg(long, value_name = "UNIT", default_value_t, ignore_case = true)]
    #[arg(value_parser = one_of::<Unit>(Unit::names()))]
    angle: Unit,
    /// The rounding mode, where a request names none; the last three need --ieee
    #[arg(long, value_name = "MODE", default_value_t, ignore_case = true)]
    #[arg(value_parser = one_of::<Mode>(Mode::names()))]
    round: Mode,
}

impl SettingsArgs {
    pub fn settings(&self, arithmetic: Arithmetic) -> Result<Settings, Usage> {
        let settings = Settings::new(self.angle, Mode::default());
        let known = arithmetic.settings(settings, &[self.round.name()]);
        known.map_err(Usage::of("--round"))
    }
}

/// A parser whose `names` show in the help and in completions. Its errors are those of a request's
/// line, for clap would offer any name that looks alike, whatever it means.
pub fn one_of<T: FromStr>(names: Vec<&'static str>) -> OneOf<T, T::Err> {
    OneOf(names, T::from_str)
}

#[derive(Clone)]
pub struct OneOf<T, E>(Vec<&'static str>, fn(&str) -> Result<T, E>);

impl<T: Clone + Send + Sync + 'static> TypedValueParser for OneOf<T, ParseError> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        word: &OsStr,
    ) -> Result<T, clap::Error> {
        self.1.parse_ref(command, argument, word)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(PossibleValue::new)))
    }
}

/// One request, given as arguments.
#[derive(Args)]
pub struct RequestArgs {
    /// The operation, its operands, and optionally a unit and a rounding mode
    #[arg(id = WORDS, value_name = "REQUEST", required = true)]
    words: Vec<String>,
    #[command(flatten)]
    defaults: SettingsArgs,
}

impl RequestArgs {
    /// The request. Warns of each operand that had to be rounded.
    pub fn request(&self, arithmetic: Arithmetic) -> Result<Request> {
        let settings = self.defaults.settings(arithmetic)?;
        let line = self.words.join(" ");
        sheet::split_number(&line)
            .into_iter()
            .for_each(report::warning);
        let parsed = arithmetic.request(&line, settings);
        let parsed = parsed.map_err(|error| {
            Usage(format!(
                "{error}{}",
                advice::for_request(&line, arithmetic, settings)
            ))
        })?;
        let parsed = parsed.ok_or_else(|| Usage("the request is empty".to_owned()))?;
        parsed.rounded.iter().for_each(report::warning);
        Ok(parsed.item)
    }
}
