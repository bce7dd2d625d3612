// The handheld's Verilog, as Yosys's C++, between a matrix of keys and a display's serial port.
// web/machine.js and web/recording.js are the other side of the functions that are marked here.

#include "design.cpp"
#include "matrix.h"

#define EXPORT(name) extern "C" __attribute__((export_name(#name)))

// Hands over a byte that the display has shifted in, with the level of D/C#.
extern "C" __attribute__((import_module("display"), import_name("receive"))) void receive(int byte, bool is_data);

static cxxrtl_design::p_handheld chip;
static unsigned shifted, bit_count;
static bool sclk_was;

static void cycle(uint32_t contacts) {
    chip.p_reset__n.set(true);
    chip.p_rows.set(row_levels(contacts, chip.p_pulled.get<unsigned>()));
    // Nothing happens at a falling edge, so only the rising one is simulated.
    chip.prev_p_clock.set(false);
    chip.p_clock.set(true);
    chip.step();

    if (chip.p_cs__n.get<bool>() || !chip.p_res__n.get<bool>()) {
        bit_count = 0;
    } else if (chip.p_sclk.get<bool>() && !sclk_was) {
        shifted = shifted << 1 | chip.p_sdin.get<bool>();
        if (++bit_count % 8 == 0) receive(shifted & 0xff, chip.p_dc.get<bool>());
    }
    sclk_was = chip.p_sclk.get<bool>();
}

// Runs `cycles` with these contacts closed. If `watches`, it stops after any in which the core is
// busy. It gives the number that it ran.
EXPORT(run) int run(uint32_t contacts, int cycles, bool watches) {
    for (int done = 1; done <= cycles; done++) {
        cycle(contacts);
        if (watches && chip.p_busy.get<bool>()) return done;
    }
    return cycles;
}

// After an edge, logic still shows what it computed before it. This brings the probes up to date.
EXPORT(settle) void settle() { chip.step(); }

template <class Net> static uint64_t unsigned_value(const Net& net) { return net.template get<uint64_t>(); }

template <class Net> static int64_t signed_value(const Net& net) {
    const int spare_bits = 64 - Net::bits;
    return static_cast<int64_t>(unsigned_value(net) << spare_bits) >> spare_bits;
}

// A function for each net that src/synth/wasm.rs has made a port of.
#define PROBE(name, sign) EXPORT(name) int64_t probe_##name() { return sign##_value(chip.p_##name); }
#include "probes.h"

// An entry of the core's file is an exponent and four planes, one for each bit of a digit.
EXPORT(fileExponent) int64_t file_exponent(int entry) {
    return signed_value(chip.memory_p_computer_2e_coprocessor_2e_core_2e_exponent_2e_file_2e_mem[entry]);
}

EXPORT(filePlane) uint64_t file_plane(int entry, int bit) {
    constexpr size_t width = decltype(chip.p_x0)::bits;
    const auto& planes = chip.memory_p_computer_2e_coprocessor_2e_core_2e_parallel__0_2e_file_2e_mem[entry];
    return unsigned_value(planes.shr(value<32>{uint32_t(width * bit)}).trunc<width>());
}
