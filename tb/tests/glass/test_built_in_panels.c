/* No RAM image here was worked out from our own panel files. */
#include "analyser/panel/panel_file.h"
#include "support.h"

static const ht162x_panel *panel;
static ht162x_pixels pixels;

static const char *show(const char *name, const char *ram_digits)
{
    static char text[HT162X_TEXT_SIZE];
    uint8_t ram[HT162X_MAX_NIBBLES];
    panel = ht162x_panel_find(name);
    assert_non_null(panel);
    pixels = fill_ram(ht162x_chip_find(panel->chip ? panel->chip : "ht1621"), ram, ram_digits);
    return ht162x_panel_text(panel, &pixels, text);
}

static void assert_value(const char *name, double value)
{
    ht162x_field field;
    assert_true(ht162x_panel_field(panel, &pixels, name, &field));
    assert_true(field.is_number && field.value == value);
}

static void assert_lit(const char *icon)
{
    assert_int_equal(ht162x_panel_icon(panel, &pixels, icon), 1);
}

/* The images come from a separate transcription of each source. */
TEST(every_digit_and_mark_is_in_its_place)
{
    static const char *const cases[][3] = {
        {"aneng-q10", "7DE5F9DBFDFFA97F0000000000000000", "-2.3.4.5 -6.7.8.9"},
        {"clipper-duet", "00133211213313223333023301322000", "234.5 67.8"},
        {"ifei-engine", "7DD64CFB6FCB21EE8EEFAD6FEB6F01A600F660FFFD0000000000000000000000",
         "123 145 678 901 234 567 189 101"},
        {"khm1207a", "DB9FA7BE000000000000000000000000", "2.3.:4.5"},
        {"kt-lcd3", "0062C3ABAF62FFFBFE00AD6D9410EEAFEF00EBAB87AD6D100000000000000000",
         "234:56 7 89.0 1123 4567.8 -190"},
        {"lcm0844", "00EBAF3600B5F5000FFFB70000000000", "2.3.4 56 7.8.9"},
        {"mc362", "C92149A150A159A0D9A00181D9A1B700", "23456789"},
        {"pzem-021", "BC9F4ED6F68BFEDEF505DB9727B6F615", "23.45 67.89 012.3 4567"},
        {"seb-2a", "00000000771773710673671721770572", "2.3.4.5.6.7.8.9."},
        {"sonoff-powr3", "0000000000000000D3972FB67DFF583F", "234.5 678.9"},
        {"sovol-sh01", "B7EB1C0000000F010000000000000000", "23: 45"},
        {"ts119", "D39727B6F615F7B70000000000000000", "23456789"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(show(cases[i][0], cases[i][1]), cases[i][2]);
}

/* From a screenshot in Rejdukien/Saleae_AnengQ10_SPI_Analyzer. */
TEST(a_real_frame_of_the_aneng_q10)
{
    assert_string_equal(show("aneng-q10", "7DBEBEBF000000000082C00000000210"), "-000.5      ");
    assert_value("main", -0.5);
    assert_lit("DC");
    assert_lit("m");
    assert_lit("A");
}

/* From speters/ClipperDuet2N2k. */
TEST(a_real_frame_of_the_clipper_duet)
{
    assert_string_equal(show("clipper-duet", "FF1FEEEE0FFF000100F000FE0F00E00"), " ALL SEt");
}

TEST(the_pzem_021_has_four_readings)
{
    show("PZEM-021", "00BC9EFB0ABDD6FBD3F715B60DF52FD3");
    assert_value("voltage", 230);
    assert_value("current", 12.5);
    assert_value("power", 2875);
    assert_value("energy", 1042);
}

/* Tasmota's font gives the bytes 3D 79 DF 6B 97 BE 05 08, which are sent low half first. */
TEST(the_sonoff_lights_volts_and_amps_with_one_pixel)
{
    assert_string_equal(show("sonoff-powr3", "0000000000000000D397FDB679EB5080"), "230.5  12.3");
    assert_value("lower", 12.3);
    assert_lit("V");
    assert_lit("A");
}

TEST(bars_have_the_levels_that_their_drivers_write)
{
    /* 0x91 in byte 23, sent high bit first and low half first. */
    show("kt-lcd3", "0000000000000000000000000000000000000000000000"
                    "89");
    assert_value("battery", 2);
    assert_lit("battery outline");
    /* 0x88 at address 24 and 0x4E at address 28, sent high bit first. */
    show("lcm0844", "000000000000000000000000"
                    "110027");
    assert_value("load", 1);
    assert_value("battery", 3);
}

TEST(each_is_found_by_its_name_and_fits_its_chip)
{
    struct error error;
    for (size_t i = 0; (panel = ht162x_panel_at(i)); i++) {
        assert_ptr_equal(ht162x_panel_find(panel->name), panel);
        assert_true(
            panel_fits_chip(panel, ht162x_chip_find(panel->chip ? panel->chip : "ht1621"), &error));
    }
}
