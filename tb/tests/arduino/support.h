#ifndef TB_TESTS_ARDUINO_SUPPORT_H
#define TB_TESTS_ARDUINO_SUPPORT_H

#include <ht162x_analyser.h>

#include "arduino/src/htlcd.h"
#include "tests/unit.h"

/* Each built-in panel and odd.ini, as compiled from its header. It ends with a NULL path. */
extern const struct tested_panel {
    const char *path;
    const htlcd_panel *tables;
} tested_panels[];

/* One panel, as the model has it and as the library has it. */
struct glass {
    ht162x_panel *panel;
    const ht162x_chip *chip;
    htlcd_picture picture;
};

/* Starts zeroed. False after the last, which needs no freeing. */
bool next_glass(struct glass *glass);
/* By a part of its file's name. Free its `panel`. */
struct glass glass_named(const char *name);
/* What the model makes of the library's picture. */
ht162x_pixels pixels_of(const struct glass *glass);
unsigned nibble_of(const htlcd_picture *picture, unsigned address);

/* The library's row for a chip of the model. */
htlcd_chip library_chip(const ht162x_chip *chip);
/* The same numbers on every run. */
unsigned pick_below(unsigned limit);

#endif
