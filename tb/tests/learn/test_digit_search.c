#include "analyser/learn/digits/steps.h"
#include "tests/learn/sketch.h"

#define TEN    "0123456789"
#define THIRTY TEN TEN TEN

static const int SCATTERED[DIGIT_STROKES] = {70, 31, 52, 44, 60, 25, 38};

/* Searches after `known` digits. Any that it adds must be the sketch's next, stroke for stroke. */
static size_t search(size_t known, unsigned numerals, unsigned tolerance)
{
    struct study *study = study_with(known);
    const bool found = search_for_digits(study, numerals, tolerance);
    assert_int_equal(found, study->digit_count > known);
    for (size_t i = known; i < study->digit_count; i++)
        assert_memory_equal(study->digits[i].pixels, sketch.wiring[i], sizeof SCATTERED);
    assert_false(study->cut_short);
    return study->digit_count - known;
}

SKETCH_TEST(a_digit_shows_enough_numerals_and_few_enough_other_shapes)
{
    static const struct {
        const char *shown;
        unsigned numerals, tolerance, found;
    } cases[] = {
        {THIRTY, 10, 0, 1},
        {"012345678012345678", 10, 0, 0},
        {"012345678012345678", 9, 0, 1},
        {THIRTY "E", 10, 0, 0},
        {THIRTY "E", 10, 1, 1},
        {THIRTY "EHL", 10, 2, 0},
        {THIRTY "EHL", 10, 3, 1},
        /* E has the f that a 2 lacks. An unrelated pixel would fail there 33 times, give or take 4.
         */
        {THIRTY THIRTY THIRTY TEN "E{24}", 10, 30, 1},
        {THIRTY THIRTY THIRTY TEN "E{25}", 10, 30, 0},
        {THIRTY TEN "01#{6}", 10, 6, 1}, /* an eighth is unreadable */
        {THIRTY TEN "0#{6}", 10, 6, 0},
        {THIRTY THIRTY "bzqbzqbzqbzqbzqbzqEHEHEHEHEHEH", 10, 12, 1}, /* a third is odd */
        {THIRTY THIRTY "bzqbzqbzqbzqbzqbzqEHEHEHEHEHEHE", 10, 13, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        wire(0, SCATTERED);
        show_each("*", cases[i].shown);
        if (search(0, cases[i].numerals, cases[i].tolerance) != cases[i].found)
            fail_msg("case %zu, %s, is misjudged", i, cases[i].shown);
    }
}

/* Counting to 9 once saves 22.95 bits. Luck and the margin take 22.3 with one other pixel among
 * the strokes and eight outside, and 23.5 with two among them. */
SKETCH_TEST(a_digit_must_beat_the_luck_of_choosing_among_the_pixels_near_it)
{
    static const char *const cases[] = {
        "0+26,1+69,2,3,4,5,6,7,8,9",
        "0+26,1+24,2+71,3+1,4+2,5+3,6+4,7+5,8,9+6",
    };
    for (unsigned i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        wire(0, SCATTERED);
        show("%s", cases[i]);
        assert_int_equal(search(0, 10, 0), i);
    }
}

SKETCH_TEST(a_slow_digit_needs_nine_numerals_and_another_digit_found_before_it)
{
    for (unsigned numerals = 8; numerals <= 9; numerals++) {
        sketch_start(4);
        wire(1, SCATTERED);
        for (unsigned n = 0; n < 10 * numerals; n++)
            show("%u%u%s", n % 10, n / 10, n == 1 ? "+26" : n == 2 ? "+27" : "");
        assert_int_equal(search(1, 6, 0), numerals == 9);
    }
    sketch_start(4);
    wire(0, SCATTERED);
    show_each("*+26", "0");
    show_each("*+27", "0");
    show_each("*", "0{8}1{8}2{8}3{8}4{8}5{8}6{8}7{8}8{8}9{8}");
    assert_int_equal(search(0, 6, 0), 0);
}

/* Adds a pixel that is lit with some of the shapes, beside a digit on the pixels from 40. */
static void show_with_rival(const char *shapes, int pixel, const char *lit_with)
{
    for (; *shapes; shapes++) {
        char frame[16] = "*";
        if (strchr(lit_with, *shapes))
            APPEND(frame, "+%d", pixel);
        show_each(frame, (char[]){*shapes, '\0'});
    }
}

SKETCH_TEST(the_best_choice_has_the_most_numerals_then_the_fewest_failures_then_the_least_span)
{
    static const struct {
        int pixels[DIGIT_STROKES], rival;
        const char *lit_with;
    } cases[] = {
        {{41, 20, 42, 43, 44, 45, 46}, 40, "012346789"}, /* b, but for 6 */
        {{41, 40, 42, 43, 44, 45, 20}, 46, "345689"},    /* g, but for 2 */
        {{41, 40, 42, 43, 20, 45, 46}, 44, "028"},       /* e, but for 6 */
        {{41, 40, 42, 43, 20, 45, 46}, 44, "01268"},     /* e, but for 1 */
        {{40, 41, 42, 43, 44, 45, 46}, 20, "0235789"},   /* a, with the other 6 */
        {{40, 41, 42, 43, 44, 45, 46}, 60, "0235789"},
        {{40, 41, 42, 43, 44, 45, 46}, 33, "02356789"}, /* just like a */
        {{46, 41, 42, 43, 44, 45, 40}, 37, "02356789"},
        {{40, 41, 42, 43, 44, 45, 46}, 47, "02356789"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        wire(0, cases[i].pixels);
        show_with_rival(THIRTY, cases[i].rival, cases[i].lit_with);
        assert_int_equal(search(0, 6, 3), 1);
    }
}

SKETCH_TEST(digits_that_always_agree_each_get_their_own_pixels)
{
    wire(1, SCATTERED);
    show_each("**", THIRTY);
    assert_int_equal(search(0, 10, 0), 2);
}

SKETCH_TEST(strokes_that_were_always_alike_take_different_pixels)
{
    wire(0, (int[]){3, 1, 2, 0, 4, 5, 6});
    show_each("*", "012345012345012345");
    assert_int_equal(search(0, 6, 0), 1);
}

SKETCH_TEST(the_surest_digit_is_kept_first)
{
    /* Ten numerals that change often, ten that change less, ten with a word, and nine. */
    wire(0, (int[]){90, 81, 82, 83, 84, 85, 86});
    wire(1, (int[]){61, 60, 62, 63, 64, 65, 66});
    wire(2, (int[]){40, 42, 41, 43, 44, 45, 46});
    wire(3, (int[]){20, 21, 23, 22, 24, 25, 26});
    for (int n = 0; n < 100; n++)
        show("%d%d%c%d", n % 10, n / 3 % 10, n ? '0' + (n * 3 + n / 10) % 10 : 'E', n % 9);
    assert_int_equal(search(0, 6, 1), 4);
}

SKETCH_TEST(a_digit_that_is_found_leads_to_those_wired_alike_with_six_numerals)
{
    wire_from(1, 30);
    wire_from(2, 70);
    for (int n = 0; n < 30; n++)
        show("%d%d%d", n % 10, n / 5, n / 6);
    assert_int_equal(search(0, 10, 0), 2);
}
