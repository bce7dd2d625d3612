/* The library over SPI, with spi_server.cpp at its standard input and output. */
#define DEKATRON_IEEE_SPI transfer
#include "dekatron_ieee.h"
#include <assert.h>
#include <stdio.h>
#include <string.h>

static long frames;

void transfer(uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) printf("%02x", bytes[i]);
    printf("\n"), fflush(stdout), frames++;
    for (size_t i = 0; i < count; i++) assert(scanf(" %2hhx", &bytes[i]) == 1);
}

static bool is(dekatron_d64 x, const char *text) {
    char written[DEKATRON_D64_STRING_SIZE];
    return !strcmp(dekatron_d64_to_string(x, written), text);
}

static dekatron_d64 compute(void) {
    return dekatron_d64_fma(dekatron_d64_from_string("19.99"), dekatron_d64_from_int64(3), dekatron_d64_from_string("0.03"));
}

int main(void) {
    long whole;
    assert(dekatron_d64_init() && dekatron_d64_set_mode(DEKATRON_CEILING));
    frames = 0;
    assert(is(compute(), "60.00") && !dekatron_d64_test_flags(DEKATRON_ALL_FLAGS));
    whole = frames;
    assert(is(dekatron_d64_quantize(dekatron_d64_from_string("1.001"), compute()), "1.01"));
    assert(dekatron_d64_test_flags(DEKATRON_ALL_FLAGS) == DEKATRON_INEXACT);
    for (const char *fault = "01rb"; *fault; fault++) {
        for (long at = 1; at < (*fault == 'b' ? 2 : whole); at++) {
            printf("! %c %ld\n", *fault, at);
            assert(is(compute(), "NaN") && dekatron_d64_has_failed() && dekatron_d64_test_flags(DEKATRON_INVALID));
            if (*fault < 'b') assert(!dekatron_d64_init());
            printf("! n 0\n");
            assert(is(compute(), "60.00") && dekatron_d64_init() && !dekatron_d64_has_failed());
        }
    }
    fprintf(stderr, "%ld frames\n", whole);
}
