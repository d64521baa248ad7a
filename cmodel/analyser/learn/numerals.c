#include "analyser/learn/numerals.h"

#include <math.h>

const struct glyph glyphs[GLYPHS] = {
    {0x3F, 0},
    {0x06, 1},
    {0x5B, 2},
    {0x4F, 3},
    {0x66, 4},
    {0x6D, 5},
    {0x7D, 6},
    {0x07, 7},
    {0x7F, 8},
    {0x6F, 9},
    {0x7C, 6},
    {0x27, 7},
    {0x67, 9},
    {BLANK_SHAPE, BLANK},
    {MINUS_SHAPE, BLANK},
};

unsigned value_of_shape(unsigned shape)
{
    for (size_t i = 0; i < GLYPHS; i++)
        if (glyphs[i].shape == shape)
            return glyphs[i].value;
    return NOT_A_NUMBER;
}

static bool is_readable(unsigned shape)
{
    ht162x_character character = {0};
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        character.strokes[stroke] = HT162X_PIXEL(stroke, 0);
    const ht162x_panel panel = {.characters = &character, .character_count = 1};
    char text[HT162X_TEXT_SIZE];
    return ht162x_panel_text(&panel, &(ht162x_pixels){{shape}}, text)[0] != '?';
}

struct fit fit_of(const unsigned tally[SHAPES])
{
    struct fit fit = {0};
    unsigned commonest[NUMERALS] = {0};
    for (unsigned shape = 0; shape < SHAPES; shape++) {
        unsigned value = tally[shape] ? value_of_shape(shape) : BLANK;
        if (value != BLANK)
            fit.shown += tally[shape];
        if (value < NUMERALS && tally[shape] > commonest[value])
            commonest[value] = tally[shape];
        fit.odd_shapes += value == NOT_A_NUMBER;
        if (value == NOT_A_NUMBER && !is_readable(shape))
            fit.garbled += tally[shape];
    }
    fit.odd = fit.shown;
    for (unsigned value = 0; value < NUMERALS; value++)
        if (commonest[value]) {
            fit.numerals |= 1U << value;
            fit.numeral_count++;
            fit.odd -= commonest[value];
        }
    return fit;
}

double bits_for(unsigned count, unsigned total)
{
    return count ? count * log2((double)total / count) : 0;
}

double bits_saved(const unsigned tally[SHAPES])
{
    const struct fit fit = fit_of(tally);
    /* Each numeral that never appeared costs two bits, and each other shape costs seven. */
    double bits = -2.0 * (NUMERALS - fit.numeral_count);
    unsigned lit[DIGIT_STROKES] = {0};
    for (unsigned shape = 0; shape < SHAPES; shape++) {
        unsigned value = value_of_shape(shape);
        if (value == BLANK || !tally[shape])
            continue;
        bits -= bits_for(tally[shape], fit.shown) + (value == NOT_A_NUMBER ? DIGIT_STROKES : 0);
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            lit[stroke] += shape >> stroke & 1 ? tally[shape] : 0;
    }
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        bits += bits_for(lit[stroke], fit.shown) + bits_for(fit.shown - lit[stroke], fit.shown);
    return bits;
}
