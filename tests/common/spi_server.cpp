// Takes a frame from each line of hexadecimal, at the fastest ratio of the clocks, and answers with what came back.
//
// The line "! K N" has no answer. It plans a fault from the Nth frame on: miso is stuck (K is 0 or 1), STATUS
// always says busy (b), or none (n); or the slave is reset before that one frame (r).
#include "spi_pins.h"
#include <cstdio>
#include <iostream>
#include <string>

int main() {
    Pins pins;
    char fault = 'n';
    long ahead = 0;
    pins.reset();
    for (std::string line; std::getline(std::cin, line);) {
        if (std::sscanf(line.c_str(), "! %c %ld", &fault, &ahead) == 2) continue;
        const bool is_faulty = ahead-- <= 0;
        if (fault == 'r' && ahead == -1) pins.reset();
        pins.slave.cs_n = 0;
        for (size_t at = 0; at < line.size(); at += 2) {
            uint8_t byte = pins.exchange(uint8_t(std::stoi(line.substr(at, 2), nullptr, 16)), 4 * CLOCK_DIVIDER);
            if (is_faulty && (fault == '0' || fault == '1')) byte = fault == '1' ? 0xFF : 0;
            if (is_faulty && fault == 'b' && line.substr(0, 2) == "02" && at == 10) byte |= 1;
            std::printf("%02x", byte);
        }
        pins.wait(4 * CLOCK_DIVIDER), pins.slave.cs_n = 1, pins.wait(4 * CLOCK_DIVIDER);
        std::printf("\n");
        std::fflush(stdout);
    }
}
