/* The RAM map (R1) and the COM and SEG drivers (L1 to L5, P9). */
#include <string.h>

#include "core.h"

enum { COMS_PER_NIBBLE = 4, FULL_FRAME_TICKS = 512 };

static unsigned pixel(const ht162x_chip *chip, const uint8_t *ram, unsigned seg, unsigned com)
{
    unsigned nibble = ram[chip->coms / COMS_PER_NIBBLE * seg + com / COMS_PER_NIBBLE];
    return nibble >> com % COMS_PER_NIBBLE & 1;
}

ht162x_pixels ht162x_pixels_from_ram(const ht162x_chip *chip, const uint8_t *ram, unsigned commons)
{
    ht162x_pixels pixels = {{0}};
    for (unsigned com = 0; chip && com < commons && com < chip->coms; com++)
        for (unsigned seg = 0; seg < chip->segs; seg++)
            pixels.com[com] |= (uint64_t)pixel(chip, ram, seg, com) << seg;
    return pixels;
}

unsigned ht162x_lcd_slot_ticks(const ht162x_chip *chip)
{
    return FULL_FRAME_TICKS / chip->coms;
}

void ht162x_lcd_count(struct ht162x_core *core, uint64_t ticks)
{
    struct ht162x_counters *counters = &core->counters;
    if (!glass_driven(&core->settings))
        return;
    uint64_t slots = multiples_crossed(counters->ticks, ticks, ht162x_lcd_slot_ticks(core->chip));
    counters->com = (unsigned)((counters->com + slots) % core->settings.commons);
}

void ht162x_lcd_select(struct ht162x_core *core, unsigned com)
{
    core->counters.com = glass_driven(&core->settings) && com < core->settings.commons ? com : 0;
}

/* The second half of a slot mirrors the first. */
static uint8_t level(unsigned in_first_half, unsigned bias, bool second_half)
{
    return (uint8_t)(second_half ? bias - in_first_half : in_first_half);
}

struct ht162x_scan ht162x_lcd_scan(const struct ht162x_core *core)
{
    return (struct ht162x_scan){core->counters.com,
                                core->counters.ticks & ht162x_lcd_slot_ticks(core->chip) / 2};
}

void ht162x_lcd_outputs(const struct ht162x_core *core, const struct ht162x_display *display,
                        ht162x_outputs *outputs)
{
    const ht162x_chip chip = *core->chip;
    unsigned bias = core->settings.bias;
    outputs->bias = (uint8_t)bias;
    if (!glass_driven(&core->settings))
        return;

    const struct ht162x_scan scan = display ? display->scan : ht162x_lcd_scan(core);
    const uint8_t *ram = display ? display->ram : core->ram;
    unsigned com = scan.com;
    bool second_half = scan.second_half;
    memset(outputs->com, level(bias - 1, bias, second_half), chip.coms);
    outputs->com[com] = level(0, bias, second_half);

    const uint8_t off_on[] = {level(bias - 2, bias, second_half), level(bias, bias, second_half)};
    for (unsigned seg = 0; seg < chip.segs; seg++)
        outputs->seg[seg] = off_on[pixel(&chip, ram, seg, com)];
}

uint64_t ht162x_lcd_ticks_to_change(const struct ht162x_core *core)
{
    if (!glass_driven(&core->settings))
        return NEVER;
    return to_next_multiple(core->counters.ticks, ht162x_lcd_slot_ticks(core->chip) / 2);
}
