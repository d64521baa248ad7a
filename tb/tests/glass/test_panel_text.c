/* What panels read. Strokes are named as in panel.h, with A, D and G for a2, d2 and g2. */
#include <string.h>

#include "support.h"

enum { POINT_COM = 0, COLON_COM = 1, MARK_SEGS = 32 };

static const char stroke_names[] = "abcdefgGhijklmAD";

/* `drawing` has the lit strokes and marks of each character, with '|' between characters. */
static const char *read_with(ht162x_panel panel, unsigned segments, const char *drawing)
{
    static char text[HT162X_TEXT_SIZE];
    ht162x_character characters[MARK_SEGS] = {0};
    for (unsigned i = 0; i < MARK_SEGS; i++) {
        for (unsigned stroke = 0; stroke < segments; stroke++)
            characters[i].strokes[stroke] = HT162X_PIXEL(i, stroke);
        characters[i].point = HT162X_PIXEL(MARK_SEGS + i, POINT_COM);
        characters[i].colon = HT162X_PIXEL(MARK_SEGS + i, COLON_COM);
    }
    ht162x_pixels pixels = {{0}};
    unsigned at = 0;
    for (; *drawing; drawing++) {
        if (*drawing == '|')
            at++;
        else if (*drawing == '.' || *drawing == ':')
            pixels.com[*drawing == '.' ? POINT_COM : COLON_COM] |= UINT64_C(1) << (MARK_SEGS + at);
        else
            pixels.com[strchr(stroke_names, *drawing) - stroke_names] |= UINT64_C(1) << at;
    }
    panel.characters = characters;
    panel.character_count = at + 1;
    return ht162x_panel_text(&panel, &pixels, text);
}

static const char *reads(unsigned segments, const char *drawing)
{
    return read_with((ht162x_panel){0}, segments, drawing);
}

TEST(seven_segment_digits_with_and_without_optional_strokes)
{
    assert_string_equal(reads(7, "abcdef|bc|abdeg|abcdg|bcfg|acdfg|acdefg|abc|abcdefg|abcdfg"),
                        "0123456789");
    assert_string_equal(reads(7, "cdefg|abcf|abcfg"), "679");
}

TEST(seven_segment_letters_and_signs)
{
    assert_string_equal(reads(7, "abcefg|cdefg|adef|bcdeg|adefg|aefg"), "AbCdEF");
    assert_string_equal(reads(7, "adefg|eg|eg||def|cdeg||abefg|cde|ceg|defg"), "Err Lo Punt");
    assert_string_equal(reads(7, "g|bc.|abdeg|abfg|adef"), "-1.2°C");
    assert_string_equal(reads(7, "|bc:|abcdg|abcdef"), " 1:30");
}

TEST(fourteen_segment_alphabet)
{
    assert_string_equal(
        reads(14,
              "abcefgG|abcdGil|adef|abcdil|adefgG|aefg|acdefG|bcefgG|adil|bcde|efgjm|def|bcefhj"),
        "ABCDEFGHIJKLM");
    assert_string_equal(
        reads(14,
              "bcefhm|abcdef|abefgG|abcdefm|abefgGm|acdfgG|ail|bcdef|efjk|bcefkm|hjkm|hjl|adjk"),
        "NOPQRSTUVWXYZ");
    assert_string_equal(reads(14, "abcdefjk|bcj|abcdG|adfgm|ajl"), "01357");
    assert_string_equal(reads(14, "gGil|gG|gGhijklm|jk|jm|hk|dgG|d"), "+-*/()=_");
}

TEST(sixteen_segment_lower_case_as_dm8ba10_drivers_draw_it)
{
    assert_string_equal(reads(16, "deglm|defgl|deg|degil|degk|AgGil|adfgil|efgl|Al|Adil|ijlm"),
                        "abcdefghijk");
    assert_string_equal(reads(16, "cegGl|egl|degl|aefgi|afgil|eg|dkl|DgGil|del|ek|cekm|hjk|dgk"),
                        "mnopqrstuvwyz");
    assert_string_equal(reads(16, "dDeghl|cefgj|Dil|cGl|dil|efgGil|adghk|ADGjm"), "akln!#{}");
    /* Each is one stroke away from one of the shapes above. */
    assert_string_equal(reads(16, "gGil|il|hjkm|jk|hjl|ADil|adil"), "+:X/Y[]");
}

TEST(look_alikes_follow_their_word)
{
    assert_string_equal(reads(14, "abcdef|bcefhm||acdfgG|abcdef"), "ON 50");
    assert_string_equal(reads(14, "bc|abcdef|efjk"), "10V");
    assert_string_equal(reads(14, "abcdef.|acdfgG|efjk"), "0.5V");
    assert_string_equal(reads(14, "ail|abcdef.|abdegG"), "T0.2");
    assert_string_equal(reads(14, "abcdefjk|efjk"), "0V");
}

TEST(seven_segment_look_alikes_need_two_letters)
{
    assert_string_equal(reads(7, "bcefg|adefg|def|def|abcdef"), "HELLO");
    assert_string_equal(reads(7, "abcdef|aefg|aefg||adefg|acdfg"), "OFF E5");
    assert_string_equal(read_with((ht162x_panel){.prefer_digits = true}, 7, "abcdef|aefg|aefg"),
                        "0FF");
}

TEST(a_digit_on_either_side_keeps_look_alikes_digits_even_across_a_mark)
{
    static const char *const cases[][2] = {
        {"efjk|abcdef|abcdfgG", "V09"},        {"efjk|abcdef|abcdefjk", "V00"},
        {"efjk|abcdef:|bc", "V0:1"},           {"bc.|abcdef|efjk", "1.0V"},
        {"|bc:|abcdef|acdfgG|efjk", " 1:05V"}, {"efjk|abcdef|acdfgG|bc", "V051"},
        {"bc||abcdef|efjk", "1 OV"},           {"efjk|abcdef||bc", "VO 1"},
        {"efjk.|abcdef|efjk", "V.OV"},         {"efjk|abcdef.|efjk", "VO.V"},
        {"bc|gG|abcdef|efjk", "1-OV"},         {"jk|abcdef|efjk", "/OV"},
        {"bc.:|abcdef|efjk", "1.:OV"},         {"efjk|abcdef|acdfgG|cdefgG.", "VOSb."},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(reads(14, cases[i][0]), cases[i][1]);
}

TEST(a_word_is_made_of_the_letters_a_to_z)
{
    assert_string_equal(reads(14, "abcefgG|abcdef||adjk|abcdef||degl|abcdef||dgk|abcdef"),
                        "AO ZO aO zO");
    assert_string_equal(reads(16, "aAbdDefGi|aAbcdDef|ADil|aAbcdDef|h|aAbcdDef|ADgil"), "@0[0`0{");
    assert_string_equal(reads(7, "abcefg|abcdef|abefg||abcefg||abcdef|acdfg|abefg"), "AOP A 05P");
}

TEST(one_stroke_beyond_the_seventh_makes_a_starburst)
{
    for (size_t stroke = HT162X_STROKE_G; stroke < HT162X_STROKES; stroke++) {
        ht162x_character character = {
            .strokes = {[HT162X_STROKE_E] = HT162X_PRINTED, [HT162X_STROKE_F] = HT162X_PRINTED}};
        character.strokes[stroke] = HT162X_PIXEL(0, 0);
        const ht162x_panel panel = {.characters = &character, .character_count = 1};
        char text[HT162X_TEXT_SIZE];
        assert_string_equal(ht162x_panel_text(&panel, &(ht162x_pixels){{0}}, text),
                            stroke == HT162X_STROKE_G ? "I" : "l");
    }
}

TEST(each_pixel_of_a_character_belongs_to_the_panel_and_can_be_unknown)
{
    ht162x_character character = {.point = HT162X_PIXEL(16, 3),
                                  .colon = HT162X_PIXEL(17, 3),
                                  .upper_dot = HT162X_PIXEL(18, 3)};
    for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++)
        character.strokes[stroke] = HT162X_PIXEL(stroke, 3);
    const ht162x_icon icons[] = {{"first", HT162X_PIXEL(0, 0)},
                                 {"printed", HT162X_PRINTED},
                                 {"beyond", HT162X_PIXEL(64, 1)},
                                 {"last", HT162X_PIXEL(63, 15)}};
    const ht162x_panel panel = {
        .characters = &character, .character_count = 1, .icons = icons, .icon_count = 4};
    const ht162x_pixels own = ht162x_panel_pixels(&panel);
    const ht162x_pixels wanted = {{[0] = 1, [3] = 0x7FFFF, [15] = UINT64_C(1) << 63}};
    assert_memory_equal(&own, &wanted, sizeof own);
    assert_int_equal(ht162x_panel_icon(&panel, &(ht162x_pixels){{1, 1}}, "beyond"), 0);

    for (unsigned seg = 0; seg <= 19; seg++) {
        const ht162x_pixels unknown = {.com[3] = 1U << seg};
        char text[HT162X_TEXT_SIZE];
        assert_string_equal(ht162x_panel_partial_text(&panel, &unknown, &unknown, text),
                            seg < 19 ? "?" : " ");
    }
}

TEST(partial_characters_and_rows)
{
    const ht162x_pixel lit = HT162X_PIXEL(63, 15);
    const ht162x_character characters[] = {
        {.strokes = {[HT162X_STROKE_B] = lit, [HT162X_STROKE_C] = lit, [HT162X_STROKE_G] = lit}},
        {.point = lit},
        {.strokes = {[HT162X_STROKE_G] = lit}, .starts_row = true},
    };
    const ht162x_panel panel = {.characters = characters, .character_count = 3};
    char text[HT162X_TEXT_SIZE];
    assert_string_equal(
        ht162x_panel_text(&panel, &(ht162x_pixels){.com[15] = UINT64_C(1) << 63}, text), "-1. -");
    assert_string_equal(ht162x_panel_text(&panel, &(ht162x_pixels){{0}}, text), "   ");
}

TEST(the_longest_text_fits)
{
    const ht162x_pixel lit = HT162X_PIXEL(0, 0);
    ht162x_character degrees[HT162X_MAX_CHARACTERS + 9];
    for (size_t i = 0; i < HT162X_MAX_CHARACTERS + 9; i++)
        degrees[i] = (ht162x_character){.strokes = {lit, lit, 0, 0, 0, lit, lit},
                                        .point = lit,
                                        .colon = lit,
                                        .starts_row = true};
    const ht162x_panel panel = {.characters = degrees,
                                .character_count = HT162X_MAX_CHARACTERS + 9};
    char text[HT162X_TEXT_SIZE];
    assert_int_equal(strlen(ht162x_panel_text(&panel, &(ht162x_pixels){{1}}, text)),
                     HT162X_MAX_CHARACTERS * strlen(" °.:") - 1);
}

TEST(pdc6x1_has_points_and_a_battery)
{
    const ht162x_panel *panel = ht162x_panel_find("PDC6X1");
    uint8_t ram[HT162X_MAX_NIBBLES];
    char text[HT162X_TEXT_SIZE];
    ht162x_pixels pixels = fill_ram(ht162x_chip_find("ht1621"), ram, "BDC7601010");
    assert_string_equal(ht162x_panel_text(panel, &pixels, text), "   12.5");
    assert_int_equal(ht162x_panel_icon(panel, &pixels, "battery1"), 1);
    assert_int_equal(ht162x_panel_icon(panel, &pixels, "battery2"), 1);
    assert_int_equal(ht162x_panel_icon(panel, &pixels, "battery3"), 0);
    assert_int_equal(ht162x_panel_icon(panel, &pixels, "battery"), -1);
    assert_null(ht162x_panel_find(NULL));
    assert_null(ht162x_panel_find("pdc6x"));
    assert_null(ht162x_panel_find("pdc6x12"));
}

TEST(dm8ba10_is_wired_to_all_sixteen_strokes)
{
    uint8_t ram[HT162X_MAX_NIBBLES];
    char text[HT162X_TEXT_SIZE];
    /* From the right: Z, T, N, K, 4, a blank and O. */
    ht162x_pixels pixels = fill_ram(ht162x_chip_find("ht1622"), ram,
                                    "1998"
                                    "1230"
                                    "6446"
                                    "C482"
                                    "C045"
                                    "0000"
                                    "5C5C");
    assert_string_equal(ht162x_panel_text(ht162x_panel_find("dm8ba10"), &pixels, text),
                        "   0 4KNTZ");
}

TEST(dm8ba10_has_a_point_after_each_character_but_the_last)
{
    static const unsigned segs[] = {20, 20, 20, 21, 21, 21, 22, 22, 22};
    static const unsigned coms[] = {5, 6, 7, 5, 6, 7, 5, 6, 7};
    for (size_t i = 0; i < sizeof segs / sizeof *segs; i++) {
        char text[HT162X_TEXT_SIZE], expected[] = "           ";
        ht162x_pixels pixels = {{0}};
        pixels.com[coms[i]] = UINT64_C(1) << segs[i];
        expected[i + 1] = '.';
        assert_string_equal(ht162x_panel_text(ht162x_panel_find("dm8ba10"), &pixels, text),
                            expected);
    }
}
