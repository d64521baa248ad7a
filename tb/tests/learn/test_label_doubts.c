/* places.h explains the notation. */
#include "analyser/learn/labels/doubts.h"
#include "tests/learn/places.h"

/* As the second character. The parts that are not `unsure` are sure. */
static const char *doubted(const char *text, const char *unsure, const char *by_pattern,
                           const char *contested)
{
    struct label_grid *grid = grid_of(text);
    grid->places[0].sure = ~parts_of(unsure);
    grid->places[0].by_pattern = parts_of(by_pattern);
    grid->places[0].contested = parts_of(contested);
    sketch.learnt.doubt_count = sketch.learnt.unsure[1] = 0;
    sketch.learnt.character_count = 2;
    add_place_doubts(grid, &grid->places[0], &sketch.learnt);
    return doubts();
}

#define MORE_READINGS                                                                              \
    "2: To settle it, label more readings in which this character changes while the rest of the "  \
    "display does not.\n"

SKETCH_TEST(each_open_stroke_is_named_with_its_reason)
{
    assert_string_equal(doubted("@0 .=7 :=8", "", "a", ""), "");
    assert_int_equal(sketch.learnt.unsure[1], 0);
    assert_string_equal(
        doubted("@0 f-5 g+6 shows:0123456789", "abcde", "ac", "ab"),
        "2: Strokes a and b are on a pixel that another stroke needs too, so a label may be "
        "wrong.\n"
        "2: Stroke c is taken from the pattern of the other digits.\n"
        "2: Strokes d and e are guessed, because several pixels fit the labels.\n"
        "2: Stroke f is left out, never having been lit in a label.\n"
        "2: Stroke g is left out, for want of a free pixel that fits.\n" MORE_READINGS);
    assert_int_equal(sketch.learnt.unsure[1], parts_of("abcde"));
}

SKETCH_TEST(a_sign_or_a_half_digit_lacks_only_strokes_that_a_label_lit)
{
    assert_string_equal(doubted("sign g=6", "", "", ""), "");
    assert_string_equal(doubted("b=1 c=1", "", "", ""), "");
    assert_contains(doubted("b=1 c=1 g+6", "", "", ""), "2: Stroke g is left out, for want");
    assert_contains(doubted("b=1 c=2", "", "", ""), "2: Strokes a, d, e, f and g are left out");
    assert_contains(doubted("g=6", "", "", ""), "2: Strokes a, b, c, d, e and f are left out");
}

SKETCH_TEST(the_advice_is_the_fewest_numerals_that_light_the_open_strokes_and_tell_them_apart)
{
    static const char *const cases[][3] = {
        {"@0 shows:012345", "ad", "a reading with 7 here.\n"},
        {"@0 shows:1", "a", "a reading with 0 here.\n"},
        {"@0 shows:17", "g", "a reading with 2 here.\n"},
        {"@0 shows:1", "bc", "a reading with 2 here.\n"},
        {"@0 shows:8", "ef", "a reading with 2 here.\n"},
        {"@0 shows:2", "ef", "a reading with 0 here.\n"},
        {"@0 shows:2", "adeg", "readings with 0, 3 and 7 here.\n"},
        {"@0 f-5 shows:123", "", "a reading with 0 here.\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char wanted[80] = "2: To settle it, label ";
        APPEND(wanted, "%s", cases[i][2]);
        assert_contains(doubted(cases[i][0], cases[i][1], "", ""), wanted);
    }
}

SKETCH_TEST(the_advice_for_a_starburst_has_letters_too)
{
    static const char *const cases[][2] = {{"i", "B"}, {"j", "K"}, {"h", "M"}, {"k", "W"}};
    sketch.is_starburst = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char wanted[80] = "";
        APPEND(wanted, "a reading with %s here", cases[i][1]);
        assert_contains(doubted("@0 G=7 h=8 i=9 j=10 k=11 l=12 m=13", cases[i][0], "", ""), wanted);
    }
    assert_int_equal(sketch.learnt.unsure[1], unsure_stroke(HT162X_STROKE_K));
    assert_contains(doubted("@0", "", "", ""), "Strokes g2, h, i, j, k, l and m are left out");
}

SKETCH_TEST(an_unsure_mark_is_explained_by_what_the_labels_show_of_it)
{
    assert_string_equal(doubted("@0 .=7,8", ".", "", ""),
                        "2: Several pixels fit the point. More readings with and without it would "
                        "settle which it is.\n");
    assert_int_equal(sketch.learnt.unsure[1], UNSURE_POINT);
    assert_string_equal(doubted("@0 :+0", ".:", "", ""),
                        "2: The colon is in every number, so it may be any pixel that is always "
                        "lit, or printed on the glass. A number without it would settle that.\n");
    assert_int_equal(sketch.learnt.unsure[1], UNSURE_COLON);
    assert_string_equal(doubted("@0 .-7", ".", "", ""), "");

    struct label_grid *grid = grid_of("@0 .-7 :+8");
    struct place *place = &grid->places[0];
    place->sure = parts_of("abcdefg");
    place->spot[PART_POINT] = 7;
    spots_remove(&place->fitting[PART_COLON], 8);
    add_place_doubts(grid, place, &sketch.learnt);
    assert_string_equal(doubts(), "2: No label has a point here, so its pixel is taken from the "
                                  "pattern of the other digits. A reading with the point here "
                                  "would settle it.\n");
}
