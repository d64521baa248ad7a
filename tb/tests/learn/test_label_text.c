#include "tests/learn/places.h"

/* The glyphs, each followed by any marks that are lit. */
static const char *cells_of(const char *label_text, bool drops_units)
{
    struct cells cells;
    label_cells(label_text, drops_units, &cells);
    struct label_grid *grid = grid_of("");
    for (grid->place_count = 0; grid->place_count < cells.count; grid->place_count++)
        grid->places[grid->place_count].cells = &cells.at[grid->place_count];
    return row_of(grid, 0);
}

TEST(a_label_is_split_into_glyphs_with_or_without_its_units)
{
    static const char *const cases[][3] = {
        {"12,5\u00A0kg", "12.5 kg", "12.5"},
        {"\u22121\u20132\u20143", "-1-2-3", "-1-2-3"},
        {"9\u00B0C 0\u00BAF",
         "9\x7F"
         "C 0\x7F"
         "F",
         "9 0"},
        {"1\u20AC\u00E92", "1??2", "12"},
        {"+1 +A 2+", "1 +A 2+", "1 2+"},
        {".5..:", " .5. .:", " .5. .:"},
        {"1::2", "1: :2", "1: :2"},
        {"Err 0/", "Err 0/", "Err 0"},
        {"", "", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(cells_of(cases[i][0], false), cases[i][1]);
        assert_string_equal(cells_of(cases[i][0], true), cases[i][2]);
    }
}

TEST(a_label_has_at_most_255_cells)
{
    char text[300];
    snprintf(text, sizeof text, "%0256d", 0);
    struct cells cells;
    label_cells(text, false, &cells);
    assert_int_equal(cells.count, 255);
}

static void assert_shape(const struct label_font *font, const char *const parts[3])
{
    struct cells cells;
    label_cells(parts[0], false, &cells);
    const struct shape shape = cell_shape(font, cells.at[0]);
    if (shape.lit != parts_of(parts[1]) || shape.dark != parts_of(parts[2]))
        fail_msg("%s lights %#x and leaves %#x dark", parts[0], shape.lit, shape.dark);
}

TEST(a_glyph_asks_only_for_what_all_its_shapes_have_in_common)
{
    static const char *const seven[][3] = {
        {" ", "", "abcdefg.:"}, {"?", "", ""},          {"8.", "abcdefg.", ":"},
        {"1:", "bc:", "adefg"}, {"6", "cdefg", "b.:"},  {"7", "abc", "deg.:"},
        {"9", "abcfg", "e.:"},  {"-", "g", "abcdef.:"}, {"H", "cefg", "ad.:"},
        {"h", "cefg", "ad.:"},  {"O", "cde", ".:"},     {"S", "acdfg", "be.:"},
        {"s", "acdfg", "be.:"}, {"B", "cdefg", ".:"},   {"I", "", "adg.:"},
        {"L", "", "ag.:"},      {"D", "bcde", ".:"},    {"Z", "abdeg", "cf.:"},
        {"G", "cf", ".:"},      {"Q", "abcfg", "e.:"},  {"Y", "bcfg", "ae.:"},
        {"V", "cde", "ag.:"},   {"R", "eg", "d.:"},     {"X", "bcefg", "ad.:"},
        {"[", "adef", "bcg.:"}, {"K", "", ".:"},        {"\u00B0", "abfg", "cde.:"},
    };
    struct label_font font;
    label_font_init(&font, DIGIT_STROKES);
    for (size_t i = 0; i < COUNT_OF(seven); i++)
        assert_shape(&font, seven[i]);

    /* Here the case matters, and only a capital with no shape of its own has a stand-in. */
    static const char *const fourteen[][3] = {{"M", "bcefhj", "adgGiklm.:"},
                                              {"m", "cegGl", "abdfhijkm.:"},
                                              {"B", "abcdGil", "efghjkm.:"},
                                              {"O", "cde", "hilm.:"}};
    label_font_init(&font, STARBURST_STROKES);
    for (size_t i = 0; i < COUNT_OF(fourteen); i++)
        assert_shape(&font, fourteen[i]);
}

TEST(a_label_agrees_with_a_reading_that_it_could_describe)
{
    static const struct {
        const char *label, *reading;
        bool drops_units, agrees;
    } cases[] = {
        {" 1 2", "12  ", false, true}, {"SO", "50", false, true},   {"1?", "12", false, true},
        {"12", "1?", false, false},    {"12", "123", false, false}, {"123", "12", false, false},
        {"18", "10", false, false},    {"01", "81", false, false},  {"1.2", "12", false, false},
        {".5", "5", false, false},     {"5 A", "5", true, true},    {"5 A", "5", false, false},
        {"5", "5A", true, false},
    };
    const struct label_font *font = &grid_of("")->font;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        if (label_agrees(font, cases[i].label, cases[i].drops_units, cases[i].reading) !=
            cases[i].agrees)
            fail_msg("\"%s\" and \"%s\" are misjudged", cases[i].label, cases[i].reading);
}
