#include "chip.h"

enum { LATENCY = 3 };

ht162x_settings chip_settings(const struct chip *chip)
{
    ht162x_outputs outputs;
    ht162x_model_outputs(&chip->model, &outputs);
    return ht162x_settings_unpack(chip->model.chip, outputs.settings);
}

void chip_advance(struct chip *chip, uint64_t clocks)
{
    ht162x_settings settings = chip_settings(chip);
    if (settings.sys_en && settings.source == HT162X_RC)
        chip->running_clocks += clocks;
    ht162x_model_advance(&chip->model, clocks);
}

static void inject(struct chip *chip, unsigned pins)
{
    ht162x_model_set_pins(&chip->model, pins);
    chip_advance(chip, LATENCY);
}

void chip_inject_bits(struct chip *chip, unsigned bits, unsigned count)
{
    while (count--) {
        unsigned pins = HT162X_RD | (bits >> count & 1 ? HT162X_DATA : 0);
        inject(chip, pins);
        inject(chip, pins | HT162X_WR);
    }
}

void chip_inject_command(struct chip *chip, unsigned code)
{
    chip_inject_bits(chip, 4U << 9 | code << 1, 12);
    inject(chip, HT162X_IDLE);
}

void chip_inject_write(struct chip *chip, unsigned address, unsigned nibble)
{
    chip_inject_bits(chip, 5U << 6 | address, 9);
    for (unsigned bit = 0; bit < 4; bit++)
        chip_inject_bits(chip, nibble >> bit, 1);
    inject(chip, HT162X_IDLE);
}

static void follow_frame(struct chip *chip, unsigned rose, unsigned fell)
{
    struct host_frame *frame = &chip->frame;
    if (fell & HT162X_CS)
        *frame = (struct host_frame){.settings_before = chip_settings(chip),
                                     .first_nibble_before = ht162x_model_ram(&chip->model)[0]};
    if (fell & HT162X_RD) {
        frame->reads++;
        frame->wr_low_at_read = !(chip->pins & HT162X_WR);
    }
    if (!(rose & HT162X_WR))
        return;
    unsigned bit = (chip->pins & HT162X_DATA) != 0;
    if (++frame->bits <= 3) {
        frame->id = frame->id << 1 | bit;
        return;
    }
    if (frame->bits <= 9)
        frame->address = frame->address << 1 | bit;
    if (frame->bits <= 11)
        frame->code = frame->code << 1 | bit;
}

static void close_frame(struct chip *chip)
{
    const struct deviant *deviant = chip->deviant;
    if (deviant->closing)
        deviant->closing(chip);
    inject(chip, HT162X_IDLE);
    if (deviant->closed)
        deviant->closed(chip);
    if (deviant->when == AFTER_TRIGGER && chip->frame.id == 4 &&
        chip->frame.code == deviant->trigger)
        chip_inject_command(chip, deviant->extra);
    chip->frame = (struct host_frame){0};
}

static void power_on(struct chip *chip)
{
    chip->running_clocks = 0;
    inject(chip, HT162X_IDLE);
    /* A real chip's RAM starts with random contents. */
    for (unsigned address = 0; address < chip->model.chip->nibbles; address++)
        chip_inject_write(chip, address, (address + chip->tick_hz + 1) * 2654435761U >> 28);
    if (chip->deviant->when == AT_POWER_ON)
        chip_inject_command(chip, chip->deviant->extra);
    if (chip->deviant->powered)
        chip->deviant->powered(chip);
}

void chip_set_pins(struct chip *chip, unsigned pins)
{
    unsigned rose = pins & ~chip->pins, fell = chip->pins & ~pins;
    chip->pins = pins;
    if (fell & HT162X_RESET)
        power_on(chip);
    else if (rose & HT162X_CS)
        close_frame(chip);
    else if (!(pins & HT162X_CS))
        follow_frame(chip, rose, fell);
    ht162x_model_set_pins(&chip->model,
                          chip->deviant->pins ? chip->deviant->pins(chip, pins) : pins);
}

ht162x_outputs chip_outputs(struct chip *chip)
{
    ht162x_outputs outputs;
    ht162x_model_outputs(&chip->model, &outputs);
    if (outputs.data_oe)
        chip->frame.last_answer = outputs.data_o;
    if (chip->deviant->outputs)
        chip->deviant->outputs(chip, &outputs);
    return outputs;
}
