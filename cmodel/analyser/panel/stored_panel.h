/* A panel together with everything that it points to, in one allocation. */
#ifndef ANALYSER_PANEL_STORED_PANEL_H
#define ANALYSER_PANEL_STORED_PANEL_H

#include <ht162x.h>

#include "analyser/base/error.h"

enum {
    PANEL_MAX_PIXELS = HT162X_MAX_SEGS * HT162X_MAX_COMS,
    PANEL_MAX_BARS = 256,
    PANEL_NAME_SIZE = 64,
};

struct stored_panel {
    ht162x_panel panel; /* first, so that its address is the allocation's */
    char name[PANEL_NAME_SIZE];
    ht162x_character characters[HT162X_MAX_CHARACTERS];
    ht162x_icon icons[PANEL_MAX_PIXELS];
    char icon_names[PANEL_MAX_PIXELS][PANEL_NAME_SIZE];
    char field_names[HT162X_MAX_CHARACTERS][PANEL_NAME_SIZE];
    ht162x_bar bars[PANEL_MAX_BARS];
    char bar_names[PANEL_MAX_BARS][PANEL_NAME_SIZE];
    ht162x_pixel steps[PANEL_MAX_BARS][HT162X_MAX_STEPS];
};

/* An empty panel for ht162x_panel_free to release. NULL on failure. */
struct stored_panel *stored_panel_new(struct error *error);

#endif
