/* Labels with units, and with letters that only look like units. */
#include <stdio.h>
#include <string.h>

#include "tests/learn/sketch.h"

static const char *const UNITS[] = {"g",  " g",    " kg",   "\u00B0C",  " \u00B0F", "\u00B0",
                                    "%%", " %%RH", "mV",    " lb",      " \u03A9",  " rpm",
                                    "L",  "s",     " m3/h", " ppm CO2", " l/100km", "\u00A0\u00B5A",
                                    "\"", "C",     "E"};

static void label_with_icons(const char *format, const char *unit, bool is_scattered)
{
    char label_format[32];
    sketch_start();
    if (is_scattered)
        scatter_wiring();
    /* These are enough to pass for the strokes of any letter. */
    for (unsigned pixel = 0; pixel < 8; pixel++)
        set_icon(HT162X_PIXEL(28 + pixel / 2, pixel % 2), true);
    snprintf(label_format, sizeof label_format, format, unit);
    label_pairs("%2d.%02d", label_format);
    learn();
}

SKETCH_TEST(any_unit_gives_the_same_panel_as_the_bare_number)
{
    static char bare[1 << 14];
    for (int is_scattered = 0; is_scattered <= 1; is_scattered++) {
        label_with_icons("%%d.%%02d%s", "", is_scattered);
        snprintf(bare, sizeof bare, "%s", panel_file());
        assert_null(strstr(summary(), "Left out"));
        for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
            label_with_icons("%%d.%%02d%s", UNITS[i], is_scattered);
            assert_string_equal(panel_file(), bare);
            assert_contains(summary(), "Left out");
        }
        label_with_icons("%s%%d.%%02d", "$", is_scattered);
        assert_string_equal(panel_file(), bare);
    }
}

SKETCH_TEST(units_may_differ_and_words_among_them_are_kept)
{
    label_numbers("%4d", "+%d mV", 10000);
    label(" 4.70", "4.70 k\u03A9");
    label("  0L", "0L");
    label("  0L", "OL M\u03A9");
    label(" Err", "Err V");
    label("  P1", "P1");
    label("  E5", "E5");
    learn();
    assert_reads("4096");
    assert_reads("  0L");
    assert_reads("  P2");
    assert_null(strstr(doubts(), "line"));
    assert_contains(summary(), "Left out   \"mV\" and \"k\u03A9\" in the labels");
}

SKETCH_TEST(each_of_two_numbers_may_have_a_unit)
{
    static const char *const formats[] = {"%d\u00B0C %d%%", "%d \u00B0C %d %%RH", "%d\u00B0C%d%%"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        sketch_start();
        label_pairs("%2d%2d", formats[i]);
        learn();
        assert_string_equal(reading_of("4096"), "40 96");
    }
}

SKETCH_TEST(a_unit_that_the_glass_draws_is_kept)
{
    static const char *const formats[] = {"%dC", "%d C", "%d\u00B0C"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        sketch_start();
        label_numbers("%3dC", formats[i], 1000);
        learn();
        assert_int_equal(sketch.learnt.character_count, 4);
        assert_contains(reading_of("409C"), "409");
        assert_contains(reading_of("409C"), "C");
    }
}

SKETCH_TEST(a_letter_after_some_numbers_is_kept_if_it_takes_a_digit)
{
    scatter_wiring();
    label_numbers("%4d", "%d", 10000);
    label(" 12H", "12H");
    label("  3H", "3H");
    learn();
    assert_reads("409H");
    assert_string_equal(doubts(), "");
    assert_null(strstr(summary(), "Left out"));
}
