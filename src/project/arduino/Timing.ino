// Each operation's result and its microseconds, on the unit and with the board's own `double`.
#include <Dekatron.h>

const int REPEATS = 16;
const Decimal X("1.234567"), Y("7.891011");
volatile double x = 1.234567, y = 7.891011, answer;

#define TIME(name, ours, theirs)                                   \
    do {                                                           \
        Decimal result;                                            \
        const unsigned long start = micros();                      \
        for (int i = 0; i < REPEATS; i++) result = ours;           \
        const unsigned long middle = micros();                     \
        for (int i = 0; i < REPEATS; i++) answer = theirs;         \
        report(F(name), result, middle - start, micros() - middle); \
    } while (0)

void report(const __FlashStringHelper *name, Decimal result, unsigned long ours, unsigned long theirs) {
    Serial.print(name);
    Serial.print(' ');
    Serial.print(decimals(result));
    Serial.print(' ');
    Serial.print(ours / REPEATS);
    Serial.print(' ');
    Serial.println(theirs / REPEATS);
    Serial.flush();
}

void setup() {
    Serial.begin(115200);
    // 4 MHz suits a unit of 32 MHz or more. A Tang Nano 9K needs 3 MHz.
    if (!Dekatron.begin(SS, 4000000)) {
        Serial.println(F("The unit does not answer."));
        return;
    }
    TIME("add", X + Y, x + y);
    TIME("mul", X * Y, x * y);
    TIME("div", X / Y, x / y);
    TIME("sqrt", sqrt(X), sqrt(x));
    TIME("exp", exp(X), exp(x));
    TIME("ln", log(X), log(x));
    TIME("pow", pow(X, Y), pow(x, y));
    TIME("sin", sin(X), sin(x));
    Serial.println(F("done"));
}

void loop() {}
