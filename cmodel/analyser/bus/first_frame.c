#include "analyser/bus/first_frame.h"

static void observe_later_frame(struct first_frame *first, const struct frame *frame)
{
    unsigned header_bits = ID_BITS + first->chip->address_bits;
    uint64_t write_bits = frame_id(frame) == ID_WRITE ? frame->bits : 0;
    first->later_bits = !first->later_frames || first->later_bits == write_bits ? write_bits : 0;
    first->later_frames++;
    first->later_padded |=
        frame->bits % 8 == 0 && !frame_is_exact(first->chip, frame_id(frame), frame->bits);
    first->repeated |=
        frame->bits == first->frame.bits &&
        frame_field(frame, 0, header_bits) == frame_field(&first->frame, 0, header_bits);
}

static void observe_bit(struct first_frame *first, uint64_t interval_ns, const struct frame *frame)
{
    if (first->open) {
        first->frame = *frame;
        if (frame->bits == 1)
            first->lead_ns = interval_ns;
        if (frame->bits == 2 || interval_ns < first->shortest_bit_ns)
            first->shortest_bit_ns = interval_ns;
        if (frame->bits == 2 || interval_ns > first->longest_bit_ns)
            first->longest_bit_ns = interval_ns;
    } else if (frame->bits == 1 && (!first->later_frames || interval_ns < first->later_lead_ns)) {
        first->later_lead_ns = interval_ns;
    }
}

void first_frame_observe(struct first_frame *first, uint64_t time_ns, const struct bus *bus)
{
    if (!first->started)
        first->open = bus_selected(bus);
    first->started = true;
    if (bus->fell & HT162X_CS)
        first->mark_ns = time_ns;
    if (bus_selected(bus) && bus->rose & HT162X_WR) {
        observe_bit(first, time_ns - first->mark_ns, &bus->frame);
        first->mark_ns = time_ns;
    }
    if (bus->rose & HT162X_CS) {
        if (!first->open && bus->frame.bits)
            observe_later_frame(first, &bus->frame);
        first->open = false;
    }
}

static bool commands_exist(const struct first_frame *first)
{
    const struct frame *frame = &first->frame;
    for (unsigned end = ID_BITS + COMMAND_BITS; end <= frame->bits && end <= FRAME_HEAD_BITS;
         end += COMMAND_BITS)
        if (!ht162x_command_name(first->chip, (uint8_t)frame_field(frame, end - COMMAND_BITS, 8)))
            return false;
    return true;
}

/* Drivers that clear more RAM than there is start from 0. */
static bool addresses_exist(const struct first_frame *first)
{
    const ht162x_chip *chip = first->chip;
    unsigned address = frame_field(&first->frame, ID_BITS, chip->address_bits);
    uint64_t nibbles = (first->frame.bits - ID_BITS - chip->address_bits) / NIBBLE_BITS;
    return address == 0 || (address < chip->nibbles && address + nibbles <= chip->nibbles);
}

static bool is_well_formed(const struct first_frame *first)
{
    const struct frame *frame = &first->frame;
    bool padded = frame->bits % 8 == 0 && (first->later_padded || !first->later_frames);
    if (!padded && !frame_is_exact(first->chip, frame_id(frame), frame->bits))
        return false;
    return frame_id(frame) == ID_COMMAND ? commands_exist(first) : addresses_exist(first);
}

/* Whether the first bit is as far from the start as later ones are from the fall of CS, which a cut
 * at an edge of WR would not explain. */
static bool starts_on_cue(const struct first_frame *first, uint64_t resolution_ns)
{
    uint64_t lead_ns = first->lead_ns;
    uint64_t slack_ns = resolution_ns + lead_ns / 64;
    return first->later_frames && lead_ns + slack_ns >= first->later_lead_ns &&
           lead_ns <= first->later_lead_ns + slack_ns &&
           (lead_ns + slack_ns < first->shortest_bit_ns ||
            lead_ns > first->longest_bit_ns + slack_ns);
}

bool first_frame_is_cut(const struct first_frame *first, uint64_t resolution_ns)
{
    const struct frame *frame = &first->frame;
    if (!frame->bits)
        return false;
    if (!frame_is_useful(first->chip, frame_id(frame), frame->bits))
        return true;
    bool starts_at_rest = first->lead_ns / 2 > first->longest_bit_ns;
    if (first->repeated || starts_at_rest)
        return false;
    /* Commands cannot spoil RAM, and faulty ones are what the user may be looking for. */
    if (frame_id(frame) == ID_COMMAND && starts_on_cue(first, resolution_ns))
        return false;
    bool starts_too_soon =
        first->later_frames && first->lead_ns + resolution_ns < first->later_lead_ns / 4 * 3;
    bool tail_of_refresh =
        frame_id(frame) == ID_WRITE && first->later_frames > 1 && frame->bits < first->later_bits;
    return starts_too_soon || tail_of_refresh || !is_well_formed(first);
}
