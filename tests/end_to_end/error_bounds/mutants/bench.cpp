// Clocks bench.v, and powers it up anew each time that it asks, until its input ends.

#include <cstdio>

#include "Vbench.h"

// Verilator before 4.200 does not link without this.
double sc_time_stamp() { return 0; }

int main() {
    while (!std::feof(stdin)) {
        Vbench bench;
        do {
            bench.clock = !bench.clock;
            bench.eval();
        } while (!bench.over);
    }
}
