#include "support.h"

#include <string.h>

#include "analyser/base/random.h"
#include "analyser/panel/panel_header.h"
#include "cli/panel_choice.h"

static struct glass load(const struct tested_panel *tested)
{
    struct error error;
    ht162x_panel *panel = panel_load(tested->path, NULL, &error);
    if (!panel)
        fail_msg("%s", error.text);
    return (struct glass){panel, panel_chip(panel), {.panel = tested->tables}};
}

bool next_glass(struct glass *glass)
{
    const struct tested_panel *next = tested_panels;
    while (glass->panel && next++->tables != glass->picture.panel)
        continue;
    ht162x_panel_free(glass->panel);
    if (next->path)
        *glass = load(next);
    return next->path;
}

struct glass glass_named(const char *name)
{
    const struct tested_panel *tested = tested_panels;
    while (!strstr(strrchr(tested->path, '/'), name))
        tested++;
    return load(tested);
}

unsigned nibble_of(const htlcd_picture *picture, unsigned address)
{
    return picture->ram[address / 2] >> address % 2 * 4 & 15U;
}

ht162x_pixels pixels_of(const struct glass *glass)
{
    uint8_t ram[HT162X_MAX_NIBBLES] = {0};
    for (unsigned address = 0; address < glass->chip->nibbles; address++)
        ram[address] = (uint8_t)nibble_of(&glass->picture, address);
    return ht162x_pixels_from_ram(glass->chip, ram, glass->chip->coms);
}

htlcd_chip library_chip(const ht162x_chip *chip)
{
    static const htlcd_chip in_order[] = {HTLCD_HT1620,  HTLCD_HT1621, HTLCD_HT1621B, HTLCD_HT1622,
                                          HTLCD_HT16220, HTLCD_HT1623, HTLCD_HT1625,  HTLCD_HT1626};
    const size_t index = (size_t)(chip - ht162x_chip_at(0));
    assert_in_range(index, 0, COUNT_OF(in_order) - 1);
    return in_order[index];
}

unsigned pick_below(unsigned limit)
{
    static struct random random = {1};
    return random_below(&random, limit);
}
