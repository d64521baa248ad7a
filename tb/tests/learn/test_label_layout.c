/* Each number's row starts with two more places, for a sign and for a digit that no label reaches.
 */
#include "analyser/learn/labels/layout.h"
#include "tests/learn/places.h"

static struct label_grid *lay_out(void)
{
    struct label_grid *grid = label_grid_new(&sketch.labels, sketch.pictures);
    label_grid_lay_out(grid);
    return grid;
}

SKETCH_TEST(a_label_is_laid_out_in_the_way_that_fits_the_pictures)
{
    /* The formats of thirty numbers, then one more picture, its label, and how that is laid out. */
    static const char *const cases[][5] = {
        {"%4d", "%d", "  1.2", "1.2", "    1.2"},
        {"%04d", "%04d", "  12", "12", "    12"},
        {"%-4d", "%d", "12  ", "12", "  12  "},
        {"%4d", "%d", "Er  ", "Er", "  Er  "},
        {"%4d", "%d", "  Er", "Er", "    Er"},
        {"%4d", "%d", " 12 ", "12 ", "   12 "},
        {"%4d", "%d", "  12", "   12  ", "    12"},
        {"%4d", " %d", "    ", "  ", "       "},
        {"%-4d", "%4d", "12  ", " 12", "  12  "},
        {"%4d", "%d", " -12", "-12", "   -12"},
        {"%4d", "%d", "  12+99", "-12", "-   12"},
        {"%4d", "%d", "  12+99", " - 12", "-   12"},
        {"%4d", "%d", "- 12", "-12", "  - 12"},
        {" %3d", "%d", "-  1", "-1", "-   1"},
        {"%-4d", "%d", "-12 ", "- 12", "  -12 "},
        {"%4d", "%d", "  --", "--", "    --"},
        {"%4d", "%d", "   -", "-", "     -"},
        {"%4d", "%d kg", "  12", "12%", "    12"},
        {"%4d", "%d%%", "  12", "12", "    12"},
        {"%4d", "%d\u00B0", "  12", "12", "    12"},
        {"%4dE", "%dE", "  12H", "12H", "    12H"},
        {"%2d%2d", "%d %d", " 1 2", " 1   2 ", "   1|   2"},
        {"%2d%-2d", "%d %d", " 12 ", "1 2", "   1|  2 "},
        {"%2d%2d", "%d %d", " 1 2+99", "1 - 2", "   1|  - 2"},
        {"%2d%2d", "%dV %dA", " 1 2", "1V 2A", "   1|   2"},
        {"%2d%2d", "%d %d", " 1 2", "1 2 3", "????|????"},
        {"%2d%2d", "%d %d", " 1 2", "12", "????|????"},
        {"%2d%2d7", "%d %d 7", " 1 27", "1 2 7", "   1|   2|  7"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        label(cases[i][2], cases[i][3]);
        label_numbers(cases[i][0], cases[i][1], *cases[i][0] == ' ' ? 1000 : 10000);
        struct label_grid *grid = lay_out();
        if (strcmp(row_of(grid, 0), cases[i][4]) != 0)
            fail_msg("case %zu is laid out as \"%s\"", i, row_of(grid, 0));
        assert_int_equal(is_trusted(grid, 0), *cases[i][4] != '?');
        assert_int_equal(grid->font.strokes, DIGIT_STROKES);
        assert_true(grid->places[0].is_sign && !grid->places[0].is_spare);
        assert_true(grid->places[1].is_spare && !grid->places[1].is_sign);
        assert_false(grid->places[2].is_spare || grid->places[2].is_sign);
        label_grid_free(grid);
    }
}

SKETCH_TEST(a_minus_with_a_point_or_before_a_word_is_no_sign)
{
    label_numbers("%4d", "%d", 10000);
    label("  12+99", "-12");
    label("  -.5", "-.5");
    label("  -E", "-E");
    struct label_grid *grid = lay_out();
    assert_string_equal(row_of(grid, 31), "    -.5");
    assert_string_equal(row_of(grid, 32), "    -E");
    label_grid_free(grid);
}

SKETCH_TEST(a_label_may_have_32_numbers_and_a_panel_100_places)
{
    for (int numbers = 32; numbers <= 33; numbers++) {
        sketch_start(4);
        char text[MAX_LABEL_BYTES] = "";
        for (int i = 0; i < numbers; i++)
            APPEND(text, "1    ");
        label("1", text);
        struct label_grid *grid = lay_out();
        assert_int_equal(grid->place_count, numbers == 32 ? 96 : 0);
        assert_int_equal(is_trusted(grid, 0), numbers == 32);
        label_grid_free(grid);
    }
    for (int width = 98; width <= 99; width++) {
        sketch_start(4);
        char text[MAX_LABEL_BYTES] = "";
        APPEND(text, "%0*d", width, 0);
        label("0", text);
        struct label_grid *grid = lay_out();
        assert_int_equal(grid->place_count, width == 98 ? 100 : 0);
        label_grid_free(grid);
    }
}

SKETCH_TEST(dropping_units_must_more_than_halve_the_misfits)
{
    /* Each 8 that is labelled 0 is a misfit in any layout. The five strokes of the E are five
     * more, unless it is taken for a unit. */
    for (int typos = 3; typos <= 4; typos++) {
        sketch_start(4);
        label_numbers("%-4d", "%d", 10000);
        label("1   ", "1E");
        for (int i = 0; i < typos; i++)
            label("8   ", "0");
        struct label_grid *grid = lay_out();
        assert_int_equal(grid->drops_units, typos == 3);
        label_grid_free(grid);
    }
}
