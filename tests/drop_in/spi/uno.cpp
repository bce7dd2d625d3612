// Runs a sketch's ELF file on simavr's ATmega328P at 16 MHz, with the slave at 48 MHz on its SPI pins, and prints
// what it sends to its serial port, up to a line that says that it is over. With a second argument, no slave is there.
#include "spi_pins.h"
#include <cstdio>
#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <string>

enum { SPCR = 0x4C, SPSR = 0x4D, SPDR = 0x4E, SPIF = 0x80, SS = 2, RATIO = 3, MOST_CYCLES = 32000000 };

static Pins pins;
static avr_t *avr;
static bool is_absent;
static uint8_t received;
static std::string printed;

// No operation of the sketches takes longer than the slave is left to run here.
static void catch_up() {
    const uint64_t now = RATIO * avr->cycle;
    if (now > pins.clocks) pins.wait(now - pins.clocks < 2000 ? now - pins.clocks : 2000), pins.clocks = now;
}

// simavr's own SPI takes 100 us for a byte at any clock, so this stands for it.
static void write_data(avr_t *, avr_io_addr_t, uint8_t byte, void *) {
    static const unsigned dividers[] = {4, 16, 64, 128};
    const unsigned divider = dividers[avr->data[SPCR] & 3] >> (avr->data[SPSR] & 1);
    catch_up();
    received = pins.exchange(byte, RATIO * divider / 2);
    avr->data[SPSR] &= ~SPIF;
    avr_cycle_timer_register(avr, 8 * divider + 1, [](avr_t *, avr_cycle_count_t, void *) { return avr->data[SPSR] |= SPIF, avr_cycle_count_t(0); }, nullptr);
}

int main(int count, char **arguments) {
    elf_firmware_t firmware = {};
    uint32_t quiet = 0;
    is_absent = count > 2;
    avr_global_logger_set([](avr_t *, int, const char *, va_list) {});
    if (elf_read_firmware(arguments[1], &firmware)) return 1;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = 16000000;
    avr_load_firmware(avr, &firmware);
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &quiet);
    avr->io[AVR_DATA_TO_IO(SPDR)].w.c = write_data;
    avr->io[AVR_DATA_TO_IO(SPDR)].r.c = [](avr_t *, avr_io_addr_t, void *) { return uint8_t(is_absent ? 0xFF : received); };
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), SS),
                            [](avr_irq_t *, uint32_t level, void *) { catch_up(), pins.slave.cs_n = level; }, nullptr);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                            [](avr_irq_t *, uint32_t byte, void *) { printed += char(byte); }, nullptr);
    pins.reset();
    for (size_t seen = 0; avr->cycle < MOST_CYCLES && avr_run(avr) == cpu_Running; seen = printed.size())
        if (seen != printed.size() && (printed.find("done\r\n") != printed.npos || printed.find(".\r\n") != printed.npos)) break;
    std::printf("%s", printed.c_str());
}
