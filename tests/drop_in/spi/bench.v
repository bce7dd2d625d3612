// A master for `SLAVE`, which does what script.txt says at the pins. A line is a letter, a count and
// 1,024 bits in hexadecimal, of which the first `count` are sent:
//
//   f  a frame; it prints what came back      o  another device's frame, with cs_n high
//   r  a frame with a reset after 16 bits     w  nothing is sent: it waits `count` clocks at most for irq
//
// sck is a little under an eighth of the clock, so that their edges drift through every phase.
`timescale 1ns / 10ps
module spi_bench;
    localparam real HALF = 80.13;
    reg clock = 0, reset = 1, sck = 0, cs_n = 1, mosi = 0;
    wire miso, miso_enable, irq;
    `SLAVE slave (.clock(clock), .reset(reset), .sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso),
                  .miso_enable(miso_enable), .irq(irq));
    always #10 clock = !clock;

    reg [1023:0] out, in;
    reg [7:0] kind;
    integer script, count, at;

    task pulse_reset;
        begin
            reset = 1;
            @(posedge clock) #1 reset = 0;
        end
    endtask

    task frame;
        begin
            cs_n = kind == "o";
            in = 0;
            for (at = 0; at < count; at = at + 1) begin
                if (kind == "r" && at == 16) @(negedge clock) pulse_reset;
                mosi = out[1023 - at];
                // A bit must be there 30 ns before sck rises, and stay until it falls.
                #(HALF - 30) in[1023 - at] = miso;
                #30 sck = 1;
                #HALF if (miso !== in[1023 - at]) $display("miso does not hold");
                if (miso_enable !== !cs_n) $display("miso_enable is wrong");
                sck = 0;
            end
            #HALF cs_n = 1;
            #HALF if (kind == "f") $display("%h", in);
        end
    endtask

    initial begin
        script = $fopen("script.txt", "r");
        pulse_reset;
        while ($fscanf(script, " %c %d %h", kind, count, out) == 3)
            if (kind == "w") begin
                for (at = 0; at < count && irq !== 1; at = at + 1) @(negedge clock);
                if (irq !== 1) $display("no interrupt");
            end else frame;
        $finish;
    end
endmodule
