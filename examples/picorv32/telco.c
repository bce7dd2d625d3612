/* Mike Cowlishaw's Telco benchmark, which bills telephone calls: on decNumber, on the IEEE unit, and
 * by hand in whole cents.
 * A call's duration is read from a record of eight bytes. Its price is rounded to cents, half-even,
 * its taxes are cut to cents, and its total is written as a line of text. A call of an odd number of
 * seconds is a long-distance one, with another rate and a second tax. The files are in memory. */
#include "cycles.h"
#include "decDouble.h"
#include "dekatron_ieee.h"
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { CALLS = 200, MEAN_SECONDS = 180, RECORD = 8 };
enum { LOCAL_RATE, DISTANCE_RATE, BASIC_TAX, DISTANCE_TAX, CENT, CONSTANTS };
static const char *const TEXTS[CONSTANTS] = {"0.0013", "0.00894", "0.0675", "0.0341", "0.01"};
enum { TOTAL, BASIC, DISTANCE, SUMS };
static const char *const NAMES[SUMS] = {"total", "basic tax", "distance tax"};

/* The high byte comes first. */
static inline uint64_t duration(const uint8_t *record) {
    uint32_t halves[2] = {0, 0};
#pragma GCC unroll 8
    for (int i = 0; i < RECORD; i++) halves[i / 4] = halves[i / 4] << 8 | record[i];
    return (uint64_t)halves[0] << 32 | halves[1];
}

/* Ends the line that starts at `text`, and returns the start of the next. */
static inline char *end_line(char *text) {
    while (*text) text++;
    *text = '\n';
    return text + 1;
}

TIMED void on_dekatron(const uint8_t *records, char *bill, const dekatron_d64 *constants, dekatron_d64 *sums) {
    const dekatron_d64 cent = constants[CENT], basic_tax = constants[BASIC_TAX], distance_tax = constants[DISTANCE_TAX];
    dekatron_d64 total = sums[TOTAL], basic = sums[BASIC], distance = sums[DISTANCE];
    for (int i = 0; i < CALLS; i++) {
        const uint64_t seconds = duration(records + RECORD * i);
        const bool far = seconds & 1;
        dekatron_d64 price = dekatron_d64_mul(constants[far], dekatron_d64_from_uint64(seconds)), tax, cost;
        dekatron_d64_set_mode(DEKATRON_HALF_EVEN);
        price = dekatron_d64_quantize(price, cent);
        dekatron_d64_set_mode(DEKATRON_TOWARD_ZERO);
        tax = dekatron_d64_quantize(dekatron_d64_mul(price, basic_tax), cent);
        basic = dekatron_d64_add(basic, tax);
        cost = dekatron_d64_add(price, tax);
        if (far) {
            tax = dekatron_d64_quantize(dekatron_d64_mul(price, distance_tax), cent);
            distance = dekatron_d64_add(distance, tax);
            cost = dekatron_d64_add(cost, tax);
        }
        total = dekatron_d64_add(total, cost);
        bill += dekatron_d64_to_fixed(cost, 2, bill, DEKATRON_STRING_SIZE);
        *bill++ = '\n';
    }
    *bill = '\0';
    sums[TOTAL] = total, sums[BASIC] = basic, sums[DISTANCE] = distance;
}

TIMED void on_decnumber(const uint8_t *records, char *bill, const decDouble *constants, decDouble *sums, decContext *set) {
    const decDouble *const cent = &constants[CENT];
    for (int i = 0; i < CALLS; i++) {
        const uint64_t seconds = duration(records + RECORD * i);
        const bool far = seconds & 1;
        decDouble price, tax, cost;
        decDoubleMultiply(&price, &constants[far], decDoubleFromUInt32(&price, (uint32_t)seconds), set);
        set->round = DEC_ROUND_HALF_EVEN;
        decDoubleQuantize(&price, &price, cent, set);
        set->round = DEC_ROUND_DOWN;
        decDoubleQuantize(&tax, decDoubleMultiply(&tax, &price, &constants[BASIC_TAX], set), cent, set);
        decDoubleAdd(&sums[BASIC], &sums[BASIC], &tax, set);
        decDoubleAdd(&cost, &price, &tax, set);
        if (far) {
            decDoubleQuantize(&tax, decDoubleMultiply(&tax, &price, &constants[DISTANCE_TAX], set), cent, set);
            decDoubleAdd(&sums[DISTANCE], &sums[DISTANCE], &tax, set);
            decDoubleAdd(&cost, &cost, &tax, set);
        }
        decDoubleAdd(&sums[TOTAL], &sums[TOTAL], &cost, set);
        bill = end_line(decDoubleToString(&cost, bill));
    }
    *bill = '\0';
}

/* It suits only these rates, and calls that are short enough for 32 bits. */
static inline char *write_cents(uint32_t cents, char *text) {
    char reversed[10];
    int count = 0;
    do reversed[count++] = (char)('0' + cents % 10);
    while ((cents /= 10) || count < 3);
    while (count > 2) *text++ = reversed[--count];
    text[0] = '.', text[1] = reversed[1], text[2] = reversed[0];
    return text + 3;
}

TIMED void in_cents(const uint8_t *records, char *bill, uint32_t *sums) {
    uint32_t total = sums[TOTAL], basic = sums[BASIC], distance = sums[DISTANCE];
    for (int i = 0; i < CALLS; i++) {
        const uint32_t seconds = (uint32_t)duration(records + RECORD * i);
        const bool far = seconds & 1;
        const uint32_t exact = seconds * (far ? 894 : 130), cut = exact / 1000;
        const uint32_t price = cut + (exact - 1000 * cut + (cut & 1) > 500);
        uint32_t tax = price * 675 / 10000, cost = price + tax;
        basic += tax;
        if (far) tax = price * 341 / 10000, distance += tax, cost += tax;
        total += cost;
        bill = write_cents(cost, bill);
        *bill++ = '\n';
    }
    *bill = '\0';
    sums[TOTAL] = total, sums[BASIC] = basic, sums[DISTANCE] = distance;
}

static unsigned long per_call(uint32_t cycles) { return (cycles + CALLS / 2) / CALLS; }

/* Fails unless the bills agree, and the sums to the bit. */
int main(void) {
    static uint8_t records[CALLS * RECORD];
    static char their_bill[CALLS * DECDOUBLE_String], our_bill[CALLS * DEKATRON_STRING_SIZE], cents_bill[CALLS * 12];
    decDouble their_constants[CONSTANTS], theirs[SUMS];
    dekatron_d64 our_constants[CONSTANTS], ours[SUMS];
    decContext set;
    char their_sum[DECDOUBLE_String], our_sum[DEKATRON_STRING_SIZE];
    uint32_t seed = 1, cents[SUMS] = {0}, times[4];
    bool agree;

    if (!dekatron_d64_init()) return 1;
    decContextDefault(&set, DEC_INIT_DECDOUBLE);
    for (int i = 1; i <= CALLS; i++) {
        seed = seed * 1664525 + 1013904223;
        const uint32_t seconds = (uint32_t)ceilf(-MEAN_SECONDS * logf((float)((seed >> 8) + 1) / (1 << 24)));
        records[RECORD * i - 2] = (uint8_t)(seconds >> 8), records[RECORD * i - 1] = (uint8_t)seconds;
    }
    for (int i = 0; i < CONSTANTS; i++) {
        decDoubleFromString(&their_constants[i], TEXTS[i], &set);
        our_constants[i] = dekatron_d64_from_string(TEXTS[i]);
    }
    for (int i = 0; i < SUMS; i++) decDoubleZero(&theirs[i]), ours[i] = dekatron_d64_from_int64(0);

    times[0] = cycle();
    on_decnumber(records, their_bill, their_constants, theirs, &set);
    times[1] = cycle();
    on_dekatron(records, our_bill, our_constants, ours);
    times[2] = cycle();
    in_cents(records, cents_bill, cents);
    times[3] = cycle();

    agree = !strcmp(their_bill, our_bill) && !strcmp(their_bill, cents_bill);
    for (int i = 0; i < SUMS; i++) {
        char by_hand[12];
        *write_cents(cents[i], by_hand) = '\0';
        printf("%s: decNumber %s, Dekatron %s, integer cents %s\n", NAMES[i],
               decDoubleToString(&theirs[i], their_sum), dekatron_d64_to_string(ours[i], our_sum), by_hand);
        agree &= !memcmp(&theirs[i], &ours[i], sizeof ours[i]) && !strcmp(our_sum, by_hand);
    }
    printf("decNumber %lu, Dekatron %lu, integer cents %lu cycles a call\n",
           per_call(times[1] - times[0]), per_call(times[2] - times[1]), per_call(times[3] - times[2]));
    return !agree;
}
