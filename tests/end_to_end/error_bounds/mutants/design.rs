//! The core or an IEEE unit, and its vectors as they stand on the ports.

use dekatron_bounds::{guarantees, ieee_guarantees, Guarantee};
use dekatron_hdl::trace::{ieee_listing, listing};
use dekatron_hdl::{built_verilog, Build, Technology, Top};
use dekatron_microprogram::{Bounds, Program};
use dekatron_model::any::{Arithmetic, Datum, Flags, Request, Settings, Vector};
use dekatron_model::open::{Decimal, Op};
use std::fs;
use std::path::{Path, PathBuf};

/// The vectors in files of these names are aimed at mutants, and so are tried first.
const AIMED: [&str; 2] = ["mutants.txt", "screened.txt"];
/// Those of `atan2` in this one are too near a rounding boundary for any pass, and must be flagged.
const UNDECIDED: &str = "undecided.txt";

pub struct Design {
    pub arithmetic: Arithmetic,
    pub guarantees: Vec<Guarantee>,
    pub verilog: String,
    pub max_cycles: u32,
    pub program: Program,
    pub listing: String,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub request: Request,
    pub is_aimed: bool,
    /// The values of the ports, in the order of `bench.rs`: each in hexadecimal, with a space after it.
    pub inputs: String,
    pub outputs: String,
    /// The same with the flag `undecided`, if that is allowed.
    pub flagged: Option<String>,
}

impl Design {
    /// With the vectors in these files and folders.
    pub fn new(arithmetic: Arithmetic, build: Build, paths: &[PathBuf]) -> Self {
        let (top, contents, listing, guarantees) = match arithmetic {
            Arithmetic::Core => (Top::Core, build.core(), listing(build), guarantees(build)),
            Arithmetic::Ieee(_) => (
                Top::Ieee,
                build.ieee(),
                ieee_listing(build),
                ieee_guarantees(build),
            ),
        };
        let mut cases = Vec::new();
        for file in paths.iter().flat_map(|path| files(path)) {
            let text = fs::read_to_string(&file).unwrap();
            let parse = |line| arithmetic.vector(line, Settings::default()).expect(line);
            let vectors = text.lines().filter_map(parse).map(|parsed| parsed.item);
            let vectors = vectors.flat_map(|it| [Some(it), it.for_op(Op::SqrtBabylonian)]);
            let built = vectors.flatten().filter(|it| build.has(it.request.op));
            cases.extend(built.map(|vector| Case::new(vector, &file)));
        }
        Self {
            arithmetic,
            guarantees: guarantees.unwrap(),
            verilog: built_verilog(top, Technology::Fpga, build),
            max_cycles: build.size().max_cycles_in(build.format()),
            program: Program::new(contents, Bounds::tested(contents.dim)),
            listing,
            cases,
        }
    }

    /// The same, with these vectors too, of which the hardware may flag some as `undecided`.
    pub fn with_drawn(mut self, vectors: Vec<Vector>, is_aimed: bool) -> Self {
        let case = |vector: Vector| {
            let flags = vector.expected.flags | Flags::UNDECIDED;
            Case {
                is_aimed,
                flagged: Some(ports(&[flags.bits()], &[vector.expected.value])),
                ..Case::new(vector, Path::new(""))
            }
        };
        self.cases.extend(vectors.into_iter().map(case));
        self
    }
}

impl Case {
    fn new(
        Vector {
            request, expected, ..
        }: Vector,
        file: &Path,
    ) -> Self {
        let (mut result, mut flags) = (expected.value, expected.flags);
        if let Datum::Value(number) = &mut result {
            *number = number.normalised();
        }
        if file.ends_with(UNDECIDED) && request.op == Op::Atan2.into() {
            flags |= Flags::UNDECIDED;
        }
        let operands = [request.x, request.y, request.z];
        let operands = &operands[..2 + usize::from(request.arithmetic().has_words())];
        let (op, unit) = request.op.ports(request.unit);
        Self {
            request,
            flagged: None,
            is_aimed: AIMED.iter().any(|name| file.ends_with(name)),
            inputs: ports(&[op, unit, request.mode.code()], operands),
            outputs: ports(&[flags.bits()], &[result]),
        }
    }
}

fn ports(codes: &[u8], numbers: &[Datum]) -> String {
    let codes = codes.iter().map(|code| format!("{code:x} "));
    let numbers = numbers.iter().map(|&datum| match datum {
        Datum::Word(word) => format!("{:x} ", word.bits()),
        Datum::Value(_) => {
            let it = Decimal::try_from(datum).unwrap();
            let (sign, class) = (u8::from(it.sign()), it.class().code());
            format!("{sign} {class} {:x} {:x} ", it.exponent_bits(), it.bcd())
        }
    });
    codes.chain(numbers).collect()
}

/// Those in a folder, or else the file itself if it is there.
fn files(path: &Path) -> Vec<PathBuf> {
    match path.is_dir() {
        true => crate::files::in_folder(path),
        false => Vec::from_iter(path.is_file().then(|| path.to_owned())),
    }
}
