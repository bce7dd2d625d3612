// Runs requests on a design whose microprogram can be changed. bench.rs writes design.vh.
//
// Standard input has commands, all in hexadecimal:
//     0                    power up anew, with the microprogram as it was
//     1 address word       change a microinstruction
//     2 wide port...       run a request; if `wide` is 1, it starts in the second pass
// Each request gets one line: its passes and the intervals that they are tested by, each ended by a
// comma; then, with a semicolon before each, its cycles, the response's ports if it came in time, and one bit for each address that issued.

`include "design.vh"

module bench (
    input wire clock,
    output reg over = 0
);
    localparam STDIN = 32'h8000_0000;
    // A pass is read so many clocks after its mark, when all that issued before has been written.
    localparam SETTLING = 3;

    reg reset = 1, req_valid = 0, running = 0, wide, has_base;
    reg [255:0] port[0:`INPUTS-1];
    reg [255:0] word;
    reg [`WORDS-1:0] reached;
    integer command, at, cycles, due, ends_due, junk = 0;

    `DESIGN unit (.clock(clock), .reset(reset), .req_valid(req_valid), .rsp_ready(1'b0), `WIRING);

    wire [31:0] address = `CORE.sequencer.address, pointer = `CORE.counters.pointer_q;

    task read;
        if ($fscanf(STDIN, "%h", word) != 1) word = 0;
    endtask

    task obey;
        begin
            read;
            command = word;
            over = command == 0;
            if (command == 1) begin
                read;
                at = word;
                read;
                `CORE.program_.mem[at] = word;
            end
            if (command == 2) begin
                read;
                wide = word;
                for (at = 0; at < `INPUTS; at = at + 1) begin
                    read;
                    port[at] = word;
                end
                // A request may count on nothing in the working registers, so they get junk.
                junk = junk + 1;
                for (at = 0; at < `REGISTERS; at = at + 1) begin
                    `CORE.parallel_0.file.mem[at] = {16{32'h9e37_79b9 * (at + junk)}};
                    `CORE.exponent.file.mem[at] = (at + junk) % 5 - 2;
                end
                req_valid = 1;
            end
        end
    endtask

    task tell_pass;
        begin
            $write("%b %b ", `CORE.flags.wide, `CORE.flags.negative);
            $write("%b%b", `CORE.parallel_0.z_q_3, `CORE.parallel_0.z_q_2);
            $write("%b%b", `CORE.parallel_0.z_q_1, `CORE.parallel_0.z_q_0);
            $write(" %0d", $signed(`CORE.exponent.held_q));
            if (has_base)
                $write(" %b %0d", `CORE.parallel_0.file.mem[pointer],
                       $signed(`CORE.exponent.file.mem[pointer]));
            $write(",");
        end
    endtask

    // Y is the lower end, and X the upper.
    task tell_ends;
        begin
            $write("ends %b ", `CORE.flags.negative);
            $write("%b%b", `CORE.parallel_0.y_q_3, `CORE.parallel_0.y_q_2);
            $write("%b%b", `CORE.parallel_0.y_q_1, `CORE.parallel_0.y_q_0);
            $write(" %b%b", `CORE.parallel_0.x_q_3, `CORE.parallel_0.x_q_2);
            $write("%b%b", `CORE.parallel_0.x_q_1, `CORE.parallel_0.x_q_0);
            $write(" %0d,", $signed(`CORE.exponent.held_q));
        end
    endtask

    task watch;
        begin
            cycles = cycles + 1;
            if (due == 1 || (due > 1 && unit.rsp_valid)) tell_pass;
            if (due > 0) due = due - 1;
            if (ends_due == 1) tell_ends;
            if (ends_due > 0) ends_due = ends_due - 1;
            if (`CORE.sequencer.issue) begin
                // The ends of a base plus a correction have exponents of their own, which are not kept.
                if (`AT_VERDICT && !has_base) ends_due = SETTLING;
                reached[address] = 1;
                if (`AT_ESTIMATE || `AT_CORRECTION) begin
                    due = SETTLING;
                    has_base = `AT_CORRECTION;
                end
            end
            if (unit.rsp_valid || cycles == `MAX_CYCLES) begin
                $write(";%0d;", cycles);
                if (unit.rsp_valid) $write(`RESPONSE);
                $write(";%h\n", reached);
                $fflush;
                running = 0;
                reset = 1;
            end
        end
    endtask

    always @(negedge clock) begin
        if (req_valid) begin
            {req_valid, running} = 2'b01;
            cycles = 0;
            {due, ends_due, has_base} = 0;
            reached = 0;
            `CORE.flags.bits_q[`WIDE] <= wide;
        end
        if (running) watch;
        else if (reset) reset = 0;
        else if (unit.req_ready) obey;
    end
endmodule
