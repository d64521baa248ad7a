/* Prints a VCD, or RAM images, of a display with scattered wiring and random readings, or of noise
 * if DIGITS is 0. Usage: learn_capture vcd|ram CHIP DIGITS PICTURES */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/units.h"
#include "ht162x/script/sender.h"
#include "tests/learn/device.h"

enum { HALF_BIT_US = 5, PAUSE_NS = 100000000 };

struct writer {
    const ht162x_chip *chip;
    uint64_t time_us;
    unsigned pins;
};

static void take(void *context, struct step step)
{
    static const unsigned probes[] = {HT162X_CS, HT162X_WR, HT162X_DATA};
    struct writer *writer = context;
    unsigned pins = pins_after(writer->pins, step);
    printf("#%" PRIu64, writer->time_us);
    for (int i = 0; i < 3; i++)
        if ((pins ^ writer->pins) & probes[i])
            printf(" %d%c", (pins & probes[i]) != 0, 'a' + i);
    putchar('\n');
    writer->pins = pins;
    writer->time_us += (uint64_t)step.half_bits * HALF_BIT_US;
}

static void send_frame(void *context, const struct frame *frame)
{
    struct writer *writer = context;
    const struct sender sender = {writer->chip, take, writer};
    writer->time_us += frame->pause_ns / 1000;
    sender_select(sender);
    sender_head(sender, ID_WRITE, frame->address);
    for (unsigned i = 0; i < frame->count; i++)
        sender_nibble(sender, frame->nibbles[i]);
    sender_deselect(sender);
}

static void print_image(void *context, const struct frame *frame)
{
    (void)context;
    for (unsigned i = 0; i < frame->count; i++)
        putchar("0123456789ABCDEF"[frame->nibbles[i]]);
    putchar('\n');
}

static void send_noise(struct listener listener, unsigned nibbles, struct random *random,
                       uint64_t pictures)
{
    uint8_t ram[HT162X_MAX_NIBBLES];
    for (uint64_t i = 0; i < pictures; i++) {
        for (size_t address = 0; address < sizeof ram; address++)
            ram[address] = (uint8_t)random_below(random, 16);
        listener.hear(listener.context, &(struct frame){PAUSE_NS, 0, nibbles, ram});
    }
}

int main(int argc, char **argv)
{
    struct writer writer = {argc == 5 ? ht162x_chip_find(argv[2]) : NULL, 0, HT162X_IDLE};
    uint64_t digits, pictures;
    if (!writer.chip || !parse_count(argv[3], &digits) || !parse_count(argv[4], &pictures) ||
        digits > HT162X_MAX_CHARACTERS || digits > writer.chip->nibbles / 2 ||
        pictures > UINT32_MAX) {
        fputs("Usage: learn_capture vcd|ram CHIP DIGITS PICTURES\n", stderr);
        return EXIT_FAILURE;
    }
    const bool is_vcd = strcmp(argv[1], "ram") != 0;
    const struct listener listener = {is_vcd ? send_frame : print_image, &writer};
    if (is_vcd)
        puts("$timescale 1 us $end\n$var wire 1 a CS $end\n$var wire 1 b WR $end\n"
             "$var wire 1 c DATA $end\n$enddefinitions $end\n#0 1a 1b 1c");
    struct random random = {1};
    if (!digits) {
        send_noise(listener, writer.chip->nibbles, &random, pictures);
        return EXIT_SUCCESS;
    }
    const struct device device =
        device_generate(&random, writer.chip, writer.chip->coms, SCATTERED, (unsigned)digits);
    const struct behaviour behaviour = {
        .readings = UNIFORM, .pictures = (unsigned)pictures, .blanks_zeros = true};
    unsigned shown[HT162X_MAX_CHARACTERS];
    device_run(&device, &behaviour, &random, listener, shown);
    return EXIT_SUCCESS;
}
