// SPDX-License-Identifier: @LICENSE@
#include "Dekatron.h"

DekatronClass Dekatron;

static uint8_t chipSelect;
static SPISettings *settings;

static void openBus(uint8_t selectPin, uint32_t hz) {
    static SPISettings kept;
    kept = SPISettings(hz, MSBFIRST, SPI_MODE0);
    settings = &kept, chipSelect = selectPin;
    digitalWrite(chipSelect, HIGH);
    pinMode(chipSelect, OUTPUT);
    digitalWrite(chipSelect, HIGH);
    SPI.begin();
}

void dekatronTransfer(uint8_t *bytes, size_t count) {
    // A variable outside any function may be computed before `setup`.
    if (!settings) openBus(SS, DekatronClass::USUAL_HZ);
    SPI.beginTransaction(*settings);
    digitalWrite(chipSelect, LOW);
    SPI.transfer(bytes, count);
    digitalWrite(chipSelect, HIGH);
    SPI.endTransaction();
}

bool DekatronClass::begin(uint8_t selectPin, uint32_t hz) {
    openBus(selectPin, hz);
    // An FPGA may still be loading its design.
    for (uint8_t tries = 0; tries < 50; tries++) {
        if (dekatron_d@BITS@_init()) return true;
        delay(10);
    }
    return false;
}

size_t DecimalText::printTo(Print &out) const {
    char text[DEKATRON_D@BITS@_STRING_SIZE + 16];
    const int length = places < 0 ? -1 : to_fixed(number, places, text, sizeof text);
    if (length < 0 || size_t(length) >= sizeof text) to_string(number, text);
    return out.print(text);
}
