// Talks to the board's netlist through its pins. The argument is the length of a serial bit, in
// cycles of the oscillator.
//
// Standard input holds messages, each ended by a NUL. After the greeting and after each message it
// writes what the board said up to its prompt or ETX, then the LEDs in hexadecimal, then a NUL.

#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <string>

#include "Vdekatron_board.h"

static const int FRAME_BITS = 10;
// No message and answer together take this many characters' time.
static const int CHARACTER_LIMIT = 500;
static const char ETX = 3, XON = 17;

// The level of the line during bit number `bit` of `message`.
static bool level(const std::string& message, size_t bit) {
    size_t index = bit / FRAME_BITS;
    if (index >= message.size()) return true;
    unsigned frame = 1u << (FRAME_BITS - 1) | static_cast<unsigned char>(message[index]) << 1;
    return frame >> bit % FRAME_BITS & 1;
}

static bool is_complete(const std::string& answer) {
    return !answer.empty() && (answer.back() == ETX || answer.find("> ") != std::string::npos);
}

static std::string exchange(Vdekatron_board& board, double bit_time, const std::string& message) {
    std::string answer;
    long start = -1;
    unsigned sampled = 0, frame = 0;
    for (long now = 0; !is_complete(answer); now++) {
        if (now > CHARACTER_LIMIT * FRAME_BITS * bit_time) {
            std::cerr << "no end to the answer: " << answer << "\n";
            std::exit(1);
        }
        board.usb_rx = level(message, now / bit_time);
        for (bool edge : {true, false}) {
            board.clock = edge;
            board.eval();
        }
        if (start < 0) {
            if (!board.usb_tx) start = now, sampled = frame = 0;
        } else if (now - start >= (sampled + 0.5) * bit_time) {
            frame |= board.usb_tx << sampled;
            if (++sampled == FRAME_BITS) {
                char character = frame >> (FRAME_BITS - 1) ? frame >> 1 : '?';
                if (character != XON) answer += character;
                start = -1;
            }
        }
    }
    return answer;
}

int main(int, char** arguments) {
    double bit_time = std::atof(arguments[1]);
    Vdekatron_board board;
#ifndef BUTTON_IS_HIGH
    board.reset_n = 1;
#endif
    std::string message;
    do {
        std::string answer = exchange(board, bit_time, message);
        std::printf("%s%02x%c", answer.c_str(), board.leds, 0);
    } while (std::getline(std::cin, message, '\0'));
}
