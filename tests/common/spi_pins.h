// A master at the pins of a Verilated SPI slave, whose class is Vslave.
#include "Vslave.h"
#include <cstdint>

struct Pins {
    Vslave slave;
    uint64_t clocks = 0;

    void wait(uint64_t count) {
        for (clocks += count; count--;)
            for (bool edge : {true, false}) slave.clock = edge, slave.eval();
    }

    // A board's own reset lasts some thousands of clocks more.
    void reset() {
        slave.cs_n = 1;
#ifdef ON_BOARD
        slave.reset_n = 0, wait(8), slave.reset_n = 1, wait(8000);
#else
        slave.reset = 1, wait(1), slave.reset = 0, wait(4);
#endif
    }

    // Each half of a bit lasts `half` clocks.
    uint8_t exchange(uint8_t byte, uint64_t half) {
        for (int bit = 0; bit < 8; bit++) {
            slave.mosi = byte >> 7, wait(half);
            byte = uint8_t(byte << 1 | slave.miso);
            slave.sck = 1, wait(half), slave.sck = 0;
        }
        return byte;
    }
};
