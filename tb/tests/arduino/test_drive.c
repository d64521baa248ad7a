/* The model reads back what the library prints and sends. */
#include <string.h>

#include "analyser/base/ascii.h"
#include "support.h"

/* The field or row that starts at that character. */
static const char *read_number(const struct glass *glass, size_t first, char *text)
{
    ht162x_panel part = *glass->panel;
    part.characters += first;
    for (part.character_count = 1; first + part.character_count < glass->panel->character_count;
         part.character_count++)
        if (part.characters[part.character_count].field ||
            part.characters[part.character_count].starts_row)
            break;
    const ht162x_pixels pixels = pixels_of(glass);
    return ht162x_panel_text(&part, &pixels, text);
}

static void assert_prints(const char *panel, uint8_t first, const char *text, const char *wanted)
{
    struct glass glass = glass_named(panel);
    memset(glass.picture.ram, 0xFF, sizeof glass.picture.ram);
    const bool is_drawn = htlcd_print_at(&glass.picture, first, text);
    char found[HT162X_TEXT_SIZE];
    assert_string_equal(read_number(&glass, first, found), wanted + (*wanted == '!'));
    assert_int_equal(is_drawn, *wanted != '!');
    ht162x_panel_free(glass.panel);
}

/* A ! stands before what a refused text leaves. */
TEST(text_finds_its_place)
{
    assert_prints("pdc6x1", 0, "-12.5", "  -12.5");
    assert_prints("pdc6x1", 0, "HELLO", " HELLO");
    assert_prints("pdc6x1", 0, "ERR", "   Err");
    assert_prints("pdc6x1", 0, "21°C", "  21°C");
    assert_prints("pdc6x1", 0, "", "      ");
    assert_prints("pdc6x1", 0, "1234567", "!      ");
    assert_prints("pdc6x1", 0, "1.2345", "!      ");
    assert_prints("pdc6x1", 0, "W", "!      ");
    assert_prints("pzem-021", 4, "2.5", " 2.5 ");
    assert_prints("khm1207a", 0, "9:05", " 9:05");
    assert_prints("dm8ba10", 0, "50V SET ON", "50V SET ON");
    assert_prints("odd", 0, "-1.5", "-1.5");
    assert_prints("odd", 0, "-5", "- 5");
    assert_prints("odd", 0, "25", "!   ");
    assert_prints("odd", 3, "-19.0", "-19.0");
    assert_prints("odd", 3, "190", "!  . ");
    assert_prints("odd", 6, "1:2:3:", "1:2:3:");
    assert_prints("odd", 6, "23:", "!   ");
    assert_prints("odd", 10, "KC", "KC");
}

static void drop_blanks(char *text)
{
    char *kept = text;
    for (; *text; text++)
        if (*text != ' ')
            *kept++ = *text;
    *kept = '\0';
}

TEST(any_number_on_any_panel_reads_back_or_is_refused)
{
    for (struct glass glass = {0}; next_glass(&glass);)
        for (uint8_t first = 0; first < glass.picture.panel->character_count; first++) {
            const ht162x_character *character = &glass.panel->characters[first];
            if (first && !character->field && !character->starts_row)
                continue;
            unsigned drawn = 0;
            for (unsigned round = 0; round < 600; round++) {
                char buffer[HTLCD_NUMBER_SIZE], found[HT162X_TEXT_SIZE];
                const char *text = htlcd_format(
                    buffer, round % 3 == 0, pick_below(2U << round % 23), (uint8_t)pick_below(3));
                if (!htlcd_print_at(&glass.picture, first, text))
                    continue;
                drawn++;
                read_number(&glass, first, found);
                drop_blanks(found);
                assert_string_equal(found, text);
            }
            assert_true(drawn || glass.chip == ht162x_chip_find("ht1626"));
        }
}

TEST(each_symbol_that_can_be_read_can_be_printed)
{
    const char *const panels[] = {"pdc6x1", "dm8ba10"};
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        struct glass glass = glass_named(panels[i]);
        char found[HT162X_TEXT_SIZE], symbols[128] = "";
        for (unsigned round = 0; round < 40000; round++) {
            for (size_t byte = 0; byte < glass.chip->nibbles / 2; byte++)
                glass.picture.ram[byte] =
                    (uint8_t)(pick_below(256) & (round % 2 ? 255 : pick_below(256)));
            for (const char *at = read_number(&glass, 0, found); *at; at++)
                if (*at > ' ' && !strchr("?.:O", *at) && !strchr(symbols, *at))
                    symbols[strlen(symbols)] = *at;
        }
        for (const char *symbol = symbols; *symbol; symbol++) {
            /* Among letters, so that S and b are not read as digits. */
            const char word[] = {'A', 'A', *symbol, '\0'};
            const char *text = is_digit(*symbol) ? &word[2] : word;
            assert_true(htlcd_print(&glass.picture, NULL, text));
            read_number(&glass, 0, found);
            drop_blanks(found);
            assert_string_equal(found, text);
        }
        ht162x_panel_free(glass.panel);
    }
}

TEST(numbers_have_their_sign_and_decimals)
{
    char text[HTLCD_NUMBER_SIZE];
    assert_string_equal(htlcd_format(text, false, 0, 0), "0");
    assert_string_equal(htlcd_format(text, true, 5, 2), "-0.05");
    assert_string_equal(htlcd_format(text, true, 0, 1), "0.0");
    assert_string_equal(htlcd_format(text, true, UINT32_MAX, 9), "-4.294967295");
    assert_string_equal(htlcd_format(text, false, 1, 10), "?");
}

TEST(icons_and_bars_are_set_by_name)
{
    for (struct glass glass = {0}; next_glass(&glass);)
        for (unsigned steps = 5; steps--;) {
            for (size_t i = 0; i < glass.panel->icon_count; i++) {
                const char *name = glass.panel->icons[i].name;
                assert_true(htlcd_set_icon(&glass.picture, name, steps % 2));
                const ht162x_pixels pixels = pixels_of(&glass);
                assert_int_equal(ht162x_panel_icon(glass.panel, &pixels, name), steps % 2);
            }
            for (size_t i = 0; i < glass.panel->bar_count; i++) {
                const char *name = glass.panel->bars[i].name;
                assert_true(htlcd_set_bar(&glass.picture, name, (uint16_t)steps));
                const ht162x_pixels pixels = pixels_of(&glass);
                ht162x_field bar;
                assert_true(ht162x_panel_field(glass.panel, &pixels, name, &bar));
                assert_int_equal(strspn(bar.text, "1"), steps < bar.steps ? steps : bar.steps);
                assert_int_equal(bar.value, strspn(bar.text, "1"));
            }
            assert_false(htlcd_set_icon(&glass.picture, "no such", true));
            assert_false(htlcd_set_bar(&glass.picture, "no such", 1));
        }
}

/* A CPU that takes no time at all, and sets the pins in any order. */
static void set_pins(void *sim, uint8_t levels)
{
    static const unsigned pins[] = {HT162X_CS, HT162X_WR, HT162X_DATA};
    for (unsigned count = 0, i = pick_below(3); count < 3; count++, i = (i + 1) % 3)
        ht162x_sim_set_pin(sim, pins[i], levels >> i & 1);
    ht162x_sim_delay_ns(sim, UINT64_C(1000) * HTLCD_STEP_US);
}

TEST(every_chip_shows_the_picture_with_no_warning)
{
    const ht162x_chip *chip;
    for (size_t i = 0; (chip = ht162x_chip_at(i)); i++) {
        ht162x_sim sim;
        assert_true(ht162x_sim_init(
            &sim, &(ht162x_sim_config){.chip = chip, .vdd = 3, .starts_at_power_on = true}));
        const htlcd_panel panel = htlcd_bare_panel(library_chip(chip));
        htlcd_driver driver = {set_pins, &sim, {.panel = &panel}};
        htlcd_start(&driver);
        for (size_t byte = 0; byte < sizeof driver.picture.ram; byte++)
            driver.picture.ram[byte] = (uint8_t)pick_below(256);
        htlcd_show(&driver);

        const ht162x_pixels shown = ht162x_sim_pixels(&sim);
        const ht162x_pixels wanted = pixels_of(&(struct glass){NULL, chip, driver.picture});
        assert_memory_equal(&shown, &wanted, sizeof wanted);
        ht162x_diagnostic found[HT162X_MAX_DIAGNOSTICS];
        if (ht162x_sim_diagnose(&sim, found))
            fail_msg("%s: %s", chip->name, found[0].message);
    }
}

TEST(the_mappers_patterns_tell_all_pixels_apart_despite_one_wrong_click)
{
    assert_int_equal(htlcd_pattern_count(32), 9);
    assert_int_equal(htlcd_pattern_count(64), 10);
    const ht162x_chip *chip;
    for (size_t i = 0; (chip = ht162x_chip_at(i)); i++) {
        const uint8_t nibbles = (uint8_t)chip->nibbles, count = htlcd_pattern_count(nibbles);
        bool is_code[1 << 12] = {true}; /* what is never lit is no pixel */
        unsigned codes[4 * HTLCD_MAX_NIBBLES] = {0};
        for (uint16_t pixel = 0; pixel < 4 * nibbles; pixel++) {
            for (uint8_t pattern = 0; pattern < count; pattern++)
                codes[pixel] |= (unsigned)htlcd_pattern_lights(nibbles, pattern, pixel) << pattern;
            const unsigned checks =
                !__builtin_parity(pixel & 0x555) + 2U * !__builtin_parity(pixel & 0xAAA);
            assert_int_equal(codes[pixel], pixel | (checks << count) / 4);
            is_code[codes[pixel]] = true;
        }
        for (unsigned pixel = 0; pixel < 4U * nibbles; pixel++)
            for (unsigned pattern = 0; pattern < count; pattern++)
                assert_false(is_code[codes[pixel] ^ 1U << pattern]);
    }
}
