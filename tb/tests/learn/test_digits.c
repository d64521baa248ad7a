/* Learning without labels, one kind of display at a time. test_digit_rates.c has random ones. */
#include <string.h>

#include "analyser/base/random.h"
#include "tests/learn/sketch.h"

static const ht162x_pixel ICON = HT162X_PIXEL(30, 0);

static void show_random_numbers(const char *format, unsigned limit)
{
    struct random random = {1};
    for (int i = 0; i < 300; i++)
        show(format, random_below(&random, limit));
}

SKETCH_TEST(a_counter_is_learnt_with_nothing_unsure)
{
    count_up("%3d", 0, 999);
    learn();
    assert_reads("407");
    assert_reads(" 12");
    assert_string_equal(doubts(), "");
    assert_contains(panel_file(), "prefer_digits = yes");
}

SKETCH_TEST(a_word_among_the_numbers_is_read_as_letters)
{
    count_up("%3d", 0, 999);
    show("Err");
    learn();
    assert_reads("Err");
    assert_true(sketch.learnt.has_letters);
    assert_string_equal(doubts(), "");
}

SKETCH_TEST(a_capture_may_start_in_the_middle_of_a_picture)
{
    show("??7");
    show("?47");
    count_up("%3d", 0, 999);
    learn();
    assert_reads("407");
    assert_string_equal(doubts(), "");
}

SKETCH_TEST(a_digit_that_showed_few_numerals_is_wired_like_the_others_and_marked)
{
    count_up("%3d", 0, 250);
    learn();
    assert_reads("864");
    assert_contains(doubts(), "Character 1: It showed only 1 and 2");
    assert_contains(panel_file(), "a = SEG0 COM0  ; unsure\n");
    assert_contains(panel_file(), "a = SEG2 COM0\n");
}

SKETCH_TEST(such_a_digit_is_found_far_from_the_others)
{
    sketch.glass[0] = sketch.glass[5];
    count_up("%3d", 100, 499);
    learn();
    assert_reads("864");
}

SKETCH_TEST(a_minus_sign_is_found_when_the_reading_passes_through_zero)
{
    for (int number = -99; number <= 99; number++)
        show(number < 0 ? "-%02d" : " %02d", number < 0 ? -number : number);
    learn();
    assert_reads("-42");
    assert_reads(" 42");
}

SKETCH_TEST(a_blinking_icon_is_not_taken_for_a_minus_sign)
{
    for (int number = 0; number <= 99; number++) {
        set_icon(sketch.glass[0].strokes[HT162X_STROKE_G], number % 3);
        show(" %02d", number);
    }
    learn();
    assert_string_equal(reading_of("-42"), "42");
}

SKETCH_TEST(two_numbers_get_a_row_each)
{
    struct random random = {1};
    for (unsigned one = 0, other = 0; one < 400; one++, other += random_below(&random, 3))
        show("%02u%02u", one % 100, other % 100);
    learn();
    assert_string_equal(reading_of("1234"), "12 34");
    assert_contains(doubts(), "2 separate numbers");
}

SKETCH_TEST(random_readings_leave_the_order_unsure)
{
    show_random_numbers("%03u", 1000);
    learn();
    assert_contains(doubts(),
                    "Character 1: The 3 digits from here are in the order of their wiring");
    assert_contains(panel_file(), "[character 2]  ; unsure of its place");
}

SKETCH_TEST(blank_leading_digits_order_scattered_ones_as_a_guess)
{
    scatter_wiring();
    show_random_numbers("%2u", 100);
    learn();
    assert_reads("42");
    assert_contains(doubts(), "Character 2: No carry shows that it comes straight after");
}

static void count_in_tenths(int first, int last)
{
    for (int tenths = first; tenths <= last; tenths++)
        show("%2d.%d", tenths / 10, tenths % 10);
}

SKETCH_TEST(a_reading_below_one_settles_the_point)
{
    count_in_tenths(10, 999);
    learn();
    assert_reads("40.7");
    assert_contains(doubts(), "Character 2: SEG5 COM3 is taken for its point");
    assert_contains(panel_file(), "point = SEG5 COM3  ; unsure\n");

    count_in_tenths(0, 9);
    learn();
    assert_reads("40.7");
    assert_string_equal(doubts(), "");
}

SKETCH_TEST(a_steady_pixel_far_from_the_digits_may_be_the_point_or_an_icon)
{
    sketch.glass[1].point = ICON;
    count_in_tenths(0, 999);
    learn();
    assert_reads("40.7");
    assert_contains(doubts(), "SEG30 COM0 may be an icon");
}

SKETCH_TEST(a_meter_with_two_ranges_has_two_points)
{
    for (int hundredths = 0; hundredths <= 999; hundredths += 3)
        show("%2d.%02d", hundredths / 100, hundredths % 100);
    for (int tenths = 100; tenths <= 9999; tenths += 13)
        show("%3d.%d", tenths / 10, tenths % 10);
    learn();
    assert_reads(" 4.07");
    assert_reads("140.7");
}

SKETCH_TEST(an_icon_that_always_agrees_with_a_stroke_makes_it_unsure)
{
    for (int numeral = 0; numeral <= 9; numeral++) {
        const bool has_e = numeral == 0 || numeral == 2 || numeral == 6 || numeral == 8;
        set_icon(ICON, has_e);
        show("%d", numeral);
    }
    learn();
    assert_contains(doubts(), "Another pixel fits just as well for e");
}

SKETCH_TEST(strokes_that_the_numerals_do_not_tell_apart_are_named)
{
    /* Each of these numerals has both d and e, or neither. */
    for (const char *tens = "012467"; *tens; tens++)
        for (int units = 0; units <= 9; units++)
            show("%c%d", *tens, units);
    learn();
    assert_reads("47");
    assert_contains(doubts(), "The strokes d and e could change places");
}

SKETCH_TEST(a_digit_that_is_often_unreadable_is_unsure)
{
    count_up("%2d", 0, 99);
    count_up("%d#", 0, 9);
    learn();
    assert_reads("47");
    assert_contains(doubts(), "Character 2: It is unreadable in 10 of the 110 pictures");
}

SKETCH_TEST(many_other_pixels_that_change_may_hide_a_digit)
{
    struct random random = {1};
    for (int i = 0; i < 20; i++) {
        for (unsigned pixel = 24; pixel < 128; pixel++)
            set_icon(HT162X_PIXEL(pixel / 4, pixel % 4), random_below(&random, 3));
        show("%d", i % 10);
    }
    learn();
    assert_reads("4");
    assert_contains(doubts(), "other pixels change, and may hide more digits");
}

SKETCH_TEST(a_blinking_set_point_with_few_numerals_is_learnt_and_labels_are_suggested)
{
    set_icon(ICON, true);
    for (int tenths = 180; tenths <= 240; tenths += 5) {
        count_in_tenths(tenths, tenths);
        show("   ");
    }
    learn();
    assert_reads("19.5");
    assert_reads("76.3");
    assert_contains(summary(), "Labels would settle");
    assert_contains(summary(), "A digit that never lit cannot be found");
    assert_null(strstr(doubts(), "Readings with"));
}

SKETCH_TEST(a_colon_that_blinks_is_found)
{
    sketch.glass[1].colon = ICON;
    for (int minute = 14; minute < 20; minute++) {
        show("18:%d", minute);
        show("18%d", minute);
    }
    learn();
    assert_reads("23:59");
}

SKETCH_TEST(a_steady_colon_is_found_when_the_seconds_wrap)
{
    sketch.glass[1].colon = ICON;
    for (int second = 185; second > 170; second--)
        show("%02d:%02d", second / 60, second % 60);
    learn();
    assert_reads("23:59");
}

SKETCH_TEST(minutes_that_blink_while_they_are_set_stay_in_the_number)
{
    sketch.glass[1].colon = ICON;
    for (int minute = 50; minute < 65; minute++) {
        show("%d:%02d", 12 + minute / 60, minute % 60);
        show("%d:  ", 12 + minute / 60);
    }
    learn();
    assert_reads("23:59");
}

SKETCH_TEST(a_sign_with_its_own_pixel_is_found)
{
    sketch.glass[0] = (ht162x_character){.strokes[HT162X_STROKE_G] = ICON};
    for (int number = -30; number <= 30; number++)
        show(number < 0 ? "-%2d" : " %2d", number < 0 ? -number : number);
    learn();
    assert_reads("-42");
}

SKETCH_TEST(a_half_digit_is_found)
{
    const ht162x_pixel half = sketch.glass[0].point;
    sketch.glass[0] =
        (ht162x_character){.strokes = {[HT162X_STROKE_B] = half, [HT162X_STROKE_C] = half}};
    count_up("%3d", 80, 120);
    learn();
    assert_reads("147");
}

SKETCH_TEST(the_slash_of_a_zero_is_not_a_point)
{
    for (int number = 0; number < 1000; number++) {
        set_icon(sketch.glass[0].point, number >= 100 && number / 10 % 10 == 0);
        set_icon(sketch.glass[1].point, number % 10 == 0);
        show("%3d", number);
    }
    learn();
    assert_contains(summary(), "3 characters, 0 points");
}

SKETCH_TEST(the_reason_for_finding_no_digits_is_given)
{
    assert_contains(refusal(), "nothing was written to the display's RAM");
    show("1");
    assert_contains(refusal(), "the display never changes");
    show("2");
    assert_contains(refusal(), "there are only 2 different pictures");

    sketch_start();
    for (unsigned count = 0; count < 16; count++) {
        for (unsigned com = 0; com < 4; com++)
            set_icon(HT162X_PIXEL(30, com), count >> com & 1);
        show(" ");
    }
    assert_contains(refusal(), "only 4 of the pixels ever change");
}
