/* What the microcontroller library needs to know of a panel. */
#ifndef ANALYSER_PANEL_PANEL_HEADER_H
#define ANALYSER_PANEL_PANEL_HEADER_H

#include <ht162x.h>

/* The chip that the panel names, or else the smallest that has all of its pixels. */
const ht162x_chip *panel_chip(const ht162x_panel *panel);
/* 4 * address + data bit. */
unsigned pixel_number(const ht162x_chip *chip, ht162x_pixel pixel);

#endif
