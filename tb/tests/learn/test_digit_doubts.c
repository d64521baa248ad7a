#include "analyser/learn/digits/steps.h"
#include "tests/learn/sketch.h"

enum { ALL = UNSURE_STROKES };

/* Doubts the second of two digits, as character 2 of 3, and returns its unsure strokes. */
static unsigned doubt_second(void)
{
    struct study *study = study_with(2);
    struct learnt *learnt = &sketch.learnt;
    learnt->character_count = 3;
    doubt_strokes(study, &study->digits[1], learnt, 1);
    const unsigned strokes = learnt->unsure[1] & ALL, place = strokes ? UNSURE_PLACE : 0;
    assert_int_equal(learnt->unsure[0], 0);
    assert_int_equal(learnt->unsure[1], strokes | place);
    assert_int_equal(learnt->unsure[2], place);
    assert_int_equal(learnt->doubt_count > 0, strokes > 0);
    return strokes;
}

/* The first digit shows all ten numerals while the second is blank. */
static unsigned doubt_beside_a_full_digit(const char *shown)
{
    sketch_start(4);
    show_each("* ", "0123456789");
    show_each(" *", shown);
    return doubt_second();
}

SKETCH_TEST(strokes_are_sure_with_ten_numerals_or_with_six_and_a_full_digit_wired_alike)
{
    show_each(" *", "0123456789");
    assert_int_equal(doubt_second(), 0);
    assert_int_equal(doubt_beside_a_full_digit("012347"), 0);
    assert_int_equal(doubt_beside_a_full_digit("01247"), ALL);
    assert_string_equal(doubts(), "2: It showed only 0, 1, 2, 4 and 7, so its strokes are the best "
                                  "fit to those. Readings with 3, 5, 6, 8 and 9 in this place "
                                  "would settle them.\n");

    sketch_start(4);
    show_each("**", "012345678");
    assert_int_equal(doubt_second(), ALL);
    assert_contains(doubts(), "Readings with 9 in");

    sketch_start(4);
    wire(0, (int[]){1, 0, 2, 3, 4, 5, 6});
    show_each("%*", "012345678 ");
    assert_int_equal(doubt_second(), ALL);
}

SKETCH_TEST(a_copied_wiring_is_said_to_be_so_and_the_last_digit_has_no_neighbour_to_unsettle)
{
    show("-,+99");
    struct study *study = study_with(1);
    study->digits[0].by_pattern = true;
    sketch.learnt.character_count = 1;
    doubt_strokes(study, study->digits, &sketch.learnt, 0);
    assert_string_equal(doubts(), "1: It showed only a minus sign, so its strokes are copied from "
                                  "another digit's wiring. Readings with 0, 1, 2, 3, 4, 5, 6, 7, 8 "
                                  "and 9 in this place would settle them.\n");
    assert_int_equal(sketch.learnt.unsure[1], 0);
}

SKETCH_TEST(a_digit_may_be_unreadable_in_one_picture_of_twenty)
{
    assert_int_equal(doubt_beside_a_full_digit("0123456789012345678#"), 0);
    assert_int_equal(doubt_beside_a_full_digit("012345678901234567#"), ALL);
    assert_string_equal(doubts(), "2: It is unreadable in 1 of the 19 pictures that light it, so a "
                                  "stroke may be wrong. A capture in which each reading stands for "
                                  "longer would settle it.\n");
}

/* The strokes come from trying all 5,040 orders on the shapes of the numerals. */
SKETCH_TEST(strokes_that_would_still_make_numerals_in_another_order_are_named)
{
    static const char *const cases[][2] = {
        {"012345", "a and d could change places. Readings with 6, 7, 8 and 9 in"},
        {"012357", "b, c, e and f could"},
        {"012467", "d and e could"},
        {"012678", "d, e and g could"},
        {"013478", "b and c could"},
        {"023589", "a, b, c, d, e, f and g could"},
        {"023789", "a and b could"},
        {"123567", "d and g could"},
        {"145678", "f and g could"},
        {"345689", "a, c, d and g could"},
        {"0123456789J", "a and d could change places. Readings with only numerals in this place "
                        "would settle them.\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const unsigned strokes = doubt_beside_a_full_digit(cases[i][0]);
        char wanted[128] = "2: The strokes ";
        APPEND(wanted, "%s", cases[i][1]);
        assert_contains(doubts(), wanted);
        assert_true(strokes >> (*cases[i][1] - 'a') & 1);
    }
    assert_int_equal(doubt_beside_a_full_digit("01234567789J"), 0);
}

/* Pixel 100 is lit with some numerals, and 101 with others. */
static unsigned doubt_with_icons(const char *with_100, const char *with_101, const char *others)
{
    sketch_start(4);
    for (int numeral = '0'; numeral <= '9'; numeral++)
        show(" %c%s%s", numeral, strchr(with_100, numeral) ? "+100" : "",
             strchr(with_101, numeral) ? "+101" : "");
    show("%s", others);
    return doubt_second();
}

SKETCH_TEST(a_pixel_that_would_do_as_well_as_a_stroke_is_named)
{
    assert_int_equal(doubt_with_icons("0268", "", " "), 1 << HT162X_STROKE_E);
    assert_string_equal(doubts(),
                        "2: Another pixel fits just as well for e, such as SEG25 COM0 for "
                        "e. A reading in which that pixel differs from SEG3 COM0 would "
                        "settle it, such as one with unlike numerals in all the digits.\n");
    assert_int_equal(doubt_with_icons("2345689", "02356789", " "), ALL);
    assert_contains(doubts(), "for a and g, such as SEG25 COM1 for a. A reading in which that "
                              "pixel differs from SEG2 COM0 would");
    assert_int_equal(doubt_with_icons("0268", "", " 1+100"), 0);
}

SKETCH_TEST(a_rival_may_turn_one_numeral_into_another_but_not_two)
{
    assert_int_equal(doubt_with_icons("012346789", "", " "), 1 << HT162X_STROKE_B);
    assert_int_equal(doubt_with_icons("0123456789", "", "1 "), 0);
    /* Pictures with words are no evidence for or against it. */
    assert_int_equal(doubt_with_icons("0123456789", "", "1 ,E5,E6"), 0);
    assert_int_equal(doubt_with_icons("0268", "", "E1+100"), 1 << HT162X_STROKE_E);
}

SKETCH_TEST(a_stroke_of_another_digit_may_be_a_rival)
{
    show_each("**", "0123456789");
    assert_int_equal(doubt_second(), ALL);
    assert_contains(doubts(), "for a, b, c, d, e, f and g, such as SEG0 COM0 for a.");
}
