// The handshake of the whole of dekatron_core, from any state at power-up and one cycle of reset.
//
// The memories' outputs are left free, so this holds for any microprogram. That the microprogram
// ends, and when, is for `dekatron bounds` to show.
module handshake_proof (
    input         clock, reset, req_valid, rsp_ready,
    input [164:0] request
);
    wire        req_ready, rsp_valid;
    wire [82:0] response;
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

    reg        started = 0;
    reg        outstanding, held;
    reg [82:0] shown;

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
            assert (\dut.sequencer.busy_q == (outstanding && !rsp_valid));
        end
endmodule
