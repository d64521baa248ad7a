/* The panel file format, which docs/panels.md describes. */
#include <ctype.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/plain_text.h"
#include "panel/panel_file.h"
#include "panel/stored_panel.h"

struct parser {
    struct input *input;
    const ht162x_chip *chip;
    struct error *error;
    struct stored_panel *stored;
    bool failed;
    /* Where each pixel was first used, and in which character if that was for a stroke. */
    struct {
        unsigned long line;
        const ht162x_character *stroke_of;
    } uses[1 + PANEL_MAX_PIXELS];
};

#define REJECT(parser, ...) INPUT_FAIL((parser)->input, (parser)->error, __VA_ARGS__)

/* Takes a pin such as "SEG12" or "com 3", and any separator after it, off the front of *text. */
static bool take_pin(const char **text, const char *kind, unsigned long *number)
{
    if (strncasecmp(*text, kind, strlen(kind)) != 0)
        return false;
    const char *digits = *text + strlen(kind);
    digits += strspn(digits, " \t");
    if (!isdigit((unsigned char)*digits))
        return false;
    char *end;
    *number = strtoul(digits, &end, 10);
    *text = end + strspn(end, " \t,/");
    return true;
}

static bool parse_pixel(struct parser *parser, const char *value, ht162x_pixel *pixel)
{
    const char *rest = value;
    unsigned long seg;
    unsigned long com;
    bool has_com = take_pin(&rest, "COM", &com);
    if (!take_pin(&rest, "SEG", &seg) || !(has_com || take_pin(&rest, "COM", &com)) || *rest)
        return REJECT(parser, "expected a pixel such as SEG4 COM1, not \"%s\"", value);

    const ht162x_chip *chip = parser->chip;
    unsigned segs = chip ? chip->segs : HT162X_MAX_SEGS;
    unsigned coms = chip ? chip->coms : HT162X_MAX_COMS;
    if (seg >= segs || com >= coms)
        return REJECT(parser, "the %s has no %s: expected SEG0 to SEG%u and COM0 to COM%u",
                      chip ? chip->name : "family", value, segs - 1, coms - 1);
    *pixel = HT162X_PIXEL(seg, com);
    return true;
}

/* Only the strokes of one character may share a pixel. */
static bool claim_pixel(struct parser *parser, const char *value, const ht162x_character *stroke_of,
                        ht162x_pixel *pixel)
{
    if (!parse_pixel(parser, value, pixel))
        return false;
    if (!parser->uses[*pixel].line) {
        parser->uses[*pixel].line = input_line_number(parser->input);
        parser->uses[*pixel].stroke_of = stroke_of;
    } else if (!stroke_of || stroke_of != parser->uses[*pixel].stroke_of) {
        return REJECT(parser, "%s is already used on line %lu", value, parser->uses[*pixel].line);
    }
    return true;
}

static bool parse_yes_no(struct parser *parser, const char *value, bool *result)
{
    *result = strcasecmp(value, "yes") == 0 || strcasecmp(value, "true") == 0;
    if (*result || strcasecmp(value, "no") == 0 || strcasecmp(value, "false") == 0)
        return true;
    return REJECT(parser, "expected yes or no, not \"%s\"", value);
}

static bool parse_name(struct parser *parser, const char *text, char name[PANEL_NAME_SIZE])
{
    size_t length = strlen(text);
    if (length == 0 || length >= PANEL_NAME_SIZE)
        return REJECT(parser, "expected a name of 1 to %d bytes", PANEL_NAME_SIZE - 1);
    memcpy(name, text, length + 1);
    make_plain_text(name);
    return true;
}

static bool set_panel_key(struct parser *parser, const char *key, const char *value)
{
    if (strcasecmp(key, "name") == 0)
        return parse_name(parser, value, parser->stored->name);
    if (strcasecmp(key, "prefer_digits") == 0)
        return parse_yes_no(parser, value, &parser->stored->panel.prefer_digits);
    return REJECT(parser, "unknown key \"%s\": expected name or prefer_digits", key);
}

static bool add_icon(struct parser *parser, const char *key, const char *value)
{
    struct stored_panel *stored = parser->stored;
    char name[PANEL_NAME_SIZE];
    ht162x_pixel pixel;
    /* Each icon claims a pixel of its own, so there is room for every one that gets past this. */
    if (!parse_name(parser, key, name) || !claim_pixel(parser, value, NULL, &pixel))
        return false;
    if (ht162x_panel_icon(&stored->panel, &(ht162x_pixels){{0}}, name) >= 0)
        return REJECT(parser, "there is already an icon \"%s\"", name);
    size_t index = stored->panel.icon_count++;
    memcpy(stored->icon_names[index], name, sizeof name);
    stored->icons[index] = (ht162x_icon){stored->icon_names[index], pixel};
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
            if (strcasecmp(key, names[stroke][i]) == 0)
                return &character->strokes[stroke];
    return NULL;
}

static bool set_character_key(struct parser *parser, ht162x_character *character, const char *key,
                              const char *value)
{
    if (strcasecmp(key, "starts_row") == 0)
        return parse_yes_no(parser, value, &character->starts_row);

    ht162x_pixel *stroke = find_stroke(character, key);
    ht162x_pixel *pixel = stroke;
    if (strcasecmp(key, "point") == 0 || strcasecmp(key, "dp") == 0)
        pixel = &character->point;
    else if (strcasecmp(key, "colon") == 0)
        pixel = &character->colon;

    if (!pixel)
        return REJECT(parser,
                      "unknown key \"%s\": expected a stroke (a to m, a1, a2, d1, d2, g1, g2), "
                      "point, colon or starts_row",
                      key);
    if (*pixel)
        return REJECT(parser, "this character already has its %s, on line %lu", key,
                      parser->uses[*pixel].line);
    return claim_pixel(parser, value, stroke ? character : NULL, pixel);
}

static bool set_key(struct parser *parser, const char *section, const char *key, const char *value)
{
    static const char character[] = "character";
    if (strcasecmp(section, "panel") == 0)
        return set_panel_key(parser, key, value);
    if (strcasecmp(section, "icons") == 0)
        return add_icon(parser, key, value);
    if (strncasecmp(section, character, strlen(character)) != 0)
        return REJECT(parser, "expected this key under [panel], [character N] or [icons]");

    char *end;
    unsigned long number = strtoul(section + strlen(character), &end, 10);
    size_t *count = &parser->stored->panel.character_count;
    if (*end || number < 1 || number < *count || number > *count + 1)
        return REJECT(parser, "expected [character %zu], not [%s]", *count + 1, section);
    if (number > HT162X_MAX_CHARACTERS)
        return REJECT(parser, "a panel has at most %d characters", HT162X_MAX_CHARACTERS);
    *count = number;
    return set_character_key(parser, &parser->stored->characters[number - 1], key, value);
}

static int on_key(void *context, const char *section, const char *key, const char *value)
{
    struct parser *parser = context;
    parser->failed = !set_key(parser, section, key, value);
    return 1;
}

static char *next_line(char *buffer, int room, void *context)
{
    struct parser *parser = context;
    char *line;
    enum read_result result =
        parser->failed ? READ_ERROR : input_line(parser->input, &line, parser->error);
    if (result != READ_OK) {
        parser->failed = result == READ_ERROR;
        return NULL;
    }
    line += strspn(line, " \t");
    line[strcspn(line, ";#")] = '\0';
    size_t length = strlen(line);
    if (length + 3 > (size_t)room) {
        parser->failed = !REJECT(parser, "expected a line of at most %d bytes", room - 3);
        return NULL;
    }
    return memcpy(buffer, line, length + 1);
}

ht162x_panel *panel_read(struct input *input, const ht162x_chip *chip, struct error *error)
{
    struct parser parser = {input, chip, error, .stored = stored_panel_new(error)};
    if (!parser.stored)
        return NULL;
    ht162x_panel *panel = &parser.stored->panel;
    int bad_line = ini_parse_stream(next_line, &parser, on_key, &parser);
    if (bad_line)
        error_set(error, "%s:%d: expected [section] or key = value", input_name(input), bad_line);
    else if (!parser.failed && !panel->character_count && !panel->icon_count)
        error_set(error, "%s: expected a [character 1] or [icons] section", input_name(input));
    else if (!parser.failed)
        return panel;
    panel_free(panel);
    return NULL;
}
