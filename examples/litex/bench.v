// Runs LiteX's system, and writes what its serial port sends to output.txt, up to a byte of 4.
module bench;
    localparam MAX_CYCLES = 2_000_000;

    reg clock = 0;
    always #10 clock = !clock;

    wire       valid;
    wire [7:0] data;
    sim system (
        .sys_clk(clock), .sim_trace(),
        .serial_source_valid(valid), .serial_source_ready(1'b1), .serial_source_data(data),
        .serial_sink_valid(1'b0), .serial_sink_ready(), .serial_sink_data(8'd0)
    );

    integer cycle = 0, console;
    initial console = $fopen("output.txt", "w");

    always @(posedge clock) begin
        cycle <= cycle + 1;
        if (valid && data == 4) begin
            $fclose(console);
            $finish;
        end else if (valid) begin
            $fwrite(console, "%c", data);
        end
        if (cycle == MAX_CYCLES) $fatal(1, "the program did not end");
    end
endmodule
