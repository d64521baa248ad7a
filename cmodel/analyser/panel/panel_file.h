/* Panel files, and whether a panel suits a chip. */
#ifndef ANALYSER_PANEL_PANEL_FILE_H
#define ANALYSER_PANEL_PANEL_FILE_H

#include <ht162x.h>

#include "analyser/base/error.h"
#include "analyser/base/input.h"

/* ht162x_panel_read, for an input that is already open. */
ht162x_panel *panel_read(struct input *input, const ht162x_chip *chip, struct error *error);

/* Refuses a built-in panel that uses a pixel which the chip lacks. */
bool panel_fits_chip(const ht162x_panel *panel, const ht162x_chip *chip, struct error *error);
/* The first chip of the family that has this SEG and COM, or NULL. */
const ht162x_chip *chip_with_pixel(unsigned long seg, unsigned long com);

#endif
