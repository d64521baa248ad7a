/* Whether the traffic makes more sense read another way: as another protocol, with its codes
 * shifted, or by another chip of the family. */
#include "checks.h"

enum { MIN_ADDRESS_BITS = 6, CODES = 256 };

/* Reads the frame that is ending as a chip of each address width would. */
static void read_at_each_width(ht162x_sim *sim)
{
    const struct ht162x_frame *frame = &sim->frame;
    for (unsigned width = MIN_ADDRESS_BITS; width <= MAX_ADDRESS_BITS; width++) {
        struct ht162x_reading *reading = &sim->fit.by_address_bits[width];
        if (frame->bits < ID_BITS + width) {
            reading->leftovers |= !whole_bytes(frame);
            continue;
        }
        uint64_t data_bits = frame->bits - ID_BITS - width;
        uint64_t nibbles = data_bits / NIBBLE_BITS;
        if (!whole_bytes(frame))
            reading->leftovers |= data_bits % NIBBLE_BITS != 0;
        else if (nibbles > 1)
            nibbles--; /* it may be padding */

        if (nibbles > 0)
            reading->reach = larger(reading->reach, start_address(frame, width) + nibbles);
    }
}

void ht162x_fit_on_frame(ht162x_sim *sim)
{
    struct ht162x_chip_check *fit = &sim->fit;
    const struct ht162x_frame *frame = &sim->frame;
    if (frame->bits < ID_BITS)
        return;
    fit->frames++;
    fit->bad_frames += !valid_id(frame_id(frame));
    fit->byte_frames += whole_bytes(frame);
    /* A byte and its acknowledgement, and perhaps one more clock for the stop. */
    fit->acknowledged_frames += frame->bits % 9 <= 1;
    if (frame_id(frame) == ID_WRITE)
        read_at_each_width(sim);
}

/* Clearing or filling every address says nothing about the size of the RAM, and nor does a first
 * nibble that leads up to the wrap. */
void ht162x_fit_on_write_beyond(ht162x_sim *sim, unsigned nibble)
{
    const uint8_t *ram = sim->core.ram;
    bool fill = ram[0] == nibble && ram[sim->config.chip->nibbles - 1] == nibble;
    bool leads_in = !sim->frame.wrote && sim->core.serial.address == 0;
    sim->fit.picture_beyond |= nibble != 0 && !fill && !leads_in;
}

static bool is_foreign(const struct ht162x_chip_check *fit)
{
    bool started = fit->code_sent[CODE_SYS_EN] && fit->code_sent[CODE_LCD_ON];
    return !started && fit->bad_frames >= 2 && 3 * fit->bad_frames >= fit->frames;
}

static bool suggest_protocol(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    const struct ht162x_chip_check *fit = &sim->fit;
    bool bytes = 4 * fit->byte_frames >= 3 * fit->frames;
    if (is_foreign(fit) && (bytes || 4 * fit->acknowledged_frames >= 3 * fit->frames))
        ht162x_report(found, OTHER_PROTOCOL, HT162X_NOTE, sim->now_ns,
                      "This is probably not an HT162x bus. Many frames have no valid ID, and they "
                      "are %s.",
                      bytes ? "whole bytes, as for a TM1628, a TM1638 or an SPI device. If the "
                              "chip is an HT162x, check that the host sends the MSB first"
                            : "groups of nine bits, as for a TM1637 or an I2C device");
    return is_foreign(fit);
}

struct code_summary {
    unsigned codes, unknown;
    bool bias;
};

enum shift { AS_SENT, SENT_TO_THE_LEFT, SENT_TO_THE_RIGHT };

/* The bit that a shift pushed out may have been either. */
static enum action meant_action(const ht162x_chip *chip, unsigned code, enum shift shift)
{
    if (shift == AS_SENT)
        return ht162x_command_action(chip, (uint8_t)code);
    bool left = shift == SENT_TO_THE_LEFT;
    uint8_t meant = (uint8_t)(left ? code >> 1 : code << 1);
    enum action action = ht162x_command_action(chip, meant);
    return action != NO_COMMAND ? action : ht162x_command_action(chip, meant | (left ? 0x80 : 1));
}

static struct code_summary summarise_codes(const ht162x_sim *sim, const ht162x_chip *chip,
                                           enum shift shift)
{
    struct code_summary summary = {0};
    for (unsigned code = 0; code < CODES; code++) {
        if (!sim->fit.code_sent[code])
            continue;
        enum action action = meant_action(chip, code, shift);
        summary.codes++;
        summary.unknown += action == NO_COMMAND;
        summary.bias |= action == SET_BIAS;
    }
    return summary;
}

/* Shifted, SYS EN and LCD ON are other valid commands, so it takes one more sign to tell. */
static bool suggest_shift(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    const bool *sent = sim->fit.code_sent;
    bool left = sent[CODE_SYS_EN << 1] && sent[CODE_LCD_ON << 1] && !sent[CODE_SYS_EN];
    bool right = sent[CODE_SYS_EN >> 1] && sent[CODE_LCD_ON >> 1];
    if (sent[CODE_LCD_ON] || !(left || right))
        return false;

    const ht162x_chip *chip = sim->config.chip;
    struct code_summary as_sent = summarise_codes(sim, chip, AS_SENT);
    struct code_summary meant =
        summarise_codes(sim, chip, left ? SENT_TO_THE_LEFT : SENT_TO_THE_RIGHT);
    bool wants_display = sim->setup.ram_written && !sim->config.assume_init;
    bool better =
        meant.unknown < as_sent.unknown ||
        (meant.unknown == 0 && (meant.bias || (wants_display && (left || sim->fit.late_sys_en))));
    if (as_sent.bias || !better)
        return false;
    ht162x_report(found, SHIFTED_CODES, HT162X_NOTE, sim->now_ns,
                  "Every command code seems to be one bit to the %s: SYS EN (0x01) arrives as "
                  "0x%02X, and LCD ON (0x03) as 0x%02X. After the ID 100, send the eight bits of "
                  "the code and then one spare bit.",
                  left ? "left" : "right", left ? CODE_SYS_EN << 1 : CODE_SYS_EN >> 1,
                  left ? CODE_LCD_ON << 1 : CODE_LCD_ON >> 1);
    return true;
}

/* Codes that no chip has count against none. */
static bool fits_well(const ht162x_sim *sim, const ht162x_chip *chip, unsigned nobodys_codes)
{
    const struct ht162x_reading *reading = &sim->fit.by_address_bits[chip->address_bits];
    struct code_summary summary = summarise_codes(sim, chip, AS_SENT);
    bool lacks_bias = !chip->fixed_bias && sim->fit.code_sent[CODE_LCD_ON] &&
                      !sim->config.assume_init && !summary.bias;
    return !reading->leftovers && reading->reach <= chip->nibbles &&
           summary.unknown == nobodys_codes && !lacks_bias;
}

static void suggest_chip(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    const ht162x_chip *own = sim->config.chip;
    const struct ht162x_reading *reading = &sim->fit.by_address_bits[own->address_bits];
    struct code_summary family = summarise_codes(sim, ht162x_chip_with_every_code(), AS_SENT);
    bool misfit = reading->leftovers ||
                  (reading->reach > own->nibbles && sim->fit.picture_beyond) ||
                  summarise_codes(sim, own, AS_SENT).unknown > family.unknown;
    if (!misfit || 2 * family.unknown > family.codes)
        return;

    ht162x_diagnostic *entry = &found[OTHER_CHIP];
    for (size_t i = 0; ht162x_chip_at(i); i++) {
        const ht162x_chip *chip = ht162x_chip_at(i);
        if (!fits_well(sim, chip, family.unknown))
            continue;
        if (entry->count > 0)
            ht162x_append(entry, " or %s", chip->name);
        else
            ht162x_report(found, OTHER_CHIP, HT162X_NOTE, sim->now_ns,
                          "By its commands, addresses and frame lengths, this traffic suits "
                          "another chip better than the %s. Try %s",
                          own->name, chip->name);
    }
    if (entry->count > 0)
        ht162x_append(entry, ".");
}

void ht162x_fit_conclude(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    if (found[GLITCH].count == 0 && !suggest_protocol(sim, found) && !suggest_shift(sim, found))
        suggest_chip(sim, found);
}
