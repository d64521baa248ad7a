/* The shapes that need 14 or 16 segments, or that mean something else there. */
#include "htlcd_private.h"

/* The columns of the second halves of the bars, whose first halves are G, A and D. */
enum { G2_AT = SEVEN, A2_AT = 14, D2_AT = 15 };
enum { G2 = 1 << G2_AT, H = G2 << 1, I = H << 1, J = I << 1, K = J << 1, L = K << 1, M = L << 1 };
enum { A2 = 1 << A2_AT, AA = A | A2, GG = G | G2 };
/* An enum is too narrow for these on an AVR. */
#define D2 (1U << D2_AT)
#define DD (D | D2)

static const struct glyph {
    uint8_t symbol;
    uint16_t shape, optional;
} glyphs[] HTLCD_FLASH = {
    /* clang-format off */
    {'0', AA|B|C|DD|E|F|J|K, 0}, {'1', B|C|J, 0}, {'2', AA|B|DD|G2|K, 0}, {'3', AA|B|C|DD|G2, 0},
    {'3', AA|C|DD|G2|J, 0}, {'4', F|GG|I|L, 0}, {'5', AA|DD|F|G|M, 0}, {'6', A|C|DD|E|F|GG, 0},
    {'6', A2|C|DD|E|F|GG, 0}, {'9', AA|B|C|D|F|GG, 0}, {'9', AA|B|C|D2|F|GG, 0}, {'7', AA|J|K, 0},
    {'7', AA|J|L, 0}, {'A', B|C|G2|J|K, 0}, {'B', AA|B|C|DD|G2|I|L, 0}, {'D', AA|B|C|DD|I|L, 0},
    {'E', AA|DD|E|F|G, 0}, {'F', AA|E|F|G, 0}, {'G', AA|C|DD|E|F|G2, 0}, {'I', AA|DD|I|L, 0},
    {'J', AA|D|E|I|L, 0}, {'K', E|F|G|J|M, 0}, {'M', B|C|E|F|H|J, 0}, {'N', B|C|E|F|H|M, 0},
    {'Q', AA|B|C|DD|E|F|M, 0}, {'R', AA|B|E|F|GG|M, 0}, {'S', AA|C|DD|G2|H, 0}, {'T', AA|I|L, 0},
    {'V', E|F|J|K, 0}, {'V', B|C|H|M, 0}, {'W', B|C|E|F|K|M, 0}, {'X', H|J|K|M, 0}, {'Y', H|J|L, 0},
    {'Y', B|F|GG|L, 0}, {'Y', B|C|DD|F|GG, 0}, {'Z', AA|DD|J|K, GG}, {'a', DD|E|G|L, 0},
    {'a', D|E|G|H|L, D2}, {'a', D|E|G|L|M, 0}, {'b', D|E|F|G|L, 0}, {'b', DD|E|F|G|M, 0},
    {'c', D|E|G, 0}, {'d', B|C|D2|G2|L, 0}, {'d', B|C|DD|G2|K, 0}, {'d', D|E|G|I|L, 0},
    {'e', D|E|G|K, D2}, {'f', A2|GG|I|L, 0}, {'f', GG|J|L, 0}, {'g', A|D|F|G|I|L, 0},
    {'g', B|C|DD|G2|J, 0}, {'h', E|F|G|L, 0}, {'i', L, A2}, {'j', D|E|I|L, 0}, {'j', E|I|K, 0},
    {'j', A2|D|I|L, 0}, {'k', I|J|L|M, 0}, {'k', C|E|F|G|J, 0}, {'l', E|F, 0}, {'l', D2|I|L, 0},
    {'m', C|E|GG|L, 0}, {'n', E|G|L, 0}, {'n', C|G2|L, 0}, {'o', D|E|G|L, 0}, {'p', A|E|F|G|I, 0},
    {'p', E|F|G|H, 0}, {'q', A|F|G|I|L, 0}, {'q', B|C|G2|J, 0}, {'r', E|G, 0}, {'s', A|D|F|G|L, 0},
    {'s', DD|G2|M, 0}, {'s', D|K|L, 0}, {'t', D|E|F|G, D2}, {'t', D2|GG|I|L, 0}, {'u', D|E|L, 0},
    {'v', E|K, 0}, {'v', C|M, 0}, {'w', C|E|K|M, 0}, {'x', GG|K|M, 0}, {'y', B|C|D2|G2|I, D},
    {'y', C|DD|M, 0}, {'y', H|J|K, 0}, {'z', D|G|K, D2}, {'!', B|C|D2, 0}, {'!', D|I|L, 0},
    {'"', B|I, 0}, {'"', F|I, 0}, {'#', B|C|DD|GG|I|L, 0}, {'#', E|F|GG|I|L, 0},
    {'$', AA|C|DD|F|GG|I|L, 0}, {'%', C|F|J|K, GG|H|I|L|M}, {'%', A|C|D2|F|GG|I|J|K|L, 0},
    {'&', A|DD|E|G|H|I|M, A2}, {'&', AA|C|DD|E|G|H|I|M, 0}, {'\'', I, 0}, {'\'', J, 0},
    {'(', J|M, 0}, {')', H|K, 0}, {'*', H|I|J|K|L|M, GG}, {'+', GG|I|L, 0}, {',', K, 0},
    {'.', M, 0}, {'.', D, 0}, {'.', D2, 0}, {'/', J|K, 0}, {':', I|L, 0}, {';', I|K, 0},
    {'<', G|J|M, 0}, {'>', G2|H|K, 0}, {'@', AA|B|DD|E|F|G2|I, 0}, {'@', AA|B|DD|E|F|G2|J, 0},
    {'[', A2|D2|I|L, 0}, {'\\', H|M, 0}, {']', A|D|I|L, 0}, {'^', K|M, 0}, {'^', AA|B|J|K, 0},
    {'`', H, 0}, {'{', A2|D2|G|I|L, 0}, {'{', AA|DD|G|H|K, 0}, {'{', A|D|G|H|K, 0},
    {'}', A|D|G2|I|L, 0}, {'}', AA|DD|G2|J|M, 0}, {'}', A2|D2|G2|J|M, 0}, {'~', GG|J|K, 0},
    {'~', H|J, F}, {DEGREE, A|F|G|I, 0}, {DEGREE, A2|B|G2|I, 0}, {'B', AA|B|C|DD|GG|I|L, 0},
    {'K', E|F|GG|J|M, 0}, {'Y', H|I|J|L, 0}, {'Y', B|F|GG|I|L, 0}, {'M', AA|B|C|E|F|I, L},
    {'W', B|C|DD|E|F|L, I},
    /* clang-format on */
};
#define GLYPHS_END (glyphs + sizeof glyphs / sizeof *glyphs)

/* The second halves that go with the first ones. */
static unsigned halves_of(unsigned shape)
{
    return (shape & A ? A2 : 0U) | (shape & D ? D2 : 0U) | (shape & G ? G2 : 0U);
}

/* The second halves that are missing, because their bars are in one piece. */
static unsigned unsplit(const uint16_t *character)
{
    const uint16_t *strokes = character + HTLCD_STROKES;
    return (has_pixel(strokes, A2_AT) ? 0U : A2) | (has_pixel(strokes, D2_AT) ? 0U : D2) |
           (has_pixel(strokes, G2_AT) ? 0U : G2);
}

static uint8_t read_shape(const uint16_t *character, uint16_t *shape)
{
    unsigned whole = *shape | (halves_of(*shape) & unsplit(character));
    for (const struct glyph *glyph = glyphs; is_starburst(character) && glyph < GLYPHS_END; glyph++)
        if ((whole & ~(unsigned)FLASH_WORD(&glyph->optional)) == FLASH_WORD(&glyph->shape))
            return FLASH_BYTE(&glyph->symbol);
    *shape &= G2 - 1;
    return whole == (*shape | halves_of(*shape)) ? 0 : '?';
}

/* A bar in one piece has both of its halves lit, or neither. */
static bool draw_whole(const struct htlcd_pen *pen, unsigned shape)
{
    const unsigned missing = unsplit(pen->character);
    return (shape & missing) == (halves_of(shape) & missing) &&
           htlcd_draw_shape(pen, (uint16_t)(shape & ~missing));
}

static bool draw_starburst(const struct htlcd_pen *pen, uint8_t symbol)
{
    for (const struct glyph *glyph = glyphs; is_starburst(pen->character) && glyph < GLYPHS_END;
         glyph++) {
        const unsigned shape = FLASH_WORD(&glyph->shape);
        if (FLASH_BYTE(&glyph->symbol) == symbol &&
            (draw_whole(pen, shape) || draw_whole(pen, shape | FLASH_WORD(&glyph->optional))))
            return true;
    }
    return false;
}

/* Some shapes of seven segments mean something else here. */
static bool draw_plain(const struct htlcd_pen *pen, uint8_t symbol)
{
    for (uint8_t i = 0; FLASH_BYTE(&htlcd_seven_segments[i][0]); i++) {
        const unsigned narrow = FLASH_BYTE(&htlcd_seven_segments[i][1]);
        uint16_t shape = (uint16_t)(narrow | halves_of(narrow));
        if (FLASH_BYTE(&htlcd_seven_segments[i][0]) == symbol &&
            !read_shape(pen->character, &shape) && draw_whole(pen, narrow | halves_of(narrow)))
            return true;
    }
    return false;
}

/* Digits are plain, except that 0 and 5 must not be taken for O and S among letters. */
static bool draw_symbol(const struct htlcd_pen *pen, uint8_t symbol)
{
    bool is_plain = is_digit(symbol);
    for (const char *at = pen->text; *at && (symbol == '0' || symbol == '5'); at++)
        is_plain &= !is_letter((uint8_t)*at);
    return (is_plain && draw_plain(pen, symbol)) || draw_starburst(pen, symbol) ||
           draw_plain(pen, symbol);
}

const struct htlcd_font htlcd_starburst = {read_shape, draw_symbol};
