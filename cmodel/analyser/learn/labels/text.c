#include "analyser/learn/labels/text.h"

#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/spaces.h"
#include "analyser/learn/learnt.h"

enum { POINT = 1 << PART_POINT, COLON = 1 << PART_COLON };

const struct cell BLANK_CELL = {' ', {.dark = POINT | COLON}}, UNKNOWN_CELL = {GLYPH_ANY, {0}};

/* A letter, and a glyph whose shape may stand in for it. */
static const char STAND_INS[][3] = {"O0", "S5", "b6", "I1", "l1", "lI", "B8", "D0", "Z2",
                                    "g9", "G6", "q9", "Y4", "VU", "Vu", "RA", "XH", "[C"};

static char take_glyph(const char **text)
{
    static const struct {
        const char *text;
        char glyph;
    } spellings[] = {{"\u00B0", GLYPH_DEGREE}, {"\u00BA", GLYPH_DEGREE}, {"\u2212", '-'},
                     {"\u2013", '-'},          {"\u2014", '-'},          {",", '.'}};
    size_t space = space_length(*text);
    if (space) {
        *text += space;
        return ' ';
    }
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (strncmp(*text, spellings[i].text, strlen(spellings[i].text)) == 0) {
            *text += strlen(spellings[i].text);
            return spellings[i].glyph;
        }
    char first = *(*text)++;
    while ((**text & 0xC0) == 0x80)
        ++*text;
    return (char)(first & 0x80 ? GLYPH_ANY : first);
}

char glyph_of_pattern(unsigned pattern, unsigned strokes)
{
    ht162x_character character = {0};
    for (unsigned stroke = 0; stroke < strokes; stroke++)
        character.strokes[stroke] = HT162X_PIXEL(stroke, 0);
    const ht162x_panel panel = {.characters = &character, .character_count = 1};
    char text[HT162X_TEXT_SIZE];
    const char *reading = ht162x_panel_text(&panel, &(ht162x_pixels){{pattern}}, text);
    return take_glyph(&reading);
}

/* Widens `shape` so that it allows `other` too. An empty shape means that none is known yet. */
static void allow(struct shape *shape, struct shape other)
{
    if (!(shape->lit | shape->dark))
        *shape = other;
    else if (other.lit | other.dark)
        *shape = (struct shape){shape->lit & other.lit, shape->dark & other.dark};
}

void label_font_init(struct label_font *font, unsigned strokes)
{
    struct shape read[GLYPHS] = {{0}};
    unsigned all = (1U << strokes) - 1;
    for (unsigned pattern = 0; pattern <= all; pattern++)
        allow(&read[(int)glyph_of_pattern(pattern, strokes)],
              (struct shape){(uint16_t)pattern, (uint16_t)(all & ~pattern)});
    read[GLYPH_ANY] = (struct shape){0};

    *font = (struct label_font){.strokes = strokes};
    for (int glyph = 0; glyph < GLYPHS; glyph++) {
        struct shape *shape = &font->shapes[glyph];
        *shape = read[glyph];
        if (strokes > DIGIT_STROKES && (shape->lit || !is_upper(glyph)))
            continue;
        /* Seven segments have few letters in both cases, and people write either. */
        allow(shape, read[(unsigned char)to_upper((char)glyph)]);
        allow(shape, read[(unsigned char)to_lower((char)glyph)]);
        for (size_t i = 0; i < sizeof STAND_INS / sizeof *STAND_INS; i++)
            if (to_upper(STAND_INS[i][0]) == to_upper((char)glyph))
                allow(shape, read[(int)STAND_INS[i][1]]);
    }
}

struct shape cell_shape(const struct label_font *font, struct cell cell)
{
    struct shape shape = font->shapes[(int)cell.glyph];
    return (struct shape){shape.lit | cell.marks.lit, shape.dark | cell.marks.dark};
}

bool is_numeral(char glyph)
{
    return glyph >= '0' && glyph <= '9';
}

bool is_blank_cell(struct cell cell)
{
    return cell.glyph == ' ' && !cell.marks.lit;
}

static void add_mark(struct cells *cells, uint16_t mark)
{
    if (!cells->count || cells->at[cells->count - 1].marks.lit & mark)
        cells->at[cells->count++] = BLANK_CELL;
    struct shape *marks = &cells->at[cells->count - 1].marks;
    marks->lit |= mark;
    /* The point may be the lower dot of the colon. */
    marks->dark &= (uint16_t)~(mark | POINT);
}

void label_cells(const char *text, bool drops_units, struct cells *cells)
{
    bool after_number = false;
    size_t number_end = 0;
    cells->count = 0;
    while (*text && cells->count < MAX_LABEL_BYTES) {
        char glyph = take_glyph(&text);
        if (glyph == '.' || glyph == ':') {
            add_mark(cells, glyph == '.' ? POINT : COLON);
        } else if (drops_units && after_number && !is_numeral(glyph) && !strchr(" -+", glyph)) {
            cells->count = number_end;
        } else if (glyph != '+' || !is_numeral(*text)) {
            cells->at[cells->count] = glyph == GLYPH_ANY ? UNKNOWN_CELL : BLANK_CELL;
            cells->at[cells->count++].glyph = glyph;
        }
        after_number |= is_numeral(glyph);
        if (is_numeral(glyph))
            number_end = cells->count;
    }
}

static void drop_blanks(struct cells *cells)
{
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++)
        if (!is_blank_cell(cells->at[i]))
            cells->at[kept++] = cells->at[i];
    cells->count = kept;
}

bool label_agrees(const struct label_font *font, const char *label, bool drops_units,
                  const char *reading)
{
    struct cells said, read;
    label_cells(label, drops_units, &said);
    label_cells(reading, false, &read);
    drop_blanks(&said);
    drop_blanks(&read);
    if (said.count != read.count || strchr(reading, GLYPH_ANY))
        return false;
    for (size_t i = 0; i < said.count; i++) {
        struct shape one = cell_shape(font, said.at[i]), other = cell_shape(font, read.at[i]);
        if (one.lit & other.dark || one.dark & other.lit)
            return false;
    }
    return true;
}
