//! Synchronous memories, in the form that each technology can build.

use crate::words::{low_bits, Words};
use crate::LogicBlock;
use rust_hdl_core::prelude::*;
use std::ops::Not;

/// What the generated Verilog may assume of the chip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Technology {
    /// Block RAM is loaded with the bitstream, so constants can live in it.
    #[default]
    Fpga,
    /// Nothing has a value at power-up, so constants are logic.
    Asic,
}

/// For each address of a RAM that can be written, the word that holds it, if it has one.
pub type Homes = Vec<Option<usize>>;

/// The array `mem` of `count` entries. With `no_rw_check`, Yosys adds no logic for a collision.
fn array(count: usize, width: usize) -> String {
    format!(
        "(* no_rw_check *) reg [{}:0] mem [0:{}];\n",
        width - 1,
        count - 1
    )
}

/// Names for runs of entries, by the address at which each starts.
type Labels = [(usize, &'static str)];

/// The comment for the entry at `address`, if one starts there.
pub(crate) fn label(labels: &Labels, address: usize, indent: usize) -> String {
    let found = labels.iter().find(|label| label.0 == address);
    found.map_or(String::new(), |(_, name)| {
        format!("{:indent$}// {name}\n", "")
    })
}

/// The literal for the low `width` bits of `entry`, whose other bits are zero.
fn literal<T: Synth>(entry: &T, width: usize) -> String {
    format!("{:x}", entry.verilog()).replacen(&T::BITS.to_string(), &width.to_string(), 1)
}

/// `initial` statements that load `entries` into `mem` from address `base` up.
fn preload<T: Synth>(base: usize, entries: &[T], width: usize, labels: &Labels) -> String {
    let load = |(at, entry): (usize, &T)| {
        label(labels, at, 4) + &format!("    mem[{at}] = {};\n", literal(entry, width))
    };
    // Yosys takes time by the square of a block's length, so a large memory gets many blocks.
    let length = if entries.len() > 2048 { 64 } else { 2048 };
    let loads = Vec::from_iter((base..).zip(entries).map(load));
    let block = |loads: &[String]| format!("initial begin\n{}end\n", loads.concat());
    loads.chunks(length).map(block).collect()
}

/// The signal `fixed`, which a `case` gives the entry of `entries` at `address`, counted from `base`.
/// Its attribute lets a synthesis flow tell the table from other logic, and has its bits.
fn table<T: Synth>(
    address: &str,
    base: usize,
    entries: &[T],
    width: usize,
    labels: &Labels,
) -> String {
    let count = base + entries.len();
    let (address, bits) = (low_bits(address, count), count.next_power_of_two().ilog2());
    let arm = |(at, entry): (usize, &T)| {
        label(labels, at, 8)
            + &format!("        {bits}'d{at}: fixed = {};\n", literal(entry, width))
    };
    let filled = (base..)
        .zip(entries)
        .filter(|(_, entry)| **entry != T::default());
    format!(
        "(* dekatron_rom = {} *) reg [{}:0] fixed;\nalways @(*)\n    case ({address})\n\
         {}        default: fixed = {};\n    endcase\n",
        filled.clone().count() * width,
        width - 1,
        filled.map(arm).collect::<String>(),
        literal(&T::default(), width)
    )
}

/// Reads the bits of `address` that a memory of `count` entries passes over, so that no linter
/// takes them for an oversight.
fn unused(address: &str, bits: usize, count: usize) -> String {
    match count.next_power_of_two().ilog2() as usize {
        used if used == bits => String::new(),
        used => format!("wire unused_{address} = |{address}[{}:{used}];\n", bits - 1),
    }
}

/// A read-only memory of `2^A` entries. `data` follows `address` by one clock.
#[derive(LogicBlock)]
pub struct Rom<T: Synth, const A: usize> {
    pub clock: Signal<In, Clock>,
    pub address: Signal<In, Bits<A>>,
    pub data: Signal<Out, T>,
    _entries: Vec<T>,
    _technology: Technology,
    _in_logic: bool,
    _width: usize,
    _labels: Vec<(usize, &'static str)>,
}

impl<T: Synth, const A: usize> Rom<T, A> {
    /// Entries past the end of `entries` read as zero.
    pub fn new(technology: Technology, entries: Vec<T>) -> Self {
        Self::of_length(technology, entries, 1 << A)
    }

    /// A memory of `length` entries, which passes over the address bits that those do not need.
    pub fn of_length(technology: Technology, mut entries: Vec<T>, length: usize) -> Self {
        assert!(
            entries.len() <= length,
            "{} entries overfill the ROM",
            entries.len()
        );
        entries.resize(length, T::default());
        Self {
            clock: Signal::default(),
            address: Signal::default(),
            data: Signal::default(),
            _entries: entries,
            _technology: technology,
            _in_logic: false,
            _width: T::BITS,
            _labels: Vec::new(),
        }
    }

    /// The same, made of look-up tables on an FPGA too if `in_logic`, to spare block RAM.
    pub fn in_logic(self, in_logic: bool) -> Self {
        Self {
            _in_logic: in_logic,
            ..self
        }
    }

    /// The same, with only the low `width` bits of each entry stored. The others must be zero.
    pub fn narrowed(self, width: usize) -> Self {
        Self {
            _width: width,
            ..self
        }
    }

    /// The same, with names for runs of entries as comments in its Verilog.
    pub fn labelled(self, labels: impl IntoIterator<Item = (usize, &'static str)>) -> Self {
        Self {
            _labels: labels.into_iter().collect(),
            ..self
        }
    }
}

impl<T: Synth, const A: usize> Logic for Rom<T, A> {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            let mask = self._entries.len().next_power_of_two() - 1;
            let entry = self._entries.get(self.address.val().index() & mask);
            self.data.next = entry.copied().unwrap_or_default();
        }
    }

    fn connect(&mut self) {
        self.data.connect();
    }

    fn hdl(&self) -> Verilog {
        let (count, width, labels) = (self._entries.len(), self._width, &self._labels);
        let widened = |stored: &str| match T::BITS - width {
            0 => stored.to_owned(),
            zeros => format!("{{{zeros}'d0, {stored}}}"),
        };
        let memory = match self._technology {
            Technology::Fpga => {
                let style = self._in_logic.then_some("(* rom_style = \"logic\" *) ");
                let read = widened(&format!("mem[{}]", low_bits("address", count)));
                style.unwrap_or_default().to_owned()
                    + &array(count, width)
                    + &preload(0, &self._entries, width, labels)
                    + &format!("always @(posedge clock) data <= {read};")
            }
            Technology::Asic => {
                table("address", 0, &self._entries, width, labels)
                    + &format!("always @(posedge clock) data <= {};", widened("fixed"))
            }
        };
        Verilog::Custom(unused("address", A, count) + &memory)
    }
}

/// A memory of up to `2^A` entries with one read and one write port. The first `2^W` entries, or
/// fewer, can be written and start unknown; the others are constants.
///
/// `read_data` follows `read_address` by one clock. Reading an entry in the clock that writes it
/// gives an undefined value, as iCE40 block RAM does, and the design must not use it.
#[derive(LogicBlock)]
pub struct Ram<T: Synth + Not<Output = T>, const A: usize, const W: usize> {
    pub clock: Signal<In, Clock>,
    pub read_address: Signal<In, Bits<A>>,
    pub read_data: Signal<Out, T>,
    pub write: Signal<In, Bit>,
    pub write_address: Signal<In, Bits<W>>,
    pub write_data: Signal<In, T>,
    /// A chip's cells all take `write_data`. Block RAM and a macro pass over this, so no result may depend on it.
    pub fill: Signal<In, Bit>,
    _entries: Vec<T>,
    /// For each address that can be written, the entry that holds it.
    _homes: Homes,
    _technology: Technology,
}

impl<T: Synth + Not<Output = T>, const A: usize, const W: usize> Ram<T, A, W> {
    /// `constants` start at address `2^W`. Address bits that they do not need are passed over.
    pub fn new(technology: Technology, constants: &[T]) -> Self {
        Self::with_writable(technology, 1 << W, constants)
    }

    /// The same, where only `writable` entries come before the constants: a power of two.
    pub fn with_writable(technology: Technology, writable: usize, constants: &[T]) -> Self {
        let mut entries = vec![T::default(); writable];
        entries.extend_from_slice(constants);
        assert!(
            entries.len() <= 1 << A,
            "{} entries overfill the RAM",
            entries.len()
        );
        entries.resize(entries.len().next_power_of_two(), T::default());
        Self {
            clock: Signal::default(),
            read_address: Signal::default(),
            read_data: Signal::default(),
            write: Signal::default(),
            write_address: Signal::default(),
            write_data: Signal::default(),
            fill: Signal::default(),
            _entries: entries,
            _homes: Vec::from_iter((0..writable).map(Some)),
            _technology: technology,
        }
    }

    /// The same, where the addresses that can be written have these words, if they are given. They are
    /// numbered from 0, addresses may share one, and an address with none is never written.
    pub fn with_homes(self, homes: Option<Homes>) -> Self {
        let Some(mut homes) = homes else { return self };
        homes.resize(self._homes.len(), None);
        // A build may store nothing, but Verilog has no memory of no words.
        if homes.iter().all(Option::is_none) {
            homes[0] = Some(0);
        }
        Self {
            _homes: homes,
            ..self
        }
    }

    /// What a simulation has at `address`.
    pub fn peek(&self, address: usize) -> T {
        self.entry(address)
            .map_or(T::default(), |at| self._entries[at])
    }

    fn entry(&self, address: usize) -> Option<usize> {
        let address = address & (self._entries.len() - 1);
        *self._homes.get(address).unwrap_or(&Some(address))
    }
}

impl<T: Synth + Not<Output = T>, const A: usize, const W: usize> Logic for Ram<T, A, W> {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            let read = self.entry(self.read_address.val().index());
            let write = self.write_address.val().index() & (self._homes.len() - 1);
            self.read_data.next = read.map_or(T::default(), |at| self._entries[at]);
            if let (true, Some(write)) = (self.write.val(), self._homes[write]) {
                self._entries[write] = self.write_data.val();
                if read == Some(write) {
                    // Neither the old entry nor the new, so that a design that relies on it fails.
                    self.read_data.next = !self.write_data.val();
                }
            }
        }
    }

    fn connect(&mut self) {
        self.read_data.connect();
    }

    fn hdl(&self) -> Verilog {
        let (count, writable) = (self._entries.len(), self._homes.len());
        let constants = &self._entries[writable..];
        let memory = if self._technology == Technology::Fpga {
            let (mut write_at, mut loads) = (low_bits("write_address", writable), String::new());
            if !constants.is_empty() {
                write_at = format!("{{{}'d0, {write_at}}}", (count / writable).ilog2());
                loads = preload(writable, constants, T::BITS, &[]);
            }
            format!(
                "wire unused_fill = fill;\n{}{loads}always @(posedge clock) if (write) mem[{write_at}] <= write_data;\n\
                 always @(posedge clock) read_data <= mem[{}];\n",
                array(count, T::BITS),
                low_bits("read_address", count)
            )
        } else {
            let words = Words {
                homes: &self._homes,
                width: T::BITS,
                readable: count,
            };
            let fixed = (!constants.is_empty())
                .then(|| table("read_address", writable, constants, T::BITS, &[]) + "\n");
            fixed.unwrap_or_default() + &words.verilog()
        };
        let unused = unused("read_address", A, count) + &unused("write_address", W, writable);
        Verilog::Custom(unused + &memory)
    }
}
