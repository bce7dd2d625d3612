// Decimal numbers on a Dekatron unit on SPI. README.md has the wiring.
// SPDX-License-Identifier: @LICENSE@
#pragma once

#include <Arduino.h>
#include <SPI.h>

#define @UNIT@_SPI dekatronTransfer
#include "@HEADER@"

using Decimal = dekatron::@FORMAT@;

class DekatronClass {
public:
    static constexpr uint32_t USUAL_HZ = 3000000;

    // False if the unit does not answer. `hz` is at most an eighth of the unit's clock.
    bool begin(uint8_t selectPin = SS, uint32_t hz = USUAL_HZ);
    // False once an operation has given NaN because the unit did not answer, until the next `begin`.
    bool ok() const { return !dekatron_d@BITS@_has_failed(); }
};

extern DekatronClass Dekatron;

// What `decimals` makes, for `print` and `println`.
class DecimalText : public Printable {
    Decimal number;
    int places;

public:
    DecimalText(Decimal x, int count) : number(x), places(count) {}
    size_t printTo(Print &out) const override;
};

// x as it is, or rounded to so many decimals. A number that is too long for those is printed as it is.
inline DecimalText decimals(Decimal x, int places = -1) { return DecimalText(x, places); }
