/* What each expectation accepts, what it says when it fails, and how long a script takes. */
#include <stdio.h>

#include "ht162x/observe/expect.h"
#include "support.h"

#define P    HT162X_PIXEL
#define INIT "command SYS EN, BIAS 1/3 4 COM, LCD ON\n"

/* Why the last line failed, or "" if it held. */
static const char *complaint_about(const char *lines)
{
    player.failure_count = 0;
    play(lines);
    assert_in_range(player.failure_count, 0, 1);
    return player.failure_count ? player.failures[0].reason.text : "";
}

static void assert_complaints(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_string_equal(complaint_about(cases[i][0]), cases[i][1]);
}

TEST(a_frequency_may_be_three_percent_off)
{
    static const char *const cases[][2] = {
        {"expect tone 3976Hz", "expected 3.976 kHz on BZ, found 4.096 kHz"},
        {"expect tone 3977Hz", ""},
        {"expect tone 4222Hz", ""},
        {"expect tone 4223Hz", "expected 4.223 kHz on BZ, found 4.096 kHz"},
        {"expect irq 124.2Hz", "expected 124.2 Hz on IRQ, found 128 Hz"},
        {"expect irq 124.3Hz", ""},
        {"expect irq 131.9Hz", ""},
        {"expect irq 132Hz", "expected 132 Hz on IRQ, found 128 Hz"},
        {"expect irq 1kHz", "expected 1 kHz on IRQ, found no whole period in 3 ms"},
        {"expect tone 0.5Hz", "expected 0.5 Hz on BZ, found 4.096 kHz"},
    };
    open_chip("ht1621");
    play("command SYS EN, TONE ON, TIMER EN, IRQ EN");
    assert_complaints(cases, COUNT_OF(cases));
}

TEST(half_a_period_is_not_measured)
{
    open_chip("ht1621");
    play("command SYS EN, TIMER EN, IRQ EN, CLR TIMER\nwait 5ms\nexpect irq low");
    assert_string_equal(complaint_about("expect irq 300Hz"),
                        "expected 300 Hz on IRQ, found no whole period in 10 ms");
}

TEST(silence_means_that_neither_buzzer_pin_is_ever_high)
{
    static const char *const cases[][2] = {
        {"expect tone off", ""},
        {"command EXT 32K, TONE 4K\nexpect tone off", "expected no tone, found the buzzer driven"},
        /* Four ticks later, the other pin is stuck high. */
        {"osc 1kHz\nwait 4ms\nosc off\nexpect tone off",
         "expected no tone, found the buzzer driven"},
    };
    open_chip("ht1622");
    assert_complaints(cases, COUNT_OF(cases));
    assert_true(rig.lockstep.rtl_outputs.bz);
}

static uint64_t time_taken_by(const char *lines)
{
    rig_settle(&rig);
    uint64_t start_ns = rig.time_ns;
    play(lines);
    return rig.time_ns - start_ns;
}

TEST(an_expectation_takes_the_time_that_the_manual_says)
{
    open_chip("ht1621");
    assert_int_equal(time_taken_by("expect ram 0 0\nexpect irq high\nexpect lcd off"), 0);
    assert_in_range(time_taken_by("expect tone off"), 1000000, 1000016);
    assert_in_range(time_taken_by("expect tone 1kHz"), 3000000, 3000016);
    play(INIT "command TONE ON");
    assert_in_range(time_taken_by("expect tone 4096Hz"), 244140, 540000);
    assert_in_range(time_taken_by("expect lcd on"), 15625000, 18100000);
    play("command EXT 256K");
    assert_int_equal(time_taken_by("expect lcd off"), 250000000);
}

TEST(the_first_wrong_nibble_is_named_by_its_address)
{
    static const char *const cases[][2] = {
        {"expect ram 29 1?3", ""},
        {"expect ram 29 2", "expected 2 at address 29, found 1"},
        {"expect ram 29 1AB", "expected A at address 30, found 2"},
        {"read 29 1A3", "expected A at address 30, found 2"},
        {"read 63 0E", "expected E at address 0, found C"},
        {"modify 29 1->7 5->8 3->9", "expected 5 at address 30, found 2"},
        {"read 29 789", ""},
    };
    open_chip("ht1621");
    play("write 29 123\nwrite 0 C");
    assert_complaints(cases, COUNT_OF(cases));
}

TEST(text_must_match_but_for_the_spaces_around_it)
{
    static const ht162x_character characters[] = {
        {.strokes = {[HT162X_STROKE_B] = P(0, 0), P(0, 0), [HT162X_STROKE_A] = P(0, 1)}},
        {.strokes = {[HT162X_STROKE_B] = P(1, 0), P(1, 0)}, .field = "one"}};
    static const ht162x_panel panel = {.characters = characters, .character_count = 2};
    static const char *const cases[][2] = {
        {"expect text \"\"", ""},
        {"expect text \"7\"", "expected the panel to read \"7\", found \"   \" (the glass is not "
                              "driven)"},
        {"expect field \"one\" 1", "expected one to be 1, found \"\" (the glass is not driven)"},
        {"expect field \"one\" \"1\"",
         "expected one to read \"1\", found \"\" (the glass is not driven)"},
        {"expect lcd on", "expected the LCD on, found it off"},
        {INIT "write 0 31\nexpect text \"  7\u00A01\u2009\"", ""},
        {"expect text \"7\"", "expected the panel to read \"7\", found \"7 1\""},
        {"expect text \"71\"", "expected the panel to read \"71\", found \"7 1\""},
        {"expect text \"7  1\"", "expected the panel to read \"7  1\", found \"7 1\""},
        {"expect text \"7 1 1\"", "expected the panel to read \"7 1 1\", found \"7 1\""},
        {"expect field \"one\" 0.5", "expected one to be 0.5, found 1"},
        {"expect field \"one\" 1.25", "expected one to be 1.25, found 1"},
        {"expect field \"one\" \"7\"", "expected one to read \"7\", found \"1\""},
        {"expect pixel 0 1 off", "expected SEG0 COM1 off, found it on"},
    };
    open_chip("ht1621");
    player.panel = &panel;
    assert_complaints(cases, COUNT_OF(cases));
}

TEST(an_icon_of_the_exact_name_goes_before_the_first_that_looks_alike)
{
    const ht162x_icon icons[] = {{"a\u00A0b", 1}, {"a\u2009b", 2}, {"c", 3}};
    const ht162x_panel panel = {.icons = icons, .icon_count = 3};
    assert_ptr_equal(find_icon(&panel, "a\u2009b"), &icons[1]);
    assert_ptr_equal(find_icon(&panel, "a b"), &icons[0]);
    assert_null(find_icon(&panel, "ab"));
}

TEST(the_first_twenty_failures_are_kept_with_their_lines_and_times)
{
    open_chip("ht1621");
    for (unsigned i = 0; i < 25; i++)
        play("wait 1ms\nexpect irq high\nexpect irq low");
    assert_int_equal(player.expectations, 50);
    assert_int_equal(player.failure_count, 25);
    assert_int_equal(player.failures[19].line, 3);
    assert_int_equal(player.failures[19].time_ns, 20000000);
}

static uint64_t foreseen_ns(const char *lines)
{
    uint64_t duration_ns = UINT64_MAX;
    struct error error;
    if (!player_check(&player, script_of(lines), UINT64_MAX, &duration_ns, &error))
        fail_msg("%s", error.text);
    return duration_ns;
}

TEST(the_time_of_traffic_is_foreseen_exactly)
{
    /* Each read follows a 1, so that the host need not first release DATA. */
    static const char *const lines[] = {"command SYS EN, LCD ON",
                                        "write 0 123",
                                        "read 1 ???",
                                        "modify 1 ?->8 ?->8 ?->8",
                                        "bits 10101",
                                        "wait 7ms\nosc 1Hz",
                                        "pins data=0",
                                        "speed 7kHz\nwrite 0 1"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        open_chip("ht1626");
        uint64_t foreseen = foreseen_ns(lines[i]);
        play(lines[i]);
        assert_int_equal(foreseen, rig.time_ns);
    }
    assert_int_equal(foreseen_ns("wait 2097152 clocks"), 2000000000);
    assert_int_equal(foreseen_ns("expect tone 1kHz\nexpect irq 0.5Hz"), 1940970000);
    assert_int_equal(foreseen_ns("expect tone off\nexpect ram 0 0"), 1000000);
}

TEST(a_frame_of_the_lcd_is_foreseen_only_if_the_glass_is_sure_to_be_driven)
{
    static const struct {
        const char *before;
        bool sure;
    } cases[] = {
        {"command SYS EN, LCD ON", true},
        {"command LCD ON, SYS EN, TIMER DIS\nwrite 0 012", true},
        {"command SYS EN", false},
        {"command LCD ON", false},
        {"command SYS EN, TIMER DIS", false},
        {"command SYS EN, LCD OFF, LCD ON", true},
        {"command SYS EN, LCD ON, LCD OFF", false},
        {"command SYS EN, SYS DIS, LCD ON", false},
        {"command LCD ON, SYS DIS, SYS EN", false},
        {"command SYS EN, LCD ON\nbits 1", false},
        {"command SYS EN, LCD ON\npins rst=1\ncommand SYS EN", false},
        {"command SYS EN, LCD ON\nreset\ncommand LCD ON", false},
        {"command SYS EN, LCD ON\nosc off", false},
    };
    open_chip("ht1621");
    player.panel = &(ht162x_panel){.characters = &(ht162x_character){.field = "f"},
                                   .character_count = 1,
                                   .icons = &(ht162x_icon){"i", 1},
                                   .icon_count = 1};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char lines[256];
        snprintf(lines, sizeof lines,
                 "%s\nexpect lcd on\nexpect pixel 0 0 on\nexpect text \"\"\nexpect icon \"i\" on\n"
                 "expect field \"f\" 1\nexpect field \"f\" \"\"",
                 cases[i].before);
        /* The shortest frame has two commons and lasts 7.8 ms. */
        assert_int_equal(foreseen_ns(lines) - foreseen_ns(cases[i].before),
                         cases[i].sure ? 6 * 7500000 : 0);
    }
}

TEST(a_script_that_cannot_be_played_is_refused_at_its_line)
{
    static const char *const cases[][2] = {
        {"osc 524288Hz\nosc 524289Hz",
         "test.ht:2: expected at most 524.288 kHz, half the clock rate"},
        {"expect icon \"bell\" on", "test.ht:1: expected one of the panel's icons, found 'bell'"},
        {"wait 1s\nwait 1ns",
         "test.ht:2: the script would last more than 1 s; --max-time raises that"},
    };
    open_chip("ht1621");
    player.panel = ht162x_panel_find("pdc6x1");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint64_t duration_ns;
        struct error error;
        assert_false(
            player_check(&player, script_of(cases[i][0]), 1000000000, &duration_ns, &error));
        assert_string_equal(error.text, cases[i][1]);
    }
}
