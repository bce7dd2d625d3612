//! A chip's registers: what a reset leaves in them, and a user's RAM macro or clock gate in their place.

use crate::spi::{only, Master};
use crate::workspace::{Workspace, ICARUS};
use dekatron_hdl::{built_verilog, Build, Size, Technology, Top};
use dekatron_model::Format;

/// It promises nothing where a word is read as it is written, or where there is none.
const RAM: &str = "`define DEKATRON_RAM my_ram
module my_ram #(parameter WORDS = 1, WIDTH = 1, ADDRESS_BITS = 1) (
    input clock, write, input [ADDRESS_BITS - 1:0] write_address, read_address,
    input [WIDTH - 1:0] write_data, output reg [WIDTH - 1:0] read_data
);
    reg [WIDTH - 1:0] words [0:WORDS - 1];
    always @(posedge clock) begin
        if (write) words[write_address] <= write_data;
        read_data <= write && write_address == read_address ? 'bx : words[read_address];
    end
endmodule
";
const GATE: &str = "`define DEKATRON_LATCHES my_gate
module my_gate (input clock, write, output shut);
    assign shut = clock | !write;
endmodule
";

#[test]
#[ignore = "needs iverilog"]
fn a_macro_or_latches_hold_them_in_either_size() {
    for (size, ops) in [
        (Size::Standard, "fma,div,tan,pow"),
        (Size::Small, "fma,div"),
    ] {
        for (module, name) in [(RAM, "my_ram"), (GATE, "my_gate")] {
            let format = Format::DECIMAL32;
            let export = built_verilog(
                Top::Spi,
                Technology::Asic,
                only(size, ops).with_format(format),
            );
            let mut master = Master::new(format);
            master.compute(ops);
            let compiled = master.check(&format!("{module}{export}"));
            assert!(compiled.matches(name).count() >= 2, "{name} is not used");
        }
    }
}

/// Gates may spread an unknown value even where the Verilog passes over it, and a shuttle simulates gates.
#[test]
#[ignore = "needs iverilog"]
fn one_clock_of_reset_leaves_nothing_unknown() {
    let bench = "module bench;
        reg clock = 0, reset = 1;
        dekatron_spi slave (.clock(clock), .reset(reset), .sck(1'b0), .cs_n(1'b1), .mosi(1'b0));
        always #1 clock = !clock;
        initial begin #2 reset = 0; #40 $dumpfile(\"end.vcd\"); $dumpvars(0, slave); #1 $finish; end
    endmodule";
    let slave = built_verilog(Top::Spi, Technology::Asic, Build::default());
    let folder = Workspace::with(&[("bench.v", bench), ("slave.v", &slave)]);
    folder.run_line(ICARUS, "bench.v slave.v");
    folder.run_program(&folder.path("a.out"), &[""; 0]);
    let dump = folder.read("end.vcd");
    let (names, values) = dump.split_once("$dumpvars").unwrap();
    let unknown = |line: &str| {
        let (value, code) = line.split_once(' ').or(line.split_at_checked(1))?;
        let declared = |it: &&str| it.starts_with("$var reg") && it.split(' ').nth(3) == Some(code);
        names.lines().find(declared).filter(|_| value.contains('x'))
    };
    assert!(values.lines().count() > 1000);
    assert_eq!(Vec::from_iter(values.lines().filter_map(unknown)), [""; 0]);
}
