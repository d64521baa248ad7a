/* places.h explains the notation. */
#include "analyser/learn/labels/unlabelled.h"
#include "tests/learn/places.h"

#define TEN     "0123456789"
#define SWAPPED "@0 a=3,0 d=0,3"

static const char *consulted(struct label_grid *grid)
{
    consult_unlabelled(grid, &grid->places[0], sketch.pictures);
    return outcome_of(grid);
}

/* Each case has the glyphs that the first digit shows, the places, and the outcome. */
static void assert_consulted(const char *const cases[][3], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        sketch_start(4);
        show_each("*", cases[i][0]);
        const char *found = consulted(grid_of(cases[i][1]));
        if (strcmp(found, cases[i][2]) != 0)
            fail_msg("%s with %s gives %s", cases[i][1], cases[i][0], found);
    }
}

SKETCH_TEST(a_guess_gives_way_to_pixels_that_leave_less_than_half_as_much_unread)
{
    static const char *const cases[][3] = {
        {TEN, SWAPPED, "@0?"},
        {"012345", SWAPPED, "a3? b1? c2? d0? e4? f5? g6?"},
        {"0277##", SWAPPED, "a3? b1? c2? d0? e4? f5? g6?"},
        {"02777##", SWAPPED, "@0?"},
        {TEN, "@0 g=90,6", "@0?"},
        {TEN, "@0 f-5,90", "@0?"},
        {"1237", SWAPPED " f-5,90", "a0? b1? c2? d3? e4? g6?"},
        {TEN, "@0 f-5,90 .=5", "a0? b1? c2? d3? e4? g6? .5?"},
        {TEN, "@0 f-5,90 :=5", "a0? b1? c2? d3? e4? g6? :5?"},
        {TEN, "a-0 b-1 c-2 d-3 e-4 f-5 g-6 a=0", "@0?"},
        {TEN, "a-0 b-1 c-2 d-3 e-4 f-5 g-6", ""},
        /* A stroke that a label lit is never left out, and shares only if it has no choice. */
        {"17", "a=0 b=1 c=2 d=1,0", "a0? b1? c2? d1?"},
        {"11", "b=90,1 c=1", "b1? c1?"},
        {"11", "b=1 c=90,1,120", "b1? c90?"},
    };
    assert_consulted(cases, COUNT_OF(cases));
}

SKETCH_TEST(a_corrected_stroke_is_no_longer_by_pattern_and_takes_its_pixel_from_another_place)
{
    show_each("*", TEN);
    struct label_grid *grid = grid_of("@0 a=90,0 g=91,6 | a=0 b=1 c=40 :=6");
    grid->places[0].by_pattern = parts_of("ab");
    grid->places[1].sure = parts_of("abc:");
    assert_string_equal(consulted(grid), "a0? b1~ c2? d3? e4? f5? g6? | b1 c40");
    assert_int_equal(grid->places[1].sure, parts_of("bc"));
}

SKETCH_TEST(ten_numerals_and_nothing_unread_in_sixty_pictures_make_the_strokes_sure)
{
    static const char *const cases[][3] = {
        {TEN "- {49}", "@0", "@0"},
        {TEN "- {48}", "@0", "@0?"},
        {TEN "7{50}", SWAPPED, "@0"},
        {"012345678{60}", "@0", "@0?"},
        {"123456789{60}", "@0", "@0?"},
        {TEN "E{50}", "@0 shows:E", "@0"},
        {TEN "E{50}", "@0 shows:HK", "@0?"},
        {TEN "H{50}", "@0 shows:r", "@0"}, /* an R may be drawn in many ways */
        {TEN "P{50}", "@0 shows:-", "@0?"},
        {TEN "#{50}", "@0 shows:-", "@0?"},
    };
    assert_consulted(cases, COUNT_OF(cases));

    sketch_start(4);
    show_each("*", TEN "1{50}");
    struct label_grid *grid = grid_of("@0");
    grid->set = &(struct label_set){.count = 60};
    assert_string_equal(consulted(grid), "@0?");
}

SKETCH_TEST(many_pictures_are_sampled_from_start_to_end)
{
    for (int n = 0; n < 1000; n++)
        show("%03d", n);
    assert_string_equal(consulted(grid_of("@0")), "@0");
}

SKETCH_TEST(a_spare_place_is_kept_only_if_it_shows_a_numeral_and_nothing_unread)
{
    static const char *const cases[][3] = {
        {" 1", "spare @0 :=7", "@0? :7?"}, {" -", "spare @0 :=7", ""}, {" -", "@0", "@0?"}};
    assert_consulted(cases, COUNT_OF(cases));
    show_each("*", "1#");
    struct label_grid *grid = grid_of("spare @0");
    grid->places[0].lit = 0;
    assert_string_equal(consulted(grid), "");
}

SKETCH_TEST(strokes_of_a_starburst_swap_if_both_fit_and_more_is_then_read)
{
    static const char *const cases[][2] = {
        {"@0 h=43,41 j=42 m=41,43", "@0? h41? j42? m43?"},
        {"@0 a=43,0 h=41 j=42 m=0,43", "@0? h41? j42? m43?"},
        {"@0 h=43 j=42 m=41,43", "@0? h43? j42? m41?"},
        {"@0 h=43,41 j=42 m=41", "@0? h43? j42? m41?"},
        {"@0 h=41,43 j=42 k=50,51 l=51,50 m=43,41", "@0? h41? j42? k50? l51? m43?"},
    };
    sketch.is_starburst = true;
    sketch.wiring[0][HT162X_STROKE_H] = 41;
    sketch.wiring[0][HT162X_STROKE_J] = 42;
    sketch.wiring[0][HT162X_STROKE_M] = 43;
    show("M,C,+0+4+42");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(consulted(grid_of(cases[i][0])), cases[i][1]);
}
