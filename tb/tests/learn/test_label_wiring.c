/* places.h explains the notation. */
#include "analyser/learn/labels/wiring.h"
#include "tests/learn/places.h"

static const char *wired(const char *places)
{
    struct label_grid *grid = grid_of(places);
    assert_true(label_grid_wire(grid, sketch.pictures));
    return outcome_of(grid);
}

static void assert_wired(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(wired(cases[i][0]), cases[i][1]) != 0)
            fail_msg("%s gives %s, not %s", cases[i][0], wired(cases[i][0]), cases[i][1]);
}

SKETCH_TEST(a_part_is_sure_if_the_others_leave_it_one_pixel)
{
    static const char *const cases[][2] = {
        {"a=0,1,2,3 b=1,2,3 c=2,3 d=3", "a0 b1 c2 d3"},
        {"a=0,1 | :=1,2 | .=2", "a0 | :1 | .2"},
        {"a=0,1 f-0", "a0?"},
        {"a=0,1 .+0", "a0?"},
        {"a=0 .+0,9", "a0 .9?"},
        {"a+0", "a0"},
    };
    assert_wired(cases, COUNT_OF(cases));
}

SKETCH_TEST(two_parts_may_need_one_pixel_only_in_a_lone_0_or_1)
{
    static const char *const cases[][2] = {
        {"b=5 c=5 shows:1", "b5 c5"},    {"b=5 c=5 shows:0E", "b5 c5"},
        {"b=5 c=5 shows:7", "b5! c5!"},  {"b=5 c=5 shows:01", "b5! c5!"},
        {"b=5 c=5 shows:19", "b5! c5!"}, {"b=5 shows:1 | b=5 shows:1", "b5! |"},
        {"a=5 | c=6 :=5", "a5! | c6"},   {"a=5 .=5", "a5!"},
        {"a=5 | a-5", "a5 |"},
    };
    assert_wired(cases, COUNT_OF(cases));
}

SKETCH_TEST(the_strokes_of_a_starburst_share_a_pixel_only_if_they_must)
{
    static const char *const cases[][2] = {
        {"g=5 G=5", "g5 G5"},
        {"g=5 G=5,99", "g5 G99?"},
        {"g=5 | G=5,99", "g5 | G99"},
        {"a=5,99 b=99 .=5", "a99? b99 .5"},
        {"a=5,99 b=99 :=5", "a99? b99 :5"},
    };
    sketch.is_starburst = true;
    assert_wired(cases, COUNT_OF(cases));
}

SKETCH_TEST(each_guess_is_near_the_strokes_that_it_touches_and_leaves_a_pixel_for_the_rest)
{
    static const char *const cases[][2] = {
        {"a=33,43,45 b=41", "a45? b41"},
        {"a=33,42 b=41", "a42? b41"},
        {"a=39,49 b=41", "a49? b41"},
        {"a=37,45 b=41", "a37? b41"},
        {"a=36,41,46 b=40 f=42", "a41? b40 f42"},
        {"a=0,1 b=2,3 c=0,2", "a0? b3? c2?"},
        {"a=0,1 | a=0,1", "a0? | a1?"},
    };
    assert_wired(cases, COUNT_OF(cases));

    static const char *const touching[] = {"abf", "bag",   "cdg", "dce", "edg",
                                           "fag", "gbcef", ".cd", ":cd"};
    for (size_t i = 0; i < COUNT_OF(touching); i++)
        for (int other = 'a'; other <= 'g'; other++) {
            char places[32] = "";
            APPEND(places, "%c=40 %c=0,41", other, *touching[i]);
            if (other != *touching[i])
                assert_contains(wired(places), strchr(touching[i], other) ? "41?" : "0?");
        }
}

SKETCH_TEST(open_strokes_follow_the_pattern_of_a_neighbour_if_one_step_fits)
{
    static const char *const cases[][2] = {
        {"@0 | @8 a=8,11 d=8,11", "@0 | a8~ b9 c10 d11~ e12 f13 g14"},
        {"@0 f-5,50 | @120", "a0 b1 c2 d3 e4 f5~ g6 | @120"},
        {"@120 | @0 g-6,50", "@120 | a0 b1 c2 d3 e4 f5 g6~"},
        {"@0 | @8 a=8,50 g=51", "@0 | a8? b9 c10 d11 e12 f13 g51"},
        {"@0 | @8 a=50 g-14,51", "@0 | a50 b9 c10 d11 e12 f13"},
        {"@0 | blank b=9 c=10", "@0 | a8~ b9 c10 d11~ e12~ f13~ g14~"},
        {"@0 | blank b=9,17 c=10,18", "@0 | b9? c10?"},
        {"@0 | blank b=9", "@0 | b9"},
        {"blank b=1 .=7 | @8", "b1 .7 | @8"},
    };
    assert_wired(cases, COUNT_OF(cases));
}

SKETCH_TEST(a_pair_with_no_step_borrows_the_nearest_that_fits)
{
    static const char *const cases[][2] = {
        {"@0 | @8 | blank | blank", "@0 | @8 | @16~ | @24~"},
        {"blank | blank | blank | blank | blank | @40 | @48",
         "@0~ | @8~ | @16~ | @24~ | @32~ | @40 | @48"},
        {"@0 | @8 | @20 | blank", "@0 | @8 | @20 | @32~"},
        {"blank | @20 | @32 | @40", "@8~ | @20 | @32 | @40"},
        {"@0 | @8 | @20 | blank b=29", "@0 | @8 | @20 | a28~ b29 c30~ d31~ e32~ f33~ g34~"},
        {"sign blank g=6 | @8 | @16 | sign blank | @50", "g6 | @8 | @16 | | @50"},
    };
    assert_wired(cases, COUNT_OF(cases));
}

SKETCH_TEST(a_pixel_that_one_pattern_takes_may_leave_another_number_a_single_step)
{
    /* The first number takes 61 from the second, which then takes 9 from the third. */
    assert_string_equal(wired("@40 | @55 g=61,90 | sign | @0 | blank a=8,61 b=9,62 | sign | "
                              "@100 | blank a=9,120 b=10,121"),
                        "@40 | a55 b56 c57 d58 e59 f60 g61~ | | @0 | @8~ | | @100 | @120~");
}

SKETCH_TEST(a_point_that_moves_is_copied_to_every_digit_but_the_last)
{
    static const char *const cases[][2] = {
        {"@0 .=7 | @8 .-15,50 | @16 .-23,50 | @24 .-31,50", "@0 .7 | @8 .15~ | @16 .23~ | @24"},
        {"@0 .-7,50 | @8 .=15 | @16", "@0 .7~ | @8 .15 | @16"},
        {"@0 .=7 | @8 .-15,50 | sign g=90", "@0 .7 | @8 | g90"},
        {"@0 .=7 | @8 .-15,50 | a-90", "@0 .7 | @8 |"},
        {"@0 .+7 | @8 .-15,50 | @16", "@0 .7? | @8 | @16"},
        {"@0 :=7 | @8 :-15,50 | @16", "@0 :7 | @8 | @16"},
        {"@0 .=7 | @8 .=50,51 | @16", "@0 .7 | @8 .50? | @16"},
    };
    assert_wired(cases, COUNT_OF(cases));
}

SKETCH_TEST(all_fourteen_strokes_follow_the_pattern)
{
    sketch.is_starburst = true;
    assert_string_equal(wired("@0 G=7 m=8 | @20 G-27,50 m-28,50"), "@0 G7 m8 | @20 G27~ m28~");
}

SKETCH_TEST(a_digit_that_loses_a_guess_to_another_gets_a_new_one)
{
    /* The second digit's true f is the first's guess for its own, and the reverse. */
    sketch.wiring[0][HT162X_STROKE_F] = 50;
    sketch.wiring[1][HT162X_STROKE_F] = 7;
    for (int n = 0; n < 10; n++)
        show("%d%d", n, n * 3 % 10);
    assert_string_equal(wired("@0 f=7,50 | @8 f=7,50"),
                        "a0 b1 c2 d3 e4 f50? g6 | a8 b9 c10 d11 e12 f7? g14");
}
