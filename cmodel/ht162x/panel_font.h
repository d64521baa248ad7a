/* From lit strokes to the character that they draw. */
#ifndef HT162X_PANEL_FONT_H
#define HT162X_PANEL_FONT_H

#include "ht162x/panel.h"

/* A blank for a dark character and "?" for an unknown pattern. */
const char *ht162x_font_read(const ht162x_character *character, const ht162x_pixels *pixels);
/* The letter that the same strokes may stand for, such as "O" for an unslashed zero; or NULL. */
const char *ht162x_font_look_alike(const ht162x_character *character, const ht162x_pixels *pixels);

#endif
