#include <math.h>
#include <string.h>

#include "support.h"

#define P HT162X_PIXEL
/* Strokes a to g are SEG0 to SEG6 of one COM, the point is SEG7 and the upper dot SEG8. */
#define DIGIT(com)                                                                                 \
    .strokes = {P(0, com), P(1, com), P(2, com), P(3, com), P(4, com), P(5, com), P(6, com)},      \
    .point = P(7, com), .upper_dot = P(8, com)

enum { POINT = 0x80, UPPER_DOT = 0x100 };

static const ht162x_character digits[] = {
    {DIGIT(0), .field = "wide"},
    {DIGIT(1)},
    {DIGIT(2)},
    {DIGIT(3)},
    {DIGIT(4)},
    {DIGIT(5), .field = "narrow"},
    {DIGIT(6), .starts_row = true},
};
static const ht162x_pixel steps[] = {P(0, 7), P(1, 7), P(2, 7), P(3, 7)};
static const ht162x_bar bars[] = {{"level", steps, COUNT_OF(steps)}};
static const ht162x_panel meter = {
    .characters = digits, .character_count = COUNT_OF(digits), .bars = bars, .bar_count = 1};

static ht162x_pixels drawn(const char *text)
{
    static const char symbols[] = " -01257Er?";
    static const uint8_t shapes[] = {0, 0x40, 0x3F, 0x06, 0x5B, 0x6D, 0x07, 0x79, 0x50, 0x49};
    ht162x_pixels pixels = {{0}};
    for (size_t com = 0; *text; text++) {
        if (strchr(".:'", *text))
            pixels.com[com - 1] |= (*text == '\'' ? 0U : POINT) | (*text == '.' ? 0U : UPPER_DOT);
        else
            pixels.com[com++] = shapes[strchr(symbols, *text) - symbols];
    }
    return pixels;
}

static ht162x_field field_of(const char *text)
{
    ht162x_pixels pixels = drawn(text);
    ht162x_field field;
    assert_true(ht162x_panel_field(&meter, &pixels, "wide", &field));
    return field;
}

TEST(numbers_have_values)
{
    static const struct {
        const char *text;
        double value;
        unsigned decimals;
    } cases[] = {
        {"-  1.5", -1.5, 1}, {"- 0.0", 0, 1}, {"-000.5", -0.5, 1}, {" 12.50", 12.5, 2},
        {"  .7", 0.7, 1},    {"12.", 12, 0},  {"007", 7, 0},       {"0.0007", 0.0007, 4},
        {"   -1", -1, 0},    {"0", 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ht162x_field field = field_of(cases[i].text);
        assert_true(field.is_number);
        assert_memory_equal(&field.value, &cases[i].value, sizeof(double));
        assert_int_equal(field.decimals, cases[i].decimals);
    }
}

TEST(other_texts_have_none)
{
    static const char *const cases[] = {"",     "Err", "12:50", "12'50", "1?5", "1 5",
                                        "1. 5", "-",   "--5",   "1-2",   "1E5", "1.2.5"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ht162x_field field = field_of(cases[i]);
        assert_string_equal(field.text, cases[i]);
        assert_false(field.is_number);
        assert_true(isnan(field.value));
    }
    assert_false(field_of("  . ").is_number);
}

TEST(a_field_ends_at_the_next_field_or_row)
{
    ht162x_pixels pixels = drawn("1111125");
    char text[HT162X_TEXT_SIZE];
    ht162x_field field;
    assert_string_equal(ht162x_panel_text(&meter, &pixels, text), "11111 2 5");
    assert_string_equal(field_of("1111125").text, "11111");
    assert_true(ht162x_panel_field(&meter, &pixels, "narrow", &field));
    assert_string_equal(field.text, "2");
    assert_false(ht162x_panel_field(&meter, &pixels, "Narrow", &field));
    assert_true(!field.name && !*field.text && !field.is_number && isnan(field.value));
}

TEST(a_dot_that_was_never_seen_leaves_no_value)
{
    ht162x_pixels pixels = drawn("125");
    ht162x_field field;
    assert_true(
        ht162x_panel_field_at(&meter, &pixels, &(ht162x_pixels){{0, UPPER_DOT}}, 0, &field));
    assert_string_equal(field.text, "1?5");
    assert_false(field.is_number);
}

TEST(a_bar_reads_as_its_highest_lit_step)
{
    static const struct {
        unsigned lit, unknown;
        const char *text;
        double level; /* -1 for none */
    } cases[] = {{0, 0, "0000", 0},
                 {7, 0, "1110", 3},
                 {4, 0, "0010", 3},
                 {3, 8, "110?", -1},
                 {6, 1, "?110", 3}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ht162x_field field;
        assert_true(ht162x_panel_field_at(&meter, &(ht162x_pixels){.com[7] = cases[i].lit},
                                          &(ht162x_pixels){.com[7] = cases[i].unknown}, 2, &field));
        assert_string_equal(field.text, cases[i].text);
        assert_true(cases[i].level == (field.is_number ? field.value : -1));
        assert_int_equal(isnan(field.value) != 0, !field.is_number);
        assert_int_equal(field.steps, 4);
    }
}

TEST(a_bar_is_read_up_to_the_most_steps)
{
    ht162x_pixel many[HT162X_MAX_STEPS + 1];
    for (size_t i = 0; i < COUNT_OF(many); i++)
        many[i] = P(0, 0);
    const ht162x_bar two[] = {bars[0], {"long", many, COUNT_OF(many)}};
    const ht162x_panel panel = {.bars = two, .bar_count = 2};
    ht162x_field field;
    assert_true(ht162x_panel_field(&panel, &(ht162x_pixels){{1}}, "long", &field));
    assert_int_equal(strlen(field.text), HT162X_MAX_STEPS);
    assert_true(field.value == HT162X_MAX_STEPS);
}

TEST(a_plus_sign_and_every_digit_are_part_of_a_number)
{
    static const uint16_t shapes[] = {0x12C0, 0, 0x4F, 0x66, 0x7D, 0x7F, 0x6F};
    ht162x_character characters[COUNT_OF(shapes)] = {{.field = "signed"}};
    ht162x_pixels pixels = {{0}};
    for (unsigned i = 0; i < COUNT_OF(shapes); i++) {
        pixels.com[i] = shapes[i];
        for (unsigned stroke = 0; stroke < (i ? 7 : 14); stroke++)
            characters[i].strokes[stroke] = P(stroke, i);
    }
    const ht162x_panel panel = {.characters = characters, .character_count = COUNT_OF(shapes)};
    ht162x_field field;
    assert_true(ht162x_panel_field(&panel, &pixels, "signed", &field));
    assert_string_equal(field.text, "+ 34689");
    assert_true(field.value == 34689);
}

TEST(steps_and_dots_are_pixels_of_the_panel)
{
    assert_int_equal(ht162x_panel_pixels(&meter).com[0], 0x1FF);
    assert_int_equal(ht162x_panel_pixels(&meter).com[7], 0xF);
}

TEST(what_is_printed_is_lit_and_known)
{
    const ht162x_character printed = {.strokes = {[HT162X_STROKE_G] = HT162X_PRINTED},
                                      .point = HT162X_PRINTED};
    const ht162x_panel panel = {.characters = &printed, .character_count = 1};
    ht162x_pixels all;
    memset(&all, 0xFF, sizeof all);
    char text[HT162X_TEXT_SIZE];
    assert_string_equal(ht162x_panel_partial_text(&panel, &(ht162x_pixels){{0}}, &all, text), "-.");
}

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
TEST(positional_initialisers_of_the_first_release_keep_their_meaning)
{
    const ht162x_pixel lit = P(0, 0);
    const ht162x_character ones[] = {{{0, lit, lit}, lit, 0, false}, {{0, lit, lit}, 0, lit, true}};
    const ht162x_icon icon = {"bell", lit};
    const ht162x_panel panel = {"old", ones, 2, &icon, 1, true};
    const ht162x_pixels pixels = {{1}};
    char text[HT162X_TEXT_SIZE];
    ht162x_field field;
    assert_string_equal(ht162x_panel_text(&panel, &pixels, text), "1. 1:");
    assert_int_equal(ht162x_panel_icon(&panel, &pixels, "bell"), 1);
    assert_false(ht162x_panel_field_at(&panel, &pixels, NULL, 0, &field));
}
