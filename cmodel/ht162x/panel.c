#include "ht162x/panel.h"

#include <string.h>

#include "panel_font.h"

/* A row's blank, a degree sign of two bytes, a point and a colon. */
_Static_assert(HT162X_MAX_CHARACTERS * 5 < HT162X_TEXT_SIZE, "the text may not fit");

bool ht162x_pixel_lit(const ht162x_pixels *pixels, ht162x_pixel pixel)
{
    return pixel && HT162X_PIXEL_SEG(pixel) < HT162X_MAX_SEGS &&
           (pixels->com[HT162X_PIXEL_COM(pixel)] >> HT162X_PIXEL_SEG(pixel) & 1);
}

int ht162x_panel_icon(const ht162x_panel *panel, const ht162x_pixels *pixels, const char *name)
{
    for (size_t i = 0; i < panel->icon_count; i++)
        if (strcmp(panel->icons[i].name, name) == 0)
            return ht162x_pixel_lit(pixels, panel->icons[i].pixel);
    return -1;
}

static bool has_strokes(const ht162x_character *character)
{
    for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
        if (character->strokes[stroke])
            return true;
    return false;
}

/* The text so far, with each look-alike as its digit. */
struct reading {
    char *text;
    size_t length;
    char letter[HT162X_TEXT_SIZE]; /* what the byte of text could be instead, or 0 */
};

static void append(struct reading *reading, const char *text)
{
    while (*text)
        reading->text[reading->length++] = *text++;
}

static void read_character(struct reading *reading, const ht162x_character *character,
                           const ht162x_pixels *pixels)
{
    if (character->starts_row && reading->length)
        append(reading, " ");
    if (has_strokes(character)) {
        const char *letter = ht162x_font_look_alike(character, pixels);
        if (letter)
            reading->letter[reading->length] = *letter;
        append(reading, ht162x_font_read(character, pixels));
    }
    if (ht162x_pixel_lit(pixels, character->point))
        append(reading, ".");
    if (ht162x_pixel_lit(pixels, character->colon))
        append(reading, ":");
}

/* These do not come from <ctype.h>, so that the locale has no say. */
static bool is_letter(char byte)
{
    return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z');
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* Whether the look-alikes from `start` up to `end` touch a letter and are not part of a number. */
static bool is_inside_word(const char *text, size_t start, size_t end)
{
    const char *before = start ? &text[start - 1] : " ";
    bool is_fraction = start > 1 && (*before == '.' || *before == ':') && is_digit(before[-1]);
    if (is_digit(*before) || is_digit(text[end]) || is_fraction)
        return false;
    return is_letter(*before) || is_letter(text[end]);
}

static void settle_look_alikes(struct reading *reading)
{
    for (size_t start = 0, end; start < reading->length; start = end + 1) {
        for (end = start; reading->letter[end]; end++)
            continue;
        if (is_inside_word(reading->text, start, end))
            memcpy(&reading->text[start], &reading->letter[start], end - start);
    }
}

const char *ht162x_panel_text(const ht162x_panel *panel, const ht162x_pixels *pixels,
                              char text[HT162X_TEXT_SIZE])
{
    struct reading reading = {.text = text};
    for (size_t i = 0; i < panel->character_count && i < HT162X_MAX_CHARACTERS; i++)
        read_character(&reading, &panel->characters[i], pixels);
    text[reading.length] = '\0';
    if (!panel->prefer_digits)
        settle_look_alikes(&reading);
    return text;
}
