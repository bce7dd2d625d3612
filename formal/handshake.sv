// The handshake of the whole of dekatron_core, or with IEEE of dekatron_ieee, from any state at
// power-up and one cycle of reset.
//
// The memories' outputs are left free, so this holds for any microprogram. That the microprogram
// ends, and when, is for `dekatron bounds` to show.
module handshake_proof (
    input         clock, reset, req_valid, rsp_ready,
    input [3 * `WORD + 10:0] request
);
    wire        req_ready, rsp_valid;
    wire [`WORD + 18:0] response;
    reg         started = 0;
    reg         outstanding, held;
    reg  [`WORD + 18:0] shown;

`ifdef IEEE
    dekatron_ieee dut (
        .clock(clock), .reset(reset), .req_valid(req_valid), .req_ready(req_ready),
        .req_op(request[5:0]), .req_unit(request[7:6]), .req_mode(request[10:8]),
        .req_x(request[11 +: `WORD]), .req_y(request[11 + `WORD +: `WORD]),
        .req_z(request[11 + 2 * `WORD +: `WORD]),
        .rsp_valid(rsp_valid), .rsp_ready(rsp_ready),
        .rsp_flags(response[5:0]), .rsp_result(response[6 +: `WORD])
    );
    assign response[`WORD + 6 +: 13] = 0;

    // The unit is also at work in the two clocks between the halves of fma.
    (* hierconn *) wire \dut.core.sequencer.busy_q , \dut.hidden , \dut.second , \dut.halves_0.first_q ;
    wire [1:0] at_work = \dut.core.sequencer.busy_q + \dut.hidden + \dut.second ;

    // A second half follows only the first half of an fma, and only once.
    reg may_resume;
    always @(posedge clock)
        may_resume <= req_valid && req_ready ? request[5:0] == `DEKATRON_OP_FMA : may_resume && !\dut.hidden ;
    always @(*)
        if (started && outstanding) assert (\dut.halves_0.first_q == may_resume);
`else
    dekatron_core dut (
        .clock(clock), .reset(reset), .req_valid(req_valid), .req_ready(req_ready),
        .req_op(request[5:0]), .req_unit(request[7:6]), .req_mode(request[10:8]),
        .req_x_sign(request[11]), .req_x_class(request[13:12]), .req_x_exponent(request[23:14]),
        .req_x_digits(request[87:24]), .req_y_sign(request[88]), .req_y_class(request[90:89]),
        .req_y_exponent(request[100:91]), .req_y_digits(request[164:101]),
        .rsp_valid(rsp_valid), .rsp_ready(rsp_ready),
        .rsp_flags(response[5:0]), .rsp_sign(response[6]), .rsp_class(response[8:7]),
        .rsp_exponent(response[18:9]), .rsp_digits(response[82:19])
    );

    // Yosys joins this to the signal of the same name when it flattens the design.
    (* hierconn *) wire \dut.sequencer.busy_q ;
    wire at_work = \dut.sequencer.busy_q ;
`endif

    always @(posedge clock) begin
        started     <= started || reset;
        outstanding <= !reset && (req_valid && req_ready || outstanding && !(rsp_valid && rsp_ready));
        held        <= !reset && rsp_valid && !rsp_ready;
        shown       <= response;
    end

    always @(*)
        if (started) begin
            // A response holds until it is taken.
            if (held) assert (rsp_valid && response == shown);
            // No response without a request, and so no second one.
            if (rsp_valid) assert (outstanding);
            // One request at a time, and an idle core is ready, whether or not it is asked.
            assert (req_ready == (!outstanding && !reset));
            // No request is dropped: the microprogram runs until there is a response.
            assert (at_work == (outstanding && !rsp_valid));
        end
endmodule
