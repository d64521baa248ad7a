/* What a capture never showed is not passed off as dark. */
#include "analyser/report/wording.h"
#include "support.h"

TEST(a_character_with_an_unseen_stroke_or_mark_reads_as_a_question_mark)
{
    const ht162x_panel *panel = ht162x_panel_find("pdc6x1");
    ht162x_state report = report_of("ht1621", panel, "BDC76???????");
    assert_string_equal(panel_reading(&report).text, "????2.5");
    /* Address 0 has the point after the 2, and without it the value could be ten times as much. */
    report = report_of("ht1621", panel, "??C7606060");
    assert_string_equal(panel_reading(&report).text, " 111??");
}

TEST(a_panel_knows_its_pixels)
{
    const ht162x_character clock = {.strokes = {P(1, 0)}, .point = P(2, 0), .colon = P(63, 15)};
    const ht162x_icon icons[] = {{"bell", P(3, 1)}, {"far", P(64, 1)}};
    ht162x_pixels pixels = ht162x_panel_pixels(&(ht162x_panel){
        .characters = &clock, .character_count = 1, .icons = icons, .icon_count = 2});
    const ht162x_pixels wanted = {{[0] = 6, [1] = 8, [15] = UINT64_C(1) << 63}};
    assert_memory_equal(&pixels, &wanted, sizeof wanted);
}

TEST(a_printed_mark_is_never_unknown)
{
    ht162x_state report = report_of("ht1621", NULL, "?");
    assert_int_equal(pixel_shade(&report, HT162X_PRINTED), SHADE_LIT);
}

TEST(the_terminal_marks_unknown_nibbles_fields_and_bars)
{
    ht162x_state report = report_of("ht1622", &meter, "?DD66730?0");
    assert_contains(printed(report_print_state, &report),
                    "Text       \"?.5 H\"\n"
                    "Fields     volts   \"?.5\"\n"
                    "           mode    \"H\"\n"
                    "           signal  ?/4\n"
                    "RAM         0-31: ?DD66730 ?0000000 00000000 00000000 (hex data)\n");

    report.joined_late = false;
    assert_contains(printed(report_print_state, &report), "0-31: 0DD66730 00000000 ");
}

TEST(json_says_which_values_are_real)
{
    ht162x_state report = report_of("ht1621", ht162x_panel_find("pdc6x1"), "0F000010?0");
    const char *text = printed(print_json, &report);
    assert_contains(text, "\"ram\":\"0F000010000000000000000000000000\"");
    assert_contains(text, "\"ram_known\":\"11111111011111111111111111111111\"");
    assert_contains(text,
                    "\"icons\":{\"battery1\":true,\"battery2\":false,\"battery3\":false},"
                    "\"icons_known\":{\"battery1\":true,\"battery2\":false,\"battery3\":true}");
    assert_contains(text, "\"pixels\":[\"01000010000000000000000000000000\",");
    assert_contains(text, "\"pixels_known\":[\"11111111011111111111111111111111\",");
}
