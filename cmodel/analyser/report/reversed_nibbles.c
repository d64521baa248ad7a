#include "analyser/report/reversed_nibbles.h"

#include <string.h>

#include "analyser/base/ascii.h"

/* One letter that turns into a digit, or one odd shape that turns into a letter, may be chance. */
enum { WEAK_EVIDENCE = 1, ENOUGH_EVIDENCE = 2 };

/* The RAM as it would be shown, whether or not the glass is driven at the end. */
static ht162x_state view_of_ram(const ht162x_state *report, bool reversed)
{
    static const uint8_t mirror[] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    const ht162x_chip *chip = report->chip;
    uint8_t ram[HT162X_MAX_NIBBLES];
    uint8_t unknown[HT162X_MAX_NIBBLES];
    for (unsigned address = 0; address < chip->nibbles; address++) {
        ram[address] = reversed ? mirror[report->ram[address] & 0xF] : report->ram[address];
        unknown[address] = report->joined_late && !report->ram_known[address] ? 0xF : 0;
    }
    return (ht162x_state){.panel = report->panel,
                          .pixels = ht162x_pixels_from_ram(chip, ram, chip->coms),
                          .unknown = ht162x_pixels_from_ram(chip, unknown, chip->coms)};
}

/* The last byte of what a character's strokes read; 0 if it has none. */
static unsigned char glyph(ht162x_character character, const ht162x_pixels *pixels,
                           const ht162x_pixels *unknown)
{
    character.point = character.colon = character.upper_dot = 0;
    const ht162x_panel alone = {.characters = &character, .character_count = 1};
    char text[HT162X_TEXT_SIZE];
    size_t length = strlen(ht162x_panel_partial_text(&alone, pixels, unknown, text));
    return length ? (unsigned char)text[length - 1] : 0;
}

/* As in "e.2.20": each character is readable, but only by chance. */
static bool has_letter_in_number(const char *text)
{
    for (; *text; text++)
        if (is_alpha(text[0]) && text[1] == '.' && is_digit(text[2]))
            return true;
    return false;
}

bool nibbles_look_reversed(const ht162x_state *report, struct phrase *meant)
{
    static const ht162x_pixels dark;
    if (!report->panel)
        return false;
    ht162x_state sent = view_of_ram(report, false);
    ht162x_state reversed = view_of_ram(report, true);
    int evidence = 0;
    unsigned char last_letter = 0;
    for (size_t i = 0; i < report->panel->character_count; i++) {
        ht162x_character character = report->panel->characters[i];
        if (glyph(character, &dark, &sent.unknown) == '?')
            continue; /* never seen */
        unsigned char is = glyph(character, &sent.pixels, &dark);
        unsigned char would_be = glyph(character, &reversed.pixels, &dark);
        if (would_be == '?')
            return false;
        if (is_digit(would_be) && !is_digit(is)) {
            /* A row of one letter, as in "JJ", counts once. */
            evidence += is == '?' ? ENOUGH_EVIDENCE : is != last_letter ? WEAK_EVIDENCE : 0;
            last_letter = is;
        } else if (is_digit(is) && !is_digit(would_be)) {
            evidence -= WEAK_EVIDENCE;
        } else if (is == '?' && is_alpha(would_be) && would_be != last_letter) {
            /* A row of one odd shape, as in a bar graph, counts once. */
            evidence += WEAK_EVIDENCE;
            last_letter = would_be;
        }
    }
    *meant = panel_reading(&reversed);
    return evidence >= ENOUGH_EVIDENCE && !has_letter_in_number(meant->text);
}
