#include "panel_font.h"

/* A pattern has a bit for each of 16 strokes. An unsplit bar counts as both of its halves. */
enum {
    A1 = 1 << HT162X_STROKE_A,
    A2 = 1 << HT162X_STROKE_A2,
    B = 1 << HT162X_STROKE_B,
    C = 1 << HT162X_STROKE_C,
    D1 = 1 << HT162X_STROKE_D,
    D2 = 1 << HT162X_STROKE_D2,
    E = 1 << HT162X_STROKE_E,
    F = 1 << HT162X_STROKE_F,
    G1 = 1 << HT162X_STROKE_G,
    G2 = 1 << HT162X_STROKE_G2,
    H = 1 << HT162X_STROKE_H,
    I = 1 << HT162X_STROKE_I,
    J = 1 << HT162X_STROKE_J,
    K = 1 << HT162X_STROKE_K,
    L = 1 << HT162X_STROKE_L,
    M = 1 << HT162X_STROKE_M,
    A = A1 | A2,
    D = D1 | D2,
    G = G1 | G2,
};

struct glyph {
    const char *text;
    unsigned strokes;
    unsigned optional; /* drivers draw it with any of these too */
};

/* In each font the first match wins. */
static const struct glyph digits[] = {
    {" ", 0, 0},
    {"0", A | B | C | D | E | F, 0},
    {"1", B | C, 0},
    {"2", A | B | D | E | G, 0},
    {"3", A | B | C | D | G2, G1},
    {"4", B | C | F | G, 0},
    {"5", A | C | D | F | G, 0},
    {"6", C | D | E | F | G, A},
    {"7", A | B | C, F},
    {"8", A | B | C | D | E | F | G, 0},
    {"9", A | B | C | F | G, D},
    {0},
};

static const struct glyph seven_segment[] = {
    {"A", A | B | C | E | F | G, 0},
    {"a", A | B | C | D | E | G, 0},
    {"C", A | D | E | F, 0},
    {"c", D | E | G, 0},
    {"d", B | C | D | E | G, 0},
    {"E", A | D | E | F | G, 0},
    {"e", A | B | D | E | F | G, 0},
    {"F", A | E | F | G, 0},
    {"G", A | C | D | E | F, 0},
    {"H", B | C | E | F | G, 0},
    {"h", C | E | F | G, 0},
    {"I", E | F, 0},
    {"i", C, 0},
    {"i", E, 0},
    {"J", B | C | D, E},
    {"L", D | E | F, 0},
    {"N", A | B | C | E | F, 0},
    {"n", C | E | G, 0},
    {"o", C | D | E | G, 0},
    {"P", A | B | E | F | G, 0},
    {"r", E | G, 0},
    {"t", D | E | F | G, 0},
    {"U", B | C | D | E | F, 0},
    {"u", C | D | E, 0},
    {"y", B | C | D | F | G, 0},
    {"-", G, 0},
    {"_", D, 0},
    {"=", D | G, 0},
    {"]", A | B | C | D, 0},
    {"\"", B | F, 0},
    {"'", B, 0},
    {"'", F, 0},
    {"\xC2\xB0", A | B | F | G, 0}, /* degree */
    {0},
};

static const struct glyph starburst[] = {
    {"0", A | B | C | D | E | F | J | K, 0},
    {"1", B | C | J, 0},
    {"H", B | C | E | F | G, 0},
    {0},
};

static bool is_starburst(const ht162x_character *character)
{
    for (int stroke = HT162X_STROKE_G2; stroke < HT162X_STROKES; stroke++)
        if (character->strokes[stroke])
            return true;
    return false;
}

static unsigned lit_pattern(const ht162x_character *character, const ht162x_pixels *pixels)
{
    unsigned pattern = 0;
    for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
        if (ht162x_pixel_lit(pixels, character->strokes[stroke]))
            pattern |= 1U << stroke;
    if ((pattern & A1) && !character->strokes[HT162X_STROKE_A2])
        pattern |= A2;
    if ((pattern & D1) && !character->strokes[HT162X_STROKE_D2])
        pattern |= D2;
    if ((pattern & G1) && !character->strokes[HT162X_STROKE_G2])
        pattern |= G2;
    return pattern;
}

static const char *look_up(const struct glyph *font, unsigned pattern)
{
    for (; font->text; font++)
        if ((pattern & ~font->optional) == font->strokes)
            return font->text;
    return NULL;
}

const char *ht162x_font_read(const ht162x_character *character, const ht162x_pixels *pixels)
{
    unsigned pattern = lit_pattern(character, pixels);
    const char *text = look_up(digits, pattern);
    if (!text && is_starburst(character))
        text = look_up(starburst, pattern);
    if (!text)
        text = look_up(seven_segment, pattern);
    return text ? text : "?";
}

const char *ht162x_font_look_alike(const ht162x_character *character, const ht162x_pixels *pixels)
{
    static const struct glyph letters[] = {
        {"O", A | B | C | D | E | F, 0},
        {"S", A | C | D | F | G, 0},
        {0},
    };
    return is_starburst(character) ? look_up(letters, lit_pattern(character, pixels)) : NULL;
}
