#include "tests/learn/places.h"

#include <stdlib.h>

static const char NAMES[] = PART_NAMES;

static unsigned part_named(char name)
{
    return (unsigned)(strchr(NAMES, name) - NAMES);
}

unsigned parts_of(const char *names)
{
    unsigned parts = 0;
    for (; *names; names++)
        parts |= 1U << part_named(*names);
    return parts;
}

static void set_part(struct place *place, unsigned part, char kind, int first)
{
    place->lit = (place->lit & ~(1U << part)) | (unsigned)(kind != '-') << part;
    place->varies = (place->varies & ~(1U << part)) | (unsigned)(kind == '=') << part;
    place->spot[part] = kind == '=' ? first : NO_SPOT;
    place->fitting[part] = (struct spots){{0}};
    spots_add(&place->fitting[part], first);
}

static void read_word(struct place *place, char *word)
{
    if (strcmp(word, "sign") == 0) {
        place->is_sign = true;
    } else if (strcmp(word, "spare") == 0) {
        place->is_spare = true;
    } else if (strcmp(word, "blank") == 0) {
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            place->fitting[stroke] = (struct spots){{UINT64_MAX, UINT64_MAX}};
    } else if (strncmp(word, "shows:", strlen("shows:")) == 0) {
        for (word += strlen("shows:"); *word; word++)
            place->showed[(int)*word] = true;
    } else if (*word == '@') {
        for (int stroke = 0; stroke < DIGIT_STROKES; stroke++)
            set_part(place, (unsigned)stroke, '=', (int)strtol(word + 1, NULL, 10) + stroke);
    } else {
        const unsigned part = part_named(word[0]);
        const char kind = word[1];
        set_part(place, part, kind, (int)strtol(word + 2, &word, 10));
        while (*word)
            spots_add(&place->fitting[part], (int)strtol(word + 1, &word, 10));
    }
}

struct label_grid *grid_of(const char *places)
{
    static struct label_grid grid;
    static struct label_font fonts[2];
    struct label_font *font = &fonts[sketch.is_starburst];
    if (!font->strokes)
        label_font_init(font, sketch.is_starburst ? STARBURST_STROKES : DIGIT_STROKES);
    grid = (struct label_grid){&sketch.labels, *font, .commons = 4, .spot_count = 128};
    char text[512] = "| ", *rest;
    APPEND(text, "%s", places);
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        if (*word == '|')
            memset(grid.places[grid.place_count++].spot, NO_SPOT, sizeof grid.places->spot);
        else
            read_word(&grid.places[grid.place_count - 1], word);
    return &grid;
}

static const char *mark_of(const struct place *place, unsigned part)
{
    return place->contested >> part & 1    ? "!"
           : place->sure >> part & 1       ? ""
           : place->by_pattern >> part & 1 ? "~"
                                           : "?";
}

static bool is_in_a_row(const struct place *place)
{
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        if (place->spot[0] == NO_SPOT || place->spot[stroke] != place->spot[0] + (int)stroke ||
            *mark_of(place, stroke) != *mark_of(place, 0))
            return false;
    return true;
}

const char *outcome_of(const struct label_grid *grid)
{
    static char text[512];
    text[0] = '\0';
    for (size_t i = 0; i < grid->place_count; i++) {
        const struct place *place = &grid->places[i];
        APPEND(text, "%s", i ? " |" : "");
        if (is_in_a_row(place))
            APPEND(text, " @%d%s", place->spot[0], mark_of(place, 0));
        for (unsigned part = is_in_a_row(place) ? DIGIT_STROKES : 0; part < PARTS; part++)
            if (place->spot[part] != NO_SPOT)
                APPEND(text, " %c%d%s", NAMES[part], place->spot[part], mark_of(place, part));
    }
    return text + (*text == ' ');
}

const char *row_of(const struct label_grid *grid, size_t label)
{
    static char text[512];
    text[0] = '\0';
    for (size_t i = 0; i < grid->place_count; i++) {
        const struct cell cell = grid->places[i].cells[label];
        APPEND(text, "%s%c%s%s", grid->places[i].starts_row ? "|" : "", cell.glyph,
               cell.marks.lit >> PART_POINT & 1 ? "." : "",
               cell.marks.lit >> PART_COLON & 1 ? ":" : "");
    }
    return text;
}
