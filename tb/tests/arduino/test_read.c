/* The library reads every picture as the model does. */
#include <math.h>
#include <string.h>

#include "analyser/panel/panel_header.h"
#include "support.h"

static void set_pixel(struct glass *glass, ht162x_pixel pixel, bool is_lit)
{
    if (!pixel || pixel == HT162X_PRINTED)
        return;
    const unsigned number = pixel_number(glass->chip, pixel), bit = 1U << number % 8;
    uint8_t *byte = &glass->picture.ram[number / 8];
    *byte = (uint8_t)(is_lit ? *byte | bit : *byte & ~bit);
}

static void set_shape(struct glass *glass, size_t index, unsigned shape)
{
    for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++)
        set_pixel(glass, glass->panel->characters[index].strokes[stroke], shape >> stroke & 1);
}

static void assert_same_text(const struct glass *glass, const ht162x_pixels *pixels)
{
    char wanted[HT162X_TEXT_SIZE], found[HT162X_TEXT_SIZE];
    assert_true(htlcd_text(&glass->picture, NULL, found, sizeof found));
    assert_string_equal(found, ht162x_panel_text(glass->panel, pixels, wanted));
}

static void assert_same_reading(const struct glass *glass)
{
    const ht162x_pixels pixels = pixels_of(glass);
    assert_same_text(glass, &pixels);
    ht162x_field field;
    for (size_t i = 0; ht162x_panel_field_at(glass->panel, &pixels, NULL, i, &field); i++) {
        char text[HT162X_TEXT_SIZE];
        assert_true(htlcd_text(&glass->picture, field.name, text, strlen(field.text) + 1));
        assert_string_equal(text, field.text);
        const double value = htlcd_value(&glass->picture, field.name);
        assert_true(field.is_number ? value == field.value : isnan(value));
    }
    for (size_t i = 0; i < glass->panel->icon_count; i++) {
        const char *name = glass->panel->icons[i].name;
        assert_int_equal(htlcd_icon(&glass->picture, name),
                         ht162x_panel_icon(glass->panel, &pixels, name));
    }
}

TEST(every_shape_of_seven_fourteen_and_sixteen_segments)
{
    const struct {
        const char *panel;
        size_t character;
        unsigned strokes;
    } fonts[] = {{"pdc6x1", 0, 7}, {"odd", 2, 7}, {"odd", 10, 14}, {"dm8ba10", 0, 16}};
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        struct glass glass = glass_named(fonts[i].panel);
        for (unsigned shape = 0; shape < 1U << fonts[i].strokes; shape++) {
            set_shape(&glass, fonts[i].character, shape);
            const ht162x_pixels pixels = pixels_of(&glass);
            assert_same_text(&glass, &pixels);
        }
        ht162x_panel_free(glass.panel);
    }
}

TEST(words_and_numbers_on_every_panel)
{
    /* Blank, -, 0, 5, b, 1, -1, 8, E, H and the degree sign, with both halves of each bar. */
    static const unsigned shapes[] = {0,    0xC0,   0xC03F, 0xC0ED, 0x80FC, 0x06,
                                      0xC6, 0xC0FF, 0xC0F9, 0xF6,   0x40E3};
    for (struct glass glass = {0}; next_glass(&glass);)
        for (unsigned round = 0; round < 1500; round++) {
            for (size_t i = 0; i < sizeof glass.picture.ram; i++)
                glass.picture.ram[i] = (uint8_t)pick_below(round % 2 ? 256 : 2);
            const unsigned choices = round % (COUNT_OF(shapes) + 1);
            for (size_t i = 0; choices && i < glass.panel->character_count; i++)
                set_shape(&glass, i, shapes[pick_below(choices)]);
            assert_same_reading(&glass);
        }
}

TEST(a_panel_with_no_fields_has_one_value)
{
    struct glass glass = glass_named("pdc6x1");
    assert_true(htlcd_print(&glass.picture, NULL, "-12.5"));
    assert_true(htlcd_value(&glass.picture, NULL) == -12.5);
    ht162x_panel_free(glass.panel);
}

TEST(a_wrong_name_or_a_short_buffer_gives_nothing)
{
    struct glass glass = glass_named("pzem-021");
    assert_true(htlcd_print(&glass.picture, "voltage", "230"));
    char text[] = "old";
    assert_false(htlcd_text(&glass.picture, "voltage", text, 3));
    assert_string_equal(text, "");
    const char *const wrong[] = {"volt", "voltages", "Voltage", "", "V"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_false(htlcd_text(&glass.picture, wrong[i], text, sizeof text));
        assert_true(isnan(htlcd_value(&glass.picture, wrong[i])));
        assert_false(htlcd_print(&glass.picture, wrong[i], "1"));
    }
    assert_int_equal(htlcd_icon(&glass.picture, "voltage"), -1);
    assert_int_equal(htlcd_icon(&glass.picture, NULL), -1);
    assert_true(htlcd_value(&glass.picture, "voltage") == 230);
    ht162x_panel_free(glass.panel);
}
