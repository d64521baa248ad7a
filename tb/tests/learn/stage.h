/* Draws a scenario's readings on a known glass, as its device would. */
#ifndef TB_TESTS_LEARN_STAGE_H
#define TB_TESTS_LEARN_STAGE_H

#include "analyser/learn/pictures.h"
#include "tests/learn/scenario.h"

enum { STAGE_ICONS = 3 };

struct stage {
    const ht162x_panel *panel;
    const ht162x_chip *chip;
    struct {
        size_t start, end;
    } fields[MAX_NUMBERS]; /* the characters for each number */
    ht162x_pixel icons[STAGE_ICONS];
    bool is_text;
    unsigned font; /* a bit for each glyph that has two shapes */
};

/* Picks the fields, the icons and the font. False if the glass cannot show the story. */
bool stage_set(struct stage *stage, const struct story *story, struct random *random);
struct seen_picture stage_draw(const struct stage *stage, const struct moment *moment);

#endif
