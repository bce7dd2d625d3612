/* The devices of system.v. */
#include "dekatron.h"

#define DEKATRON 0x20000000u

static void print(const char *text) {
    while (*text) *(volatile uint8_t *)0x10000000 = (uint8_t)*text++;
}
