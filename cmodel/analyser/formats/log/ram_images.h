/* A text file with a RAM image a line: `HEX`, or `HEX = TEXT` with what the display read. */
#ifndef ANALYSER_FORMATS_LOG_RAM_IMAGES_H
#define ANALYSER_FORMATS_LOG_RAM_IMAGES_H

#include <ht162x.h>

#include "analyser/base/input.h"
#include "cli/options.h"

enum { MAX_RAM_LABEL = 255 }; /* bytes */

enum ram_notation {
    RAM_DIGITS, /* a hex digit an address */
    RAM_BYTES,  /* the lower address is the low half of a byte */
    RAM_WIRE,   /* D0 of the lower address is the top bit of a byte */
};

/* Rows for a command's table of options. See also `operand_option` in struct cli_command. */
/* clang-format off */
#define RAM_IMAGE_OPTIONS(path, notation)                                                          \
    CLI_VALUE("ram", "FILE", (path),                                                               \
              "read RAM images instead of a capture: one a line, as\nHEX or HEX = TEXT"),          \
    CLI_VALUE("ram-notation", "NAME", (notation),                                                  \
              "digits (the default) has a hex digit an address; bytes has\n"                       \
              "the lower address in a byte's low half; wire has bytes as\n"                        \
              "they were sent, with D0 of the lower address on top")
/* clang-format on */

struct ram_image {
    unsigned long line;
    unsigned count;                  /* of addresses that the line gives, from 0 on */
    uint8_t ram[HT162X_MAX_NIBBLES]; /* 0 where it is not known */
    bool known[HT162X_MAX_NIBBLES];  /* false from `count` on, and for a ? */
    bool has_label;
    char label[MAX_RAM_LABEL + 1]; /* trimmed, unless it stood in quotes; empty for a blank glass */
};

/* Takes the values of --ram and --ram-notation, either of which may be NULL. */
bool choose_ram_notation(const char *path, const char *text, enum ram_notation *notation,
                         struct error *error);
/* Passes over comments and blank lines. */
enum read_result ram_image_next(struct input *input, const ht162x_chip *chip,
                                enum ram_notation notation, struct ram_image *image,
                                struct error *error);
/* The pixels that the image lights, and those on which it is silent. */
ht162x_pixels ram_image_pixels(const struct ram_image *image, const ht162x_chip *chip);
ht162x_pixels ram_image_unknown_pixels(const struct ram_image *image, const ht162x_chip *chip);

#endif
