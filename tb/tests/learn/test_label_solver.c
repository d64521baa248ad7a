/* One kind of glass or of label at a time. test_label_rates.c has the random ones. */
#include "analyser/learn/labels/solver.h"
#include "tests/learn/sketch.h"

static int scatter(void **state)
{
    sketch_set_up(state);
    wire_at_random();
    return 0;
}

#define SCATTERED_TEST(name) TEST_BETWEEN(name, scatter, sketch_tear_down)

static bool learn(void)
{
    return learn_from_labels(&sketch.labels, sketch.pictures, &sketch.learnt, &sketch.error);
}

static void solve(void)
{
    if (!learn())
        fail_msg("%s", sketch.error.text);
}

static void assert_reads(const char *shown, const char *wanted)
{
    const ht162x_panel panel = learnt_panel(&sketch.learnt);
    const ht162x_pixels pixels = draw(shown).lit;
    char text[HT162X_TEXT_SIZE];
    assert_string_equal(ht162x_panel_text(&panel, &pixels, text), wanted);
}

static void label_words(void)
{
    sketch.is_starburst = true;
    for (unsigned i = 0; i < 57; i++) {
        char word[5] = "";
        for (unsigned digit = 0; digit < 4; digit++)
            word[digit] = "ABDEKLMNORTUVWXYCZP"[(i * (digit + 2) + i / 19 * digit * digit) % 19];
        label(word, word);
    }
}

/* Each glyph is a picture of one digit, and its own label. */
static void label_each(const char *glyphs)
{
    for (; *glyphs; glyphs++)
        label((char[]){*glyphs, '\0'}, (char[]){*glyphs, '\0'});
}

SCATTERED_TEST(labels_need_no_leading_blanks)
{
    label_numbers("%4d", "%d", 10000);
    solve();
    assert_reads("4096", "4096");
    assert_reads("  37", "  37");
    assert_false(sketch.learnt.has_letters);
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(numbers_may_start_at_the_left)
{
    label_numbers("%-4d", "%d", 10000);
    solve();
    assert_reads("37  ", "37  ");
}

SCATTERED_TEST(words_are_learnt_in_any_case_and_place)
{
    label_numbers("%4d", "%d", 10000);
    label("Err ", "ERR");
    label("Lo  ", "LO");
    label(" HI ", "Hi");
    label("0L  ", "OL");
    solve();
    assert_reads("Err ", "Err ");
    assert_true(sketch.learnt.has_letters);
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_minus_sign_may_have_its_own_pixel)
{
    label_numbers("%4d", "%d", 10000);
    label("~  12", "-12");
    label("~ 345", "- 345");
    label("~6789", "\u22126789");
    solve();
    assert_reads("~   7", "-   7");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_minus_sign_may_stay_in_the_first_digit)
{
    label_numbers("%4d", "%d", 10000);
    label("- 12", "-12");
    label("-  3", "-3");
    solve();
    assert_reads("- 45", "- 45");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_half_digit_has_one_pixel)
{
    sketch.wiring[0][HT162X_STROKE_C] = sketch.wiring[0][HT162X_STROKE_B];
    label_numbers("%4d", "%d", 2000);
    solve();
    assert_reads("1987", "1987");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_point_that_no_pixel_drives_is_printed_and_units_are_left_out)
{
    sketch.wiring[1][SKETCH_POINT] = UNWIRED;
    label_numbers("%2d.%02d", "%d,%02d kg", 10000);
    solve();
    assert_int_equal(sketch.learnt.characters[1].point, HT162X_PRINTED);
    assert_reads("40.96", "40.96");
}

SCATTERED_TEST(a_point_that_goes_dark_for_a_word_is_not_taken_for_a_steady_icon)
{
    label_numbers("~%2d.%02d", "%d.%02d", 10000);
    label("~ Err", "Err");
    solve();
    assert_int_equal(sketch.learnt.characters[1].point,
                     sketch_pixel(sketch.wiring[1][SKETCH_POINT]));
    assert_reads("~ Err", " Err");
}

SCATTERED_TEST(a_colon_may_share_its_lower_dot_with_the_point)
{
    label_numbers("%2d.:%02d", "%d:%02d", 10000);
    label("12.34", "12.34");
    label("5678", "5678");
    solve();
    assert_reads("20.:48", "20:48");
    assert_reads("20.48", "20.48");
}

SCATTERED_TEST(two_numbers_in_a_label_are_aligned_apart)
{
    label_numbers("%2d%2d", "%d %d", 10000);
    label(" 1 7", "1  7");
    solve();
    assert_reads("40 6", "40  6");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(fourteen_segments_are_learnt_from_words)
{
    label_words();
    solve();
    assert_reads("WORK", "WORK");
    assert_reads("XYZA", "XYZA");
    assert_true(sketch.learnt.has_letters);
}

SCATTERED_TEST(a_middle_bar_in_one_piece_is_g_alone)
{
    sketch.wiring[1][HT162X_STROKE_G2] = sketch.wiring[1][HT162X_STROKE_G];
    label_words();
    for (size_t i = 0; i < sketch.labels.count; i++)
        if (strchr("BEK", sketch.labels.labels[i].text[1]))
            sketch.labels.labels[i].text[1] = '?';
    solve();
    assert_int_equal(sketch.learnt.characters[1].strokes[HT162X_STROKE_G2], 0);
}

SCATTERED_TEST(a_typo_is_named_and_spoils_nothing)
{
    label_numbers("%4d", "%d", 10000);
    label("1234", "12344");
    label(" 567", "561");
    solve();
    assert_reads("4096", "4096");
    assert_contains(doubts(), "line 31 contradicts");
    assert_contains(doubts(), "line 32 contradicts the rest and was left out. It says \"561\", but "
                              "its image reads \" 567\".");
}

SCATTERED_TEST(what_the_labels_leave_open_is_marked_until_other_pictures_settle_it)
{
    label_numbers("%4d", "%d", 3000);
    solve();
    assert_int_equal(sketch.learnt.unsure[0], 0x59);
    assert_contains(doubts(), "Strokes a, d, e and g are guessed");
    assert_contains(doubts(), "Stroke f is left out");
    assert_contains(doubts(), "To settle it, label readings with ");

    memset(&sketch.learnt, 0, sizeof sketch.learnt);
    for (int number = 1000; number < 10000; number += 137)
        show("%4d", number);
    show("0123");
    solve();
    assert_reads("4096", "4096");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(too_few_labels_are_refused)
{
    label("1234", "1234");
    label("5678", "5678");
    assert_false(learn());
    assert_string_equal(sketch.error.text,
                        "too few different labels: with these 2, no digit's strokes can be told "
                        "apart. Label about 16 readings in which every digit changes");
    sketch.labels.count = 1;
    assert_false(learn());
    assert_contains(sketch.error.text, "labels: with 1, no");
}

SCATTERED_TEST(labels_of_other_pictures_are_refused)
{
    label_numbers("%4d", "%d", 10000);
    for (size_t i = 0; i + 1 < sketch.labels.count; i++)
        sketch.labels.labels[i].picture = sketch.labels.labels[i + 1].picture;
    assert_false(learn());
    assert_string_equal(sketch.error.text,
                        "the labels do not fit the images: no wiring was found that agrees with "
                        "enough of the 30. Check that each label is what the display read at that "
                        "moment, and that --chip is right, or add more labels");
}

SCATTERED_TEST(a_colon_has_its_own_pixel_or_is_printed)
{
    label_numbers("%2d:%02d", "%d:%02d", 10000);
    label("12.34", "12.34");
    label("5678", "5678");
    solve();
    assert_int_equal(sketch.learnt.characters[1].colon,
                     sketch_pixel(sketch.wiring[1][SKETCH_COLON]));
    assert_int_equal(sketch.learnt.characters[1].upper_dot, 0);
    assert_string_equal(doubts(), "");

    sketch_start(4);
    label_numbers("%2d%02d", "%d:%02d", 10000);
    solve();
    assert_int_equal(sketch.learnt.characters[1].colon, HT162X_PRINTED);
    assert_int_equal(sketch.learnt.characters[1].point, 0);
    assert_int_equal(sketch.learnt.characters[0].colon, 0);
}

SCATTERED_TEST(a_wrong_label_does_not_part_the_dots_of_a_colon)
{
    label_numbers("%2d.:%02d", "%d:%02d", 10000);
    label("12.34", "12.34");
    label("56.78", "56.78");
    label("5678", "5678");
    label("1111", "88:88");
    solve();
    assert_int_equal(sketch.learnt.characters[1].colon, 0);
    assert_reads("20.:48", "20:48");
}

SKETCH_TEST(a_printed_mark_may_stand_alone)
{
    for (int is_colon = 0; is_colon <= 1; is_colon++) {
        sketch_start(4);
        label_numbers("%02d", is_colon ? ":%02d" : ".%02d", 100);
        solve();
        assert_reads("42", is_colon ? ":42" : ".42");
    }
}

SKETCH_TEST(a_steady_mark_prefers_a_pixel_that_is_dark_in_words_and_then_one_that_is_always_lit)
{
    static const struct {
        const char *word, *text, *unlabelled;
        int pixel;
    } cases[] = {
        {"1234+15+60+90", "12.34", "1234+15+60+90", 15},
        {"1234+15+60+90", "12.34", "1234+60+90", 60},
        {"1234+15+60+90", "12.34", "1234", 15},
        {" Err+15+60", "Err", "1234+15+60+90", 90},
        {" Err+15+60+90", "Err", "1234+60+90", 60},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        label_numbers("%2d%02d+15+60+90", "%d.%02d", 10000);
        label(cases[i].word, cases[i].text);
        show("%s", cases[i].unlabelled);
        solve();
        assert_int_equal(number_of_pixel(sketch.learnt.characters[1].point), cases[i].pixel);
        assert_int_equal(sketch.learnt.unsure[1], UNSURE_POINT);
    }
}

SKETCH_TEST(a_steady_colon_takes_a_pixel_that_is_always_lit)
{
    label_numbers("%2d%02d+60", "%d:%02d", 10000);
    solve();
    assert_int_equal(number_of_pixel(sketch.learnt.characters[1].colon), 60);
}

SCATTERED_TEST(a_blank_that_every_label_has_starts_a_row)
{
    label_numbers("%02d%02d", " %02d %02d", 10000);
    solve();
    assert_int_equal(sketch.learnt.character_count, 4);
    for (size_t i = 0; i < 4; i++)
        assert_int_equal(sketch.learnt.characters[i].starts_row, i == 2);
}

SCATTERED_TEST(a_character_that_nobody_could_read_starts_no_row)
{
    label_numbers("%02d%02d", "%02d?%02d", 10000);
    solve();
    assert_reads("4096", "4096");
}

SKETCH_TEST(a_digit_that_no_label_reaches_is_added_if_other_pictures_show_it)
{
    label_numbers("%4d", "%d", 1000);
    solve();
    assert_int_equal(sketch.learnt.character_count, 3);
    memset(&sketch.learnt, 0, sizeof sketch.learnt);
    show("1234");
    solve();
    assert_reads("4096", "4096");
    assert_int_equal(sketch.learnt.unsure[0], UNSURE_STROKES);
}

SCATTERED_TEST(a_label_with_its_blanks_misplaced_is_not_called_wrong)
{
    label_numbers("%4d", "%d", 10000);
    label("12  ", "12");
    label("1 2 ", "12");
    solve();
    assert_string_equal(doubts(), "");
}

SKETCH_TEST(a_third_of_the_labels_may_be_wrong_and_twenty_are_named)
{
    for (int wrong = 20; wrong <= 22; wrong++) {
        sketch_start(4);
        for (int n = 0; n < 42 + wrong; n++) {
            char shown[8] = "", text[8] = "";
            APPEND(shown, "%d", n % 10);
            APPEND(text, "%d", (n < 42 ? n : n + 1 + n % 7) % 10);
            label(shown, text);
        }
        assert_int_equal(learn(), wrong < 22);
        assert_contains(doubts(), "0: The label on line 62 contradicts");
        assert_null(strstr(doubts(), "line 63"));
        assert_int_equal(sketch.learnt.doubt_count, wrong == 20 ? 20 : 21);
        if (wrong == 21)
            assert_contains(doubts(),
                            "0: Another 1 labels contradict the rest and were left out.\n");
    }
}

/* The odds are the stray pixels, and one more if labels were left out, over 2 to the labels. */
SKETCH_TEST(labels_that_a_stray_pixel_could_fit_by_chance_are_refused)
{
    static const struct {
        int strays;
        const char *more, *typo, *refusal;
    } cases[] = {{32, "", NULL, NULL},
                 {33, "", NULL, "too few different labels"},
                 {15, "35", "1", NULL},
                 {16, "35", "1", "do not fit"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        char shown[256] = "0";
        for (int stray = 0; stray < cases[i].strays; stray++)
            APPEND(shown, "+%d", 20 + stray);
        label(shown, "0");
        label_each("24578");
        label_each(cases[i].more);
        if (cases[i].typo)
            label("8", cases[i].typo);
        assert_int_equal(learn(), !cases[i].refusal);
        if (cases[i].refusal)
            assert_contains(sketch.error.text, cases[i].refusal);
    }
}

SKETCH_TEST(some_digit_must_have_four_settled_strokes)
{
    label_each("0237");
    assert_true(learn());
    sketch_start(4);
    label_each("0178");
    assert_false(learn());
}
