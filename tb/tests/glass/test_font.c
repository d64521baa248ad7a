/* Every pattern of 7 and of 16 strokes reads as the symbol listed here, or else as '?'.
 * Strokes are named as in panel.h, with A, D and G for a2, d2 and g2. */
#include <string.h>

#include "support.h"

static const char stroke_names[] = "abcdefgGhijklmAD";

/* Each symbol has its shapes between blanks. The strokes after a + may be lit or dark. */
struct symbol {
    const char *text, *shapes;
};

static const struct symbol seven_segments[] = {
    {"0", "abcdef"}, {"1", "bc"},      {"2", "abdeg"}, {"3", "abcdg"},   {"4", "bcfg"},
    {"5", "acdfg"},  {"6", "cdefg+a"}, {"7", "abc+f"}, {"8", "abcdefg"}, {"9", "abcfg+d"},
    {"A", "abcefg"}, {"a", "abcdeg"},  {"C", "adef"},  {"c", "deg"},     {"d", "bcdeg"},
    {"E", "adefg"},  {"e", "abdefg"},  {"F", "aefg"},  {"G", "acdef"},   {"H", "bcefg"},
    {"h", "cefg"},   {"I", "ef"},      {"i", "c e"},   {"J", "bcd+e"},   {"L", "def"},
    {"N", "abcef"},  {"n", "ceg"},     {"o", "cdeg"},  {"P", "abefg"},   {"r", "eg"},
    {"t", "defg"},   {"U", "bcdef"},   {"u", "cde"},   {"y", "bcdfg"},   {"-", "g"},
    {"_", "d"},      {"=", "dg"},      {"]", "abcd"},  {"\"", "bf"},     {"'", "b f"},
    {"°", "abfg"},
};

/* These come on top of those above, whose bars then have both halves lit. */
static const struct symbol sixteen_segments[] = {
    {"0", "aAbcdDefjk"},
    {"1", "bcj"},
    {"2", "aAbdDGk"},
    {"3", "aAbcdDG aAcdDGj"},
    {"4", "fgGil"},
    {"5", "aAdDfgm"},
    {"7", "aAjk aAjl"},
    {"A", "bcGjk"},
    {"B", "aAbcdDGil"},
    {"D", "aAbcdDil"},
    {"E", "aAdDefg"},
    {"F", "aAefg"},
    {"G", "aAcdDefG"},
    {"I", "aAdDil"},
    {"J", "aAdeil"},
    {"K", "efgjm"},
    {"M", "bcefhj"},
    {"N", "bcefhm"},
    {"Q", "aAbcdDefm"},
    {"R", "aAbefgGm"},
    {"S", "aAcdDGh"},
    {"T", "aAil"},
    {"V", "efjk bchm"},
    {"W", "bcefkm"},
    {"X", "hjkm"},
    {"Y", "hjl bfgGl bcdDfgG"},
    {"Z", "aAdDjk+gG"},
    {"a", "dDegl deghl+D deglm"},
    {"b", "defgl dDefgm"},
    {"c", "deg"},
    {"d", "bcDGl bcdDGk degil"},
    {"e", "degk+D"},
    {"f", "AgGil gGjl"},
    {"g", "adfgil bcdDGj"},
    {"h", "efgl"},
    {"i", "l+A"},
    {"j", "deil eik Adil"},
    {"k", "ijlm cefgj"},
    {"l", "ef Dil"},
    {"m", "cegGl"},
    {"n", "egl cGl"},
    {"o", "degl"},
    {"p", "aefgi efgh"},
    {"q", "afgil bcGj"},
    {"r", "eg"},
    {"s", "adfgl dDGm dkl"},
    {"t", "defg+D DgGil"},
    {"u", "del"},
    {"v", "ek cm"},
    {"w", "cekm"},
    {"x", "gGkm"},
    {"y", "bcDGi+d cdDm hjk"},
    {"z", "dgk+D"},
    {"!", "bcD dil"},
    {"\"", "bi fi"},
    {"#", "bcdDgGil efgGil"},
    {"$", "aAcdDfgGil"},
    {"%", "cfjk+gGhilm acDfgGijkl"},
    {"&", "adDeghim+A aAcdDeghim"},
    {"'", "i j"},
    {"(", "jm"},
    {")", "hk"},
    {"*", "hijklm+gG"},
    {"+", "gGil"},
    {",", "k"},
    {".", "m d D"},
    {"/", "jk"},
    {":", "il"},
    {";", "ik"},
    {"<", "gjm"},
    {">", "Ghk"},
    {"@", "aAbdDefGi aAbdDefGj"},
    {"[", "ADil"},
    {"\\", "hm"},
    {"]", "adil"},
    {"^", "km aAbjk"},
    {"`", "h"},
    {"{", "ADgil aAdDghk adghk"},
    {"}", "adGil aAdDGjm ADGjm"},
    {"~", "gGjk hj+f"},
    {"°", "afgi AbGi"},
    {"B", "aAbcdDgGil"},
    {"K", "efgGjm"},
    {"Y", "hijl bfgGil"},
    {"M", "aAbcefi+l"},
    {"W", "bcdDefl+i"},
};

static const char *expected[1 << HT162X_STROKES];

static unsigned take_strokes(const char **names)
{
    unsigned pattern = 0;
    for (; **names && !strchr("+ ", **names); ++*names)
        pattern |= 1U << (strchr(stroke_names, **names) - stroke_names);
    return pattern;
}

static unsigned with_both_halves(unsigned pattern)
{
    return pattern | (pattern >> HT162X_STROKE_A & 1) << HT162X_STROKE_A2 |
           (pattern >> HT162X_STROKE_D & 1) << HT162X_STROKE_D2 |
           (pattern >> HT162X_STROKE_G & 1) << HT162X_STROKE_G2;
}

static void expect(const struct symbol *symbol, bool both_halves)
{
    for (const char *names = symbol->shapes; *names; names += *names == ' ') {
        unsigned needed = take_strokes(&names);
        names += *names == '+';
        unsigned optional = take_strokes(&names), some = 0;
        needed = both_halves ? with_both_halves(needed) : needed;
        optional = both_halves ? with_both_halves(optional) : optional;
        do {
            expected[needed | some] = symbol->text;
            some = (some - optional) & optional; /* the next subset */
        } while (some);
    }
}

static void check_every_pattern(unsigned segments)
{
    memset(expected, 0, sizeof expected);
    expected[0] = " ";
    for (size_t i = 0; i < COUNT_OF(seven_segments); i++)
        expect(&seven_segments[i], segments == 16);
    for (size_t i = 0; segments == 16 && i < COUNT_OF(sixteen_segments); i++)
        expect(&sixteen_segments[i], false);

    ht162x_character character = {0};
    for (unsigned stroke = 0; stroke < segments; stroke++)
        character.strokes[stroke] = HT162X_PIXEL(stroke, 0);
    const ht162x_panel panel = {.characters = &character, .character_count = 1};
    for (unsigned pattern = 0; pattern < 1U << segments; pattern++) {
        char text[HT162X_TEXT_SIZE];
        const char *wanted = expected[pattern] ? expected[pattern] : "?";
        if (strcmp(ht162x_panel_text(&panel, &(ht162x_pixels){{pattern}}, text), wanted) != 0)
            fail_msg("the strokes 0x%04X read as %s and not as %s", pattern, text, wanted);
    }
}

TEST(every_pattern_of_seven_segments)
{
    check_every_pattern(7);
}

TEST(every_pattern_of_sixteen_segments)
{
    check_every_pattern(16);
}
