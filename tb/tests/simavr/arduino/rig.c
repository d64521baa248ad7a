/* An Uno with a bus on D2, D3 and D4. It prints what the sketch sends on its UART.
 *
 *     rig ELF play CAPTURE   plays the capture to the sketch at its true times
 *     rig ELF type KEYS...   connects an HT1621, and prints its RAM at first and after each KEYS */
#include <avr_uart.h>
#include <stdio.h>
#include <string.h>

#include "analyser/bus/capture.h"
#include "analyser/options.h"
#include "cli/input_file.h"
#include "simavr/elf_file.h"
#include "simavr/ht162x_part.h"

enum { MHZ = 16, CYCLES_A_MS = 1000 * MHZ, CS = 2, WR = 3, DATA = 4 };
enum { START_UP_MS = 20, LAST_REPORT_MS = 400, KEY_MS = 50 };

static void print_byte(avr_irq_t *irq, uint32_t byte, void *context)
{
    (void)irq;
    (void)context;
    putchar((int)byte);
}

static void run_until(avr_t *avr, avr_cycle_count_t end)
{
    enum { VECTORS_END = 26 * 4, ENTRY_CYCLES = 4 };
    while (avr->cycle < end && avr->state == cpu_Running) {
        avr_run(avr);
        if (avr->pc && avr->pc < VECTORS_END)
            avr->cycle += ENTRY_CYCLES; /* which simavr does not charge */
    }
}

static void set_pins(avr_t *avr, unsigned pins)
{
    avr_irq_t *port = avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), 0);
    avr_raise_irq(&port[DATA], (pins & HT162X_DATA) != 0);
    avr_raise_irq(&port[CS], (pins & HT162X_CS) != 0);
    avr_raise_irq(&port[WR], (pins & HT162X_WR) != 0);
}

static bool play(avr_t *avr, const char *path, struct error *error)
{
    struct input *input = input_open(path, error);
    struct capture *capture =
        input ? capture_open(input, default_chip(), &(ht162x_options){0}, error) : NULL;
    enum read_result result = READ_OK;
    struct pin_change change;
    set_pins(avr, HT162X_IDLE);
    while (capture && (result = capture_next(capture, &change, error)) == READ_OK) {
        run_until(avr, (uint64_t)START_UP_MS * CYCLES_A_MS + change.time_ns * MHZ / 1000);
        set_pins(avr, change.pins);
    }
    run_until(avr, avr->cycle + (uint64_t)LAST_REPORT_MS * CYCLES_A_MS);
    capture_close(capture);
    input_close(input);
    return result == READ_END;
}

static bool type(avr_t *avr, char **keys, struct error *error)
{
    static ht162x_part part;
    const ht162x_part_wiring wiring = {.cs = {'D', CS}, .wr = {'D', WR}, .data = {'D', DATA}};
    ht162x_part_attach(&part, avr, &(ht162x_sim_config){.chip = default_chip(), .vdd = 3}, &wiring);
    for (;; keys++) {
        run_until(avr, avr->cycle + (uint64_t)KEY_MS * CYCLES_A_MS);
        const ht162x_sim *sim = ht162x_part_sim(&part);
        for (unsigned address = 0; address < default_chip()->nibbles; address++)
            printf("%X", ht162x_sim_ram(sim)[address]);
        putchar('\n');
        if (!*keys)
            return !ht162x_sim_warnings(sim) || FAIL(error, "the model gave a warning");
        for (const char *key = *keys; *key; key++)
            avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT),
                          (uint8_t)*key);
    }
}

int main(int argc, char **argv)
{
    struct error error = {"expected ELF play CAPTURE, or ELF type KEYS..."};
    avr_t *avr = argc > 3 ? avr_from_elf(argv[1], NULL, MHZ * 1000000, &error) : NULL;
    if (avr) {
        avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &(uint32_t){0});
        avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                                print_byte, NULL);
        if (strcmp(argv[2], "play") == 0 ? play(avr, argv[3], &error) : type(avr, &argv[3], &error))
            return avr->state != cpu_Running;
    }
    fprintf(stderr, "rig: %s\n", error.text);
    return 2;
}
