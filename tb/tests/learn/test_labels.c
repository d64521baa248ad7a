/* Learning with labels, one kind of glass or label at a time. */
#include <stdio.h>
#include <string.h>

#include "analyser/base/random.h"
#include "tests/learn/sketch.h"

static const ht162x_pixel ICON = HT162X_PIXEL(30, 0);

static int start_scattered(void **state)
{
    sketch_set_up(state);
    scatter_wiring();
    return 0;
}

#define SCATTERED_TEST(name) TEST_BETWEEN(name, start_scattered, sketch_tear_down)

SCATTERED_TEST(labels_need_no_leading_blanks)
{
    label_numbers("%4d", "%d", 10000);
    learn();
    assert_reads("4096");
    assert_reads("  37");
    assert_false(sketch.learnt.has_letters);
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(numbers_may_start_at_the_left)
{
    label_numbers("%-4d", "%d", 10000);
    learn();
    assert_reads("37  ");
}

SCATTERED_TEST(stray_blanks_do_not_make_a_label_wrong)
{
    label_numbers("%4d", " %d ", 10000);
    label("12  ", "12");
    label("  34", "34    ");
    learn();
    assert_reads("4096");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(words_are_learnt_in_any_case_and_place)
{
    label_numbers("%4d", "%d", 10000);
    label("Err ", "ERR");
    label("Lo  ", "LO");
    label(" HI ", "Hi");
    label("0L  ", "OL");
    learn();
    assert_reads("Err ");
    assert_true(sketch.learnt.has_letters);
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_question_mark_stands_for_any_character)
{
    label_numbers("%4d", "%d", 10000);
    label("1234", "1?34");
    learn();
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_blank_may_be_typed_after_a_minus_sign_that_floats)
{
    label_numbers("%4d", "%d", 10000);
    label(" -12", "- 12");
    label("  -3", "- 3");
    label("-456", "- 456");
    learn();
    assert_reads(" -78");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_minus_sign_may_have_its_own_pixel)
{
    sketch.glass[0] = (ht162x_character){.strokes[HT162X_STROKE_G] = ICON};
    label_numbers(" %4d", "%d", 10000);
    label("-  12", "-12");
    label("- 345", "- 345");
    label("-6789", "\u22126789");
    learn();
    assert_reads("-   7");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_minus_sign_may_stay_in_the_first_digit)
{
    label_numbers("%4d", "%d", 10000);
    label("- 12", "-12");
    label("-  3", "-3");
    learn();
    assert_reads("- 45");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_half_digit_has_one_pixel)
{
    sketch.glass[0].strokes[HT162X_STROKE_C] = sketch.glass[0].strokes[HT162X_STROKE_B];
    label_numbers("%4d", "%d", 2000);
    learn();
    assert_reads("1987");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(two_numbers_get_a_row_each)
{
    label_pairs("%2d%2d", "%d %d");
    label(" 1 7", "1  7");
    learn();
    assert_string_equal(reading_of("40 6"), "40  6");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_label_that_lacks_one_of_the_numbers_is_named)
{
    label_pairs("%2d%2d", "%d %d");
    label("1234", "12");
    learn();
    assert_string_equal(reading_of("4096"), "40 96");
    assert_contains(doubts(), "line 31");
}

SCATTERED_TEST(a_point_that_no_pixel_drives_is_printed)
{
    sketch.glass[1].point = HT162X_PRINTED;
    label_pairs("%2d.%02d", "%d,%02d");
    learn();
    assert_reads("40.96");
    assert_contains(panel_file(), "point = always\n");
}

SCATTERED_TEST(a_label_may_start_with_its_point)
{
    label_numbers("%02d", ".%02d", 100);
    learn();
    assert_string_equal(reading_of("42"), ".42");
}

SCATTERED_TEST(a_point_that_is_in_every_number_is_unsure)
{
    label_pairs("%2d.%02d", "%d.%02d");
    learn();
    assert_reads("40.96");
    assert_contains(doubts(), "Character 2: The point is in every number");
}

SCATTERED_TEST(a_word_tells_such_a_point_from_a_steady_icon)
{
    for (unsigned com = 0; com < 4; com++)
        set_icon(HT162X_PIXEL(30, com), true);
    sketch.glass[1].point = HT162X_PIXEL(31, 3);
    label_pairs("%2d.%02d", "%d.%02d");
    label(" Err", "Err");
    learn();
    assert_reads("40.96");
    assert_reads(" Err");
}

SCATTERED_TEST(a_point_that_always_comes_with_an_icon_is_unsure)
{
    label_numbers("%4d", "%d", 10000);
    set_icon(ICON, true);
    label("12.34", "12.34");
    learn();
    assert_contains(doubts(), "Character 2: Several pixels fit the point");
}

SKETCH_TEST(a_point_that_no_label_has_is_wired_like_the_others_and_marked)
{
    label_numbers("%4d", "%d", 10000);
    label("123.4", "123.4");
    label("56.78", "56.78");
    learn();
    assert_reads("4.096");
    assert_contains(doubts(), "Character 1: No label has a point here");
}

SCATTERED_TEST(a_colon_has_its_own_pixel)
{
    label_pairs("%2d:%02d", "%d:%02d");
    label("12.34", "12.34");
    label("5678", "5678");
    learn();
    assert_reads("20:48");
    assert_reads("20.48");
    assert_string_equal(doubts(), "");
}

SCATTERED_TEST(a_colon_may_share_its_lower_dot_with_the_point)
{
    sketch.glass[1].upper_dot = ICON;
    label_pairs("%2d:%02d", "%d:%02d");
    label("12.34", "12.34");
    label("5678", "5678");
    learn();
    assert_reads("20:48");
    assert_reads("20.48");
    assert_contains(panel_file(), "upper_dot = SEG30 COM0\n");
}

SCATTERED_TEST(a_colon_that_no_pixel_drives_is_printed)
{
    sketch.glass[1].colon = HT162X_PRINTED;
    label_pairs("%2d:%02d", "%d:%02d");
    learn();
    assert_reads("20:48");
    assert_contains(panel_file(), "colon = always\n");
}

static const char *random_word(struct random *random)
{
    static const char letters[] = "ABCDEKLMNOPRTUVWXYZ";
    static char word[5];
    for (int at = 0; at < 4; at++)
        word[at] = letters[random_below(random, sizeof letters - 1)];
    return word;
}

static void show_words(int labelled, int unlabelled)
{
    struct random random = {1};
    sketch.is_starburst = true;
    while (labelled--) {
        const char *word = random_word(&random);
        label(word, word);
    }
    while (unlabelled--)
        show("%s", random_word(&random));
}

static void assert_reads_other_words(void)
{
    struct random random = {2};
    for (int i = 0; i < 100; i++) {
        const char *word = random_word(&random);
        assert_reads(word);
    }
}

SCATTERED_TEST(fourteen_segments_are_learnt_from_words)
{
    show_words(60, 0);
    learn();
    assert_reads_other_words();
}

SCATTERED_TEST(unlabelled_words_help_a_few_labelled_ones)
{
    show_words(24, 200);
    learn();
    assert_reads_other_words();
}

SCATTERED_TEST(a_middle_bar_in_one_piece_is_g_alone)
{
    sketch.glass[1].strokes[HT162X_STROKE_G2] = sketch.glass[1].strokes[HT162X_STROKE_G];
    show_words(60, 0);
    /* These letters need half of the bar. */
    for (size_t i = 0; i < sketch.labels.count; i++)
        if (strchr("BEK", sketch.labels.labels[i].text[1]))
            sketch.labels.labels[i].text[1] = '?';
    learn();
    assert_reads("PARK");
    assert_int_equal(sketch.learnt.characters[1].strokes[HT162X_STROKE_G2], 0);
}

SCATTERED_TEST(what_the_labels_leave_open_is_marked_until_other_pictures_settle_it)
{
    label_numbers("%4d", "%d", 3000);
    learn();
    assert_contains(doubts(), "guessed, because several pixels fit the labels");
    assert_contains(doubts(), "Character 1: Stroke f is left out");
    assert_contains(doubts(), "Character 1: To settle it, label more readings");
    assert_contains(panel_file(), "; unsure");

    for (int number = 0; number < 10000; number += 37)
        show("%04d", number);
    learn();
    assert_reads("4096");
    assert_string_equal(doubts(), "");
}

SKETCH_TEST(open_strokes_of_regular_glass_are_wired_like_the_others_and_marked)
{
    label_numbers("%4d", "%d", 3000);
    learn();
    assert_reads("4096");
    assert_contains(doubts(), "taken from the pattern of the other digits");
}

SKETCH_TEST(a_digit_that_no_label_reaches_is_added_if_other_pictures_show_it)
{
    label_numbers("%4d", "%d", 1000);
    learn();
    assert_string_equal(reading_of("4096"), "096");
    show("1234");
    learn();
    assert_reads("4096");
    assert_contains(panel_file(), "a = SEG0 COM0  ; unsure\n");
}

SCATTERED_TEST(digits_that_always_agree_need_labels_in_which_they_differ)
{
    for (int i = 0; i <= 9; i++) {
        char twins[8];
        snprintf(twins, sizeof twins, "%d%d%d", i, i, (3 * i + 1) % 10);
        label(twins, twins);
    }
    learn();
    assert_contains(doubts(), "label more readings in which this character changes");
}

SCATTERED_TEST(a_typo_is_named_and_spoils_nothing)
{
    label_numbers("%4d", "%d", 10000);
    label("1234", "12344");
    label(" 567", "561");
    learn();
    assert_reads("4096");
    assert_contains(doubts(), "line 31");
    assert_contains(doubts(), "line 32 contradicts the rest and was left out. It says \"561\", but "
                              "its image reads \" 567\".");
}

SCATTERED_TEST(one_label_that_is_longer_than_any_panel_is_named_and_spoils_nothing)
{
    char text[200];
    label_numbers("%4d", "%d", 10000);
    snprintf(text, sizeof text, "%0150d", 1234);
    label("1234", text);
    learn();
    assert_reads("4096");
    assert_contains(doubts(), "line 31 contradicts");
}

SCATTERED_TEST(a_label_that_contradicts_nothing_but_is_not_read_back_is_listed)
{
    label_numbers("%4d", "%d", 10000);
    label(" #23", "W23");
    learn();
    assert_int_equal(sketch.learnt.unread_labels, 1);
    assert_contains(doubts(), "line 31 is not read back. It says \"W23\", but its image reads");
}

SKETCH_TEST(digits_that_never_change_are_wired_like_those_that_do)
{
    sketch.glass[1].colon = ICON;
    for (int minute = 14; minute < 22; minute++) {
        char text[16];
        snprintf(text, sizeof text, minute % 2 ? "18:%d" : "18%d", minute);
        label(text, text);
    }
    learn();
    assert_reads("23:59");
}

SCATTERED_TEST(only_numerals_that_a_digit_has_shown_are_asked_for)
{
    label_numbers("%4d", "%d", 2000);
    show("3000");
    show("3111");
    learn();
    assert_null(strstr(doubts(), "with 2"));
    assert_null(strstr(doubts(), "with 4"));
}

SCATTERED_TEST(a_diagonal_five_is_learnt_from_numbers_alone)
{
    sketch.is_starburst = true;
    label_numbers("%4d", "%d", 10000);
    learn();
    assert_reads("5555");
    assert_null(strstr(doubts(), "line"));
}

SCATTERED_TEST(an_s_beside_a_numeral_is_not_blamed)
{
    show_words(60, 0);
    label("S9S5", "S9S5");
    label("5S0O", "5S0O");
    learn();
    assert_null(strstr(doubts(), "line"));
}

SCATTERED_TEST(a_shape_that_the_font_lacks_leaves_its_character_unsure)
{
    show_words(60, 0);
    label("A#AA", "AMAA");
    learn();
    assert_contains(doubts(), "line 61");
    assert_int_equal(sketch.learnt.unsure[1] & UNSURE_STROKES, UNSURE_STROKES);
}

/* Each character is a reading of one digit, and its own label. */
static void label_each(const char *numerals)
{
    for (; *numerals; numerals++)
        label((char[]){*numerals, '\0'}, (char[]){*numerals, '\0'});
}

SKETCH_TEST(a_typo_that_no_label_contradicts_leaves_its_strokes_unsure)
{
    label_each("012345");
    label("7", "1");
    learn();
    assert_contains(doubts(), "so a label may be wrong");
}

static void add_wrong_labels(int count)
{
    for (int i = 0; i < count; i++) {
        char shown[16], text[16];
        snprintf(shown, sizeof shown, "%d", 1000 + 123 * i);
        snprintf(text, sizeof text, "%d", 9999 - 77 * i);
        label(shown, text);
    }
}

SCATTERED_TEST(many_wrong_labels_are_counted_and_more_than_a_third_are_refused)
{
    for (int i = 0; i < 3; i++)
        label_numbers("%4d", "%d", 10000);
    add_wrong_labels(30);
    learn();
    assert_reads("4096");
    assert_contains(doubts(), "labels contradict the rest and were left out");

    add_wrong_labels(30);
    assert_contains(refusal(), "the labels do not fit the images");
}

SCATTERED_TEST(labels_of_other_pictures_are_refused)
{
    label_numbers("%4d", "%d", 10000);
    for (size_t i = 0; i + 1 < sketch.labels.count; i++)
        sketch.labels.labels[i].picture = sketch.labels.labels[i + 1].picture;
    assert_contains(refusal(), "the labels do not fit the images");
}

SCATTERED_TEST(labels_that_are_longer_than_any_panel_are_refused)
{
    label_numbers("%4d", "%0200d", 10000);
    assert_contains(refusal(), "the labels do not fit the images");
}

SKETCH_TEST(a_few_labels_are_refused_if_other_pixels_could_fit_them_by_chance)
{
    label_each("02457");
    learn();
    for (unsigned pixel = 24; pixel < 128; pixel++)
        set_icon(HT162X_PIXEL(pixel / 4, pixel % 4), true);
    label("8", "8");
    assert_contains(refusal(), "too few different labels");
}

SCATTERED_TEST(too_few_labels_are_refused)
{
    label("1234", "1234");
    assert_contains(refusal(), "too few different labels: with 1, no digit's strokes can be told");
    label("5678", "5678");
    assert_contains(refusal(), "too few different labels: with these 2,");
}
