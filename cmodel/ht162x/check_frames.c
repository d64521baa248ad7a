/* The shape of frames: IDs, addresses and leftover bits. */
#include <inttypes.h>

#include "checks.h"

void ht162x_frames_on_id(ht162x_sim *sim, unsigned id)
{
    if (sim->core.serial.phase == IN_BAD_FRAME)
        ht162x_report(sim->found, BAD_ID, HT162X_WARNING, sim->now_ns,
                      "A frame has the ID %u%u%u, so the chip ignores it. Start with 100 "
                      "(commands), 101 (write) or 110 (read), and check for a stray WR edge or "
                      "swapped pins.",
                      id >> 2, id >> 1 & 1, id & 1);
}

static void report_range(const ht162x_chip *chip, ht162x_diagnostic *found, uint64_t time_ns,
                         const char *access, unsigned address)
{
    ht162x_report(found, ADDRESS_RANGE, HT162X_WARNING, time_ns,
                  "Address %u was %s, but the %s's RAM ends at %u, and the datasheet does not say "
                  "what lies beyond. Check the frame's address and its length.",
                  address, access, chip->name, chip->nibbles - 1);
}

static unsigned highest_address(const ht162x_chip *chip)
{
    return (1U << chip->address_bits) - 1;
}

static unsigned address_before(const ht162x_chip *chip, unsigned address)
{
    return (address - 1) & highest_address(chip);
}

/* The nibble before `next_address` is the one in question. */
static void judge_overrun(const ht162x_sim *sim, ht162x_diagnostic *found, unsigned next_address,
                          bool may_be_padding)
{
    const ht162x_chip *chip = sim->config.chip;
    unsigned address = address_before(chip, next_address);
    if (!sim->frame.overran)
        return;
    if (may_be_padding && address == chip->nibbles)
        ht162x_report(found, ADDRESS_RANGE, HT162X_NOTE, sim->frame.overran_ns,
                      "A frame's last nibble fell just beyond the RAM, at address %u. That is "
                      "harmless as SPI padding.",
                      address);
    else
        report_range(chip, found, sim->frame.overran_ns, "written", address);
}

static void report_wrap(ht162x_sim *sim)
{
    const ht162x_chip *chip = sim->config.chip;
    if (sim->frame.overran)
        ht162x_report(sim->found, ADDRESS_WRAP, HT162X_NOTE, sim->now_ns,
                      "A write starts at address %u, beyond the RAM, so its first nibble is "
                      "dropped and the rest wrap round to address 0. The datasheet does not "
                      "promise that, but a working HT1621 firmware relies on it.",
                      highest_address(chip));
    else
        ht162x_report(sim->found, ADDRESS_WRAP, HT162X_NOTE, sim->now_ns,
                      "A write ran past address %u and wrapped round to overwrite address 0. If "
                      "that was not meant, end the frame sooner; SPI padding of four bits or more "
                      "is a nibble too.",
                      highest_address(chip));
}

/* Two nibbles beyond the RAM may be harmless, as only what follows can show: padding just after the
 * RAM, and a first nibble just before the wrap (S14). */
void ht162x_frames_on_write(ht162x_sim *sim, unsigned address)
{
    const ht162x_chip *chip = sim->config.chip;
    struct ht162x_frame *frame = &sim->frame;
    bool in_ram = address < chip->nibbles;
    if (address == 0 && frame->wrote)
        report_wrap(sim);
    else
        judge_overrun(sim, sim->found, address, false);

    frame->overran = !in_ram && address == (frame->wrote ? chip->nibbles : highest_address(chip));
    frame->overran_ns = sim->now_ns;
    if (!in_ram && !frame->overran)
        report_range(chip, sim->found, sim->now_ns, "written", address);

    frame->changed_ram = sim->core.ram[address] != frame->next_nibble;
    frame->next_nibble = sim->core.ram[sim->core.serial.address];
    frame->wrote = true;
}

void ht162x_frames_on_read(ht162x_sim *sim, unsigned address)
{
    if (address >= sim->config.chip->nibbles)
        report_range(sim->config.chip, sim->found, sim->now_ns, "read", address);
}

static void report_leftovers(ht162x_sim *sim, enum finding finding, const char *field,
                             const char *advice)
{
    const struct ht162x_serial *serial = &sim->core.serial;
    bool padding = whole_bytes(&sim->frame);
    ht162x_report(sim->found, finding, padding ? HT162X_NOTE : HT162X_WARNING, sim->now_ns,
                  "A frame of %" PRIu64 " bits ended with %u of the %u bits of %s, which the chip "
                  "drops. %s",
                  sim->frame.bits, serial->bits, serial->field_bits, field,
                  padding ? "The frame is whole bytes, so this looks like SPI padding." : advice);
}

/* Padding of four bits or more completes a nibble, and the bus cannot tell that from data. It gets
 * a note of its own if it changed the RAM and keeps one level to the end of the frame. */
static void judge_padded_write(ht162x_sim *sim)
{
    const ht162x_chip *chip = sim->config.chip;
    const struct ht162x_serial *serial = &sim->core.serial;
    unsigned address = address_before(chip, serial->address), nibble = serial->field;
    bool several = sim->frame.bits >= ID_BITS + chip->address_bits + 2 * NIBBLE_BITS;
    if (!several || address >= chip->nibbles)
        return;

    ht162x_diagnostic *leftovers = &sim->found[PARTIAL_NIBBLE];
    if (leftovers->count == 1 && leftovers->severity == HT162X_NOTE)
        ht162x_append(leftovers, " If the four bits before are padding too, they wrote address %u.",
                      address);
    bool one_level =
        (nibble == 0 || nibble == 0xF) && serial->shifted == nibble >> (NIBBLE_BITS - serial->bits);
    if (sim->frame.changed_ram && one_level)
        ht162x_report(sim->found, PADDING_OVERWRITE, HT162X_NOTE, sim->now_ns,
                      "A write ends in %u bits that look like SPI padding. Four of them complete a "
                      "nibble, so they overwrote address %u with 0x%X. If that was not meant, pad "
                      "with the nibble that belongs there.",
                      NIBBLE_BITS + serial->bits, address, nibble);
}

/* SPI pads the address to a whole byte, and a host may return WR to its idle level. */
static bool wr_went_on(const ht162x_sim *sim)
{
    unsigned pulses = sim->core.serial.bits;
    if (pulses < 8 && whole_bytes(&sim->frame))
        return false;
    return pulses > (sim->frame.gave_bit || sim->config.rd_not_probed ? 1 : 0);
}

static void report_wr_in_read(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    ht162x_report(found, WR_IN_READ, HT162X_WARNING, sim->frame.start_ns,
                  "ID 110 is a read, but WR went on for %u bits after the address, and the chip "
                  "ignores them. %s",
                  sim->core.serial.bits,
                  sim->frame.gave_bit
                      ? "To read and write in one frame, use ID 101."
                      : "To write, use ID 101. To read, pulse RD: WR cannot clock a read.");
}

static void judge_read(ht162x_sim *sim)
{
    if (wr_went_on(sim))
        report_wr_in_read(sim, sim->found);
    else if (!sim->frame.gave_bit)
        ht162x_report(sim->found, READ_WITHOUT_RD, HT162X_NOTE, sim->frame.start_ns,
                      "A read (ID 110) of address %u shows no data, because %s. If it was meant "
                      "as a write, use ID 101.",
                      sim->core.serial.address,
                      sim->config.rd_not_probed ? "RD is not probed" : "RD never fell");
}

void ht162x_frames_on_end(ht162x_sim *sim)
{
    const struct ht162x_serial *serial = &sim->core.serial;
    judge_overrun(sim, sim->found, serial->address, whole_bytes(&sim->frame));
    if (serial->phase == IN_READ)
        judge_read(sim);
    if (serial->bits == 0)
        return;

    if (serial->phase == IN_COMMANDS)
        report_leftovers(sim, PARTIAL_COMMAND, "a command",
                         "Follow every 8-bit code with a ninth bit, in a chain of commands too.");
    else if (serial->phase == IN_WRITE)
        report_leftovers(sim, PARTIAL_NIBBLE, "a nibble",
                         "Send whole nibbles, and check the width of the address.");
    else if (serial->phase == IN_ADDRESS)
        report_leftovers(sim, PARTIAL_NIBBLE, "an address", "Hold CS low to the end of the data.");
    else if (serial->phase == IN_ID)
        ht162x_report(sim->found, SHORT_FRAME, HT162X_NOTE, sim->frame.start_ns,
                      "CS rose after %u of the 3 bits of an ID, which does no harm. Setting up the "
                      "pins can cause this: raise CS first.",
                      serial->bits);
    if (serial->phase == IN_WRITE && whole_bytes(&sim->frame))
        judge_padded_write(sim);
}

/* A frame that never ends cannot show that its last few bits were more than padding, or that it
 * would have stopped short of the wrap. */
void ht162x_frames_conclude(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    if (sim->core.serial.address != 0)
        judge_overrun(sim, found, sim->core.serial.address, true);
    if (sim->core.serial.phase == IN_READ && sim->core.serial.bits >= 8)
        report_wr_in_read(sim, found);
}
