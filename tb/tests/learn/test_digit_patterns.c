#include "analyser/learn/digits/steps.h"
#include "tests/learn/sketch.h"

static const char *continued(size_t known, bool at_any_step)
{
    continue_patterns(study_with(known), at_any_step);
    return digits_found();
}

struct trial {
    const char *shown;
    bool is_digit;
};

static void assert_second_digit(int first_pixel, const struct trial *trials, size_t count)
{
    for (const struct trial *trial = trials; trial < trials + count; trial++) {
        sketch_start(4);
        wire_from(1, first_pixel);
        show_each("%*", trial->shown);
        show_each("%*", " {10}");
        continued(1, true);
        if (sketch.study->digit_count != 1U + trial->is_digit)
            fail_msg("%s gives digits at %s", trial->shown, digits_found());
        assert_true(!trial->is_digit || sketch.study->digits[1].by_pattern);
    }
}

SKETCH_TEST(the_next_place_is_a_digit_if_it_shows_little_else_than_numerals)
{
    static const struct trial trials[] = {
        {"1", true},
        {"1{49}#", true},
        {"1{48}#", false},
        {"11EH", true},
        {"11EHH", false},
        {"111EHL", false},
        {"0123401234EHL", false},
        {"0123450123EHL", true},
        {"0123456789E{5}", true},
        {"01234567891E{6}", false},
        {"01234567890123##", true},
        {"0123456789012##", false},
        {"014589H", true},  /* it saves 0.4 bits */
        {"034569E", false}, /* it costs 0.1 */
        {" ", false},
    };
    assert_second_digit(8, trials, COUNT_OF(trials));
}

SKETCH_TEST(any_other_place_must_show_three_numerals_with_three_strokes_that_change)
{
    static const struct trial trials[] = {
        {"024", true}, {"24", false}, {"024{9}E", true}, {"024{8}E", false}};
    assert_second_digit(41, trials, COUNT_OF(trials));

    for (int changing = 2; changing <= 3; changing++) {
        sketch_start(4);
        wire_from(1, 41);
        show_each("%*", changing == 2 ? "089{8}" : "069{8}");
        assert_string_equal(continued(1, false), "0");
        assert_string_equal(continued(1, true), changing == 2 ? "0" : "0 41");
    }
}

SKETCH_TEST(a_lone_minus_is_a_sign_if_it_changes_only_beside_zero)
{
    static const char *const cases[][2] = {
        {"1 ,0-,2-", "0 8"},  {"1-,0 ,2 ", "0 8"}, {"2 ,1 , -,3-,0 ", "0 8"}, {"0 ,1-,2-", "0"},
        {"1 ,0-,2-,3 ", "0"}, {"1-,0-,2-", "0"},   {"0 +99,0-,0 +98", "0"},   {"1 ,0-1,2-1", "0 8"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        show("%s", cases[i][0]);
        assert_string_equal(continued(1, false), cases[i][1]);
    }
}

SKETCH_TEST(digits_are_sought_on_both_sides_at_the_step_seen_and_the_step_expected)
{
    static const struct {
        int firsts[5];
        unsigned known;
        bool at_any_step;
        const char *shown, *found;
    } cases[] = {
        {{8, 16, 0, 24}, 1, false, "*111", "8 16 0 24"},
        {{2, 14, 26}, 1, false, "*11", "2 14 26"},
        {{20, 40, 60, 0}, 2, false, "*%11", "20 40 0 60"},
        {{20, 40, 48}, 2, false, "*%1", "20 40 48"},
        {{40, 0, 60, 80}, 3, false, "*%%1", "40 0 60 80"},
        {{0, 30, 60}, 1, true, "*%1", "0 30 60"},
        {{90, 0}, 1, true, "*%", "90 0"},
        /* Where two places overlap, the nearer wins. */
        {{0, 12, 20, 24}, 2, false, "*%87", "0 12 20"},
        {{0, 7, 14, 15}, 2, false, "*%80", "0 7 14"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        for (size_t digit = 0; digit < strlen(cases[i].shown); digit++)
            wire_from(digit, cases[i].firsts[digit]);
        show_each(cases[i].shown, "0123456789");
        assert_string_equal(continued(cases[i].known, cases[i].at_any_step), cases[i].found);
    }
}

SKETCH_TEST(the_last_pixel_of_the_ram_may_be_a_stroke)
{
    for (int first = 113; first <= 114; first++) {
        sketch_start(4);
        wire_from(0, first - 8);
        wire_from(1, first);
        wire_from(2, 121);
        show("014,122,235");
        assert_string_equal(continued(2, false), first == 113 ? "105 113 121" : "106 114");
    }
}

SKETCH_TEST(only_a_compact_digit_or_one_on_a_single_common_suggests_a_step)
{
    static const struct {
        int pixels[DIGIT_STROKES], step;
        const char *found;
    } cases[] = {
        {{0, 4, 8, 12, 16, 20, 24}, 1, "0 1"},
        {{0, 1, 2, 3, 4, 5, 15}, 16, "0 16"},
        {{0, 1, 2, 3, 4, 5, 16}, 20, "0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        wire(0, cases[i].pixels);
        for (int stroke = 0; stroke < DIGIT_STROKES; stroke++)
            sketch.wiring[1][stroke] = cases[i].pixels[stroke] + cases[i].step;
        show_each("%*", "024{8}");
        assert_string_equal(continued(1, true), cases[i].found);
    }
}

SKETCH_TEST(digits_that_are_wired_differently_have_no_step)
{
    wire(1, (int[]){20, 22, 21, 23, 24, 25, 26});
    wire_from(0, 40);
    wire_from(2, 60);
    show_each("%%*", "1{10}");
    assert_string_equal(continued(2, false), "40 20");
}
