// The first months of a loan, to the cent.
#include <Dekatron.h>

const Decimal PRINCIPAL = 25000, YEARLY_RATE("0.0525"), CENT("0.01");
const int MONTHS = 60;

void setup() {
    Serial.begin(115200);
    if (!Dekatron.begin()) {
        Serial.println(F("The unit does not answer."));
        return;
    }

    const Decimal rate = YEARLY_RATE / 12;
    Decimal growth = 1, owed = PRINCIPAL;
    for (int month = 0; month < MONTHS; month++) growth *= 1 + rate;
    const Decimal payment = quantize(PRINCIPAL * rate * growth / (growth - 1), CENT);
    Serial.print(F("payment "));
    Serial.println(decimals(payment, 2));

    for (int month = 1; month <= 3; month++) {
        const Decimal interest = quantize(owed * rate, CENT);
        owed += interest - payment;
        Serial.print(F("interest "));
        Serial.print(decimals(interest, 2));
        Serial.print(F(", owed "));
        Serial.println(decimals(owed, 2));
    }
    Serial.println(Dekatron.ok() ? F("done") : F("The unit has stopped answering."));
}

void loop() {}
