#include "analyser/learn/digits/study.h"
#include "tests/learn/sketch.h"

SKETCH_TEST(pixels_are_numbered_over_the_commons_that_were_written)
{
    for (unsigned commons = 1; commons <= 8; commons++) {
        sketch_start(commons);
        show("+9,+31");
        const struct study *study = study_with(0);
        assert_int_equal(study->commons, commons);
        assert_int_equal(study->pixel_count, 32 * commons);
        assert_int_equal(study->lit_count[31], 1);
    }
}

SKETCH_TEST(a_dark_display_and_a_lamp_test_are_not_used)
{
    static const struct {
        const char *shown;
        unsigned usable; /* a bit for each picture */
    } cases[] = {{"1, ,2", 0x5}, {"1,8,2", 0x5}, {"8,0,2", 0x7}, {"0,2,8+127", 0x3}, {"8+0", 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        show("%s", cases[i].shown);
        const struct study *study = study_with(0);
        assert_int_equal(study->usable[0], cases[i].usable);
        assert_int_equal(study->usable_count, __builtin_popcount(cases[i].usable));
    }
}

SKETCH_TEST(an_unwritten_pixel_is_neither_lit_nor_dark_unless_it_is_never_lit)
{
    show_each("2*", "x{70}1{30} {29}");
    const struct study *study = study_with(0);
    assert_int_equal(study->lit_count[9], 30);
    assert_int_equal(study->dark_count[9], 29);
    assert_int_equal(study->lit_count[8], 0);
    assert_int_equal(study->dark_count[8], 129);
    assert_int_equal(count_pictures(study, study->numeric), 129);
}

SKETCH_TEST(the_strokes_chosen_so_far_dictate_the_next)
{
    show("0,1,2,3,4,5,6,7,8,9,-,E");
    struct study *study = study_with(0);
    struct agreement *agreement = study->agreements;
    agree_with_all(study, agreement);
    assert_int_equal(narrow(study, agreement, HT162X_STROKE_E, 100, agreement + 1), 6);
    assert_int_equal(narrow(study, agreement, HT162X_STROKE_E, 4, agreement), 10);
    assert_int_equal(narrow(study, agreement, HT162X_STROKE_C, 2, agreement), 10);

    /* With e lit, d is lit. With neither e nor c, d is dark. */
    find_demand(study, agreement, HT162X_STROKE_D, study->demands);
    assert_int_equal(study->demands->lit[0], 1 << 0 | 1 << 2 | 1 << 6 | 1 << 8 | 1 << 11);
    assert_int_equal(study->demands->dark[0], 1 << 10);
    size_t work = 5;
    assert_int_equal(count_failures(study, study->demands, 3, 0, &work), 0);
    assert_int_equal(count_failures(study, study->demands, 6, 0, &work), 2);
    assert_int_equal(work, 7);
}

SKETCH_TEST(failures_are_counted_until_they_pass_the_limit)
{
    show_each("*", "1{64}2{64}12");
    struct study *study = study_with(0);
    memset(study->demands->lit, 0xFF, sizeof study->demands->lit);
    size_t work = 0;
    assert_int_equal(count_failures(study, study->demands, 0, 63, &work), 64);
    assert_int_equal(count_failures(study, study->demands, 0, 64, &work), 65);
    assert_int_equal(work, 1 + 3);
}

SKETCH_TEST(a_digit_is_measured_afresh_and_a_blink_is_no_change)
{
    show_each("*8", "11 1x221");
    struct study *study = study_with(0);
    study_try_digit(study, (unsigned[]){8, 9, 10, 11, 12, 13, 14})->by_pattern = true;
    const struct digit *digit = study_try_digit(study, (unsigned[]){0, 1, 2, 3, 4, 5, 6});
    enum { ONE = 0x06, TWO = 0x5B, EIGHT = 0x7F };
    assert_false(digit->by_pattern);
    assert_int_equal(digit->shapes[5], TWO);
    assert_int_equal(digit->tally[EIGHT] + digit->changes[EIGHT], 0);
    assert_int_equal(digit->tally[ONE], 4);
    assert_int_equal(digit->changes[ONE], 2);
    assert_int_equal(digit->changes[TWO], 1);
    assert_int_equal(digit->shapes[4], NO_SHAPE);
    assert_int_equal(digit->fit.shown, 6);
}

SKETCH_TEST(words_are_set_aside_unless_that_leaves_less_than_half)
{
    show_each("*1", "x1{66}E1");
    const struct study *study = study_with(1);
    assert_int_equal(count_pictures(study, study->numeric), 68);
    assert_false(has_picture(study->numeric, 67));

    for (unsigned words = 5; words <= 6; words++) {
        sketch_start(4);
        show_each("*", words == 5 ? "E{5}1{5}" : "E{6}1{4}");
        study = study_with(1);
        assert_int_equal(count_pictures(study, study->numeric), words == 5 ? 5 : 10);
    }
}

SKETCH_TEST(no_pixel_is_used_twice_and_no_more_digits_are_kept_than_a_panel_holds)
{
    show("1,2");
    struct study *study = study_with(1);
    assert_null(study_try_digit(study, (unsigned[]){6, 7, 8, 9, 10, 11, 12}));
    assert_null(study_try_digit(study, (unsigned[]){7, 8, 9, 10, 11, 12, 0}));
    for (unsigned at = 7; at < 700; at += 7) {
        assert_non_null(study_try_digit(
            study, (unsigned[]){at, at + 1, at + 2, at + 3, at + 4, at + 5, at + 6}));
        study_keep_digit(study);
    }
    assert_null(study_try_digit(study, (unsigned[]){700, 701, 702, 703, 704, 705, 706}));
}

SKETCH_TEST(every_stroke_counts_in_the_form_of_a_wiring)
{
    show("1,2");
    const struct study *study = study_with(0);
    const struct digit column = {.pixels = {21, 25, 29, 33, 37, 41, 45}};
    assert_true(has_one_com(study, &column));
    assert_int_equal(segs_spanned(study, &column), 7);
    assert_true(same_pattern(&column, &(struct digit){.pixels = {2, 6, 10, 14, 18, 22, 26}}));
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++) {
        struct digit moved = column;
        moved.pixels[stroke] = 4;
        assert_int_equal(first_pixel(moved.pixels), 4);
        assert_false(has_one_com(study, &moved));
        assert_false(same_pattern(&column, &moved));
        moved.pixels[stroke] = 99;
        assert_int_equal(last_pixel(moved.pixels), 99);
        assert_false(has_one_com(study, &moved));
        assert_false(same_pattern(&column, &moved));
    }
}
