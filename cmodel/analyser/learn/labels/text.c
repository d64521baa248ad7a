#include "analyser/learn/labels/text.h"

#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/spaces.h"
#include "analyser/learn/learnt.h"

enum { POINT = 1 << PART_POINT, COLON = 1 << PART_COLON };

const struct cell BLANK_CELL = {' ', {.dark = POINT | COLON}}, UNKNOWN_CELL = {GLYPH_ANY, {0}};

/* A letter, and a glyph whose shape may stand in for it. Only the first few do so in a starburst.
 */
static const char STAND_INS[][3] = {"O0", "S5", "b6", "I1", "l1", "lI", "B8",
                                    "D0", "Z2", "g9", "G6", "q9", "Y4", "VU",
                                    "Vu", "RA", "XH", "[C", "MN", "Mn", "KH"};
enum { LOOK_ALIKES = 3 };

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

/* Whether a glyph that reads as `read` may be the one that a label gives as `said`. */
static bool may_stand_for(unsigned strokes, char said, char read)
{
    /* Seven segments have few letters in both cases, and people write either. */
    const bool is_loose = strokes == DIGIT_STROKES;
    if (is_loose ? to_upper(said) == to_upper(read) : said == read)
        return true;
    for (size_t i = 0; i < (is_loose ? sizeof STAND_INS / sizeof *STAND_INS : LOOK_ALIKES); i++)
        if (read == STAND_INS[i][1] &&
            (is_loose ? to_upper(said) == to_upper(STAND_INS[i][0]) : said == STAND_INS[i][0]))
            return true;
    return false;
}

static void add_drawing(struct label_font *font, int glyph, unsigned pattern)
{
    struct drawings *drawings = &font->drawings[glyph];
    struct shape *shape = &font->shapes[glyph];
    const unsigned all = (1U << font->strokes) - 1;
    if (!drawings->count)
        *shape = (struct shape){all, all};
    *shape = (struct shape){shape->lit & pattern, shape->dark & ~pattern};
    if (drawings->count < MAX_DRAWINGS)
        drawings->patterns[drawings->count++] = (uint16_t)pattern;
}

void label_font_init(struct label_font *font, unsigned strokes)
{
    memset(font, 0, sizeof *font);
    font->strokes = strokes;
    for (unsigned pattern = 0; pattern < 1U << strokes; pattern++) {
        const char read = glyph_of_pattern(pattern, strokes);
        if (read == GLYPH_ANY)
            continue;
        bits_add(font->readable, pattern);
        for (int glyph = 0; glyph < GLYPHS; glyph++)
            if (may_stand_for(strokes, (char)glyph, read))
                add_drawing(font, glyph, pattern);
    }
}

unsigned strokes_amiss(const struct label_font *font, char glyph, unsigned pattern)
{
    const struct drawings *drawings = &font->drawings[(int)glyph];
    unsigned fewest = drawings->count ? STARBURST_STROKES : 0;
    for (size_t i = 0; i < drawings->count && fewest; i++) {
        unsigned amiss = count_ones(drawings->patterns[i] ^ pattern);
        fewest = amiss < fewest ? amiss : fewest;
    }
    return fewest;
}

unsigned other_half(unsigned stroke)
{
    return stroke == HT162X_STROKE_A2   ? HT162X_STROKE_A
           : stroke == HT162X_STROKE_D2 ? HT162X_STROKE_D
           : stroke == HT162X_STROKE_G2 ? HT162X_STROKE_G
           : stroke == HT162X_STROKE_L  ? HT162X_STROKE_I
                                        : stroke;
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

static void add_mark(struct cells *cells, unsigned mark)
{
    if (!cells->count || cells->at[cells->count - 1].marks.lit & mark)
        cells->at[cells->count++] = BLANK_CELL;
    struct shape *marks = &cells->at[cells->count - 1].marks;
    marks->lit |= mark;
    /* The point may be the lower dot of the colon. */
    marks->dark &= ~(mark | POINT);
}

void label_cells(const char *text, struct cells *cells)
{
    cells->count = 0;
    while (*text && cells->count < MAX_LABEL_BYTES) {
        char glyph = take_glyph(&text);
        if (glyph == '.' || glyph == ':') {
            add_mark(cells, glyph == '.' ? POINT : COLON);
        } else if (glyph != '+' || !is_numeral(*text)) {
            cells->at[cells->count] = glyph == GLYPH_ANY ? UNKNOWN_CELL : BLANK_CELL;
            cells->at[cells->count++].glyph = glyph;
        }
    }
}

/* Nobody writes down a printed point that stands in the middle of "Err". */
static void keep_telling_cells(struct cells *cells, bool keeps_marks)
{
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++) {
        if (!keeps_marks)
            cells->at[i].marks = (struct shape){0};
        if (!is_blank_cell(cells->at[i]))
            cells->at[kept++] = cells->at[i];
    }
    cells->count = kept;
}

static bool cell_agrees(const struct label_font *font, struct cell said, struct cell read)
{
    if (said.marks.lit & ~read.marks.lit || said.marks.dark & read.marks.lit)
        return false;
    /* Among letters, the panel reads 0, 5 and 6 as their look-alikes. */
    for (size_t i = 0; i < LOOK_ALIKES; i++)
        if (read.glyph == STAND_INS[i][0] &&
            may_stand_for(font->strokes, said.glyph, STAND_INS[i][1]))
            return true;
    return said.glyph == GLYPH_ANY || may_stand_for(font->strokes, said.glyph, read.glyph);
}

bool label_agrees(const struct label_font *font, const char *label, const char *reading)
{
    struct cells said, read;
    const bool keeps_marks = strpbrk(label, "0123456789.:,");
    label_cells(label, &said);
    label_cells(reading, &read);
    keep_telling_cells(&said, keeps_marks);
    keep_telling_cells(&read, keeps_marks);
    for (size_t i = 0; i < said.count && i < read.count; i++)
        if (!cell_agrees(font, said.at[i], read.at[i]))
            return false;
    return said.count == read.count;
}
