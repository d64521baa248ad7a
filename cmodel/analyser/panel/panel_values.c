#include "analyser/panel/panel_values.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/plain_text.h"
#include "analyser/panel/panel_file.h"

bool panel_is_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    return same_start(text, word, length) && !text[length + strspn(text + length, " \t")];
}

bool panel_take_numbered(const char **text, const char *kind, unsigned long *number)
{
    if (!starts_with(*text, kind))
        return false;
    const char *digits = *text + strlen(kind);
    digits += strspn(digits, " \t");
    if (!is_digit(*digits))
        return false;
    char *end;
    *number = strtoul(digits, &end, 10);
    *text = end + strspn(end, " \t,/");
    return true;
}

static bool parse_pixel(struct panel_parser *parser, const char *value, ht162x_pixel *pixel,
                        bool *is_shared)
{
    const char *rest = value;
    unsigned long seg;
    unsigned long com;
    bool has_com = panel_take_numbered(&rest, "COM", &com);
    if (!panel_take_numbered(&rest, "SEG", &seg) ||
        !(has_com || panel_take_numbered(&rest, "COM", &com)) ||
        (*rest && !panel_is_word(rest, "shared")))
        return REJECT(parser, "expected a pixel such as SEG4 COM1, not \"%s\"", value);

    const ht162x_chip *chip = parser->chip;
    unsigned segs = chip ? chip->segs : HT162X_MAX_SEGS;
    unsigned coms = chip ? chip->coms : HT162X_MAX_COMS;
    if (seg >= segs || com >= coms) {
        const ht162x_chip *other = chip_with_pixel(seg, com);
        return REJECT(parser, "the %s has no %s: expected SEG0 to SEG%u and COM0 to COM%u%s%s",
                      chip ? chip->name : "family", value, segs - 1, coms - 1,
                      other ? ", or another chip, as with --chip " : "", other ? other->name : "");
    }
    *is_shared = *rest != '\0';
    *pixel = HT162X_PIXEL(seg, com);
    return true;
}

bool panel_claim_pixel(struct panel_parser *parser, const char *value,
                       const ht162x_character *stroke_of, ht162x_pixel *pixel)
{
    bool is_shared;
    if (!parse_pixel(parser, value, pixel, &is_shared))
        return false;
    if (!parser->uses[*pixel].line) {
        parser->uses[*pixel].line = input_line_number(parser->input);
        parser->uses[*pixel].stroke_of = stroke_of;
    } else if (!is_shared && (!stroke_of || stroke_of != parser->uses[*pixel].stroke_of)) {
        return REJECT(
            parser, "%s is already used on line %lu: if it lights both, write \"shared\" after it",
            value, parser->uses[*pixel].line);
    }
    return true;
}

bool panel_parse_yes_no(struct panel_parser *parser, const char *value, bool *result)
{
    *result = panel_is_word(value, "yes") || panel_is_word(value, "true");
    if (*result || panel_is_word(value, "no") || panel_is_word(value, "false"))
        return true;
    return REJECT(parser, "expected yes or no, not \"%s\"", value);
}

bool panel_parse_name(struct panel_parser *parser, const char *text, char name[PANEL_NAME_SIZE])
{
    size_t length = strlen(text);
    if (length == 0 || length >= PANEL_NAME_SIZE)
        return REJECT(parser, "expected a name of 1 to %d bytes", PANEL_NAME_SIZE - 1);
    memcpy(name, text, length + 1);
    make_plain_text(name);
    return true;
}
