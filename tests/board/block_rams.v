// The block RAMs of the ECP5, the Artix-7 and Gowin's chips, which Yosys's libraries leave empty. They are
// modelled as far as Yosys uses them: no output register, and always selected.
//
// netlist.rs writes out each list, given as "N: item", as the item for N - 1 down to 0, with the
// number in place of a # sign, or as two hexadecimal digits in place of a % sign.

// 2,048 bytes of BYTE bits, with two ports. An address counts bits, at eight to a byte; in a wide
// port its lowest bits enable the bytes that are written.
module block_ram #(
    parameter BYTE = 9, WIDTH_A = 9, WIDTH_B = 9,
    parameter [2048 * BYTE - 1:0] INIT = 0
) (
    input clock_a, enable_a, write_a, reset_a, input [13:0] address_a, input [35:0] in_a,
    output reg [35:0] out_a,
    input clock_b, enable_b, write_b, reset_b, input [13:0] address_b, input [35:0] in_b,
    output reg [35:0] out_b
);
    reg [BYTE - 1:0] bytes[0:2047];
    integer at;
    initial for (at = 0; at < 2048; at = at + 1) bytes[at] = INIT[at * BYTE +: BYTE];

    function [35:0] read(input integer width, input [13:0] address);
        integer i;
        read = 0;
        if (width < 8) read = bytes[address[13:3]] >> (address[2:0] & -width) & (1 << width) - 1;
        for (i = 0; i < width / 8; i = i + 1)
            read[i * BYTE +: BYTE] = bytes[(address[13:3] & -(width / 8)) + i];
    endfunction

    task write(input integer width, input [13:0] address, input [35:0] data);
        integer i;
        for (i = 0; i < 4; i = i + 1)
            if (i < width && width < 8) bytes[address[13:3]][(address[2:0] & -width) + i] <= data[i];
        for (i = 0; i < 4; i = i + 1)
            if (i < width / 8 && (width < 16 || address[i]))
                bytes[(address[13:3] & -(width / 8)) + i] <= data[i * BYTE +: BYTE];
    endtask

    // A port that writes reads nothing of use.
    always @(posedge clock_a) begin
        if (enable_a) out_a <= write_a ? ~in_a : read(WIDTH_A, address_a);
        if (enable_a && write_a) write(WIDTH_A, address_a, in_a);
        if (reset_a) out_a <= 0;
    end
    always @(posedge clock_b) begin
        if (enable_b) out_b <= write_b ? ~in_b : read(WIDTH_B, address_b);
        if (enable_b && write_b) write(WIDTH_B, address_b, in_b);
        if (reset_b) out_b <= 0;
    end
endmodule

// With a port of 36 bits, A only writes and B only reads, and each borrows the other's data pins.
module modelled_DP16KD #(
    parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18, REGMODE_A = 0, REGMODE_B = 0, RESETMODE = 0,
    ASYNC_RESET_RELEASE = 0, CSDECODE_A = 0, CSDECODE_B = 0, CLKAMUX = 0, CLKBMUX = 0,
    WRITEMODE_A = 0, WRITEMODE_B = 0, GSR = 0,
    parameter [319:0] list(64: INITVAL_% = 0)
) (
    input CLKA, CEA, OCEA, WEA, RSTA, list(3: CSA#), list(14: ADA#), list(18: DIA#), output list(18: DOA#),
    input CLKB, CEB, OCEB, WEB, RSTB, list(3: CSB#), list(14: ADB#), list(18: DIB#), output list(18: DOB#)
);
    // Every eighteen bits are padded to twenty.
    function [18431:0] unpadded(input [20479:0] padded);
        integer row;
        for (row = 0; row < 1024; row = row + 1) unpadded[row * 18 +: 18] = padded[row * 20 +: 18];
    endfunction

    wire [35:0] out_a, out_b;
    assign {list(18: DOB#), list(18: DOA#)} = DATA_WIDTH_B == 36 ? out_b : {out_b[17:0], out_a[17:0]};
    block_ram #(9, DATA_WIDTH_A, DATA_WIDTH_B, unpadded({list(64: INITVAL_%)})) ram (
        CLKA, CEA, WEA, RSTA, {list(14: ADA#)}, {list(18: DIB#), list(18: DIA#)}, out_a,
        CLKB, CEB, WEB, RSTB, {list(14: ADB#)}, {18'd0, list(18: DIB#)}, out_b);
endmodule

// In SDP mode, A only reads and B only writes, and each borrows the other's data pins. A byte's ninth bit has
// pins and initial values of its own.
module modelled_RAMB18E1 #(
    parameter RAM_MODE = "TDP", READ_WIDTH_A = 0, READ_WIDTH_B = 0, WRITE_WIDTH_A = 0, WRITE_WIDTH_B = 0,
    WRITE_MODE_A = 0, WRITE_MODE_B = 0, DOA_REG = 0, DOB_REG = 0, INIT_A = 0, INIT_B = 0, SRVAL_A = 0, SRVAL_B = 0,
    parameter [255:0] list(64: INIT_% = 0), list(8: INITP_% = 0)
) (
    input CLKARDCLK, ENARDEN, REGCEAREGCE, RSTRAMARSTRAM, RSTREGARSTREG, input [1:0] WEA, input [13:0] ADDRARDADDR,
    input CLKBWRCLK, ENBWREN, REGCEB, RSTRAMB, RSTREGB, input [3:0] WEBWE, input [13:0] ADDRBWRADDR,
    input [15:0] DIADI, DIBDI, input [1:0] DIPADIP, DIPBDIP, output [15:0] DOADO, DOBDO, output [1:0] DOPADOP, DOPBDOP
);
    localparam WIDE = RAM_MODE == "SDP", A = READ_WIDTH_A | WRITE_WIDTH_A, B = READ_WIDTH_B | WRITE_WIDTH_B;
    function [18431:0] joined(input [16383:0] eights, input [2047:0] ninths);
        integer at;
        for (at = 0; at < 2048; at = at + 1) joined[at * 9 +: 9] = {ninths[at], eights[at * 8 +: 8]};
    endfunction

    wire [17:0] in_a = {DIPADIP[1], DIADI[15:8], DIPADIP[0], DIADI[7:0]}, in_b = {DIPBDIP[1], DIBDI[15:8], DIPBDIP[0], DIBDI[7:0]};
    wire [35:0] out_a, out_b;
    assign {DOPADOP[1], DOADO[15:8], DOPADOP[0], DOADO[7:0]} = out_a[17:0];
    assign {DOPBDOP[1], DOBDO[15:8], DOPBDOP[0], DOBDO[7:0]} = WIDE ? out_a[35:18] : out_b[17:0];
    block_ram #(9, A, B, joined({list(64: INIT_%)}, {list(8: INITP_%)})) ram (
        CLKARDCLK, ENARDEN, |WEA, RSTRAMARSTRAM, A > 9 ? {ADDRARDADDR[13:4], 2'd0, WEA} : ADDRARDADDR, {18'd0, in_a}, out_a,
        CLKBWRCLK, ENBWREN, |WEBWE, RSTRAMB, B > 9 ? {ADDRBWRADDR[13:4], WEBWE} : ADDRBWRADDR, {in_b, WIDE ? in_a : in_b}, out_b);
endmodule

`define GOWIN_SINGLE_PORT(name, byte_bits) \
module name #( \
    parameter BIT_WIDTH = 0, READ_MODE = 0, WRITE_MODE = 0, BLK_SEL = 0, RESET_MODE = 0, \
    parameter [32 * byte_bits - 1:0] list(64: INIT_RAM_% = 0) \
) ( \
    input CLK, CE, OCE, WRE, RESET, input [2:0] BLKSEL, input [13:0] AD, \
    input [4 * byte_bits - 1:0] DI, output [4 * byte_bits - 1:0] DO \
); \
    block_ram #(byte_bits, BIT_WIDTH, BIT_WIDTH, {list(64: INIT_RAM_%)}) ram ( \
        CLK, CE, WRE, RESET, AD, DI, DO, CLK, 1'b0, 1'b0, 1'b0, 14'd0, 36'd0, ); \
endmodule

`define GOWIN_SEMI_DUAL_PORT(name, byte_bits) \
module name #( \
    parameter BIT_WIDTH_0 = 0, BIT_WIDTH_1 = 0, READ_MODE = 0, BLK_SEL_0 = 0, BLK_SEL_1 = 0, \
    RESET_MODE = 0, \
    parameter [32 * byte_bits - 1:0] list(64: INIT_RAM_% = 0) \
) ( \
    input CLKA, CEA, RESETA, CLKB, CEB, RESETB, OCE, input [2:0] BLKSELA, BLKSELB, \
    input [13:0] ADA, ADB, input [4 * byte_bits - 1:0] DI, output [4 * byte_bits - 1:0] DO \
); \
    block_ram #(byte_bits, BIT_WIDTH_0, BIT_WIDTH_1, {list(64: INIT_RAM_%)}) ram ( \
        CLKA, CEA, 1'b1, RESETA, ADA, DI, , CLKB, CEB, 1'b0, RESETB, ADB, 36'd0, DO); \
endmodule

`define GOWIN_DUAL_PORT(name, byte_bits) \
module name #( \
    parameter BIT_WIDTH_0 = 0, BIT_WIDTH_1 = 0, READ_MODE0 = 0, READ_MODE1 = 0, WRITE_MODE0 = 0, \
    WRITE_MODE1 = 0, BLK_SEL_0 = 0, BLK_SEL_1 = 0, RESET_MODE = 0, \
    parameter [32 * byte_bits - 1:0] list(64: INIT_RAM_% = 0) \
) ( \
    input CLKA, CEA, OCEA, WREA, RESETA, CLKB, CEB, OCEB, WREB, RESETB, \
    input [2:0] BLKSELA, BLKSELB, input [13:0] ADA, ADB, \
    input [2 * byte_bits - 1:0] DIA, DIB, output [2 * byte_bits - 1:0] DOA, DOB \
); \
    block_ram #(byte_bits, BIT_WIDTH_0, BIT_WIDTH_1, {list(64: INIT_RAM_%)}) ram ( \
        CLKA, CEA, WREA, RESETA, ADA, DIA, DOA, CLKB, CEB, WREB, RESETB, ADB, DIB, DOB); \
endmodule

`GOWIN_SINGLE_PORT(modelled_SP, 8)
`GOWIN_SINGLE_PORT(modelled_SPX9, 9)
`GOWIN_SEMI_DUAL_PORT(modelled_SDPB, 8)
`GOWIN_SEMI_DUAL_PORT(modelled_SDPX9B, 9)
`GOWIN_DUAL_PORT(modelled_DPB, 8)
`GOWIN_DUAL_PORT(modelled_DPX9B, 9)
