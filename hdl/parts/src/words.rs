//! The Verilog of a RAM on a chip, which has only the words that are used.
//!
//! The words are flip-flops, unless one of two Verilog macros names a module of the user's:
//! `DEKATRON_RAM` a whole memory, or `DEKATRON_LATCHES` the clock gate for a word of latches.

/// The bits of the signal `address` that tell `count` entries apart.
pub(crate) fn low_bits(address: &str, count: usize) -> String {
    format!("{address}[{}:0]", count.next_power_of_two().ilog2() - 1)
}

/// What a RAM on a chip holds.
pub(crate) struct Words<'a> {
    /// For each address that can be written, its word, if it has one. Addresses may share a word.
    pub homes: &'a [Option<usize>],
    pub width: usize,
    /// The addresses that can be read. Beyond `homes`, the signal `fixed` has the entry.
    pub readable: usize,
}

impl Words<'_> {
    pub fn verilog(&self) -> String {
        format!(
            "`ifdef DEKATRON_RAM\n{}`else\n{}{}`ifdef DEKATRON_LATCHES\n{}`else\n{}`endif\n`endif",
            self.in_macro(),
            self.declared(),
            self.read(),
            self.in_latches(),
            self.in_flip_flops()
        )
    }

    fn count(&self) -> usize {
        self.homes.iter().flatten().max().map_or(0, |last| last + 1)
    }

    fn has_constants(&self) -> bool {
        self.readable > self.homes.len()
    }

    /// A line for each word, from its number and its addresses as literals for `span` addresses.
    fn lines(&self, span: usize, line: impl Fn(usize, Vec<String>) -> String) -> String {
        let addresses = |word: usize| {
            let all = (0..self.homes.len()).filter(|&at| self.homes[at] == Some(word));
            Vec::from_iter(all.map(|at| format!("{}'d{at}", span.ilog2())))
        };
        String::from_iter((0..self.count()).map(|word| line(word, addresses(word)) + "\n"))
    }

    /// Its attribute tells a synthesis flow how many bits there are.
    fn declared(&self) -> String {
        let names = Vec::from_iter((0..self.count()).map(|word| format!("word_{word}")));
        let rows = Vec::from_iter(names.chunks(10).map(|row| row.join(", ")));
        format!(
            "(* dekatron_ram = {} *) reg [{}:0]\n    {};\n",
            self.count() * self.width,
            self.width - 1,
            rows.join(",\n    ")
        )
    }

    fn read(&self) -> String {
        let arms = self.lines(self.readable, |word, addresses| {
            format!(
                "        {}: read_data <= word_{word};",
                addresses.join(", ")
            )
        });
        let rest = match self.has_constants() {
            true => "fixed".to_owned(),
            false => format!("{}'d0", self.width),
        };
        format!(
            "always @(posedge clock)\n    case ({})\n{arms}        default: read_data <= {rest};\n    endcase\n",
            low_bits("read_address", self.readable)
        )
    }

    fn in_flip_flops(&self) -> String {
        self.writes(|word, writes| {
            format!("always @(posedge clock) if ({writes}) word_{word} <= write_data;")
        })
    }

    /// A line for each word, from its number and the condition on which it is written.
    fn writes(&self, line: impl Fn(usize, String) -> String) -> String {
        let address = low_bits("write_address", self.homes.len());
        self.lines(self.homes.len(), |word, addresses| {
            let tests = Vec::from_iter(addresses.iter().map(|at| format!("{address} == {at}")));
            line(word, format!("fill || write && ({})", tests.join(" || ")))
        })
    }

    /// A word is open in the low half of the clock that writes it, so it too takes what is there as
    /// the clock rises.
    fn in_latches(&self) -> String {
        let words = self.writes(|word, writes| {
            format!(
                "`DEKATRON_LATCHES gate_{word} (.clock(clock), .write({writes}), .shut(shut[{word}]));\n\
                 always @(*) if (!shut[{word}]) word_{word} = write_data;"
            )
        });
        format!(
            "wire [{}:0] shut;\n/* verilator lint_off LATCH */\n{words}/* verilator lint_on LATCH */\n",
            self.count() - 1
        )
    }

    fn in_macro(&self) -> String {
        let (span, width, count) = (self.homes.len(), self.width, self.count());
        let bits = count.next_power_of_two().ilog2().max(1);
        let arms = self.lines(span, |word, addresses| {
            format!(
                "        {}: word_of = {bits}'d{word};",
                addresses.join(", ")
            )
        });
        let result = match self.has_constants() {
            false => "always @(*) read_data = stored;".to_owned(),
            true => format!(
                "reg [{}:0] kept;\nreg is_fixed;\nalways @(posedge clock) kept <= fixed;\n\
                 always @(posedge clock) is_fixed <= |read_address[{}:{}];\n\
                 always @(*) read_data = is_fixed ? kept : stored;",
                width - 1,
                self.readable.ilog2() - 1,
                span.ilog2()
            ),
        };
        format!(
            "function [{}:0] word_of(input [{}:0] address);\n    case (address)\n\
             {arms}        default: word_of = {bits}'d0;\n    endcase\nendfunction\n\
             wire unused_fill = fill;\nwire [{}:0] stored;\n\
             `DEKATRON_RAM #(.WORDS({count}), .WIDTH({width}), .ADDRESS_BITS({bits})) ram (\n    \
             .clock(clock), .write(write), .write_address(word_of({})), .write_data(write_data),\n    \
             .read_address(word_of({})), .read_data(stored)\n);\n{result}\n",
            bits - 1,
            span.ilog2() - 1,
            width - 1,
            low_bits("write_address", span),
            low_bits("read_address", span)
        )
    }
}
