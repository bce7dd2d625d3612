// For every number and distance, each digit of the result is the digit that many places above it.
// Above the top there are nines in a negative number and zeros in any other, so the shifter divides
// a ten's complement number by a power of ten and rounds down. A distance from LEFT on counts as
// below zero, and zeros come in from below.
`include "planes.svh"

module shifter_proof (
    input [4 * `DIGITS - 1:0] number,
    input [`COUNT - 1:0]      distance,
    input [`COUNT - 1:0]      place
);
    wire [4 * `DIGITS - 1:0] shifted;
    any_shifter shifter (
        `PLANES(number, number), .distance(distance), `PLANES(shifted, shifted)
    );

    wire [8:0] source = place + distance - (distance >= `LEFT ? 1 << `COUNT : 0);
    wire [3:0] sign = `DIGIT(number, `DIGITS - 1);
    wire [3:0] expected = source[8] ? 0 : source < `DIGITS ? `DIGIT(number, source) : sign;

    always @(*) begin
        assume (sign == 0 || sign == 9);
        if (place < `DIGITS) assert (`DIGIT(shifted, place) == expected);
    end
endmodule
