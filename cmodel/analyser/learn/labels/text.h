/* A label as a row of glyphs, and the strokes that each glyph is sure to light or leave dark. */
#ifndef ANALYSER_LEARN_LABELS_TEXT_H
#define ANALYSER_LEARN_LABELS_TEXT_H

#include "analyser/learn/labels/labels.h"

/* The parts of a character are its strokes, as in ht162x_stroke, and then its marks. */
enum { STARBURST_STROKES = 14, PART_POINT = STARBURST_STROKES, PART_COLON, PARTS };

enum { GLYPHS = 128, GLYPH_DEGREE = 127, GLYPH_ANY = '?' };

/* A bit for each part. One that is in neither set may be drawn either way. */
struct shape {
    uint16_t lit, dark;
};

struct label_font {
    unsigned strokes; /* 7 or 14 */
    struct shape shapes[GLYPHS];
};

struct cell {
    char glyph;
    struct shape marks;
};

struct cells {
    size_t count;
    struct cell at[MAX_LABEL_BYTES];
};

extern const struct cell BLANK_CELL, UNKNOWN_CELL;

/* Works the shapes out from what ht162x_panel_text reads, so that there is only one font. */
void label_font_init(struct label_font *font, unsigned strokes);
/* What a character of 7 or 14 strokes reads with these lit; GLYPH_ANY if nothing. */
char glyph_of_pattern(unsigned pattern, unsigned strokes);
struct shape cell_shape(const struct label_font *font, struct cell cell);

/* With `drops_units`, the likes of "kg" after a number are taken for icons and left out. */
void label_cells(const char *text, bool drops_units, struct cells *cells);
bool is_numeral(char glyph);
bool is_blank_cell(struct cell cell);
/* Whether a panel's reading could be what the label says, blanks aside. */
bool label_agrees(const struct label_font *font, const char *label, bool drops_units,
                  const char *reading);

#endif
