/* Pixels 15, 23, 31 and 39 share a SEG with the left side of digits 2 to 5, which makes them the
 * likely points of digits 1 to 4. Those from 100 are far from any digit. */
#include "analyser/learn/digits/steps.h"
#include "tests/learn/sketch.h"

/* Each point as "character:pixel", followed by the only evidence for it if it is unsure. */
static const char *points_of(size_t digits)
{
    const struct study *study = study_with(digits);
    const struct digit *placed[SKETCH_DIGITS];
    for (size_t i = 0; i < digits; i++)
        placed[i] = &study->digits[i];
    struct learnt *learnt = &sketch.learnt;
    learnt->character_count = digits;
    attach_points(study, placed, learnt);

    static char text[64];
    text[0] = '\0';
    const struct doubt *doubt = learnt->doubts;
    for (size_t i = 0; i < digits; i++) {
        if (learnt->characters[i].point)
            APPEND(text, "%s%zu:%d", *text ? ", " : "", i + 1,
                   number_of_pixel(learnt->characters[i].point));
        if (learnt->unsure[i] & UNSURE_POINT) {
            assert_int_equal(doubt->character, i + 1);
            APPEND(text, "%s", strstr(doubt++->text, "leading 0") ? " by zero" : " by wiring");
        }
    }
    assert_int_equal(doubt - learnt->doubts, learnt->doubt_count);
    return text;
}

SKETCH_TEST(a_steady_pixel_is_placed_by_a_leading_zero_or_else_by_its_wiring)
{
    static const char *const cases[][2] = {
        {" 0125+23,34567+23", "2:23"},
        {" 0125+15,34567+15", "2:15"},
        {" 0125+31,34567+31", "2:31"},
        {" 0125+39,34567+39", "2:39 by zero"},
        {"  025+15,34567+15", "3:15 by zero"},
        {"-0125+100,34567+100", "2:100 by zero"},
        {" 0125+15+23+31+100,34567+15+23+31+100", "2:23"},
        {" 0125+15+31,34567+15+31", "2:31 by zero"},
        {" 0125+7+15,34567+7+15", "2:15"},
        {" 0125+23,34567+23,E4567,3 567,3456E,x4567,-    ", "2:23"},
        {"    0+100,34567+100", ""},
        {"   05+100,34567+100", "4:100 by zero"},
        {" 0125+23,  125+23", ""},
        {"00125+23,34567+23", "2:23 by wiring"},
        {"00125+100,34567+100", ""},
        {"12345+15,34567+15", "1:15 by wiring"},
        {"12345+7,34567+7", ""},
        {" 2345+23+100+15,34567+23+100", "2:23 by wiring"},
        {"12345+15+23,34567+15+23", ""},
        {"  345+23,34567+23", ""},
        {"12345,34567,EEEEE+23", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        show("%s", cases[i][0]);
        if (strcmp(points_of(5), cases[i][1]) != 0)
            fail_msg("%s does not give \"%s\":\n%s", cases[i][0], cases[i][1], doubts());
    }
}

SKETCH_TEST(a_steady_pixel_may_be_dark_in_one_number_of_fifty)
{
    static const char *const cases[][3] = {
        {"1{49}", "2", "1:15 by wiring"}, {"1{48}", "2", ""}, {"1{97}", "22", ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        show_each("*%+15", cases[i][0]);
        show_each("*%", cases[i][1]);
        assert_string_equal(points_of(2), cases[i][2]);
    }
}

SKETCH_TEST(a_pixel_that_comes_and_goes_needs_more_than_12_bits_of_leading_zeros)
{
    static const struct {
        int zeros, missed;
        const char *points;
    } cases[] = {{13, 0, "2:100 by zero"}, {12, 0, ""}, {13, 1, ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        for (int n = 0; n < cases[i].zeros; n++)
            show(" 0%02d+100,10%02d", n, n);
        if (cases[i].missed)
            show(" 099");
        assert_string_equal(points_of(4), cases[i].points);
    }
}

SKETCH_TEST(the_zeros_of_a_first_digit_count_if_it_is_ever_blank)
{
    for (int n = 0; n < 13; n++)
        show("0%02d+100, %02d", n, 10 + n);
    assert_string_equal(points_of(3), "1:100 by zero");
}

SKETCH_TEST(pixels_beside_different_digits_that_take_turns_are_the_points_of_ranges)
{
    static const char *const cases[][5] = {
        {"*%11+15", "1{10}", "*%22+23", "2{10}", "1:15 by wiring, 2:23 by wiring"},
        {"*%11+15", "1{9}", "*%22+23", "2{11}", ""},
        {"*%11+15", "1{10}", "*%22+100", "2{10}", ""},
        /* The zero shows that each point is one place on from where the wiring suggests. */
        {"*%11+15", "1{10}", "  *%+23", "01{9}", "2:15 by wiring, 3:23"},
        {"*%11+31", "1{10}", " *%1+23", "01{9}", "2:23, 3:31 by wiring"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        show_each(cases[i][0], cases[i][1]);
        show_each(cases[i][2], cases[i][3]);
        assert_string_equal(points_of(4), cases[i][4]);
    }
}

SKETCH_TEST(pixels_that_are_once_lit_together_or_suggest_one_place_do_not_take_turns)
{
    for (int late = 0; late <= 1; late++) {
        sketch_start(4);
        show_each("*%1+15+23", late ? "" : "3");
        show_each("*%1+15", "1{40}");
        show_each("*%2+23", "2{40}");
        show_each("*%1+15+23", late ? "3" : "");
        assert_string_equal(points_of(3), "");
    }
    sketch_start(4);
    wire_from(0, 1);
    show_each("*%+0", "1{10}");
    show_each("*%+15", "2{10}");
    assert_string_equal(points_of(2), "");
}

SKETCH_TEST(a_point_is_on_the_side_of_the_compact_digit_whose_seg_it_shares)
{
    static const struct {
        int middle[DIGIT_STROKES];
        const char *points;
    } cases[] = {
        {{44, 45, 46, 47, 40, 41, 48}, "1:43 by wiring"}, /* e and f */
        {{44, 40, 41, 45, 46, 47, 48}, "2:43 by wiring"}, /* b and c */
        {{44, 42, 46, 47, 40, 41, 48}, "2:43 by wiring"}, /* e, f and b */
        {{44, 46, 42, 47, 40, 41, 48}, "2:43 by wiring"}, /* e, f and c */
        {{44, 45, 46, 47, 40, 49, 48}, "2:43 by wiring"}, /* e */
        {{40, 45, 46, 47, 44, 49, 55}, "2:43 by wiring"}, /* a, of a digit on four SEGs */
        {{40, 45, 46, 47, 44, 49, 56}, ""},
        {{44, 45, 46, 47, 48, 49, 50}, ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        wire(1, cases[i].middle);
        show("123+43,456+43");
        assert_string_equal(points_of(3), cases[i].points);
    }
    sketch_start(4);
    wire_from(0, 34);
    wire_from(1, 42);
    show("123+41,456+41");
    assert_string_equal(points_of(3), "");
}

SKETCH_TEST(each_row_is_a_number_and_a_pixel_is_the_point_of_only_one)
{
    sketch.learnt.characters[3].starts_row = true;
    show(" 05 05+101+100,123456+101+100");
    assert_string_equal(points_of(6), "2:101 by zero, 5:100 by zero");
    assert_contains(doubts(), "2: A leading 0 shows that it has a point, but SEG25 COM1 may be an "
                              "icon that was lit at the same times. A reading without the point "
                              "would settle it.\n");

    sketch_start(4);
    sketch.learnt.characters[1].starts_row = true;
    show("123+23,456+23");
    assert_string_equal(points_of(3), "2:23 by wiring");
    assert_string_equal(doubts(), "2: SEG5 COM3 is taken for its point because of the wiring, but "
                                  "may be an icon or a neighbour's point. A reading below 1, such "
                                  "as 0.5, would settle it.\n");
}

SKETCH_TEST(a_point_is_no_surer_than_the_place_of_the_digit_after_it)
{
    for (size_t unsure = 0; unsure < 4; unsure++) {
        sketch_start(4);
        sketch.learnt.characters[1].starts_row = true;
        sketch.learnt.unsure[unsure] = UNSURE_PLACE;
        show("1 05+31,3456+31");
        assert_string_equal(points_of(4), unsure == 3 ? "3:31 by zero" : "3:31");
        assert_true(sketch.learnt.unsure[unsure] & UNSURE_PLACE);
    }
}
