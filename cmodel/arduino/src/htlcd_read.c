/* From a picture to text and numbers, by the rules of docs/analyser/panels.md. */
#include <math.h>
#include <string.h>

#include "htlcd_private.h"

/* Until its word is known, a look-alike is held in the text as its place in these, from 1. One
 * with 14 or 16 segments is held as a place in the second half. */
static const char look_alike_digits[] HTLCD_FLASH = "056056";
static const char look_alike_letters[] HTLCD_FLASH = "OSbOSb";
enum { LOOK_ALIKES = 3 };

struct reading {
    char *text;
    size_t length, size;
    bool is_trimmed, is_cut;
};

static void append(struct reading *reading, uint8_t byte)
{
    bool is_spare = byte == ' ' && reading->is_trimmed;
    if (reading->length + 1 >= reading->size)
        reading->is_cut |= !is_spare;
    else if (reading->length || !is_spare)
        reading->text[reading->length++] = (char)byte;
}

static bool is_lit(const htlcd_picture *picture, const uint16_t *pixel)
{
    const uint16_t number = FLASH_WORD(pixel);
    if (number >= HTLCD_PRINTED)
        return number == HTLCD_PRINTED;
    return picture->ram[number / 8] >> number % 8 & 1;
}

static uint8_t read_symbol(const htlcd_picture *picture, const uint16_t *character,
                           struct reading *reading)
{
    const struct htlcd_font *starburst = picture->panel->starburst;
    uint16_t shape = 0;
    for (uint8_t stroke = stroke_count(picture->panel); stroke--;)
        shape = (uint16_t)(shape << 1 | is_lit(picture, &character[HTLCD_STROKES + stroke]));
    uint8_t symbol = starburst ? starburst->read(character, &shape) : 0;
    if (symbol)
        return symbol;
    if (shape == (G | B | C) && is_half_digit(character)) {
        append(reading, '-');
        return '1';
    }
    uint8_t place = shape == (A | B | C | D | E | F) ? 1
                    : shape == (A | C | D | F | G)   ? 2
                    : shape == (C | D | E | F | G)   ? 3
                                                     : 0;
    if (place)
        return starburst && is_starburst(character) ? place + LOOK_ALIKES : place;
    for (uint8_t i = 0; (symbol = FLASH_BYTE(&htlcd_seven_segments[i][0])); i++)
        if (FLASH_BYTE(&htlcd_seven_segments[i][1]) == shape)
            return symbol;
    return '?';
}

static void read_character(const htlcd_picture *picture, const uint16_t *character,
                           struct reading *reading)
{
    if (FLASH_WORD(&character[HTLCD_STARTS]) && reading->length)
        append(reading, ' ');
    if (htlcd_has_strokes(picture->panel, character)) {
        uint8_t symbol = read_symbol(picture, character, reading);
        if (symbol == DEGREE)
            append(reading, BEFORE_DEGREE);
        append(reading, symbol);
    }
    bool point = is_lit(picture, &character[HTLCD_POINT]);
    if (is_lit(picture, &character[HTLCD_UPPER_DOT]))
        append(reading, point ? ':' : '\'');
    else if (point)
        append(reading, '.');
    if (is_lit(picture, &character[HTLCD_COLON]))
        append(reading, ':');
}

static bool is_look_alike(char byte)
{
    return byte > 0 && byte <= 2 * LOOK_ALIKES;
}

static bool is_mark(char byte)
{
    return byte == '.' || byte == ':';
}

static bool is_numeral(char byte)
{
    return is_digit((uint8_t)byte) || is_look_alike(byte);
}

/* Whether the look-alikes from `start` up to `end` are part of a word, and not of a number. */
static bool are_letters(const char *text, const char *start, const char *end, uint8_t letters)
{
    const char *before = start - (start > text && is_mark(start[-1]));
    if ((before > text && is_numeral(before[-1])) || is_numeral(end[is_mark(*end)]))
        return false;
    return letters >= (*start > LOOK_ALIKES ? 1 : 2);
}

/* The plain letters in the word that starts here. */
static uint8_t count_letters(const char *word)
{
    uint8_t letters = 0;
    for (; is_letter((uint8_t)*word) || is_look_alike(*word); word++)
        if (!is_look_alike(*word))
            letters++;
    return letters;
}

static void settle_look_alikes(char *text, bool prefer_digits)
{
    uint8_t letters = 0;
    for (char *at = text; *at;) {
        if (!letters)
            letters = count_letters(at);
        char *end = at;
        while (is_look_alike(*end))
            end++;
        if (end == at && !is_letter((uint8_t)*at++))
            letters = 0;
        bool is_word = at < end && !prefer_digits && are_letters(text, at, end, letters);
        for (; at < end; at++)
            *at = (char)FLASH_BYTE((is_word ? look_alike_letters : look_alike_digits) + *at - 1);
    }
}

static void read_characters(const htlcd_picture *picture, const char *name, struct reading *reading)
{
    const htlcd_panel *panel = picture->panel;
    uint8_t index = name ? htlcd_find_field(panel, name) : 0;
    uint8_t end = name ? htlcd_number_end(panel, index) : panel->character_count;
    reading->is_cut = end > panel->character_count;
    for (; index < end && !reading->is_cut; index++)
        read_character(picture, htlcd_character(panel, index), reading);
    while (reading->is_trimmed && reading->length && reading->text[reading->length - 1] == ' ')
        reading->length--;
}

static const uint16_t *find_bar(const htlcd_panel *panel, const char *name)
{
    return panel ? htlcd_find_steps(panel->bars, panel->bar_names, name) : NULL;
}

static bool read_text(const htlcd_picture *picture, const char *name, struct reading reading)
{
    const uint16_t *bar = find_bar(picture->panel, name);
    for (uint16_t step = 1; bar && step <= FLASH_WORD(bar); step++)
        append(&reading, is_lit(picture, &bar[step]) ? '1' : '0');
    if (!bar && picture->panel)
        read_characters(picture, name, &reading);
    bool is_whole = picture->panel && !reading.is_cut;
    reading.text[is_whole ? reading.length : 0] = '\0';
    if (is_whole)
        settle_look_alikes(reading.text, picture->panel->prefer_digits);
    return is_whole;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is written through the struct */
bool htlcd_text(const htlcd_picture *picture, const char *name, char *text, size_t size)
{
    return size && read_text(picture, name, (struct reading){text, 0, size, name != NULL, false});
}

static double number_in(const char *text)
{
    bool is_negative = *text == '-';
    /* A sign often has a fixed place, with dark digits after it. */
    if (is_negative || *text == '+')
        text += 1 + strspn(text + 1, " ");
    double value = 0, scale = 1;
    bool has_point = false, has_digit = false;
    for (; *text; text++) {
        if (*text == '.' && !has_point) {
            has_point = true;
            continue;
        }
        if (!is_digit((uint8_t)*text))
            return NAN;
        has_digit = true;
        value = value * 10 + (*text - '0');
        scale *= has_point ? 10 : 1;
    }
    return has_digit ? (is_negative && value > 0 ? -value : value) / scale : NAN;
}

double htlcd_value(const htlcd_picture *picture, const char *name)
{
    const uint16_t *bar = find_bar(picture->panel, name);
    if (bar) {
        uint16_t step = FLASH_WORD(bar);
        while (step && !is_lit(picture, &bar[step]))
            step--;
        return step;
    }
    char text[48];
    read_text(picture, name, (struct reading){text, 0, sizeof text, true, false});
    return number_in(text);
}

int htlcd_icon(const htlcd_picture *picture, const char *name)
{
    const htlcd_panel *panel = picture->panel;
    const uint16_t *icon = panel ? htlcd_find_steps(panel->icons, panel->icon_names, name) : NULL;
    return icon ? is_lit(picture, &icon[1]) : -1;
}
