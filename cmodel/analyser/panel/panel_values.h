/* The values in a panel file: pixels, names, and yes or no. */
#ifndef ANALYSER_PANEL_PANEL_VALUES_H
#define ANALYSER_PANEL_PANEL_VALUES_H

#include "analyser/base/input.h"
#include "analyser/panel/stored_panel.h"

struct panel_parser {
    struct input *input;
    const ht162x_chip *chip;
    struct error *error;
    struct stored_panel *stored;
    char heading[256];
    unsigned long heading_line;
    unsigned long bar_line; /* of the last bar's heading */
    /* Where each pixel was first used, and in which character if that was for a stroke. */
    struct {
        unsigned long line;
        const ht162x_character *stroke_of;
    } uses[1 + PANEL_MAX_PIXELS];
};

#define REJECT(parser, ...) INPUT_FAIL((parser)->input, (parser)->error, __VA_ARGS__)

bool panel_is_word(const char *text, const char *word);
/* Takes the likes of "SEG12" or "com 3", and any separator after it, off the front of *text. */
bool panel_take_numbered(const char **text, const char *kind, unsigned long *number);

/* Refuses a pixel that is in use, unless it is marked as shared or both uses are strokes of one
 * character. `stroke_of` is NULL for anything but a stroke. */
bool panel_claim_pixel(struct panel_parser *parser, const char *value,
                       const ht162x_character *stroke_of, ht162x_pixel *pixel);
bool panel_parse_yes_no(struct panel_parser *parser, const char *value, bool *result);
bool panel_parse_name(struct panel_parser *parser, const char *text, char name[PANEL_NAME_SIZE]);

#endif
