/* A label as a row of glyphs, and the strokes that each glyph is sure to light or leave dark. */
#ifndef ANALYSER_LEARN_LABELS_TEXT_H
#define ANALYSER_LEARN_LABELS_TEXT_H

#include "analyser/base/bits.h"
#include "analyser/learn/labels/labels.h"

/* The parts of a character are its strokes, as in ht162x_stroke, and then its marks. */
enum { STARBURST_STROKES = HT162X_STROKES, PART_POINT = STARBURST_STROKES, PART_COLON, PARTS };
enum { STROKE_PARTS = (1 << PART_POINT) - 1 };

enum { GLYPHS = 128, GLYPH_DEGREE = 127, GLYPH_ANY = '?', MAX_DRAWINGS = 80 };

/* A bit for each part. One that is in neither set may be drawn either way. */
struct shape {
    unsigned lit, dark;
};

/* The ways to draw one glyph. */
struct drawings {
    size_t count;
    uint16_t patterns[MAX_DRAWINGS];
};

struct label_font {
    unsigned strokes; /* 7 or 16 */
    struct drawings drawings[GLYPHS];
    struct shape shapes[GLYPHS]; /* what its drawings have in common */
    uint64_t readable[WORDS_FOR(1 << STARBURST_STROKES)];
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
/* What a character of 7 or 16 strokes reads with these lit; GLYPH_ANY if nothing. */
char glyph_of_pattern(unsigned pattern, unsigned strokes);
struct shape cell_shape(const struct label_font *font, struct cell cell);
/* How many strokes the pattern is from the nearest drawing of the glyph; 0 if it has none. */
unsigned strokes_amiss(const struct label_font *font, char glyph, unsigned pattern);
/* The stroke that this one continues in a straight line, as g2 does g, or else the stroke itself.
 */
unsigned other_half(unsigned stroke);

void label_cells(const char *text, struct cells *cells);
bool is_numeral(char glyph);
bool is_blank_cell(struct cell cell);
/* Whether a panel's reading is what the label says, blanks, case and look-alikes aside. */
bool label_agrees(const struct label_font *font, const char *label, const char *reading);

#endif
