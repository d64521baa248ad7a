#include "analyser/learn/numerals.h"
#include "tests/unit.h"

static unsigned shape_of(const char *strokes)
{
    unsigned shape = 0;
    for (; *strokes; strokes++)
        shape |= 1U << (*strokes - 'a');
    return shape;
}

TEST(only_the_usual_shapes_are_numerals)
{
    static const struct {
        const char *strokes;
        unsigned value;
    } known[] = {{"abcdef", 0},  {"bc", 1},     {"abdeg", 2}, {"abcdg", 3}, {"bcfg", 4},
                 {"acdfg", 5},   {"acdefg", 6}, {"cdefg", 6}, {"abc", 7},   {"abcf", 7},
                 {"abcdefg", 8}, {"abcdfg", 9}, {"abcfg", 9}, {"", BLANK},  {"g", BLANK}};
    for (unsigned shape = 0; shape <= NO_SHAPE; shape++) {
        unsigned wanted = NOT_A_NUMBER;
        for (size_t i = 0; i < COUNT_OF(known); i++)
            wanted = shape_of(known[i].strokes) == shape ? known[i].value : wanted;
        assert_int_equal(value_of_shape(shape), wanted);
    }
}

TEST(a_fit_counts_rarer_shapes_letters_and_garble_apart)
{
    unsigned tally[SHAPES] = {[BLANK_SHAPE] = 1000, [MINUS_SHAPE] = 2000};
    tally[shape_of("abcdef")] = 1;
    tally[shape_of("acdefg")] = 4;
    tally[shape_of("cdefg")] = 2;
    tally[shape_of("abcdfg")] = 8;
    tally[shape_of("abcfg")] = 16;
    tally[shape_of("abcefg")] = 32;
    tally[shape_of("a")] = 64;
    tally[shape_of("ad")] = 128;
    const struct fit fit = fit_of(tally);
    assert_int_equal(fit.numerals, 1 << 0 | 1 << 6 | 1 << 9);
    assert_int_equal(fit.numeral_count, 3);
    assert_int_equal(fit.shown, 255);
    assert_int_equal(fit.odd, 2 + 8 + 32 + 64 + 128);
    assert_int_equal(fit.odd_shapes, 3);
    assert_int_equal(fit.garbled, 64 + 128);
}

TEST(a_digit_saves_the_bits_of_its_strokes_less_those_of_its_shapes)
{
    assert_near(bits_for(2, 16), 6, 1e-9);
    assert_near(bits_for(0, 16), 0, 0);

    unsigned tally[SHAPES] = {[BLANK_SHAPE] = 5, [MINUS_SHAPE] = 7};
    tally[shape_of("bc")] = 2;
    tally[shape_of("abdeg")] = 1;
    tally[shape_of("adefg")] = 1;
    /* Five strokes are lit in two of the four, and two in one or three. */
    const double strokes = 5 * 4 + 2 * 3.2451, shapes = 6, missing = 8 * 2, letter = 7;
    assert_near(bits_saved(tally), strokes - shapes - missing - letter, 1e-3);
}
