/* From text to a picture. Each stroke is looked at again once it is drawn, which is all that it
 * takes to respect those that are missing, shared or printed on the glass. */
#include <string.h>

#include "htlcd_private.h"

/* Pixel i gets bit i. The first round draws, and the second looks. */
static bool draw_pixels(const struct htlcd_pen *pen, const uint16_t *pixels, uint8_t count,
                        uint16_t bits)
{
    for (uint8_t looks = pen->only_looks; looks < 2; looks++) {
        const uint16_t *pixel = pixels;
        uint16_t rest = bits;
        for (uint8_t left = count; left; left--, rest >>= 1) {
            const uint16_t number = FLASH_WORD(pixel++);
            const uint8_t bit = (uint8_t)(1 << number % 8);
            uint8_t fixed = number == HTLCD_PRINTED ? UINT8_MAX : 0;
            uint8_t *byte = number < HTLCD_PRINTED ? &pen->ram[number / 8] : &fixed;
            const uint8_t change = (uint8_t)((rest & 1 ? ~*byte : *byte) & bit);
            if (change && looks)
                return false;
            *byte ^= change;
        }
    }
    return true;
}

bool htlcd_draw_shape(const struct htlcd_pen *pen, uint16_t shape)
{
    return draw_pixels(pen, pen->character + HTLCD_STROKES, stroke_count(pen->panel), shape);
}

static bool draw_symbol(const struct htlcd_pen *pen, uint8_t symbol)
{
    if (pen->panel->starburst)
        return pen->panel->starburst->draw(pen, symbol);
    for (const uint8_t *glyph = htlcd_seven_segments[0]; FLASH_BYTE(glyph); glyph += 2)
        if (FLASH_BYTE(glyph) == symbol && htlcd_draw_shape(pen, FLASH_BYTE(glyph + 1)))
            return true;
    return false;
}

/* The text is drawn from its end, and blanks fill the field to its left. */
static APART uint8_t next_symbol(const struct htlcd_pen *pen)
{
    return pen->length ? (uint8_t)pen->text[pen->length - 1] : ' ';
}

static APART bool take(struct htlcd_pen *pen, uint8_t symbol, uint8_t column)
{
    if (next_symbol(pen) != symbol || !has_pixel(pen->character, column))
        return false;
    pen->length--;
    return true;
}

static bool draw_marks(struct htlcd_pen *pen)
{
    enum { POINT = 1, COLON = 2, UPPER_DOT = 4 };
    uint8_t marks = take(pen, ':', HTLCD_COLON) ? COLON : 0;
    if (take(pen, '.', HTLCD_POINT))
        marks |= POINT;
    else if (take(pen, ':', HTLCD_UPPER_DOT))
        marks |= POINT | UPPER_DOT;
    else if (take(pen, '\'', HTLCD_UPPER_DOT))
        marks |= UPPER_DOT;
    return draw_pixels(pen, pen->character + HTLCD_POINT, 3, marks);
}

static APART bool draw_strokes(struct htlcd_pen *pen)
{
    if (!htlcd_has_strokes(pen->panel, pen->character))
        return true;
    const uint8_t symbol = next_symbol(pen);
    if (pen->length)
        pen->length--;
    if (symbol == DEGREE && next_symbol(pen) == BEFORE_DEGREE)
        pen->length--;
    if (symbol == '1' && is_half_digit(pen->character) && take(pen, '-', HTLCD_STROKES + G_AT))
        return htlcd_draw_shape(pen, G | B | C);
    if (draw_symbol(pen, symbol))
        return true;
    if (is_letter(symbol))
        return draw_symbol(pen, symbol ^ ('a' - 'A'));
    if (symbol != '-' || pen->length)
        return false;
    pen->length = 1; /* the sign may have a place of its own, further to the left */
    return draw_symbol(pen, ' ');
}

/* The text ends `margin` characters before the end of the field. */
static bool draw_text(struct htlcd_pen *pen, uint8_t first, uint8_t end, uint8_t margin,
                      uint8_t length)
{
    bool is_drawn = true;
    pen->length = 0;
    while (end-- > first) {
        if (!margin--)
            pen->length = length;
        pen->character = htlcd_character(pen->panel, end);
        is_drawn &= draw_marks(pen);
        is_drawn &= draw_strokes(pen);
    }
    return is_drawn && !pen->length;
}

bool htlcd_print_at(htlcd_picture *picture, uint8_t first, const char *text)
{
    struct htlcd_pen pen = {.panel = picture->panel, .ram = picture->ram, .text = text};
    const uint8_t end = htlcd_number_end(pen.panel, first);
    const size_t length = strlen(text);
    if (end > pen.panel->character_count)
        return false;
    /* The last margin is the whole field, and so leaves it blank. */
    for (uint8_t margin = length > UINT8_MAX ? end - first : 0;; margin++) {
        pen.only_looks = false;
        bool is_drawn;
        /* A second look finds whether a character has spoilt another through a shared pixel. */
        while ((is_drawn = draw_text(&pen, first, end, margin, (uint8_t)length)) && !pen.only_looks)
            pen.only_looks = true;
        if (first + margin == end)
            return false;
        if (is_drawn)
            return true;
    }
}

bool htlcd_print(htlcd_picture *picture, const char *field, const char *text)
{
    return htlcd_print_at(picture, field ? htlcd_find_field(picture->panel, field) : 0, text);
}

static bool set_steps(htlcd_picture *picture, const uint16_t *bar, uint16_t steps)
{
    const struct htlcd_pen pen = {.ram = picture->ram};
    for (uint16_t step = bar ? FLASH_WORD(bar) : 0; step; step--)
        draw_pixels(&pen, &bar[step], 1, step <= steps);
    return bar;
}

bool htlcd_set_icon(htlcd_picture *picture, const char *name, bool is_lit)
{
    const htlcd_panel *panel = picture->panel;
    return set_steps(picture, htlcd_find_steps(panel->icons, panel->icon_names, name), is_lit);
}

bool htlcd_set_bar(htlcd_picture *picture, const char *name, uint16_t steps)
{
    const htlcd_panel *panel = picture->panel;
    return set_steps(picture, htlcd_find_steps(panel->bars, panel->bar_names, name), steps);
}

const char *htlcd_format(char text[HTLCD_NUMBER_SIZE], bool is_negative, uint32_t digits,
                         uint8_t decimals)
{
    char *at = &text[HTLCD_NUMBER_SIZE - 1];
    *at = '\0';
    if (decimals > HTLCD_MAX_DECIMALS) {
        *--at = '?';
        return at;
    }
    is_negative &= digits != 0;
    for (uint8_t place = 0; digits || place <= decimals; place++, digits /= 10) {
        if (place && place == decimals)
            *--at = '.';
        *--at = (char)('0' + digits % 10);
    }
    if (is_negative)
        *--at = '-';
    return at;
}
