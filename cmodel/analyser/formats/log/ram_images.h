/* A text file with a RAM image a line: `HEX`, or `HEX = TEXT` with what the display read. */
#ifndef ANALYSER_FORMATS_LOG_RAM_IMAGES_H
#define ANALYSER_FORMATS_LOG_RAM_IMAGES_H

#include <ht162x.h>

#include "analyser/base/input.h"

enum { MAX_RAM_LABEL = 255 }; /* bytes */

struct ram_image {
    unsigned long line;
    unsigned count;                  /* of addresses that the line gives, from 0 on */
    uint8_t ram[HT162X_MAX_NIBBLES]; /* 0 where it is not known */
    bool known[HT162X_MAX_NIBBLES];  /* false from `count` on, and for a ? */
    bool has_label;
    char label[MAX_RAM_LABEL + 1]; /* trimmed, unless it stood in quotes; empty for a blank glass */
};

/* Passes over comments and blank lines. */
enum read_result ram_image_next(struct input *input, const ht162x_chip *chip,
                                ht162x_ram_notation notation, struct ram_image *image,
                                struct error *error);
/* What follows an =, without its blanks and then its quotes. Works in place. */
char *ram_label_text(char *text);
/* The pixels that the image lights, and those on which it is silent. */
ht162x_pixels ram_image_pixels(const struct ram_image *image, const ht162x_chip *chip);
ht162x_pixels ram_image_unknown_pixels(const struct ram_image *image, const ht162x_chip *chip);

#endif
