//! The calculator as docs/board.md describes it, written with the host's parser and golden model.

use dekatron_model::open::{golden, Decimal, Flags, Mode, Op, Outcome, Request, Settings, Unit};

const DEPTH: usize = 6;

#[derive(Clone, Copy)]
enum Notation {
    All,
    Fix(i32),
    Sci(i32),
    Eng(i32),
}

#[derive(Clone)]
pub struct Calculator {
    stack: Vec<Decimal>,
    memories: [Decimal; 10],
    last_x: Decimal,
    unit: Unit,
    mode: Mode,
    notation: Notation,
    raised: Flags,
}

/// The reason, which the console follows with what was typed.
type Refusal = &'static str;
const TOO_FEW: Refusal = "too few numbers: ";

impl Calculator {
    pub fn new() -> Self {
        Self {
            stack: Vec::new(),
            memories: [Decimal::ZERO; 10],
            last_x: Decimal::ZERO,
            unit: Unit::default(),
            mode: Mode::default(),
            notation: Notation::All,
            raised: Flags::NONE,
        }
    }

    pub fn prompt(&self) -> String {
        let unit = (self.unit != Unit::default()).then(|| self.unit.name());
        let mode = (self.mode != Mode::default()).then(|| self.mode.name());
        Vec::from_iter(unit.into_iter().chain(mode)).join(" ") + "> "
    }

    /// The lines of the answer to `line`, whose words have single spaces between them.
    pub fn enter(&mut self, line: &str) -> Vec<String> {
        let words = line.split_whitespace();
        let words = Vec::from_iter(words.take_while(|word| !word.starts_with('#')));
        let (mut trial, mut answer, mut rest) = (self.clone(), Vec::new(), &words[..]);
        trial.raised = Flags::NONE;
        while let Some(&word) = rest.first() {
            let has_argument = ["sto", "rcl", "fix", "sci", "eng"].contains(&word);
            let phrase;
            (phrase, rest) = rest.split_at(rest.len().min(1 + usize::from(has_argument)));
            if word == "stack" {
                let count = trial.stack.len().saturating_sub(rest.is_empty().into());
                answer.extend(trial.stack[..count].iter().map(|&x| trial.show(x)));
            } else if let Err(reason) = trial.run(word, phrase.get(1).unwrap_or(&"")) {
                return vec![format!("error: {reason}{}", phrase.join(" "))];
            }
        }
        *self = trial;
        if let Some(&top) = self.stack.last() {
            let flags = self.raised.names().map(|name| format!(" {name}"));
            answer.push(self.show(top) + &String::from_iter(flags));
        }
        answer
    }

    fn run(&mut self, word: &str, argument: &str) -> Result<(), Refusal> {
        let below = |limit, reason| {
            let number = argument.parse::<u8>().ok().filter(|&number| number < limit);
            number.filter(|_| !argument.starts_with('+')).ok_or(reason)
        };
        let memory = || below(10, "needs 0 to 9: ").map(usize::from);
        let places = || below(16, "needs 0 to 15: ").map(i32::from);
        match word {
            "dup" => self.push(self.stack[self.place(1)?]),
            "over" => self.push(self.stack[self.place(2)?]),
            "swap" | "rot" => {
                let from = self.place(if word == "swap" { 2 } else { 3 })?;
                self.stack[from..].rotate_left(1);
            }
            "drop" => self.stack.truncate(self.place(1)?),
            "clear" => self.stack.clear(),
            "lastx" => self.push(self.last_x),
            "sto" => {
                let memory = memory()?;
                self.memories[memory] = self.stack[self.place(1)?];
            }
            "rcl" => self.push(self.memories[memory()?]),
            "all" => self.notation = Notation::All,
            "fix" => self.notation = Notation::Fix(places()?),
            "sci" => self.notation = Notation::Sci(places()?),
            "eng" => self.notation = Notation::Eng(places()?),
            "pi" => self.push("3.141592653589793".parse().unwrap()),
            "e" => self.push("2.718281828459045".parse().unwrap()),
            "chs" | "neg" => {
                let top = self.place(1)?;
                self.stack[top] = -self.stack[top];
            }
            "log" | "lg" => return Err("write ln or log10, not "),
            _ if word.contains(',') => return Err("no commas; write a decimal point: "),
            _ => return self.calculate(word),
        }
        Ok(())
    }

    fn calculate(&mut self, word: &str) -> Result<(), Refusal> {
        let outcome = match word {
            "inv" | "1/x" => self.take().map(|x| self.evaluate("div", Decimal::ONE, x))?,
            "sq" => self.take().map(|x| self.evaluate("mul", x, x))?,
            "fp" => self
                .take()
                .map(|x| self.evaluate("fmod", x, Decimal::ONE))?,
            "ip" => {
                let request = format!("round {} 0 toward-zero", self.take()?);
                let (value, flags) = (
                    golden::evaluate(&request.parse().unwrap()).value,
                    Flags::NONE,
                );
                Outcome { value, flags }
            }
            "%" => {
                let y = self.take()?;
                self.percent(self.stack[self.place(1)?], y)
            }
            _ => return self.look_up(word),
        };
        self.push_outcome(outcome);
        Ok(())
    }

    fn look_up(&mut self, word: &str) -> Result<(), Refusal> {
        let signs = ["+ add", "- sub", "* mul", "/ div", "^ pow", "! factorial"];
        let name = signs
            .iter()
            .find_map(|pair| pair.strip_prefix(&format!("{word} ")));
        if let Ok(op) = name.unwrap_or(word).parse::<Op>() {
            let y = self.take()?;
            let x = match op.arity() {
                2 => self.stack.pop().ok_or(TOO_FEW)?,
                _ => y,
            };
            self.push_outcome(self.evaluate(op.name(), x, y));
        } else if let Ok(unit) = word.parse() {
            self.unit = unit;
        } else if let Ok(mode) = word.parse() {
            self.mode = mode;
        } else {
            self.push_outcome(numeral(word, self.mode)?);
        }
        Ok(())
    }

    fn evaluate(&self, name: &str, x: Decimal, y: Decimal) -> Outcome {
        let (op, settings): (Op, _) = (name.parse().unwrap(), Settings::new(self.unit, self.mode));
        golden::evaluate(&Request::new(op, &[x, y][..op.arity()], settings))
    }

    fn percent(&self, x: Decimal, y: Decimal) -> Outcome {
        if !x.is_finite() || !y.is_finite() {
            return self.evaluate("mul", x, y);
        }
        let sign = if x.sign() == y.sign() { "" } else { "-" };
        let digits = u128::from(x.coefficient()) * u128::from(y.coefficient());
        let exact = format!("{sign}{digits}e{}", x.exponent() + y.exponent() - 2);
        Decimal::parse_rounded(&exact, self.mode).unwrap()
    }

    /// The index of the number at `depth`; the top is at 1.
    fn place(&self, depth: usize) -> Result<usize, Refusal> {
        self.stack.len().checked_sub(depth).ok_or(TOO_FEW)
    }

    fn take(&mut self) -> Result<Decimal, Refusal> {
        self.last_x = self.stack.pop().ok_or(TOO_FEW)?;
        Ok(self.last_x)
    }

    fn push(&mut self, number: Decimal) {
        self.stack.push(number);
        self.stack.drain(..self.stack.len().saturating_sub(DEPTH));
    }

    fn push_outcome(&mut self, Outcome { value, flags }: Outcome) {
        self.raised |= flags;
        self.push(value);
    }

    fn show(&self, x: Decimal) -> String {
        let decade = match x.coefficient() {
            0 => 0,
            digits => x.exponent() + digits.ilog10() as i32,
        };
        let size = match self.notation {
            Notation::Fix(places) if x.is_finite() && decade < 16 => {
                with_point(in_units(x, -places), places)
            }
            Notation::Fix(places) | Notation::Sci(places) | Notation::Eng(places)
                if x.is_finite() =>
            {
                let carried = in_units(x, decade - places) == 10u128.pow(places as u32 + 1);
                let decade = decade + i32::from(carried);
                let moved = match self.notation {
                    Notation::Eng(_) => decade.rem_euclid(3),
                    _ => 0,
                };
                let digits = with_point(in_units(x, decade - places), places - moved);
                format!("{digits}e{}", decade - moved)
            }
            _ => return x.to_string(),
        };
        format!("{}{size}", if x.sign() { "-" } else { "" })
    }
}

/// What the host reads, if its size is zero or lies between the least and the largest number.
fn numeral(word: &str, mode: Mode) -> Result<Outcome, Refusal> {
    let read = |mode| Decimal::parse_rounded(word, mode).map_err(|_| "unknown word: ");
    let cut = read(Mode::TowardZero)?;
    let overflows = |mode| read(mode).unwrap().flags.contains(Flags::OVERFLOW);
    if overflows(Mode::Ceiling)
        || overflows(Mode::Floor)
        || (cut.value.is_zero() && !cut.flags.is_empty())
    {
        return Err("out of range: ");
    }
    read(mode)
}

/// The size of `x` in units of 10^`power`, rounded half away.
fn in_units(x: Decimal, power: i32) -> u128 {
    let (digits, shift) = (u128::from(x.coefficient()), x.exponent() - power);
    match shift {
        _ if digits == 0 => 0,
        0.. => digits * 10u128.pow(shift as u32),
        _ => (digits / 10u128.pow((-shift - 1).min(20) as u32) + 5) / 10,
    }
}

/// `digits` / 10^`places`.
fn with_point(digits: u128, places: i32) -> String {
    let width = places.unsigned_abs() as usize;
    let unit = 10u128.pow(width as u32);
    match places {
        ..=0 => (digits * unit).to_string(),
        _ => format!("{}.{:0width$}", digits / unit, digits % unit),
    }
}
