// The prepare stage and the adder double, add and subtract as taught at school: digit by digit, with
// a carry or a borrow. So the sum is a + b, a - b, a + 2b or a - 2b modulo 10^DIGITS, for all BCD
// numbers. The carries in and out are free, so it also holds for each chunk of the small core.
`include "planes.svh"

module adder_proof (
    input [4 * `DIGITS - 1:0] a, b,
    input                     double, subtract, doubling_carry_in, carry_in
);
    wire [4 * `DIGITS - 1:0] biased, sum;
    wire                     doubling_carry_out, carry_out;
    any_prepare prepare (
        `PLANES(b, b), .double(double), .negate(subtract), `PLANES(biased, biased),
        .high_below(doubling_carry_in), .high_above(doubling_carry_out)
    );
    any_adder adder (
        `PLANES(a, a), `PLANES(biased, biased), `PLANES(sum, sum),
        .carry_in(carry_in), .carry_out(carry_out)
    );

    // In a subtraction, the adder's carry means that there is no borrow.
    wire [`DIGITS:0] doubling_carry, carry;
    assign doubling_carry[0] = doubling_carry_in;
    assign carry[0] = carry_in ^ subtract;

    for (genvar i = 0; i < `DIGITS; i = i + 1) begin
        wire [7:0] twice = 2 * `DIGIT(b, i) + doubling_carry[i];
        assign doubling_carry[i + 1] = twice > 9;
        wire [7:0] multiple = !double ? `DIGIT(b, i) : twice > 9 ? twice - 10 : twice;

        wire [7:0] top = `DIGIT(a, i), bottom = multiple + carry[i];
        assign carry[i + 1] = subtract ? top < bottom : top + bottom > 9;
        wire [7:0] ten = carry[i + 1] ? 10 : 0;

        always @(*) begin
            assume (`DIGIT(a, i) <= 9 && `DIGIT(b, i) <= 9);
            assert (`DIGIT(sum, i) == (subtract ? top + ten - bottom : top + bottom - ten));
        end
    end

    always @(*)
        assert (doubling_carry_out == doubling_carry[`DIGITS] && carry_out == (carry[`DIGITS] ^ subtract));
endmodule
