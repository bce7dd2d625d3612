//! The calculator as docs/handheld.md describes it, written with the host's parser and golden model.

use super::ssd1306::Screen;
use dekatron_hdl::calculators::keys;
use dekatron_model::open::{golden, Decimal, Flags, Mode, Op, Outcome, Request, Settings, Unit};

/// A numeral of this length, with its signs, is refused.
const TOO_LONG: usize = 79;
const OPERATORS: [(&str, &str); 4] = [("add", "+"), ("sub", "-"), ("mul", "*"), ("div", "/")];

pub struct Calculator {
    /// X, Y, Z and T.
    stack: [Decimal; 4],
    last_x: Decimal,
    memories: [Decimal; 10],
    /// The numeral that is being typed, with a sign before its mantissa and each exponent.
    entry: String,
    lifts: bool,
    /// The key that waits for the next one, or nothing.
    prefix: &'static str,
    /// The operation that has followed `sto` or `rcl`, and its symbol.
    operator: Option<(&'static str, &'static str)>,
    unit: Unit,
    mode: Mode,
    /// With its places, or nothing for `all`.
    notation: Option<(&'static str, i32)>,
    messages: Flags,
    /// Why the numeral is not taken.
    refusal: Option<&'static str>,
}

const MESSAGES: [(Flags, &str); 5] = [
    (Flags::INVALID, "invalid input"),
    (Flags::DIVIDE_BY_ZERO, "divide by zero"),
    (Flags::OVERFLOW, "overflow"),
    (Flags::UNDERFLOW, "underflow"),
    (Flags::UNDECIDED, "undecided"),
];

impl Default for Calculator {
    fn default() -> Self {
        Self {
            stack: [Decimal::ZERO; 4],
            last_x: Decimal::ZERO,
            memories: [Decimal::ZERO; 10],
            entry: String::new(),
            lifts: false,
            prefix: "",
            operator: None,
            unit: Unit::Rad,
            mode: Mode::HalfEven,
            notation: None,
            messages: Flags::NONE,
            refusal: None,
        }
    }
}

impl Calculator {
    /// Presses the key whose plain meaning has this name.
    pub fn press(&mut self, plain: &'static str) {
        let prefix = std::mem::take(&mut self.prefix);
        let operator = self.operator.take();
        let had_message = !self.message().is_empty();
        (self.messages, self.refusal) = (Flags::NONE, None);
        let key = keys::in_scan_order().find(|key| key[0].name == plain);
        let name = match (prefix, plain) {
            ("" | "f" | "g", "f" | "g") if prefix != plain => return self.prefix = plain,
            ("f", _) => key.unwrap()[1].name,
            ("g", _) => key.unwrap()[2].name,
            ("", "backspace") if had_message => "",
            ("", _) => plain,
            ("sto" | "rcl", "add" | "sub" | "mul" | "div") if operator.is_none() => {
                self.operator = OPERATORS.into_iter().find(|it| it.0 == plain);
                return self.prefix = prefix;
            }
            _ => {
                let op = operator.map(|it| it.0.parse().unwrap());
                return (plain.parse()).map_or((), |digit| self.with_digit(prefix, op, digit));
            }
        };
        if !name.is_empty() && !self.edit(name) && self.end_entry() {
            self.act(name);
        }
    }

    fn with_digit(&mut self, prefix: &'static str, op: Option<Op>, digit: u8) {
        let (x, memory) = (self.stack[0], self.memories[usize::from(digit)]);
        let stored = match (prefix, op) {
            ("sto", None) => x,
            ("sto", Some(op)) => {
                let Outcome { value, flags } = self.evaluate(op, &[memory, x]);
                self.messages |= flags;
                if is_error(flags) {
                    return;
                }
                value
            }
            ("rcl", None) => return self.push(memory),
            ("rcl", Some(op)) => return self.compute(self.evaluate(op, &[x, memory]), false),
            _ => return self.notation = Some((prefix, digit.into())),
        };
        (self.memories[usize::from(digit)], self.lifts) = (stored, true);
    }

    /// True if the key only changes the numeral.
    fn edit(&mut self, name: &str) -> bool {
        let is_typed = name.parse::<u8>().is_ok() || name == "." || name == "eex";
        if self.entry.is_empty() && is_typed {
            self.push(self.stack[0]);
            self.entry = "+0".to_owned();
        }
        let Some(sign) = self.entry.rfind(['+', '-']) else {
            return false;
        };
        let (entry, length) = (self.entry.clone(), self.entry.len());
        let (is_minus, is_bare) = (entry[sign..].starts_with('-'), sign + 1 == length);
        let flipped = [
            &entry[..sign],
            if is_minus { "+" } else { "-" },
            &entry[sign + 1..],
        ];
        self.entry = match name {
            _ if is_typed && length >= TOO_LONG => {
                self.refusal = Some("too many digits");
                entry
            }
            "." => entry + ".",
            "eex" if &entry[1..] == "0" => format!("{}1e+", &entry[..1]),
            "eex" => entry + "e+",
            _ if is_typed && &entry[1..] == "0" => format!("{}{name}", &entry[..1]),
            _ if is_typed => entry + name,
            "chs" => flipped.concat(),
            "sub" if is_bare => flipped.concat(),
            "add" if is_bare => entry,
            "backspace" if is_bare && is_minus => flipped.concat(),
            "backspace" if is_bare => entry[..length - 2].to_owned(),
            "backspace" if length > 2 => entry[..length - 1].to_owned(),
            "backspace" | "clear" => String::new(),
            _ => return false,
        };
        !self.entry.is_empty()
    }

    /// False if the numeral is refused.
    fn end_entry(&mut self) -> bool {
        if !self.entry.is_empty() {
            self.refusal = self.read_entry().err();
        }
        self.refusal.is_none()
    }

    fn read_entry(&mut self) -> Result<(), &'static str> {
        if self.entry.len() >= TOO_LONG {
            return Err("too many digits");
        }
        if self.entry.ends_with(['+', '-']) {
            self.entry.truncate(self.entry.len() - 2);
        }
        let read = |mode| Decimal::parse_rounded(&self.entry, mode).or(Err("not a number"));
        let (cut, rounded) = (read(Mode::TowardZero)?, read(self.mode)?);
        let vanishes = cut.value.is_zero() && !cut.flags.is_empty();
        if vanishes || rounded.flags.contains(Flags::OVERFLOW) {
            return Err("out of range");
        }
        self.entry.clear();
        self.messages |= rounded.flags;
        self.set_x(rounded.value);
        Ok(())
    }

    fn act(&mut self, name: &'static str) {
        let ([x, y, z, t], zero) = (self.stack, Decimal::ZERO);
        match name {
            "sto" | "rcl" | "fix" | "sci" | "eng" => self.prefix = name,
            "all" => self.notation = None,
            "rad" | "deg" | "grad" => self.unit = name.parse().unwrap(),
            "mode" => self.mode = Mode::ALL[usize::from(self.mode.code() + 1) % 5],
            "chs" => self.set_x(-x),
            "backspace" => (self.stack, self.lifts) = ([zero, y, z, t], false),
            "enter" => (self.stack, self.lifts) = ([x, x, y, z], false),
            "swap" => (self.stack, self.lifts) = ([y, x, z, t], true),
            "roll-down" => (self.stack, self.lifts) = ([y, z, t, x], true),
            "roll-up" => (self.stack, self.lifts) = ([t, x, y, z], true),
            "clear" => self.stack = [zero; 4],
            "clear-memories" => self.memories = [zero; 10],
            "lastx" => self.push(self.last_x),
            "pi" => self.push("3.141592653589793".parse().unwrap()),
            "e" => self.push("2.718281828459045".parse().unwrap()),
            "sq" => self.compute(self.evaluate(Op::Mul, &[x, x]), false),
            "inv" => self.compute(self.evaluate(Op::Div, &[Decimal::ONE, x]), false),
            "fp" => self.compute(self.evaluate(Op::Fmod, &[x, Decimal::ONE]), false),
            "ip" => {
                let request = format!("round {x} 0 toward-zero").parse().unwrap();
                self.compute(golden::evaluate(&request), false);
            }
            "%" => {
                let sign = if x.sign() == y.sign() { "" } else { "-" };
                let digits = u128::from(x.coefficient()) * u128::from(y.coefficient());
                let exact = format!("{sign}{digits}e{}", x.exponent() + y.exponent() - 2);
                self.compute(Decimal::parse_rounded(&exact, self.mode).unwrap(), false);
            }
            _ => {
                let op: Op = name.parse().unwrap();
                let outcome = self.evaluate(op, &[y, x][2 - op.arity()..]);
                self.compute(outcome, op.arity() == 2);
            }
        }
    }

    fn evaluate(&self, op: Op, operands: &[Decimal]) -> Outcome {
        let settings = Settings::new(self.unit, self.mode);
        golden::evaluate(&Request::new(op, operands, settings))
    }

    fn compute(&mut self, Outcome { value, flags }: Outcome, drops: bool) {
        self.messages |= flags;
        if !is_error(flags) {
            self.last_x = self.stack[0];
            if drops {
                self.stack.copy_within(1.., 0);
            }
            self.set_x(value);
        }
    }

    fn push(&mut self, number: Decimal) {
        if self.lifts {
            self.stack.rotate_right(1);
        }
        self.set_x(number);
    }

    fn set_x(&mut self, number: Decimal) {
        let is_minus_zero = number.is_zero() && number.sign();
        self.stack[0] = if is_minus_zero { -number } else { number };
        self.lifts = true;
    }

    fn message(&self) -> String {
        let raised = MESSAGES.iter().filter(|it| self.messages.contains(it.0));
        let raised = raised.map(|it| it.1);
        Vec::from_iter(raised.chain(self.refusal)).join(" ")
    }

    pub fn screen(&self) -> Screen {
        let (shift, question) = match self.prefix {
            "" | "f" | "g" => (self.prefix, String::new()),
            prefix => match self.operator {
                Some((_, symbol)) => ("", format!("{prefix} {symbol} _")),
                None => ("", format!("{prefix} _")),
            },
        };
        let notation = (self.notation).map_or("all".into(), |(name, n)| format!("{name} {n}"));
        let status = format!("{}  {notation}  {}  {shift}", self.unit, self.mode);
        Screen {
            status: status.trim_end().to_owned(),
            message: format!("{} {question}", self.message()).trim().to_owned(),
            y: self.show(self.stack[1]),
            x: match self.entry.is_empty() {
                true => self.show(self.stack[0]),
                false => with_cursor(&self.entry.replace('+', "")),
            },
        }
    }

    fn show(&self, x: Decimal) -> String {
        let all = x.coefficient().to_string();
        let decade = match x.is_zero() {
            true => 0,
            false => x.exponent() + all.len() as i32 - 1,
        };
        let last = decade + 1 - all.trim_end_matches('0').len().max(1) as i32;
        // The size in units of 10^power, rounded half away.
        let units = |power: i32| match power - x.exponent() {
            _ if x.is_zero() => 0,
            shift @ ..=0 => u128::from(x.coefficient()) * 10u128.pow(-shift as u32),
            shift => (u128::from(x.coefficient()) / 10u128.pow(shift.min(20) as u32 - 1) + 5) / 10,
        };
        // From the digit at 10^power up, with the point after the one at 10^point.
        let digits = |power: i32, point: i32| match point - power {
            places @ ..=0 => (units(power) * 10u128.pow(-places as u32)).to_string(),
            places => {
                let mut text = format!("{:01$}", units(power), places as usize + 1);
                text.insert(text.len() - places as usize, '.');
                text
            }
        };
        let size = match self.notation {
            None if (-4..16).contains(&decade) => digits(last, 0),
            None => format!("{}e{decade}", digits(last, decade)),
            Some(("fix", places)) if decade < 16 && (x.is_zero() || units(-places) > 0) => {
                digits((-places).max(decade - 15), 0)
            }
            Some((name, places)) => {
                let carries = units(decade - places) == 10u128.pow(places as u32 + 1);
                let decade = decade + i32::from(carries);
                let point = decade - decade.rem_euclid(if name == "eng" { 3 } else { 1 });
                format!("{}e{point}", digits(decade - places, point))
            }
        };
        "-".repeat(x.sign().into()) + &size
    }
}

fn is_error(flags: Flags) -> bool {
    MESSAGES[..3].iter().any(|error| flags.contains(error.0))
}

/// Where the line has no room for it all, dots stand for the numeral's first digits.
fn with_cursor(numeral: &str) -> String {
    let fits = |text: &str| {
        let width = |character| match character {
            '.' => 3,
            '-' | 'e' => 4,
            _ => 6,
        };
        text.chars().map(width).sum::<u32>() + 5 <= 128
    };
    if fits(numeral) {
        return format!("{numeral}_");
    }
    let mut ends = (0..numeral.len()).map(|at| &numeral[at..]);
    let end = ends.find(|end| fits(&format!("-...{end}"))).unwrap();
    format!("{}...{end}_", "-".repeat(numeral.starts_with('-').into()))
}
