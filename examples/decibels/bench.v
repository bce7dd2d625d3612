// Streams readings through `decibels`, prints each level, and checks it against the simulator's
// own floating point.
module bench;
    localparam COUNT = 28;

    reg clock = 0, reset = 1;
    always #10 clock = !clock;
    initial @(posedge clock) reset <= 0;

    // Zero, both ends of the range, one step, and then every other size.
    function signed [23:0] sample(input integer index);
        case (index)
            0: sample = 0;
            1: sample = -8388608;
            2: sample = 8388607;
            3: sample = 1;
            default: sample = (index % 2 ? -7654321 : 4194304) >>> index - 4;
        endcase
    endfunction

    integer sent = 0, received = 0, expected;
    real    size;
    reg     level_ready = 0;
    wire    reading_ready, level_valid, silent;
    wire signed [15:0] level;
    decibels decibels (
        .clock(clock), .reset(reset),
        .reading_valid(sent < COUNT), .reading_ready(reading_ready), .reading(sample(sent)),
        .level_valid(level_valid), .level_ready(level_ready), .level(level), .silent(silent)
    );

    always @(posedge clock) begin
        level_ready <= $random % 8 == 0;
        if (sent < COUNT && reading_ready) sent <= sent + 1;
        if (level_valid && level_ready) begin
            size = sample(received);
            if (size < 0) size = -size;
            expected = size == 0 ? -32768 : 2000 * $log10(size / 8388608);  // which rounds
            if (level !== expected || silent !== (size == 0))
                $fatal(1, "%0d gave %0d, not %0d", sample(received), level, expected);
            if (silent) $display("%d  silence", sample(received));
            else $display("%d %7.2f dB", sample(received), level / 100.0);
            received <= received + 1;
        end
        if (received == COUNT) begin
            $display("All %0d levels are right.", COUNT);
            $finish;
        end
    end

    initial #100_000_000 $fatal(1, "the test did not end");
endmodule
