#include "ht162x/panel.h"

#include <string.h>

#include "panel_font.h"

/* The blank before a row or field, a glyph of up to two bytes, a point and a colon. */
_Static_assert(HT162X_MAX_CHARACTERS * 5 < HT162X_TEXT_SIZE, "the text may not fit");

static bool is_among(const ht162x_pixels *pixels, ht162x_pixel pixel)
{
    return pixel && HT162X_PIXEL_SEG(pixel) < HT162X_MAX_SEGS &&
           (pixels->com[HT162X_PIXEL_COM(pixel)] >> HT162X_PIXEL_SEG(pixel) & 1);
}

bool ht162x_pixel_lit(const ht162x_pixels *pixels, ht162x_pixel pixel)
{
    return pixel == HT162X_PRINTED || is_among(pixels, pixel);
}

int ht162x_panel_icon(const ht162x_panel *panel, const ht162x_pixels *pixels, const char *name)
{
    for (size_t i = 0; panel && name && i < panel->icon_count; i++)
        if (strcmp(panel->icons[i].name, name) == 0)
            return ht162x_pixel_lit(pixels, panel->icons[i].pixel);
    return -1;
}

static void include_pixel(ht162x_pixels *pixels, ht162x_pixel pixel)
{
    if (pixel && HT162X_PIXEL_SEG(pixel) < HT162X_MAX_SEGS)
        pixels->com[HT162X_PIXEL_COM(pixel)] |= UINT64_C(1) << HT162X_PIXEL_SEG(pixel);
}

ht162x_pixels ht162x_panel_pixels(const ht162x_panel *panel)
{
    ht162x_pixels pixels = {{0}};
    if (!panel)
        return pixels;
    for (size_t i = 0; i < panel->character_count; i++) {
        const ht162x_character *character = &panel->characters[i];
        for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
            include_pixel(&pixels, character->strokes[stroke]);
        include_pixel(&pixels, character->point);
        include_pixel(&pixels, character->colon);
        include_pixel(&pixels, character->upper_dot);
    }
    for (size_t i = 0; i < panel->bar_count; i++)
        for (size_t step = 0; step < panel->bars[i].step_count; step++)
            include_pixel(&pixels, panel->bars[i].steps[step]);
    for (size_t i = 0; i < panel->icon_count; i++)
        include_pixel(&pixels, panel->icons[i].pixel);
    return pixels;
}

static bool has_pixel_in(const ht162x_character *character, const ht162x_pixels *pixels)
{
    for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
        if (is_among(pixels, character->strokes[stroke]))
            return true;
    return is_among(pixels, character->point) || is_among(pixels, character->colon) ||
           is_among(pixels, character->upper_dot);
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
    bool is_starburst[HT162X_TEXT_SIZE];
};

static void append(struct reading *reading, const char *text)
{
    while (*text)
        reading->text[reading->length++] = *text++;
}

static bool is_surely_lit(const ht162x_pixels *pixels, const ht162x_pixels *unknown,
                          ht162x_pixel pixel)
{
    return ht162x_pixel_lit(pixels, pixel) && !is_among(unknown, pixel);
}

static void read_character(struct reading *reading, const ht162x_character *character,
                           const ht162x_pixels *pixels, const ht162x_pixels *unknown)
{
    if ((character->starts_row || character->field) && reading->length)
        append(reading, " ");
    if (has_pixel_in(character, unknown)) {
        append(reading, "?");
    } else if (has_strokes(character)) {
        ht162x_glyph glyph = ht162x_font_read(character, pixels);
        if (glyph.look_alike)
            reading->letter[reading->length] = *glyph.look_alike;
        reading->is_starburst[reading->length] = glyph.is_starburst;
        append(reading, glyph.text);
    }
    bool point = is_surely_lit(pixels, unknown, character->point);
    if (is_surely_lit(pixels, unknown, character->upper_dot))
        append(reading, point ? ":" : "'");
    else if (point)
        append(reading, ".");
    if (is_surely_lit(pixels, unknown, character->colon))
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

static bool is_in_word(const struct reading *reading, size_t at)
{
    return reading->letter[at] || is_letter(reading->text[at]);
}

/* The plain letters in the word around `at`. */
static size_t letters_around(const struct reading *reading, size_t at)
{
    while (at > 0 && is_in_word(reading, at - 1))
        at--;
    size_t letters = 0;
    for (; is_in_word(reading, at); at++)
        letters += !reading->letter[at];
    return letters;
}

/* Whether a digit adjoins the text from `start` up to `end`, directly or across a mark. */
static bool is_in_number(const char *text, size_t start, size_t end)
{
    if (start > 0 && strchr(".:", text[start - 1]))
        start--;
    if (text[end] && strchr(".:", text[end]))
        end++;
    return (start > 0 && is_digit(text[start - 1])) || is_digit(text[end]);
}

static void settle_look_alikes(struct reading *reading)
{
    for (size_t start = 0, end; start < reading->length; start = end + 1) {
        end = start + strlen(&reading->letter[start]);
        /* With seven segments, codes such as E5 are more common than words such as ON. */
        size_t letters_needed = reading->is_starburst[start] ? 1 : 2;
        if (end > start && !is_in_number(reading->text, start, end) &&
            letters_around(reading, start) >= letters_needed)
            memcpy(&reading->text[start], &reading->letter[start], end - start);
    }
}

const char *ht162x_panel_text(const ht162x_panel *panel, const ht162x_pixels *pixels,
                              char text[HT162X_TEXT_SIZE])
{
    static const ht162x_pixels none;
    return ht162x_panel_partial_text(panel, pixels, &none, text);
}

const char *ht162x_panel_partial_text(const ht162x_panel *panel, const ht162x_pixels *pixels,
                                      const ht162x_pixels *unknown, char text[HT162X_TEXT_SIZE])
{
    if (!panel) {
        text[0] = '\0';
        return text;
    }
    struct reading reading = {.text = text};
    for (size_t i = 0; i < panel->character_count && i < HT162X_MAX_CHARACTERS; i++)
        read_character(&reading, &panel->characters[i], pixels, unknown);
    text[reading.length] = '\0';
    if (!panel->prefer_digits)
        settle_look_alikes(&reading);
    return text;
}
