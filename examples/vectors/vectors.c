/* Takes a file of vectors through the IEEE unit's library, from text to text, while a timer's
 * interrupt that also computes keeps firing. It prints each wrong line, and then the counts.
 * Both example systems run it; each has its own console.h and timer.h. */
#include "console.h"
#include "timer.h"
#include "dekatron_ieee.h"

__asm__(".pushsection .rodata\n"
        "vectors: .incbin \"" VECTORS "\"\n"
        ".byte 10, 0\n"
        ".popsection");
extern const char vectors[];

/* What a system with no timer does while it waits. */
#ifndef IDLE
#define IDLE() (void)0
#endif

/* ---- The interrupt is a second thread, with a mode and flags of its own. */

static dekatron_d64_context background;
static dekatron_d64 total, two, half;
static volatile uint32_t interrupts, disturbed;
static volatile bool is_ending, has_ended;
static uint32_t seed = 1;

void on_timer(void) {
    dekatron_d64_context interrupted;
    dekatron_d64_save(&interrupted);
    dekatron_d64_restore(&background);

    total = dekatron_d64_fma(two, half, total);
    disturbed += dekatron_d64_get_mode() != DEKATRON_05UP ||
                 dekatron_d64_test_flags(DEKATRON_ALL_FLAGS) != DEKATRON_DIVIDE_BY_ZERO;
    interrupts++;
    has_ended = is_ending;
    if (has_ended) disturbed += !dekatron_d64_equal(total, dekatron_d64_from_uint64(interrupts));

    dekatron_d64_save(&background);
    dekatron_d64_restore(&interrupted);
    /* The pauses vary, so that the interrupts fall everywhere. */
    seed ^= seed << 13, seed ^= seed >> 17, seed ^= seed << 5;
    start_timer(has_ended ? 0 : 1 + (seed >> 20));
}

/* As C++ would for constants outside any function: before main, and so before dekatron_d64_init. */
__attribute__((constructor)) static void make_constants(void) {
    total = dekatron_d64_from_int64(0), two = dekatron_d64_from_int64(2);
    half = dekatron_d64_div(dekatron_d64_from_int64(1), two);
}

static void start_background(void) {
    dekatron_d64_set_mode(DEKATRON_05UP);
    dekatron_d64_raise_flags(DEKATRON_DIVIDE_BY_ZERO);
    dekatron_d64_save(&background);
    start_timer(1);
}

/* ---- A line such as: sin 30 deg floor -> 0.5 */

enum { WORD_SIZE = 64, NONE = DEKATRON_OP_LIMIT };

static const char *cursor;

/* Copies the next word of the line, which at the line's end is empty. */
static char *read_word(char *word) {
    const char *at = cursor;
    char *out = word;
    while (*at == ' ' || *at == '\t' || *at == '\r') at++;
    while ((unsigned char)*at > ' ' && out != word + WORD_SIZE - 1) *out++ = *at++;
    *out = '\0', cursor = at;
    return word;
}

static bool same(const char *a, const char *b) {
    while (*a && *a == *b) a++, b++;
    return *a == *b;
}

/* The code below `limit` that has this name, or NONE. */
static unsigned code_of(const char *word, const char *(*name_of)(unsigned), unsigned limit) {
    for (unsigned code = 0; code < limit; code++)
        if (name_of(code) && same(word, name_of(code))) return code;
    return NONE;
}

/* `word` has the first word of the line. */
static bool is_right(char *word) {
    static unsigned op;
    dekatron_d64 operands[3] = {half, half, half};
    unsigned mode = DEKATRON_HALF_EVEN, unit = DEKATRON_RAD, code;
    char result[DEKATRON_D64_STRING_SIZE];

    if (!dekatron_d64_op_name(op) || !same(word, dekatron_d64_op_name(op)))
        op = code_of(word, dekatron_d64_op_name, NONE);
    dekatron_d64_set_mode(DEKATRON_HALF_EVEN);
    dekatron_d64_clear_flags(DEKATRON_ALL_FLAGS);
    for (int i = 0; i < dekatron_d64_op_arity(op); i++) operands[i] = dekatron_d64_from_string(read_word(word));
    while (!same(read_word(word), "->")) {
        if ((code = code_of(word, dekatron_d64_mode_name, DEKATRON_D64_MODE_COUNT)) != NONE) mode = code;
        else if ((unit = code_of(word, dekatron_unit_name, DEKATRON_UNIT_COUNT)) == NONE) return false;
    }

    dekatron_d64_set_mode((dekatron_mode)mode);
    dekatron_d64_to_string(dekatron_d64_apply(op, operands[0], operands[1], operands[2], (dekatron_unit)unit), result);

    if (!same(read_word(word), result)) return false;
    for (unsigned flag = 1; flag <= DEKATRON_ALL_FLAGS; flag <<= 1)
        if (dekatron_d64_test_flags(flag) && !same(read_word(word), dekatron_flag_name(flag))) return false;
    read_word(word);
    return !*word || *word == '#';
}

static void print_count(uint32_t count, const char *what) {
    char text[DEKATRON_D64_STRING_SIZE];
    print(dekatron_d64_to_string(dekatron_d64_from_uint64(count), text));
    print(what);
}

int main(void) {
    uint32_t right = 0, wrong = 0, line = 1;
    if (!dekatron_d64_init()) return print("the unit does not answer, or is cached\n"), 1;
    start_background();
    for (cursor = vectors; *cursor; cursor++, line++) {
        char word[WORD_SIZE];
        if (*read_word(word) && *word != '#') {
            if (is_right(word)) right++;
            else wrong++, print("wrong: line "), print_count(line, "\n");
        }
        while (*cursor != '\n') cursor++;
    }
    /* The handler stops the timer: an interrupt that is already on its way would start it again. */
    for (is_ending = true; !has_ended;) IDLE();
    print_count(right, " right, "), print_count(wrong, " wrong; ");
    print_count(interrupts, " interrupts, "), print_count(disturbed, " disturbed\n");
    return wrong || disturbed;
}
