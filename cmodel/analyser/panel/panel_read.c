/* The panel file format, which docs/analyser/panels.md describes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/chip_hint.h"
#include "analyser/base/spaces.h"
#include "analyser/base/units.h"
#include "analyser/panel/panel_file.h"
#include "analyser/panel/panel_line.h"
#include "analyser/panel/panel_values.h"

enum { MAX_LINES = 100000 };

/* A heading is judged at the first key under it, so that one with no keys does no harm. */
#define REJECT_HEADING(parser, format, ...)                                                        \
    FAIL((parser)->error, "%s:%lu: " format, input_name((parser)->input), (parser)->heading_line,  \
         __VA_ARGS__)

static bool set_chip(struct panel_parser *parser, const char *name)
{
    const ht162x_chip *named = ht162x_chip_find(name);
    const ht162x_chip *alike = chip_with_same_number(name);
    if (!named && alike)
        return REJECT(parser,
                      "unknown chip \"%s\": if it is a clone, try %s, which has the same number",
                      name, alike->name);
    if (!named)
        return REJECT(parser, "expected a chip such as ht1622, not \"%s\"", name);
    parser->stored->panel.chip = named->name;
    if (parser->chip && parser->chip->coms < named->coms)
        return REJECT(parser, "this panel is not made for the %s: name its chip with --chip %s",
                      parser->chip->name, named->name);
    return true;
}

static bool set_panel_key(struct panel_parser *parser, const char *key, const char *value)
{
    if (panel_is_word(key, "name"))
        return panel_parse_name(parser, value, parser->stored->name);
    if (panel_is_word(key, "prefer_digits"))
        return panel_parse_yes_no(parser, value, &parser->stored->panel.prefer_digits);
    if (panel_is_word(key, "chip"))
        return set_chip(parser, value);
    return REJECT(parser, "unknown key \"%s\": expected name, chip or prefer_digits", key);
}

static bool add_icon(struct panel_parser *parser, const char *key, const char *value)
{
    struct stored_panel *stored = parser->stored;
    char name[PANEL_NAME_SIZE];
    ht162x_pixel pixel;
    if (stored->panel.icon_count == PANEL_MAX_PIXELS)
        return REJECT(parser, "a panel has at most %d icons", PANEL_MAX_PIXELS);
    if (!panel_parse_name(parser, key, name) || !panel_claim_pixel(parser, value, NULL, &pixel))
        return false;
    if (ht162x_panel_icon(&stored->panel, &(ht162x_pixels){{0}}, name) >= 0)
        return REJECT(parser, "there is already an icon \"%s\"", name);
    size_t index = stored->panel.icon_count++;
    memcpy(stored->icon_names[index], name, sizeof name);
    stored->icons[index] = (ht162x_icon){stored->icon_names[index], pixel};
    return true;
}

static bool has_field(const ht162x_panel *panel, const char *name)
{
    ht162x_field field;
    return ht162x_panel_field(panel, &(ht162x_pixels){{0}}, name, &field);
}

static bool start_bar(struct panel_parser *parser, const char *name)
{
    struct stored_panel *stored = parser->stored;
    size_t index = stored->panel.bar_count;
    if (index == PANEL_MAX_BARS)
        return REJECT_HEADING(parser, "a panel has at most %d bars", PANEL_MAX_BARS);
    if (!panel_parse_name(parser, name, stored->bar_names[index]))
        return REJECT_HEADING(parser, "expected [bar NAME], with a name of 1 to %d bytes",
                              PANEL_NAME_SIZE - 1);
    name = stored->bar_names[index];
    if (has_field(&stored->panel, name))
        return REJECT_HEADING(parser, "there is already a field or bar \"%s\"", name);
    stored->bars[stored->panel.bar_count++] = (ht162x_bar){name, stored->steps[index], 0};
    parser->bar_line = parser->heading_line;
    return true;
}

static bool add_step(struct panel_parser *parser, const char *name, const char *key,
                     const char *value)
{
    if (parser->bar_line != parser->heading_line && !start_bar(parser, name))
        return false;
    size_t index = parser->stored->panel.bar_count - 1;
    size_t *count = &parser->stored->bars[index].step_count;
    uint64_t number;
    if (!parse_count(key, &number) || number != *count + 1)
        return REJECT(parser,
                      "expected the key %zu, not \"%s\": number a bar's steps from 1, in order",
                      *count + 1, key);
    if (number > HT162X_MAX_STEPS)
        return REJECT(parser, "a bar has at most %d steps", HT162X_MAX_STEPS);
    return panel_claim_pixel(parser, value, NULL, &parser->stored->steps[index][(*count)++]);
}

static bool start_field(struct panel_parser *parser, ht162x_character *character, const char *value)
{
    struct stored_panel *stored = parser->stored;
    char *name = stored->field_names[character - stored->characters];
    if (character->field)
        return REJECT(parser, "this character already starts the field \"%s\"", name);
    if (!panel_parse_name(parser, value, name))
        return false;
    if (has_field(&stored->panel, name))
        return REJECT(
            parser,
            "there is already a field or bar \"%s\": name a field only at its first character",
            name);
    character->field = name;
    return true;
}

static ht162x_pixel *find_stroke(ht162x_character *character, const char *key)
{
    static const char *const names[HT162X_STROKES][2] = {
        {"a", "a1"}, {"b"}, {"c"}, {"d", "d1"}, {"e"}, {"f"}, {"g", "g1"}, {"g2"},
        {"h"},       {"i"}, {"j"}, {"k"},       {"l"}, {"m"}, {"a2"},      {"d2"},
    };
    for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
        for (int i = 0; i < 2 && names[stroke][i]; i++)
            if (panel_is_word(key, names[stroke][i]))
                return &character->strokes[stroke];
    return NULL;
}

static bool set_part(struct panel_parser *parser, ht162x_pixel *part,
                     const ht162x_character *stroke_of, const char *key, const char *value)
{
    if (*part == HT162X_PRINTED)
        return REJECT(parser, "this character already has its %s", key);
    if (*part)
        return REJECT(parser, "this character already has its %s, on line %lu", key,
                      parser->uses[*part].line);
    if (!panel_is_word(value, "always"))
        return panel_claim_pixel(parser, value, stroke_of, part);
    *part = HT162X_PRINTED;
    return true;
}

/* One pixel draws all of the numeral. */
static bool set_numeral(struct panel_parser *parser, ht162x_character *character, int numeral,
                        const char *value)
{
    static const char *const shapes[] = {"abcdef", "bc",     "abdeg", "abcdg",   "bcfg",
                                         "acdfg",  "acdefg", "abc",   "abcdefg", "abcdfg"};
    for (const char *stroke = shapes[numeral]; *stroke; stroke++) {
        const char key[] = {*stroke, '\0'};
        if (!set_part(parser, find_stroke(character, key), character, key, value))
            return false;
    }
    return true;
}

static bool set_character_key(struct panel_parser *parser, ht162x_character *character,
                              const char *key, const char *value)
{
    if (panel_is_word(key, "starts_row"))
        return panel_parse_yes_no(parser, value, &character->starts_row);
    if (panel_is_word(key, "field"))
        return start_field(parser, character, value);
    if (*key >= '0' && *key <= '9' && !key[1])
        return set_numeral(parser, character, *key - '0', value);

    ht162x_pixel *stroke = find_stroke(character, key);
    ht162x_pixel *part = stroke;
    if (panel_is_word(key, "point") || panel_is_word(key, "dp"))
        part = &character->point;
    else if (panel_is_word(key, "colon"))
        part = &character->colon;
    else if (panel_is_word(key, "upper_dot"))
        part = &character->upper_dot;

    if (!part)
        return REJECT(parser,
                      "unknown key \"%s\": expected a stroke (a to m, a1, a2, d1, d2, g1, g2), "
                      "a numeral, point, colon, upper_dot, field or starts_row",
                      key);
    return set_part(parser, part, stroke ? character : NULL, key, value);
}

static bool set_key(struct panel_parser *parser, const char *key, const char *value)
{
    const char *section = spaces_trim(parser->heading);
    static const char sections[] = "[panel], [character N], [bar NAME] or [icons]";
    if (!parser->heading_line)
        return REJECT(parser, "expected %s before the first key", sections);

    const char *rest = section;
    unsigned long number;
    if (panel_is_word(rest, "panel"))
        return set_panel_key(parser, key, value);
    if (panel_is_word(rest, "icons"))
        return add_icon(parser, key, value);
    if (strcspn(rest, " \t") == 3 && starts_with(rest, "bar"))
        return add_step(parser, rest + 3 + spaces_span(rest + 3), key, value);
    if (!panel_take_numbered(&rest, "character", &number) || *rest)
        return REJECT_HEADING(parser, "expected %s, not [%s]", sections, section);

    size_t *count = &parser->stored->panel.character_count;
    if (number < 1 || number < *count || number > *count + 1)
        return REJECT_HEADING(
            parser,
            "expected [character %zu], not [%s]: count from 1, in order, and leave none empty",
            *count + 1, section);
    if (number > HT162X_MAX_CHARACTERS)
        return REJECT_HEADING(parser, "a panel has at most %d characters", HT162X_MAX_CHARACTERS);
    *count = number;
    return set_character_key(parser, &parser->stored->characters[number - 1], key, value);
}

static bool take_line(struct panel_parser *parser, char *text)
{
    if (input_line_number(parser->input) > MAX_LINES)
        return REJECT(parser, "expected at most %d lines in a panel file", MAX_LINES);
    struct panel_line line = panel_line_split(text);
    if (line.value)
        return set_key(parser, line.head, line.value);
    const char *close = strchr(line.head, ']');
    if (*line.head != '[' || !close)
        return !*line.head || REJECT(parser, "expected [section] or key = value");
    const char *title = line.head + 1 + spaces_span(line.head + 1);
    parser->heading_line = input_line_number(parser->input);
    snprintf(parser->heading, sizeof parser->heading, "%.*s", (int)(close - title), title);
    return true;
}

static bool take_lines(struct panel_parser *parser)
{
    char *line;
    enum read_result result;
    while ((result = input_line(parser->input, &line, parser->error)) == READ_OK)
        if (!take_line(parser, line))
            return false;
    const ht162x_panel *panel = &parser->stored->panel;
    return result == READ_END &&
           (panel->character_count || panel->icon_count || panel->bar_count ||
            FAIL(parser->error, "%s: expected a [character 1], [bar NAME] or [icons] section",
                 input_name(parser->input)));
}

ht162x_panel *panel_read(struct input *input, const ht162x_chip *chip, struct error *error)
{
    struct panel_parser parser = {input, chip, error, .stored = stored_panel_new(error)};
    if (parser.stored && take_lines(&parser))
        return &parser.stored->panel;
    free(parser.stored);
    return NULL;
}

ht162x_panel *ht162x_panel_read(const ht162x_input *input, const ht162x_chip *chip,
                                char error[HT162X_ERROR_SIZE])
{
    struct error cause;
    struct input *lines = input_new(input, NULL, NULL, &cause);
    ht162x_panel *panel = lines ? panel_read(lines, chip, &cause) : NULL;
    input_close(lines);
    error_export(panel ? NULL : &cause, error);
    return panel;
}
