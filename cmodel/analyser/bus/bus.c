#include "analyser/bus/bus.h"

bool frame_is_useful(const ht162x_chip *chip, unsigned id, uint64_t bits)
{
    switch (id) {
    case ID_COMMAND:
        return bits >= ID_BITS + COMMAND_BITS;
    case ID_WRITE:
    case ID_READ:
        return bits >= ID_BITS + chip->address_bits;
    default:
        return false;
    }
}

bool frame_is_exact(const ht162x_chip *chip, unsigned id, uint64_t bits)
{
    if (!frame_is_useful(chip, id, bits))
        return false;
    if (id == ID_COMMAND)
        return (bits - ID_BITS) % COMMAND_BITS == 0;
    uint64_t data_bits = bits - ID_BITS - chip->address_bits;
    return id == ID_READ ? data_bits == 0 : data_bits % NIBBLE_BITS == 0;
}

bool bus_is_readable(const struct bus *bus, const ht162x_chip *chip)
{
    unsigned id = frame_id(&bus->frame);
    return bus_selected(bus) && id != ID_COMMAND && frame_is_useful(chip, id, bus->frame.bits);
}

bool bus_ends_on_last_bit(const struct bus *bus, const ht162x_chip *chip, unsigned pins)
{
    unsigned both = HT162X_CS | HT162X_WR;
    uint64_t bits = bus->frame.bits + 1;
    return (pins & ~bus->pins & both) == both && bits > ID_BITS + chip->address_bits &&
           frame_is_exact(chip, frame_id(&bus->frame), bits);
}
