/* What the library's tests share. Like the library, they are written for decimal64 and renamed for each format. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char subject[2000];
static unsigned long checks;

#define CHECK(condition)                                                                                    \
    do {                                                                                                    \
        if (checks++, condition) break;                                                                     \
        printf("line %d, mode %u, %s: %s\n", __LINE__, (unsigned)dekatron_d64_get_mode(), subject, #condition); \
        exit(1);                                                                                            \
    } while (0)

/* The flags that were raised since the last call. */
static unsigned taken(void) {
    const unsigned flags = dekatron_d64_test_flags(DEKATRON_ALL_FLAGS);
    dekatron_d64_clear_flags(flags);
    return flags;
}
