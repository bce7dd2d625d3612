// The project's pins and its clock, for test.py.
`timescale 1ns / 1ps
module tb;
    reg clk = 0, rst_n, ena;
    reg [7:0] ui_in, uio_in;
    wire [7:0] uo_out, uio_out, uio_oe;
    always #10 clk = !clk;

`ifdef USE_POWER_PINS
    supply1 VPWR;
    supply0 VGND;
`endif
    @NAME@ user_project (
`ifdef USE_POWER_PINS
        .VPWR(VPWR), .VGND(VGND),
`endif
        .ui_in(ui_in), .uo_out(uo_out), .uio_in(uio_in), .uio_out(uio_out), .uio_oe(uio_oe),
        .ena(ena), .clk(clk), .rst_n(rst_n)
    );
endmodule
