//! A user's RAM macro or clock gate in place of the flip-flops, with no edit to the export.

use crate::spi::{only, Master};
use dekatron_hdl::{built_verilog, Size, Technology, Top};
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
