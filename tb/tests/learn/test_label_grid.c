#include "analyser/learn/labels/layout.h"
#include "tests/learn/places.h"

static struct label_grid *grid;

static int release(void **state)
{
    label_grid_free(grid);
    return sketch_tear_down(state);
}

#define GRID_TEST(name) TEST_BETWEEN(name, sketch_set_up, release)

/* Each word is a picture, and then after any = a label that differs. */
static void label_all(const char *words)
{
    char text[256] = "", *rest;
    APPEND(text, "%s", words);
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        char *said = strchr(word, '=');
        if (said)
            *said++ = '\0';
        label(word, said ? said : word);
    }
}

/* The place of the first digit. */
static const struct place *lay_out(void)
{
    grid = label_grid_new(&sketch.labels, sketch.pictures);
    label_grid_lay_out(grid);
    return &grid->places[2];
}

static const char *fitting(const struct place *place, char name)
{
    static char text[512];
    text[0] = '\0';
    FOR_EACH_SPOT (spot, &place->fitting[__builtin_ctz(parts_of((char[]){name, '\0'}))])
        APPEND(text, "%s%d", *text ? "," : "", spot);
    return text;
}

GRID_TEST(spots_are_numbered_over_the_commons_up_to_the_last_that_is_lit)
{
    static const char *const lit[] = {"", "+4", "+5", "+6", "+7"};
    for (unsigned i = 0; i < COUNT_OF(lit); i++) {
        if (i)
            label_grid_free(grid);
        label(lit[i], "1");
        lay_out();
        assert_int_equal(grid->commons, i ? i : 1);
        assert_int_equal(grid->spot_count, 32 * grid->commons);
    }
    assert_int_equal(pixel_of_spot(grid, 0), HT162X_PIXEL(0, 0));
    assert_int_equal(pixel_of_spot(grid, NO_SPOT), 0);
}

GRID_TEST(a_pixel_fits_a_part_if_it_does_what_each_label_asks_and_is_seen_to_light)
{
    wire_from(1, 40);
    label_all("0x+127=0 1x=1 2x+127=2 3x.+127=3. x=5 7x+127=7");
    const struct place *place = lay_out();
    assert_true(label_grid_match(grid));
    assert_string_equal(fitting(place, 'a'), "0");
    assert_string_equal(fitting(place, 'b'), "1");
    assert_string_equal(fitting(place, 'e'), "4");
    assert_string_equal(fitting(place, '.'), "15");
    assert_int_equal(place->lit, parts_of("abcdefg."));
    assert_int_equal(place->varies, parts_of("abcdefg."));
    assert_true(place->showed['5'] && !place->showed['4']);
}

GRID_TEST(a_part_varies_only_if_it_is_dark_beside_a_numeral)
{
    label_all("1.+127=1. 7.+127=7. -+127=-");
    const struct place *place = lay_out();
    assert_true(label_grid_match(grid));
    assert_int_equal(place->lit, parts_of("abcg."));
    assert_int_equal(place->varies, parts_of("ag"));
    assert_string_equal(fitting(place, '.'), "1,2,7,127");
}

GRID_TEST(each_part_misfits_as_often_as_its_best_pixel_and_only_a_mark_may_be_printed)
{
    label("+3", "1.");
    label("+7", "1.");
    label("+11", "1.");
    lay_out();
    assert_int_equal(place_misfits(grid, &grid->places[2]), 2 + 2);
    distrust(grid, 0);
    assert_int_equal(place_misfits(grid, &grid->places[2]), 1 + 1);
}

GRID_TEST(only_the_wrong_labels_are_distrusted_and_they_teach_nothing)
{
    for (int i = 0; i < 7; i++)
        label_all("0 1 2 3 4 5 6 7 8 9");
    label_all("1=7 8=E. 2+99+127=2 2+98=3");
    const struct place *place = lay_out();
    assert_true(label_grid_match(grid));
    for (size_t i = 0; i < sketch.labels.count; i++)
        assert_int_equal(is_trusted(grid, i), i < 70 || i == 72);
    assert_false(place->showed['E']);
    assert_int_equal(place->lit, parts_of("abcdefg"));

    struct spots used = {{0}};
    assert_int_equal(count_stray_spots(grid, &used), 7 + 2);
    spots_add(&used, 0);
    assert_int_equal(count_stray_spots(grid, &used), 6 + 2);
}

GRID_TEST(a_pixel_is_not_stray_if_only_a_distrusted_label_has_it_dark)
{
    label_all("1+99=1 2+99=2 1=1");
    lay_out();
    const struct spots used = {{0x7F}};
    assert_int_equal(count_stray_spots(grid, &used), 1);
    distrust(grid, 2);
    assert_int_equal(count_stray_spots(grid, &used), 0);
}

GRID_TEST(the_worst_label_goes_first_which_may_clear_another)
{
    /* Pixel 99 is lit like e in the wrong label, and in all the others but the 2. */
    label_all("0+99=0 1 2 3 4 5 7 6+99=6 8+99=8 9 3 7+99=0");
    lay_out();
    assert_true(label_grid_match(grid));
    for (size_t i = 0; i < sketch.labels.count; i++)
        assert_int_equal(is_trusted(grid, i), i != 11);
}
