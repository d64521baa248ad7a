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

#define DEGREE "\xC2\xB0"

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
    {DEGREE, A | B | F | G, 0},
    {0},
};

/* Shapes that need more than seven segments, or that mean something else where there are more. */
static const struct glyph starburst[] = {
    {"0", A | B | C | D | E | F | J | K, 0},
    {"1", B | C | J, 0},
    {"2", A | B | D | G2 | K, 0},
    {"3", A | C | D | G2 | J, 0},
    {"4", F | G | I | L, 0},
    {"5", A | D | F | G1 | M, 0},
    {"7", A | J | K, 0},
    {"7", A | J | L, 0},

    {"A", B | C | G2 | J | K, 0},
    {"B", A | B | C | D | G2 | I | L, 0},
    {"D", A | B | C | D | I | L, 0},
    {"E", A | D | E | F | G1, 0},
    {"F", A | E | F | G1, 0},
    {"G", A | C | D | E | F | G2, 0},
    {"I", A | D | I | L, 0},
    {"J", A | D1 | E | I | L, 0},
    {"K", E | F | G1 | J | M, 0},
    {"M", B | C | E | F | H | J, 0},
    {"N", B | C | E | F | H | M, 0},
    {"Q", A | B | C | D | E | F | M, 0},
    {"R", A | B | E | F | G | M, 0},
    {"S", A | C | D | G2 | H, 0},
    {"T", A | I | L, 0},
    {"V", E | F | J | K, 0},
    {"V", B | C | H | M, 0},
    {"W", B | C | E | F | K | M, 0},
    {"X", H | J | K | M, 0},
    {"Y", H | J | L, 0},
    {"Y", B | F | G | L, 0},
    {"Y", B | C | D | F | G, 0},
    {"Z", A | D | J | K, G},

    {"a", D | E | G1 | L, 0},
    {"a", D1 | E | G1 | H | L, D2},
    {"a", D1 | E | G1 | L | M, 0},
    {"b", D1 | E | F | G1 | L, 0},
    {"b", D | E | F | G1 | M, 0},
    {"c", D1 | E | G1, 0},
    {"d", B | C | D2 | G2 | L, 0},
    {"d", B | C | D | G2 | K, 0},
    {"d", D1 | E | G1 | I | L, 0},
    {"e", D1 | E | G1 | K, D2},
    {"f", A2 | G | I | L, 0},
    {"f", G | J | L, 0},
    {"g", A1 | D1 | F | G1 | I | L, 0},
    {"g", B | C | D | G2 | J, 0},
    {"h", E | F | G1 | L, 0},
    {"i", L, A2},
    {"j", D1 | E | I | L, 0},
    {"j", E | I | K, 0},
    {"j", A2 | D1 | I | L, 0},
    {"k", I | J | L | M, 0},
    {"k", C | E | F | G1 | J, 0},
    {"l", E | F, 0},
    {"l", D2 | I | L, 0},
    {"m", C | E | G | L, 0},
    {"n", E | G1 | L, 0},
    {"n", C | G2 | L, 0},
    {"o", D1 | E | G1 | L, 0},
    {"p", A1 | E | F | G1 | I, 0},
    {"p", E | F | G1 | H, 0},
    {"q", A1 | F | G1 | I | L, 0},
    {"q", B | C | G2 | J, 0},
    {"r", E | G1, 0},
    {"s", A1 | D1 | F | G1 | L, 0},
    {"s", D | G2 | M, 0},
    {"s", D1 | K | L, 0},
    {"t", D1 | E | F | G1, D2},
    {"t", D2 | G | I | L, 0},
    {"u", D1 | E | L, 0},
    {"v", E | K, 0},
    {"v", C | M, 0},
    {"w", C | E | K | M, 0},
    {"x", G | K | M, 0},
    {"y", B | C | D2 | G2 | I, D1},
    {"y", C | D | M, 0},
    {"y", H | J | K, 0},
    {"z", D1 | G1 | K, D2},

    {"!", B | C | D2, 0},
    {"!", D1 | I | L, 0},
    {"\"", B | I, 0},
    {"\"", F | I, 0},
    {"#", B | C | D | G | I | L, 0},
    {"#", E | F | G | I | L, 0},
    {"$", A | C | D | F | G | I | L, 0},
    {"%", C | F | J | K, G | H | I | L | M},
    {"%", A1 | C | D2 | F | G | I | J | K | L, 0},
    {"&", A1 | D | E | G1 | H | I | M, A2},
    {"&", A | C | D | E | G1 | H | I | M, 0},
    {"'", I, 0},
    {"'", J, 0},
    {"(", J | M, 0},
    {")", H | K, 0},
    {"*", H | I | J | K | L | M, G},
    {"+", G | I | L, 0},
    {",", K, 0},
    {".", M, 0},
    {".", D1, 0},
    {".", D2, 0},
    {"/", J | K, 0},
    {":", I | L, 0},
    {";", I | K, 0},
    {"<", G1 | J | M, 0},
    {">", G2 | H | K, 0},
    {"@", A | B | D | E | F | G2 | I, 0},
    {"@", A | B | D | E | F | G2 | J, 0},
    {"[", A2 | D2 | I | L, 0},
    {"\\", H | M, 0},
    {"]", A1 | D1 | I | L, 0},
    {"^", K | M, 0},
    {"^", A | B | J | K, 0},
    {"`", H, 0},
    {"{", A2 | D2 | G1 | I | L, 0},
    {"{", A | D | G1 | H | K, 0},
    {"{", A1 | D1 | G1 | H | K, 0},
    {"}", A1 | D1 | G2 | I | L, 0},
    {"}", A | D | G2 | J | M, 0},
    {"}", A2 | D2 | G2 | J | M, 0},
    {"~", G | J | K, 0},
    {"~", H | J, F},
    {DEGREE, A1 | F | G1 | I, 0},
    {DEGREE, A2 | B | G2 | I, 0},

    /* Radios often have the middle bar or the upright in one piece, and so light both halves. */
    {"B", A | B | C | D | G | I | L, 0},
    {"K", E | F | G | J | M, 0},
    {"Y", H | I | J | L, 0},
    {"Y", B | F | G | I | L, 0},
    {"M", A | B | C | E | F | I, L},
    {"W", B | C | D | E | F | L, I},
    {0},
};

/* Digits whose shapes also serve as letters. */
static const struct glyph look_alikes[] = {
    {"O", A | B | C | D | E | F, 0},
    {"S", A | C | D | F | G, 0},
    {"b", C | D | E | F | G, 0},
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

ht162x_glyph ht162x_font_read(const ht162x_character *character, const ht162x_pixels *pixels)
{
    unsigned pattern = lit_pattern(character, pixels);
    ht162x_glyph glyph = {
        .text = look_up(digits, pattern),
        .look_alike = look_up(look_alikes, pattern),
        .is_starburst = is_starburst(character),
    };
    /* The signed half digit of a meter. On a whole character this would be a broken 4. */
    if (pattern == (G | B | C) && !character->strokes[HT162X_STROKE_F])
        glyph.text = "-1";
    if (!glyph.text && glyph.is_starburst)
        glyph.text = look_up(starburst, pattern);
    if (!glyph.text)
        glyph.text = look_up(seven_segment, pattern);
    if (!glyph.text)
        glyph.text = "?";
    return glyph;
}
