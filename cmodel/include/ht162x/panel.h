/* A piece of glass: which pixels make up which characters and icons, and what they read. */
#ifndef HT162X_PANEL_H
#define HT162X_PANEL_H

#include "chip.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ht162x_panel ht162x_panel;

/* Room for the text of any panel, with its terminator. */
enum { HT162X_TEXT_SIZE = 256 };

/* A built-in panel; NULL for an unknown name. */
const ht162x_panel *ht162x_panel_find(const char *name);

/* What the panel reads from left to right, such as "  12.5". Returns `text`. */
const char *ht162x_panel_text(const ht162x_panel *panel, const ht162x_pixels *pixels,
                              char text[HT162X_TEXT_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
