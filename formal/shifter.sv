// For every number and distance, each digit of the result is the digit that many places above it.
// Above the top there are nines in a negative number and zeros in any other, so the shifter divides
// a ten's complement number by a power of ten and rounds down. A distance from 48 on counts from
// -16, and zeros come in from below.
`include "planes.svh"

module shifter_proof (
    input [4 * `DIGITS - 1:0] number,
    input [5:0]               distance,
    input [5:0]               place
);
    wire [4 * `DIGITS - 1:0] shifted;
    dekatron_core_parallel_shifter shifter (
        `PLANES(number, number), .distance(distance), `PLANES(shifted, shifted)
    );

    wire [7:0] source = place + distance - (distance >= 48 ? 64 : 0);
    wire [3:0] sign = `DIGIT(number, `DIGITS - 1);
    wire [3:0] expected = source[7] ? 0 : source < `DIGITS ? `DIGIT(number, source) : sign;

    always @(*) begin
        assume (sign == 0 || sign == 9);
        if (place < `DIGITS) assert (`DIGIT(shifted, place) == expected);
    end
endmodule
