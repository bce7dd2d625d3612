// A core that keeps the handshake, takes any time and gives any result. It stands in for the
// real one, of which handshake.sv proves that much.
module any_core (
    input         clock, reset, req_valid, rsp_ready, req_x_sign, req_y_sign,
    input  [5:0]  req_op,
    input  [2:0]  req_mode,
    input  [1:0]  req_unit, req_x_class, req_y_class,
    input  [9:0]  req_x_exponent, req_y_exponent,
    input  [63:0] req_x_digits, req_y_digits,
    output        req_ready, rsp_sign,
    output reg    rsp_valid,
    output [1:0]  rsp_class,
    output [9:0]  rsp_exponent,
    output [63:0] rsp_digits,
    output [5:0]  rsp_flags
);
    (* anyseq *) wire        willing, finishes;
    (* anyseq *) wire [82:0] anything;
    reg        working;
    reg [82:0] response;

    wire accepts = req_valid && req_ready;
    wire [164:0] request = {
        req_op, req_unit, req_mode,
        req_x_sign, req_x_class, req_x_exponent, req_x_digits,
        req_y_sign, req_y_class, req_y_exponent, req_y_digits};

    assign req_ready = willing && !working && !rsp_valid;
    assign {rsp_sign, rsp_class, rsp_exponent, rsp_digits, rsp_flags} = response;

    always @(posedge clock) begin
        working   <= !reset && (accepts || working) && !finishes;
        rsp_valid <= !reset && ((accepts || working) && finishes || rsp_valid && !rsp_ready);
        if (!rsp_valid || rsp_ready) response <= anything;
    end
endmodule
