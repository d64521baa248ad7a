#include "perf/bus_traffic.h"

#include "ht162x/script/sender.h"

static void take(void *context, struct step step)
{
    struct bus *bus = context;
    unsigned before = bus->changes ? bus->pins[bus->changes - 1] : HT162X_IDLE;
    if (pins_after(before, step) != before)
        bus->pins[bus->changes++] = (uint8_t)pins_after(before, step);
}

void bus_fill(struct bus *bus, unsigned pictures)
{
    static const unsigned start[] = {CODE_BIAS_THIRD_4_COM, CODE_SYS_EN, CODE_LCD_ON};
    struct sender sender = {ht162x_chip_find("ht1621"), take, bus};
    bus->changes = 0;
    for (size_t i = 0; i < sizeof start / sizeof start[0]; i++) {
        sender_select(sender);
        sender_head(sender, ID_COMMAND, 0);
        sender_command(sender, start[i]);
    }
    uint32_t seed = 1;
    for (unsigned picture = 0; picture < pictures; picture++) {
        sender_select(sender);
        sender_head(sender, ID_WRITE, 0);
        for (int address = 0; address < NIBBLES; address++) {
            seed = seed * 1664525 + 1013904223;
            bus->last_picture[address] = (uint8_t)(seed >> 28);
            sender_nibble(sender, bus->last_picture[address]);
        }
    }
    sender_deselect(sender);
}
