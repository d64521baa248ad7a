#include "tests/learn/stage.h"

#include <string.h>

#include "tests/learn/device.h"

/* In the order of ht162x_stroke, with capitals for the right halves of the bars. */
static const char STROKE_LETTERS[] = "abcdefgGhijklmAD";

/* Kept apart from the shapes that learning uses, so that a slip in either shows. In the first
 * table, g is the whole of its bar. In both, so are a and d. */
static const char *const SEVEN[128][2] = {
    [' '] = {""},      ['0'] = {"abcdef"},      ['1'] = {"bc"},      ['2'] = {"abdeg"},
    ['3'] = {"abcdg"}, ['4'] = {"bcfg"},        ['5'] = {"acdfg"},   ['6'] = {"acdefg", "cdefg"},
    ['-'] = {"g"},     ['7'] = {"abc", "abcf"}, ['8'] = {"abcdefg"}, ['9'] = {"abcdfg", "abcfg"},
    ['E'] = {"adefg"}, ['O'] = {"abcdef"},      ['L'] = {"def"},     ['r'] = {"eg"}};
static const char *const STARBURST[128][2] = {['0'] = {"abcdef", "abcdefjk"},
                                              ['1'] = {"bc", "bcj"},
                                              ['3'] = {"abcdgG", "abcdG"},
                                              ['5'] = {"acdfgG", "adfgm"},
                                              ['7'] = {"abc", "ajk"},
                                              ['A'] = {"abcefgG"},
                                              ['B'] = {"abcdGil", "abcdgGil"},
                                              ['C'] = {"adef"},
                                              ['D'] = {"abcdil"},
                                              ['E'] = {"adefgG", "adefg"},
                                              ['F'] = {"aefgG", "aefg"},
                                              ['G'] = {"acdefG"},
                                              ['H'] = {"bcefgG"},
                                              ['I'] = {"adil"},
                                              ['J'] = {"bcde", "bcd"},
                                              ['K'] = {"efgjm"},
                                              ['M'] = {"bcefhj"},
                                              ['N'] = {"bcefhm"},
                                              ['P'] = {"abefgG"},
                                              ['Q'] = {"abcdefm"},
                                              ['R'] = {"abefgGm"},
                                              ['S'] = {"acdfgG", "acdGh"},
                                              ['T'] = {"ail"},
                                              ['U'] = {"bcdef"},
                                              ['V'] = {"efjk", "bchm"},
                                              ['W'] = {"bcefkm"},
                                              ['X'] = {"hjkm"},
                                              ['Y'] = {"hjl", "bfgGl"},
                                              ['Z'] = {"adjk"}};

static bool light(const struct stage *stage, uint8_t *ram, ht162x_pixel pixel)
{
    set_in_ram(stage->chip, ram, pixel, true);
    return pixel;
}

static bool draw_glyph(const struct stage *stage, uint8_t *ram, const ht162x_character *character,
                       char glyph)
{
    const bool is_starburst = stage->is_text && STARBURST[(int)glyph][0];
    const char *const *shapes = (is_starburst ? STARBURST : SEVEN)[(int)glyph];
    for (const char *at = shapes[shapes[1] && stage->font >> glyph % 32 & 1]; *at; at++) {
        if (!light(stage, ram, character->strokes[strchr(STROKE_LETTERS, *at) - STROKE_LETTERS]))
            return false;
        if (*at == 'a' || *at == 'd' || (*at == 'g' && !is_starburst))
            light(stage, ram,
                  character->strokes[strchr(STROKE_LETTERS, *at - 'a' + 'A') - STROKE_LETTERS]);
    }
    return true;
}

static bool is_sign(const ht162x_character *character)
{
    return !character->strokes[HT162X_STROKE_B];
}

/* Numbers keep to the right, and text to the left. False if the field lacks something. */
static bool draw_number(const struct stage *stage, uint8_t *ram, size_t field, const char *text)
{
    const ht162x_character *first = stage->panel->characters + stage->fields[field].start;
    size_t left = stage->fields[field].end - stage->fields[field].start;
    if (stage->is_text && strlen(text) < left)
        left = strlen(text);
    for (size_t at = strlen(text); at-- > 0;) {
        if (!left)
            return false;
        const ht162x_character *character = first + left - 1;
        if (text[at] == '.' || text[at] == ':') {
            if (!light(stage, ram, text[at] == '.' ? character->point : character->colon))
                return false;
        } else if (draw_glyph(stage, ram, text[at] == '-' && is_sign(first) ? first : character,
                              text[at])) {
            left--;
        } else {
            return false;
        }
    }
    return true;
}

/* A field runs on past a colon. */
static size_t end_of_field(const ht162x_panel *panel, size_t start)
{
    size_t end = start + 1;
    while (end < panel->character_count && !panel->characters[end].starts_row &&
           (!panel->characters[end].field || panel->characters[end - 1].colon))
        end++;
    return end;
}

static bool find_field(struct stage *stage, const struct story *story, size_t field)
{
    uint8_t ram[HT162X_MAX_NIBBLES] = {0};
    for (size_t start = 0; start < stage->panel->character_count;
         start = stage->fields[field].end) {
        stage->fields[field].start = start;
        stage->fields[field].end = end_of_field(stage->panel, start);
        bool fits = !field || start != stage->fields[0].start;
        for (size_t i = 0; fits && i < story->count; i++)
            fits = draw_number(stage, ram, field, story->moments[i].numbers[field]);
        if (fits)
            return true;
    }
    return false;
}

bool stage_set(struct stage *stage, const struct story *story, struct random *random)
{
    const ht162x_panel *panel = stage->panel;
    stage->font = (unsigned)random_next(random);
    /* An E and an F agree about their middle bar, and so do a 6 and a 9 about their tails. */
    for (const char *pair = "EF69"; *pair; pair += 2)
        stage->font = (stage->font & ~(1U << pair[1] % 32)) | (stage->font >> pair[0] % 32 & 1)
                                                                  << pair[1] % 32;
    const size_t first = random_below(random, (unsigned)panel->icon_count);
    for (size_t i = 0; i < STAGE_ICONS; i++)
        stage->icons[i] =
            i < panel->icon_count ? panel->icons[(first + i) % panel->icon_count].pixel : 0;
    return find_field(stage, story, 0) &&
           (!*story->moments[0].numbers[1] || find_field(stage, story, 1));
}

struct seen_picture stage_draw(const struct stage *stage, const struct moment *moment)
{
    uint8_t ram[HT162X_MAX_NIBBLES] = {0};
    for (size_t field = 0; field < MAX_NUMBERS && *moment->numbers[field]; field++)
        draw_number(stage, ram, field, moment->numbers[field]);
    for (size_t i = 0; i < STAGE_ICONS; i++)
        if (moment->icons >> i & 1)
            light(stage, ram, stage->icons[i]);
    return picture_of_ram(stage->chip, ram, NULL, stage->chip->coms);
}
