/* Panels by name or from a user's file. */
#ifndef ANALYSER_PANEL_PANEL_FILE_H
#define ANALYSER_PANEL_PANEL_FILE_H

#include <ht162x.h>

#include "analyser/base/error.h"
#include "analyser/base/input.h"

/* A built-in panel or a panel file, checked against the chip's pins unless `chip` is NULL.
 * NULL on failure. */
ht162x_panel *panel_load(const char *name_or_path, const ht162x_chip *chip, struct error *error);
/* The same for a panel file that is already open. */
ht162x_panel *panel_read(struct input *input, const ht162x_chip *chip, struct error *error);
/* Accepts NULL. */
void panel_free(ht162x_panel *panel);

/* Refuses a built-in panel that uses a pixel which the chip lacks. */
bool panel_fits_chip(const ht162x_panel *panel, const ht162x_chip *chip, struct error *error);
/* The first chip of the family that has this SEG and COM, or NULL. */
const ht162x_chip *chip_with_pixel(unsigned long seg, unsigned long com);

#endif
