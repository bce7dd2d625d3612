// Computes a few known results through dekatron_wishbone, and stops with an error on a wrong one.
module wishbone_bench;
    localparam [5:0] ID = 'h00, CONTROL = 'h04, STATUS = 'h08, COMMAND = 'h0C;
    localparam [5:0] X = 'h10, Y = 'h20, RESULT = 'h30;
    localparam [31:0] DIV = 3, LN = 9, TAN = 15, DEG = 1 << 8, FLOOR = 4 << 16;
    localparam [31:0] DONE = 2, DIVIDE_BY_ZERO = 2 << 8, INEXACT = 16 << 8;

    reg         clock = 0, reset = 1, strobe = 0, write = 0;
    reg  [5:0]  address = 0;
    reg  [31:0] write_data = 0, word;
    wire [31:0] read_data;
    wire        ack, irq;

    always #10 clock = !clock;

    dekatron_wishbone dekatron (
        .wb_clk_i(clock), .wb_rst_i(reset), .wb_cyc_i(strobe), .wb_stb_i(strobe), .wb_we_i(write),
        .wb_adr_i(address[5:2]), .wb_sel_i(4'hF), .wb_dat_i(write_data), .wb_dat_o(read_data),
        .wb_ack_o(ack), .irq_o(irq)
    );

    always @(posedge clock)
        if (!reset && ^{ack, irq, read_data} === 1'bx) $fatal(1, "an output is X");

    task access(input writes, input [5:0] offset, input [31:0] data);
        begin
            {strobe, write, address, write_data} <= {1'b1, writes, offset, data};
            @(posedge clock);
            while (!ack) @(posedge clock);
            word = read_data;
            strobe <= 0;
        end
    endtask

    task check(input [5:0] offset, input [31:0] expected);
        begin
            access(0, offset, 0);
            if (word !== expected) $fatal(1, "register %h is %h, not %h", offset, word, expected);
        end
    endtask

    // The three registers of a number, head first.
    function [95:0] number(input sign, input [1:0] kind, input [63:0] digits, input integer exponent);
        number = {sign, 13'd0, kind, 6'd0, exponent[9:0], digits};
    endfunction

    task compute(input [31:0] command, input [95:0] x, y, result, input [31:0] flags);
        integer i;
        begin
            for (i = 0; i < 3; i = i + 1) begin
                access(1, X + 4 * i, x[32 * i +: 32]);
                access(1, Y + 4 * i, y[32 * i +: 32]);
            end
            access(1, COMMAND, command);
            @(posedge clock);
            while (!irq) @(posedge clock);
            check(STATUS, DONE | flags);
            for (i = 0; i < 3; i = i + 1) check(RESULT + 4 * i, result[32 * i +: 32]);
        end
    endtask

    initial begin
        @(posedge clock) reset <= 0;
        check(ID, 'hDECA_0101);
        access(1, CONTROL, 1);
        compute(TAN | DEG, number(0, 0, 'h32, 0), 0,
                number(0, 0, 64'h6248_6935_1909_3275, -16), INEXACT);
        compute(DIV | FLOOR, number(1, 0, 1, 0), number(0, 0, 3, 0),
                number(1, 0, 64'h3333_3333_3333_3334, -16), INEXACT);
        compute(LN, 0, 0, number(1, 1, 0, 0), DIVIDE_BY_ZERO);
        $display("All results are right.");
        $finish;
    end

    initial #2_000_000 $fatal(1, "the test did not end");
endmodule
