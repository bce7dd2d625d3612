// The core holds a number as four planes: plane b has bit b of every digit. DIGITS is the width
// of the datapath: 43, or 4 in the small core.

// A port of four planes, connected to a vector that holds them one above the other.
`define PLANES(port, number) \
    .port``_0(number[0 * `DIGITS +: `DIGITS]), .port``_1(number[1 * `DIGITS +: `DIGITS]), \
    .port``_2(number[2 * `DIGITS +: `DIGITS]), .port``_3(number[3 * `DIGITS +: `DIGITS])

`define DIGIT(number, i) \
    {number[3 * `DIGITS + (i)], number[2 * `DIGITS + (i)], number[`DIGITS + (i)], number[(i)]}
