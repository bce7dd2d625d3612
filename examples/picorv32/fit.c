/* A program for the 2 KiB of memory that an iCE40 HX8K has left: a table of sines. */
#include "system.h"

int main(void) {
    static dekatron_number angle, step = {0x15, 0, DEKATRON_FINITE, false}, sine;
    char text[DEKATRON_STRING_SIZE];
    for (int i = 0; i < 6; i++) {
        dekatron_compute(DEKATRON, DEKATRON_ADD, &angle, &step, DEKATRON_DEG, DEKATRON_HALF_EVEN, &angle);
        const unsigned flags = dekatron_compute(DEKATRON, DEKATRON_SIN, &angle, NULL, DEKATRON_DEG,
                                                DEKATRON_HALF_EVEN, &sine);
        print("sin ");
        print(dekatron_to_string(&angle, text));
        print(" deg -> ");
        print(dekatron_to_string(&sine, text));
        print(flags & DEKATRON_INEXACT ? " inexact\n" : "\n");
    }
    return 0;
}
