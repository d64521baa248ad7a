/* From lit strokes to the character that they draw. */
#ifndef HT162X_PANEL_FONT_H
#define HT162X_PANEL_FONT_H

#include "ht162x/panel.h"

typedef struct ht162x_glyph {
    const char *text;       /* a blank for a dark character and "?" for an unknown pattern */
    const char *look_alike; /* the letter that a digit may stand for, or NULL */
    bool is_starburst;      /* the character has 14 or 16 segments */
} ht162x_glyph;

ht162x_glyph ht162x_font_read(const ht162x_character *character, const ht162x_pixels *pixels);

#endif
