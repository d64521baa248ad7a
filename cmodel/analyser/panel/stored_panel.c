#include "analyser/panel/stored_panel.h"

#include <stdlib.h>

#include "analyser/panel/panel_file.h"

const ht162x_chip *chip_with_pixel(unsigned long seg, unsigned long com)
{
    const ht162x_chip *chip;
    for (size_t i = 0; (chip = ht162x_chip_at(i)); i++)
        if (seg < chip->segs && com < chip->coms)
            break;
    return chip;
}

bool panel_fits_chip(const ht162x_panel *panel, const ht162x_chip *chip, struct error *error)
{
    ht162x_pixels used = ht162x_panel_pixels(panel);
    for (unsigned seg = 0; seg < HT162X_MAX_SEGS; seg++)
        for (unsigned com = 0; com < HT162X_MAX_COMS; com++)
            if ((seg >= chip->segs || com >= chip->coms) &&
                ht162x_pixel_lit(&used, HT162X_PIXEL(seg, com)))
                return FAIL(
                    error,
                    "panel %s uses SEG%u COM%u, which the %s lacks: name the chip with --chip %s",
                    panel->name, seg, com, chip->name, panel->chip ? panel->chip : "NAME");
    return true;
}

struct stored_panel *stored_panel_new(struct error *error)
{
    struct stored_panel *stored = calloc(1, sizeof *stored);
    if (!stored) {
        error_set(error, "out of memory");
        return NULL;
    }
    stored->panel.name = stored->name;
    stored->panel.characters = stored->characters;
    stored->panel.icons = stored->icons;
    stored->panel.bars = stored->bars;
    return stored;
}

void ht162x_panel_free(ht162x_panel *panel)
{
    free(panel);
}
