/* The steps of learning without labels, together. */
#include "analyser/base/random.h"
#include "analyser/learn/digits/digits.h"
#include "tests/learn/sketch.h"

#define ADVICE "Record the display while a digit goes through 0 to 9"

static bool learn(void)
{
    return learn_digits(sketch.pictures, &sketch.learnt, &sketch.error);
}

SKETCH_TEST(the_reason_for_finding_no_digits_is_given)
{
    assert_false(learn());
    assert_string_equal(sketch.error.text, "nothing was written to the display's RAM");

    static const char *const cases[][2] = {
        {"1,8, ", "the display never changes from one reading to another. " ADVICE},
        {"1,2", "there are only 2 different pictures. " ADVICE},
        {"+0,+1,+2,+3,+4,+5,+0+1,+0+2,+0+3", "there are only 9 different pictures. " ADVICE},
        {"+0,+1,+2,+3,+4,+5,+0+1,+0+2,+0+3,+0+4", "only 6 of the pixels ever change. " ADVICE},
        {"+0,+1,+2,+3,+4,+5,+0+1,+0+2,+0+3,+127",
         "7 pixels change in 10 different pictures, but no seven of them go together as numerals "
         "do. This may be noise, another chip's traffic, a display without seven-segment digits, "
         "or too few readings. " ADVICE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        show("%s", cases[i][0]);
        assert_false(learn());
        assert_string_equal(sketch.error.text, cases[i][1]);
    }
}

static void repeat(const char *glyphs_shown, int times)
{
    while (times--)
        show_each("*", glyphs_shown);
}

SKETCH_TEST(words_may_fill_a_quarter_of_the_pictures_of_a_full_digit_and_less_of_another)
{
    static const struct {
        const char *numerals, *words;
        int times;
        bool is_found;
    } cases[] = {
        {"0123456789", "E{10}H{10}L{10}", 9, true},
        {"0123456789", "E{10}H{10}L{11}", 9, false},
        {"0123457", "E{3}H{3}L{3}", 20, true}, /* a sixteenth of 149 */
        {"0123457", "E{3}H{3}L{4}", 20, false},
        {"0123457", "EH", 4, true}, /* two are always allowed */
        {"0123457", "EHL", 4, false},
        {"0123457", "EHL", 7, true},
        {"012357", "", 5, true},
        {"01257", "", 5, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        repeat(cases[i].numerals, cases[i].times);
        repeat(cases[i].words, 1);
        if (learn() != cases[i].is_found)
            fail_msg("case %zu is misjudged", i);
    }
}

SKETCH_TEST(only_readable_words_make_a_panel_one_with_letters)
{
    for (int is_word = 0; is_word <= 1; is_word++) {
        sketch_start(4);
        for (int n = 0; n < 100; n++)
            show("%02d", n);
        show(is_word ? "E1" : "#1");
        assert_true(learn());
        assert_int_equal(sketch.learnt.character_count, 2);
        assert_int_equal(sketch.learnt.has_letters, is_word);
        assert_true(sketch.learnt.may_lack_point);
        assert_string_equal(doubts(), "");
    }
}

SKETCH_TEST(a_digit_with_three_numerals_is_found_away_from_the_others)
{
    wire_from(0, 45);
    for (int n = 10; n < 40; n++)
        show("%d", n);
    assert_true(learn());
    assert_int_equal(sketch.learnt.characters[0].strokes[0], sketch_pixel(45));
    assert_contains(doubts(), "1: It showed only 1, 2 and 3, so its strokes are copied");
}

SKETCH_TEST(seven_other_pixels_that_change_may_hide_a_digit)
{
    for (int others = 6; others <= 7; others++) {
        sketch_start(4);
        for (int n = 0; n < 10 * others; n++)
            show("%d+%d+127", n % 10, 20 + 9 * (n / 10));
        assert_true(learn());
        assert_string_equal(doubts(), others == 6 ? ""
                                                  : "0: 7 other pixels change, and may hide more "
                                                    "digits. Readings that take each digit through "
                                                    "0 to 9 would settle it.\n");
    }
}

SKETCH_TEST(a_search_that_was_cut_short_is_owned_up_to)
{
    struct random random = {1};
    for (int n = 0; n < 20; n++) {
        char noise[400] = "";
        for (int pixel = 24; pixel < 128; pixel++)
            if (random_below(&random, 3))
                APPEND(noise, "+%d", pixel);
        show("%d%s", n % 10, noise);
    }
    assert_true(learn());
    assert_contains(doubts(), "more digits, for there were too many choices to try. Readings");
}
