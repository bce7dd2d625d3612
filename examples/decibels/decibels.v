// The level of a 24-bit ADC's reading, in hundredths of a decibel below full scale:
//
//     level = round(2000 x log10(|reading| / 2^23))
//
// There is no processor. dekatron_convert makes a number of the reading, dekatron_core takes it
// through four operations, and dekatron_convert makes an integer of the result.
`include "dekatron.vh"

module decibels (
    input  wire               clock,
    input  wire               reset,
    input  wire               reading_valid,
    output wire               reading_ready,
    input  wire signed [23:0] reading,
    output wire               level_valid,
    input  wire               level_ready,
    output wire signed [15:0] level,
    output wire               silent   // the reading was zero, and `level` is its least
);
    // The value so far, and which operation it waits for.
    localparam [2:0] DIVIDE = 0, LOGARITHM = 1, SCALE = 2, ROUND = 3, FINISHED = 4, EMPTY = 5;
    reg [2:0]  step;
    reg        computing;
    reg [76:0] value;  // sign, class, exponent, digits

    // Each operation, and its second operand: a whole number in BCD.
    reg [5:0]  op;
    reg [63:0] operand;
    always @(*)
        case (step)
            DIVIDE:    {op, operand} = {`DEKATRON_OP_DIV,   64'h8388608};
            LOGARITHM: {op, operand} = {`DEKATRON_OP_LOG10, 64'h0};
            SCALE:     {op, operand} = {`DEKATRON_OP_MUL,   64'h2000};
            default:   {op, operand} = {`DEKATRON_OP_ROUND, 64'h0};
        endcase

    wire        number_valid, integer_ready, req_ready, rsp_valid;
    wire [75:0] magnitude;
    wire [76:0] result;
    wire [53:0] whole;
    wire        req_valid = step < FINISHED && !computing;

    dekatron_convert convert (
        .clock(clock), .reset(reset),
        .int_in_valid(reading_valid), .int_in_ready(reading_ready),
        .int_in_value({{30{reading[23]}}, reading}),
        .num_out_valid(number_valid), .num_out_ready(step == EMPTY),
        .num_out_sign(), .num_out_class(magnitude[75:74]),
        .num_out_exponent(magnitude[73:64]), .num_out_digits(magnitude[63:0]),
        .num_in_valid(step == FINISHED), .num_in_ready(integer_ready),
        .num_in_sign(value[76]), .num_in_class(value[75:74]),
        .num_in_exponent(value[73:64]), .num_in_digits(value[63:0]),
        .int_out_valid(level_valid), .int_out_ready(level_ready),
        .int_out_value(whole), .int_out_inexact(), .int_out_invalid(silent)
    );
    assign level = silent ? 16'h8000 : whole[15:0];

    dekatron_core core (
        .clock(clock), .reset(reset),
        .req_valid(req_valid), .req_ready(req_ready),
        .req_op(op), .req_unit(`DEKATRON_UNIT_RAD), .req_mode(`DEKATRON_MODE_HALF_EVEN),
        .req_x_sign(value[76]), .req_x_class(value[75:74]),
        .req_x_exponent(value[73:64]), .req_x_digits(value[63:0]),
        .req_y_sign(1'b0), .req_y_class(`DEKATRON_CLASS_FINITE),
        .req_y_exponent(10'd0), .req_y_digits(operand),
        .rsp_valid(rsp_valid), .rsp_ready(1'b1),
        .rsp_sign(result[76]), .rsp_class(result[75:74]),
        .rsp_exponent(result[73:64]), .rsp_digits(result[63:0]), .rsp_flags()
    );

    always @(posedge clock) begin
        if (step == EMPTY && number_valid) {step, value} <= {DIVIDE, 1'b0, magnitude};
        if (req_valid && req_ready) computing <= 1;
        if (rsp_valid) {step, value, computing} <= {step + 3'd1, result, 1'b0};
        if (step == FINISHED && integer_ready) step <= EMPTY;
        if (reset) {step, computing} <= {EMPTY, 1'b0};
    end
endmodule
