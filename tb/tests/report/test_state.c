/* The chip's RAM and settings, in the terminal and in JSON. */
#include <string.h>

#include "support.h"

TEST(the_terminal_lists_the_whole_state_below_the_picture)
{
    ht162x_state report = report_of("ht1622", &meter, METER_RAM);
    assert_string_equal(text_from(printed(report_print_state, &report), "╯"),
                        "╯\n"
                        "Text       \"2.5 H\"\n"
                        "Fields     volts   \"2.5\"\n"
                        "           mode    \"H\"\n"
                        "           signal  3/4\n"
                        "RAM         0-31: BDD66730 70000000 00000000 00000000 (hex data)\n"
                        "           32-63: 00000000 00000000 00000000 00000000 (hex data)\n"
                        "Settings   SYS EN, LCD ON, RC clock, 1/4 bias, 8 commons\n"
                        "           TONE OFF, TIMER DIS, WDT DIS, IRQ DIS, F1\n");
}

TEST(json_has_the_whole_state)
{
    ht162x_state report = report_of("ht1622", &meter, METER_RAM);
    assert_string_equal(
        printed(print_json, &report),
        "{\"chip\":\"ht1622\","
        "\"ram\":\"BDD6673070000000000000000000000000000000000000000000000000000000\","
        "\"lcd_on\":true,\"text\":\"2.5 H\",\"icons\":{\"bell\":true,\"lock\":true,\"sun\":false},"
        "\"fields\":{\"volts\":{\"text\":\"2.5\",\"value\":2.5},"
        "\"mode\":{\"text\":\"H\",\"value\":null},"
        "\"signal\":{\"text\":\"1110\",\"value\":3,\"steps\":4}},"
        "\"pixels\":[\"11011000000000000000000000000000\",\"10111000000000000000000000000000\","
        "\"01101000000000000000000000000000\",\"11000000000000000000000000000000\","
        "\"10100000000000000000000000000000\",\"01100000000000000000000000000000\","
        "\"11100000000000000000000000000000\",\"10000000000000000000000000000000\"],"
        "\"ram_known\":\"1111111111111111111111111111111111111111111111111111111111111111\","
        "\"settings\":{\"sys_en\":true,\"lcd_on\":true,\"source\":\"rc\",\"bias\":4,\"commons\":8,"
        "\"tone_on\":false,\"tone_2k\":false,\"timer_en\":false,\"wdt_en\":false,\"irq_en\":false,"
        "\"time_base_hz\":1,\"wdt_flag\":false},"
        "\"diagnostics\":[]}\n");
}

TEST(what_the_source_cannot_tell_is_left_out)
{
    ht162x_state report = report_of("ht1621", NULL, "");
    report.ram_known = NULL;
    report.driven = false;
    const char *json = printed(print_json, &report);
    assert_contains(json, "0\",\"lcd_on\":false,\"pixels\":[");
    assert_contains(json, "0\"],\"settings\":{");
    assert_contains(json, "\"wdt_flag\":false},\"diagnostics\":[]}");
    assert_string_equal(text_from(printed(report_print_state, &report), "╯"),
                        "╯\n"
                        "RAM        0-31: 00000000 00000000 00000000 00000000 (hex data)\n"
                        "Settings   SYS EN, LCD ON, RC clock, 1/4 bias, 8 commons\n"
                        "           TONE OFF, TIMER DIS, WDT DIS, IRQ DIS, F1\n");
}

/* Each group of eight nibbles starts with its own address. */
static ht162x_state report_with_numbered_ram(const char *chip)
{
    char digits[HT162X_MAX_NIBBLES + 1];
    for (unsigned address = 0; address < HT162X_MAX_NIBBLES; address += 8)
        snprintf(digits + address, 9, "%03uABCEF", address);
    return report_of(chip, NULL, digits);
}

TEST(each_ram_line_has_its_own_addresses)
{
    ht162x_state report = report_with_numbered_ram("ht1626");
    assert_contains(printed(report_print_state, &report),
                    "\nRAM           0-31: 000ABCEF 008ABCEF 016ABCEF 024ABCEF (hex data)\n"
                    "             32-63: 032ABCEF 040ABCEF 048ABCEF 056ABCEF (hex data)\n"
                    "             64-95: 064ABCEF 072ABCEF 080ABCEF 088ABCEF (hex data)\n"
                    "            96-127: 096ABCEF 104ABCEF 112ABCEF 120ABCEF (hex data)\n"
                    "           128-159: 128ABCEF 136ABCEF 144ABCEF 152ABCEF (hex data)\n"
                    "           160-191: 160ABCEF 168ABCEF 176ABCEF 184ABCEF (hex data)\nSettings");
    assert_contains(printed(print_json, &report), "168ABCEF176ABCEF184ABCEF\",");

    report = report_with_numbered_ram("ht1625");
    assert_contains(
        printed(report_print_state, &report),
        "\n           96-127: 096ABCEF 104ABCEF 112ABCEF 120ABCEF (hex data)\nSettings");
}

TEST(each_switch_shows_in_its_own_place_and_no_other)
{
    static const struct {
        ht162x_settings settings;
        const char *key, *first_line, *second_line;
    } switches[] = {
        {{.sys_en = true}, "sys_en", "SYS EN, LCD OFF", "OFF, TIMER DIS, WDT DIS, IRQ DIS, F1"},
        {{.lcd_on = true}, "lcd_on", "SYS DIS, LCD ON", "OFF, TIMER DIS, WDT DIS, IRQ DIS, F1"},
        {{.tone_on = true}, "tone_on", "SYS DIS, LCD OFF", "4K, TIMER DIS, WDT DIS, IRQ DIS, F1"},
        {{.tone_2k = true}, "tone_2k", "SYS DIS, LCD OFF", "OFF, TIMER DIS, WDT DIS, IRQ DIS, F1"},
        {{.timer_en = true}, "timer_en", "SYS DIS, LCD OFF", "OFF, TIMER EN, WDT DIS, IRQ DIS, F1"},
        {{.wdt_en = true}, "wdt_en", "SYS DIS, LCD OFF", "OFF, TIMER DIS, WDT EN, IRQ DIS, F1"},
        {{.irq_en = true}, "irq_en", "SYS DIS, LCD OFF", "OFF, TIMER DIS, WDT DIS, IRQ EN, F1"},
        {{.wdt_flag = true},
         "wdt_flag",
         "SYS DIS, LCD OFF",
         "OFF, TIMER DIS, WDT DIS, IRQ DIS, F1, watchdog flag set"},
    };
    ht162x_state report = report_of("ht1621", NULL, "");
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        char wanted[200];
        report.settings = switches[i].settings;
        report.settings.source = HT162X_RC;
        snprintf(wanted, sizeof wanted,
                 "Settings   %s, RC clock, 1/0 bias, 0 commons\n           TONE %s\n",
                 switches[i].first_line, switches[i].second_line);
        assert_contains(printed(report_print_state, &report), wanted);

        const char *json = text_from(printed(print_json, &report), "\"settings\"");
        snprintf(wanted, sizeof wanted, "\"%s\":true", switches[i].key);
        assert_contains(json, wanted);
        assert_int_equal(occurrences(json, "true"), 1);
    }
}

TEST(the_source_pitch_and_rate_are_named)
{
    static const struct {
        ht162x_settings settings;
        const char *text, *json;
    } choices[] = {
        {{.source = HT162X_CRYSTAL}, ", crystal clock,", "\"source\":\"crystal\""},
        {{.source = HT162X_EXTERNAL}, ", external clock,", "\"source\":\"external\""},
        {{.tone_on = true, .tone_2k = true}, " TONE 2K,", "\"tone_on\":true,\"tone_2k\":true"},
        {{.rate = 3}, ", F8\n", "\"time_base_hz\":8,"},
        {{.rate = 7}, ", F128\n", "\"time_base_hz\":128,"},
    };
    ht162x_state report = report_of("ht1621", NULL, "");
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        report.settings = choices[i].settings;
        assert_contains(printed(report_print_state, &report), choices[i].text);
        assert_contains(printed(print_json, &report), choices[i].json);
    }
}
