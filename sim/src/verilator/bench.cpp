// Drives dekatron_core, or with WORDS an IEEE unit of any format, for the Verilator back end. An
// argument names a VCD file to write.
//
// Standard input carries batches: a 32-bit count, then that many Request records. Each batch is
// answered with as many Response records on standard output. Byte order is the machine's own.

#include <cstdint>
#include <cstdio>
#include <vector>

#include "Design.h"
#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

// Verilator before 4.200 does not link without this.
double sc_time_stamp() { return 0; }

// A word, with its low bits first. Or one of the core's numbers, as `Fields::packed` has it: two limbs of digits, then one with
// 16 bits for the exponent, and 8 each for the class and the sign.
using Number = uint32_t[4];

struct Request {
    uint32_t op, unit, mode;
    Number x, y, z;
};

struct Response {
    uint32_t cycles;  // zero: no answer came within MAX_CYCLES
    uint32_t flags;
    Number result;
};

// Verilator makes a port of up to 64 bits an integer, and a wider one an array of limbs.
inline void put(IData& port, const Number& number) { port = number[0]; }
inline void put(QData& port, const Number& number) { port = QData{number[1]} << 32 | number[0]; }
template <class Wide>
void put(Wide& port, const Number& number) {
    for (size_t at = 0; at < sizeof port / sizeof *number; at++) port[at] = number[at];
}

inline void get(const IData& port, Number& number) { number[0] = port; }
inline void get(const QData& port, Number& number) { number[0] = port, number[1] = port >> 32; }
template <class Wide>
void get(const Wide& port, Number& number) {
    for (size_t at = 0; at < sizeof port / sizeof *number; at++) number[at] = port[at];
}

class Bench {
  public:
    explicit Bench(const char* vcd_path) {
#if VM_TRACE
        Verilated::traceEverOn(true);
        core.trace(&vcd, 99);
        vcd.open(vcd_path);
#endif
        reset();
    }

    ~Bench() {
        core.final();
#if VM_TRACE
        vcd.close();
#endif
    }

    Response answer(const Request& request) {
        Response response{};
        if (!clock_until(core.req_ready)) return response;
        present(request);
        tick();
        core.req_valid = 0;
        response.cycles = clock_until(core.rsp_valid);
#if WORDS
        get(core.rsp_result, response.result);
#else
        get(core.rsp_digits, response.result);
        response.result[2] = core.rsp_sign << 24 | core.rsp_class << 16 | core.rsp_exponent;
#endif
        response.flags = core.rsp_flags;
        core.rsp_ready = 1;
        tick();
        core.rsp_ready = 0;
        return response;
    }

  private:
    Design core;
#if VM_TRACE
    VerilatedVcdC vcd;
    uint64_t nanoseconds = 0;
#endif

    void tick() {
        for (int level = 0; level < 2; level++) {
            core.clock = level;
            core.eval();
#if VM_TRACE
            vcd.dump(nanoseconds);
            nanoseconds += 10;
#endif
        }
    }

    void reset() {
        core.req_valid = core.rsp_ready = 0;
        core.reset = 1;
        tick();
        core.reset = 0;
        tick();
    }

    // One more than the edges until `signal` is high; zero, after a reset, if it stays low.
    uint32_t clock_until(const CData& signal) {
        for (uint32_t cycles = 1; cycles <= MAX_CYCLES; cycles++) {
            if (signal) return cycles;
            tick();
        }
        reset();
        return 0;
    }

    void present(const Request& request) {
        core.req_valid = 1;
        core.req_op = request.op;
        core.req_unit = request.unit;
        core.req_mode = request.mode;
#if WORDS
        put(core.req_x, request.x);
        put(core.req_y, request.y);
        put(core.req_z, request.z);
#else
        put(core.req_x_digits, request.x);
        core.req_x_sign = request.x[2] >> 24;
        core.req_x_class = request.x[2] >> 16 & 0xff;
        core.req_x_exponent = request.x[2] & 0xffff;
        put(core.req_y_digits, request.y);
        core.req_y_sign = request.y[2] >> 24;
        core.req_y_class = request.y[2] >> 16 & 0xff;
        core.req_y_exponent = request.y[2] & 0xffff;
#endif
    }
};

int main(int argc, char** argv) {
    Bench bench(argc > 1 ? argv[1] : nullptr);
    std::vector<Request> batch;
    uint32_t count;
    while (std::fread(&count, sizeof count, 1, stdin) == 1) {
        batch.resize(count);
        if (std::fread(batch.data(), sizeof(Request), count, stdin) != count) return 1;
        for (const Request& request : batch) {
            const Response response = bench.answer(request);
            std::fwrite(&response, sizeof response, 1, stdout);
        }
        if (std::fflush(stdout) != 0) return 1;
    }
    return 0;
}
