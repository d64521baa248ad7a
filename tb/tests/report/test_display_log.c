/* A change of the display, as a row of CSV and as words. */
#include "analyser/report/display_log.h"

#include "support.h"

#define ZEROS "000000000000000000000000000000000000000000000000000000"
#define ONES  "111111111111111111111111111111111111111111111111111111"

static void print_csv(const ht162x_output *out, const ht162x_state *report)
{
    ht162x_state timed = *report;
    timed.time_ns = 12000000345;
    display_log_csv_header(out, &timed);
    display_log_csv_row(out, &timed);
}

TEST(each_cell_is_under_its_own_heading)
{
    ht162x_state report = report_of("ht1622", &meter, METER_RAM);
    assert_string_equal(printed(print_csv, &report),
                        "time_s,lcd_on,ram,text,\"bell\",\"lock\",\"sun\",\"volts\",\"mode\","
                        "\"signal\",\"volts_text\",\"mode_text\",\"signal_text\"\n"
                        "12.000000345,1,\"" METER_RAM ZEROS "\",\"2.5 H\",1,1,0,2.5,,3,"
                        "\"2.5\",\"H\",\"1110\"\n");

    report = report_of("ht1622", &meter, "B5D6671070");
    assert_contains(printed(print_csv, &report), ",\"25 H\",1,0,0,25,,3,");
}

TEST(a_late_start_adds_what_is_known_before_the_fields)
{
    ht162x_state report = report_of("ht1622", &meter, "BDD66720?0");
    add_pixel(&report.unknown, meter.icons[0].pixel);
    const char *text = printed(print_csv, &report);
    assert_contains(text, ",\"sun\",ram_known,icons_known,\"volts\",");
    assert_contains(text, ",0,1,0,\"1111111101" ONES "\",\"011\",2.5,,,\"2.5\",\"H\",\"????\"\n");
}

TEST(there_are_no_columns_for_what_the_panel_lacks)
{
    ht162x_state report = report_of("ht1622", NULL, "123456789?");
    report.driven = false;
    assert_string_equal(printed(print_csv, &report),
                        "time_s,lcd_on,ram,ram_known\n"
                        "12.000000345,0,\"1234567890" ZEROS "\",\"1111111110" ONES "\"\n");
    report.panel = &(ht162x_panel){0};
    assert_string_equal(printed(print_csv, &report),
                        "time_s,lcd_on,ram,text,ram_known\n"
                        "12.000000345,0,\"1234567890" ZEROS "\",\"\",\"1111111110" ONES "\"\n");
}

static void assert_header_ends(const ht162x_panel *panel, const char *cells)
{
    char wanted[256];
    snprintf(wanted, sizeof wanted, "time_s,lcd_on,ram,text,%s\n", cells);
    assert_string_equal(printed(display_log_csv_header, &(ht162x_state){.panel = panel}), wanted);
}

TEST(only_a_cell_that_a_spreadsheet_would_work_out_is_guarded)
{
    static const char *const cells[][2] = {
        {"=1", "\"'=1\""},     {"+1", "\"'+1\""},     {"@a", "\"'@a\""},
        {"-Lo-", "\"'-Lo-\""}, {"  =a", "\"'  =a\""}, {"-", "\"'-\""},
        {"-1-2", "\"'-1-2\""}, {"-1 2", "\"'-1 2\""}, {"-1", "\"-1\""},
        {"a=1", "\"a=1\""},    {"  ", "\"  \""},      {" - 1234567.890  ", "\" - 1234567.890  \""},
        {"1\"", "\"1\"\"\""},
    };
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        const ht162x_icon icon = {cells[i][0], P(0, 0)};
        assert_header_ends(&(ht162x_panel){.icons = &icon, .icon_count = 1}, cells[i][1]);
    }
}

TEST(a_field_never_takes_the_name_of_another_column)
{
    static const char *const fixed[] = {"time_s", "lcd_on",    "ram",
                                        "text",   "ram_known", "icons_known"};
    for (size_t i = 0; i < COUNT_OF(fixed); i++) {
        char wanted[64];
        snprintf(wanted, sizeof wanted, "\"%s_2\",\"%s_text\"", fixed[i], fixed[i]);
        const ht162x_character character = {.field = fixed[i]};
        assert_header_ends(&(ht162x_panel){.characters = &character, .character_count = 1}, wanted);
    }
    const ht162x_character characters[] = {{.field = "a_text"}, {.field = "a"}};
    assert_header_ends(&(ht162x_panel){.characters = characters, .character_count = 2},
                       "\"a_text\",\"a\",\"a_text_text\",\"a_text_2\"");
}

static ht162x_pixels before;

static void print_words(const ht162x_output *out, const ht162x_state *report)
{
    display_log_words(out, report, &before);
}

TEST(words_give_the_fields_and_the_icons_that_are_not_dark)
{
    ht162x_state report = report_of("ht1622", &meter, "BDD6671070");
    add_pixel(&report.unknown, meter.icons[2].pixel);
    assert_string_equal(printed(print_words, &report),
                        "display volts=\"2.5\" mode=\"H\" signal=3/4 [bell] [sun?]\n");
    report.driven = false;
    assert_string_equal(printed(print_words, &report), "display not driven\n");
}

TEST(words_give_the_text_too_if_some_of_it_is_in_no_field)
{
    static const ht162x_character late[] = {{STROKES_ON(0)}, {STROKES_ON(1), .field = "b"}};
    static const ht162x_character early[] = {{STROKES_ON(0), .field = "a"},
                                             {STROKES_ON(1), .starts_row = true}};
    const struct {
        ht162x_panel panel;
        const char *words;
    } panels[] = {
        {{.characters = late, .character_count = 2}, "display \"2 5\" b=\"5\"\n"},
        {{.characters = early, .character_count = 2}, "display \"2 5\" a=\"2\"\n"},
        {{.characters = early, .character_count = 1}, "display a=\"2\"\n"},
        {{.bars = meter.bars, .bar_count = 1}, "display signal=3/4\n"},
        {{.icons = meter.icons, .icon_count = 1}, "display \"\" [bell]\n"},
    };
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        ht162x_state report = report_of("ht1622", &panels[i].panel, METER_RAM);
        assert_string_equal(printed(print_words, &report), panels[i].words);
    }
}

TEST(without_a_panel_up_to_eight_changed_pixels_are_named)
{
    static const char *const changes[][3] = {
        {"", "1", "display 1 pixel lit; on: SEG0 COM0\n"},
        {"00080001", "0000?", "display 0 pixels lit, 4 unknown; off: SEG0 COM15, SEG1 COM12\n"},
        {"FF1", "01080002",
         "display 3 pixels lit; on: SEG0 COM15, SEG1 COM13; off: SEG0 COM0, "
         "SEG0 COM1, SEG0 COM2, SEG0 COM3, SEG0 COM5, SEG0 COM6, SEG0 COM7, "
         "SEG0 COM8\n"},
        {"FF1", "", "display 0 pixels lit; off: 9 pixels\n"},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        before = report_of("ht1626", NULL, changes[i][0]).pixels;
        ht162x_state report = report_of("ht1626", NULL, changes[i][1]);
        assert_string_equal(printed(print_words, &report), changes[i][2]);
    }
}
