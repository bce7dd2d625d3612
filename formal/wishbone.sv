// The bus rules of dekatron_wishbone, for any master, from any state at power-up.
`include "any_core.svh"

module wishbone_proof (
    input        clock, reset, cyc, stb, we,
    input [3:0]  adr, sel,
    input [31:0] dat_w
);
    wire [31:0] dat_r;
    wire        ack, irq;
    dekatron_wishbone dut (
        .wb_clk_i(clock), .wb_rst_i(reset), .wb_cyc_i(cyc), .wb_stb_i(stb), .wb_we_i(we),
        .wb_adr_i(adr), .wb_sel_i(sel), .wb_dat_i(dat_w), .wb_dat_o(dat_r), .wb_ack_o(ack), .irq_o(irq)
    );

    reg        waited;
    reg [31:0] expected;
    wire       strobe = cyc && stb;
    wire       writes = strobe && waited && we;
    wire [3:0] read_adr = adr;
    `include "registers.svh"

    always @(posedge clock) begin
        waited   <= !reset && strobe && !waited;
        expected <= readable;
    end

    (* hierconn *) wire \dut.answering_q ;

    always @(*) begin
        // No acknowledgement without a strobe, even before reset.
        assert (strobe || !ack);
        if (started) begin
            // Every access is acknowledged once, in its second cycle, with the register's value.
            assert (ack == (strobe && waited));
            if (ack) assert (dat_r == expected);
            // For the induction.
            assert (\dut.answering_q == waited);
        end
    end
endmodule
