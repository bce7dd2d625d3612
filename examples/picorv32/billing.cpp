// An invoice, in the 8 KiB of memory that an iCE40 HX8K has beside a small IEEE unit.
#include "console.h"
#include "dekatron_ieee.h"

using dekatron::decimal64;

static constexpr struct {
    const char *name;
    int count;
    decimal64 price;
} ITEMS[] = {{"tubes", 3, 19.99_dd}, {"sockets", 12, 0.35_dd}, {"resistors", 2500, 0.0189_dd}};

// The start-up code runs the constructor of the last, which divides.
static const decimal64 THRESHOLD = 100, TAX("0.19"), DISCOUNT = 2.5_dd / 100;

static decimal64 cents(decimal64 amount) { return quantize(amount, 0.01_dd); }

static decimal64 show(const char *name, decimal64 amount) {
    char text[DEKATRON_STRING_SIZE];
    print(name), print(" "), print(to_string(amount, text)), print("\n");
    return amount;
}

int main() {
    if (!dekatron_d64_init()) return 1;
    dekatron_d64_set_mode(DEKATRON_HALF_AWAY);
    decimal64 net;
    for (const auto &item : ITEMS) net += show(item.name, cents(item.count * item.price));
    if (net > THRESHOLD) net -= show("discount", cents(net * DISCOUNT));
    const decimal64 gross = show("with 19% tax", cents(fma(net, TAX, net)));
    show("each of 7 instalments", cents(gross / 7));
    return dekatron_d64_test_flags(DEKATRON_ALL_FLAGS) != DEKATRON_INEXACT;
}
