/* When each diagnostic of frames, commands and set-up fires, and when it only just does not. */
#include <string.h>

#include "host.h"

static ht162x_sim sim;

static void start_cold(const char *chip)
{
    host_start(&sim, chip, (ht162x_sim_config){0});
}

static void start_running(const char *chip)
{
    host_start(&sim, chip, (ht162x_sim_config){.assume_init = true});
}

static const char *after(const char *steps)
{
    start_running("ht1621");
    host_play(&sim, steps);
    return diagnosis_of(&sim);
}

TEST(a_correct_driver_gets_nothing)
{
    for (size_t i = 0; ht162x_chip_at(i); i++) {
        start_cold(ht162x_chip_at(i)->name);
        host_play(&sim, "[] []");
        if (!sim.config.chip->fixed_bias)
            host_command(&sim, BIAS_THIRD_4_COM);
        host_clear(&sim);
        host_write(&sim, sim.config.chip->nibbles - 2, "12");
        host_commands(&sim, SYS_EN, LCD_ON, NORMAL, F1, CLR_WDT, WDT_EN, IRQ_EN);
        assert_diagnosis(&sim, "");
    }
}

TEST(bad_ids)
{
    assert_string_equal(after("[100] [101] [110]"), "");
    assert_string_equal(after("[011 1] [000] [001] [010] [111]"), "bad-id");
    assert_int_equal(diagnostic(&sim, "bad-id").count, 5);
    assert_int_equal(diagnostic(&sim, "bad-id").time_ns, 7 * HALF_BIT_NS);
    assert_message_has(&sim, "bad-id", "ID 011");
}

TEST(codes_that_are_not_for_use)
{
    start_running("ht1621");
    host_commands(&sim, TEST, 0x10, 0xFF);
    assert_diagnosis(&sim, "test-mode unknown-command");
    assert_message_has(&sim, "unknown-command", "0x10");
    assert_int_equal(diagnostic(&sim, "unknown-command").count, 2);
}

TEST(leftover_bits_warn_unless_they_are_padding)
{
    assert_string_equal(after("[100 00000001]"), "partial-command");
    assert_message_has(&sim, "partial-command", "8 of the 9 bits");
    assert_string_equal(after("[100 000000010 0000]"), "(partial-command)");
    assert_string_equal(after("[101 000000 1111] [101 000000 1111 11]"), "partial-nibble");
    assert_string_equal(after("[101 000000 1111 111]"), "(partial-nibble)");
    assert_string_equal(after("[110 000]"), "partial-nibble");
    assert_string_equal(after("[110 000000 rr 1]"), "");
    assert_string_equal(after("[10]"), "(short-frame)");
    assert_string_equal(after("[100 0000"), "");
}

TEST(a_warning_replaces_notes_of_the_same_id)
{
    assert_string_equal(after("[100 00000] [100 0] [100 00000]"), "partial-command");
    assert_int_equal(diagnostic(&sim, "partial-command").count, 1);
    assert_message_has(&sim, "partial-command", "1 of the 9 bits");
}

static uint64_t range_warnings(const char *steps)
{
    after(steps);
    ht162x_diagnostic entry = diagnostic(&sim, "address-range");
    return entry.severity == HT162X_WARNING ? entry.count : 0;
}

TEST(addresses_beyond_the_ram)
{
    assert_string_equal(after("[101 011111 1111] [110 011111 rrrr] [101 100000]"), "");
    assert_int_equal(range_warnings("[101 100000 1111]"), 1);
    assert_message_has(&sim, "address-range", "32 was written, but the ht1621's RAM ends at 31");
    assert_int_equal(range_warnings("[110 011111 rrrr rrrr]"), 1);
    assert_int_equal(range_warnings("[101 011111 1111 1111]"), 1);
}

TEST(only_padding_may_pass_the_end_of_ram)
{
    assert_string_equal(after("[101 011110 1111 1111 0000 000]"),
                        "(address-range) (partial-nibble)");
    assert_int_equal(range_warnings("[101 011111 1111 1111 0000 000]"), 2);
    assert_int_equal(range_warnings("[101 100000 1111 000]"), 1);
    assert_int_equal(range_warnings("[101 011111 1111 1111"), 0);
}

TEST(a_wrap_is_noted)
{
    start_running("ht1622");
    host_play(&sim, "[101 111110 1111 1111 0000 000]");
    assert_diagnosis(&sim, "(address-wrap) (partial-nibble)");
}

TEST(a_write_may_start_one_nibble_before_the_wrap)
{
    assert_string_equal(after("[101 111111 0000 1000 0100]"), "(address-wrap)");
    assert_memory_equal(ht162x_sim_ram(&sim), "\x1\x2\x0", 3);
    assert_string_equal(after("[101 111111 0000"), "");
    assert_int_equal(range_warnings("[101 111111 0000 000]"), 1);
    assert_int_equal(range_warnings("[101 111110 0000 0000 0000]"), 2);
}

static bool padding_overwrites(const char *chip, const char *steps)
{
    start_running(chip);
    host_write(&sim, 0, "55550F");
    host_play(&sim, steps);
    return diagnosis_has(&sim, "padding-overwrite");
}

TEST(padding_that_changes_the_next_address_is_noted)
{
    assert_true(padding_overwrites("ht1621", "[101 000000 1000 0100 1111 111]"));
    assert_message_has(&sim, "padding-overwrite", "address 2 with 0xF");
    assert_true(padding_overwrites("ht1625", "[101 0000001 1000 0100 0000 00]"));
    assert_message_has(&sim, "padding-overwrite", "6 bits");
    assert_message_has(&sim, "padding-overwrite", "address 3 with 0x0");
    assert_true(padding_overwrites("ht1622", "[101 111110 1000 0100 0000 000]"));
    assert_message_has(&sim, "padding-overwrite", "address 0 with");

    assert_false(padding_overwrites("ht1621", "[101 000010 1000 0100 0000 000]")); /* was 0 */
    assert_false(padding_overwrites("ht1621", "[101 000000 1000 0100 0010 000]"));
    assert_false(padding_overwrites("ht1621", "[101 000000 1000 0100 1111 000]"));
    assert_false(padding_overwrites("ht1621", "[101 000000 0000 000]"));
    assert_false(padding_overwrites("ht1621", "[101 000000 1000 0100 0000]"));
}

TEST(the_glass_must_be_driven_once)
{
    start_cold("ht1622");
    assert_diagnosis(&sim, "");
    host_clear(&sim);
    assert_diagnosis(&sim, "not-displayed");
    assert_message_has(&sim, "not-displayed", "Send SYS EN. Send LCD ON.");
    host_command(&sim, LCD_ON);
    assert_string_equal(diagnostic(&sim, "not-displayed").message,
                        "RAM was written but the glass was never driven. Send SYS EN.");
    host_commands(&sim, SYS_DIS, SYS_EN);
    assert_message_has(&sim, "not-displayed", "driven. Send LCD ON again");
    host_command(&sim, LCD_ON);
    assert_diagnosis(&sim, "");
    host_command(&sim, LCD_OFF);
    assert_diagnosis(&sim, "(ends-blank)");
}

TEST(a_missing_clock_is_named)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.osc_from_pin = true});
    host_commands(&sim, BIAS_THIRD_4_COM, SYS_EN, LCD_ON, XTAL);
    host_clear(&sim);
    assert_diagnosis(&sim, "not-displayed");
    assert_message_has(&sim, "not-displayed", "driven. The selected crystal clock is missing");
    host_command(&sim, EXT);
    assert_message_has(&sim, "not-displayed", "external clock");
    host_set(&sim, HT162X_OSC, true, MS);
    assert_diagnosis(&sim, "");
    ht162x_sim_delay_ns(&sim, SECOND);
    assert_diagnosis(&sim, "(ends-blank)");

    host_start(&sim, "ht1620", (ht162x_sim_config){.osc_from_pin = true, .assume_init = true});
    host_write(&sim, 0, "1");
    assert_diagnosis(&sim, "(ends-blank)");
}

TEST(bias_must_come_before_the_end)
{
    start_cold("ht1621");
    host_clear(&sim);
    uint64_t on_ns = host_commands(&sim, TONE_ON, SYS_EN, LCD_ON);
    assert_int_equal(diagnostic(&sim, "bias-not-set").time_ns, on_ns);
    assert_int_equal(ht162x_sim_warnings(&sim), 1);
    host_command(&sim, LCD_OFF);
    assert_int_equal(ht162x_sim_warnings(&sim), 0);
    host_commands(&sim, LCD_ON, 0x20);
    assert_diagnosis(&sim, "");
}

TEST(the_watchdog_warns_when_it_reaches_irq)
{
    start_running("ht1621");
    uint64_t cleared_ns = host_commands(&sim, F1, CLR_WDT);
    host_commands(&sim, WDT_EN, IRQ_EN);
    uint64_t due_ns = ht162x_sim_next_irq_change_ns(&sim);
    assert_in_range(due_ns - cleared_ns, 4 * SECOND - SECOND / 256, 4 * SECOND);
    ht162x_sim patient = sim;
    host_wait_until(&sim, due_ns - 1);
    assert_diagnosis(&sim, "");
    ht162x_sim_delay_ns(&sim, 1);
    assert_diagnosis(&sim, "wdt-timeout");
    assert_message_has(&sim, "wdt-timeout", "every 4000 ms");

    ht162x_sim_delay_ns(&patient, 1000 * SECOND);
    host_commands(&patient, NORMAL, CLR_WDT);
    ht162x_sim_delay_ns(&patient, 1000 * SECOND);
    assert_int_equal(diagnostic(&patient, "wdt-timeout").time_ns, due_ns);
    assert_int_equal(diagnostic(&patient, "wdt-timeout").count, 2);
}

TEST(a_hidden_flag_is_no_fault)
{
    start_running("ht1622");
    host_commands(&sim, CLR_WDT, WDT_EN);
    ht162x_sim_delay_ns(&sim, SECOND);
    host_commands(&sim, WDT_DIS, IRQ_EN);
    assert_diagnosis(&sim, "");
    uint64_t shown_ns = host_command(&sim, WDT_EN);
    assert_int_equal(diagnostic(&sim, "wdt-timeout").time_ns, shown_ns);
    assert_message_has(&sim, "wdt-timeout", "every 18 ms");
    assert_message_has(&sim, "wdt-timeout", "24 to 40 kHz");
}

TEST(a_timer_should_be_cleared_first)
{
    start_cold("ht1621");
    host_commands(&sim, CLR_WDT, TIMER_EN, TIMER_EN, TIMER_DIS, CLR_TIMER, TIMER_EN);
    assert_diagnosis(&sim, "");
    host_commands(&sim, TIMER_DIS, TIMER_EN);
    assert_diagnosis(&sim, "(missing-clear)");
    start_cold("ht1622");
    host_commands(&sim, CLR_WDT, TIMER_EN);
    assert_message_has(&sim, "missing-clear", "Send CLR TIMER");
    start_cold("ht1622");
    host_commands(&sim, CLR_TIMER, WDT_EN);
    assert_message_has(&sim, "missing-clear", "Send CLR WDT");
}

TEST(the_selector_wants_a_clear_before_irq_en_and_before_leaving_the_watchdog)
{
    start_cold("ht1621");
    host_commands(&sim, IRQ_EN, CLR_TIMER, CLR_WDT, WDT_EN, CLR_WDT, TIMER_EN);
    assert_message_has(&sim, "missing-clear", "before IRQ EN");
    assert_message_has(&sim, "missing-clear", "from the watchdog to the timer");
    host_commands(&sim, WDT_EN, WDT_DIS, TIMER_EN);
    assert_diagnosis(&sim, "(missing-clear)");
    start_cold("ht1621");
    host_commands(&sim, CLR_WDT, IRQ_EN, WDT_EN, CLR_TIMER, TIMER_EN);
    assert_diagnosis(&sim, "");
}

TEST(a_siblings_command_is_only_a_note)
{
    for (size_t i = 0; ht162x_chip_at(i); i++) {
        for (unsigned code = 0; code < 256; code++) {
            if (code == TEST || !ht162x_command_name(ht162x_chip_at(i), (uint8_t)code))
                continue;
            start_cold("ht16220");
            host_command(&sim, code);
            assert_int_equal(ht162x_sim_warnings(&sim), 0);
        }
    }
    start_cold("ht1622");
    host_command(&sim, BIAS_THIRD_4_COM);
    assert_message_has(&sim, "unknown-command", "(0x29) is a command of the ht1621");
    start_cold("ht1622");
    host_command(&sim, 0x0E);
    assert_message_has(&sim, "unknown-command", "Its own CLR WDT is 0x0F");
    host_command(&sim, 0x10);
    assert_int_equal(ht162x_sim_warnings(&sim), 1);
}

TEST(a_read_is_clocked_by_rd_alone)
{
    assert_string_equal(after("[110 000000 11111111]"), "wr-in-read");
    assert_message_has(&sim, "wr-in-read", "pulse RD");
    assert_string_equal(after("[110 000000 11111111"), "wr-in-read");
    assert_string_equal(after("[110 000000 1]"), "wr-in-read");
    assert_string_equal(after("[110 000000 rrrr 1010]"), "wr-in-read");
    assert_string_equal(after("[110 000000 0000000 11111111]"), "wr-in-read");
    assert_string_equal(after("[110 000000 0000000 rrrr]"), "");
    assert_string_equal(after("[110 000101]"), "(read-without-rd)");
    assert_message_has(&sim, "read-without-rd", "address 5 shows no data, because RD never fell");

    host_start(&sim, "ht1621", (ht162x_sim_config){.rd_not_probed = true});
    host_play(&sim, "[110 000101 1]");
    assert_diagnosis(&sim, "(read-without-rd)");
    assert_message_has(&sim, "read-without-rd", "RD is not probed");
    host_play(&sim, "[110 000101 11]");
    assert_diagnosis(&sim, "(read-without-rd) wr-in-read");
}

TEST(a_short_frame_is_timed_from_the_fall_of_cs)
{
    after("[1]");
    assert_int_equal(diagnostic(&sim, "short-frame").time_ns, HALF_BIT_NS);
}

TEST(a_warning_can_be_allowed)
{
    after("[000] [100 0]");
    assert_false(ht162x_sim_allow(&sim, "bad"));
    assert_true(ht162x_sim_allow(&sim, "bad-id"));
    assert_diagnosis(&sim, "bad-id partial-command");
    assert_true(diagnostic(&sim, "bad-id").allowed);
    assert_int_equal(ht162x_sim_warnings(&sim), 1);
    for (size_t i = 0; ht162x_diagnostic_id_at(i); i++)
        assert_true(ht162x_sim_allow(&sim, ht162x_diagnostic_id_at(i)));
    assert_int_equal(ht162x_sim_warnings(&sim), 0);
}

TEST(ram_that_drives_the_glass_should_have_been_written)
{
    start_cold("ht1621");
    host_write(&sim, 0, "60");
    assert_int_equal(ht162x_sim_unknown_pixels(&sim).com[0], 0);
    host_commands(&sim, BIAS_THIRD_4_COM, SYS_EN, LCD_ON);
    assert_int_equal(ht162x_sim_unknown_pixels(&sim).com[3], 0xFFFFFFFC);
    assert_diagnosis(&sim, "(ram-not-written)");
    assert_message_has(&sim, "ram-not-written", "120 of the chip's pixels, starting at SEG2 COM0");

    host_start(&sim, "ht1621", (ht162x_sim_config){.wired.com = {0x3, 0x6}});
    host_commands(&sim, BIAS_THIRD_4_COM, SYS_EN, LCD_ON);
    host_write(&sim, 0, "60");
    assert_message_has(&sim, "ram-not-written", "1 of the panel's pixels, starting at SEG2 COM1");
    host_write(&sim, 2, "0");
    assert_diagnosis(&sim, "");
}

TEST(the_ht1622_needs_a_millisecond_after_a_known_power_on)
{
    start_cold("ht1622");
    host_command(&sim, SYS_EN);
    assert_diagnosis(&sim, "");
    host_set(&sim, HT162X_RESET, true, 5 * MS);
    host_set(&sim, HT162X_RESET, false, MS - 1);
    host_command(&sim, SYS_EN);
    assert_diagnosis(&sim, "(too-soon)");

    for (unsigned wait = 0; wait < 2; wait++) {
        host_start(&sim, "ht1622", (ht162x_sim_config){.starts_at_power_on = true});
        host_wait_until(&sim, MS - 1 + wait);
        host_command(&sim, SYS_EN);
        assert_diagnosis(&sim, wait ? "" : "(too-soon)");
    }
    host_start(&sim, "ht1621", (ht162x_sim_config){.starts_at_power_on = true});
    host_command(&sim, SYS_EN);
    assert_diagnosis(&sim, "");
}

TEST(what_makers_disagree_on_is_noted)
{
    start_cold("ht1621b");
    host_commands(&sim, SYS_EN, TONE_4K);
    assert_diagnosis(&sim, "(depends-on-maker)");
    host_commands(&sim, TONE_ON, TONE_2K, TONE_OFF);
    assert_diagnosis(&sim, "");
    host_commands(&sim, TONE_2K, TONE_OFF, TONE_ON);
    assert_diagnosis(&sim, "(depends-on-maker)");
    start_cold("ht1621b");
    host_commands(&sim, WDT_DIS, CLR_TIMER, TIMER_EN, WDT_DIS);
    assert_int_equal(diagnostic(&sim, "depends-on-maker").count, 1);
}

TEST(only_the_ht1621b_and_only_these_commands_depend_on_the_maker)
{
    start_cold("ht1621");
    host_commands(&sim, SYS_EN, TONE_4K, TONE_OFF, CLR_TIMER, TIMER_EN, WDT_DIS);
    assert_diagnosis(&sim, "");
    start_cold("ht1621b");
    host_commands(&sim, SYS_EN, WDT_DIS, CLR_TIMER, TIMER_EN, TIMER_DIS, TONE_4K, SYS_EN, TONE_ON);
    assert_diagnosis(&sim, "");
}

#define missing_clears(chip, ...)                                                                  \
    (start_cold(chip), host_commands(&sim, __VA_ARGS__),                                           \
     diagnosis_has(&sim, "missing-clear") ? diagnostic(&sim, "missing-clear").count : 0)

TEST(a_clear_lasts_until_its_output_is_disabled)
{
    assert_int_equal(missing_clears("ht1622", TIMER_EN, TIMER_EN, WDT_EN, WDT_EN, IRQ_EN), 2);
    assert_int_equal(missing_clears("ht1622", CLR_WDT, CLR_TIMER, NORMAL, WDT_EN, TIMER_EN), 0);
    assert_int_equal(missing_clears("ht1622", CLR_WDT, WDT_EN, WDT_DIS, WDT_EN), 1);
    assert_int_equal(missing_clears("ht1622", CLR_WDT, WDT_EN, WDT_DIS, CLR_WDT, WDT_EN), 0);
    assert_int_equal(missing_clears("ht1622", CLR_WDT, WDT_EN, TIMER_EN), 1);
    assert_message_has(&sim, "missing-clear", "Send CLR TIMER before TIMER EN.");

    assert_int_equal(missing_clears("ht1621", IRQ_EN, IRQ_EN), 1);
    assert_int_equal(missing_clears("ht1621", CLR_TIMER, NORMAL, IRQ_EN), 0);
    assert_int_equal(missing_clears("ht1621", CLR_WDT, WDT_EN, CLR_TIMER, WDT_EN, TIMER_EN), 0);
    assert_int_equal(missing_clears("ht1621", CLR_WDT, WDT_EN, TIMER_EN), 1);
    assert_message_has(&sim, "missing-clear",
                       "early. Send CLR TIMER before going from the watchdog to the timer.");
}

TEST(a_flag_that_irq_dis_hides_is_no_fault)
{
    start_running("ht1621");
    host_commands(&sim, CLR_WDT, WDT_EN);
    ht162x_sim_delay_ns(&sim, SECOND);
    assert_diagnosis(&sim, "");
}

TEST(fewer_than_eight_pulses_of_wr_in_a_read_may_be_padding)
{
    assert_string_equal(after("[110 000000 rrrr 1111111"), "");
    assert_string_equal(after("[100 11111111"), "");
    start_running("ht1626");
    host_play(&sim, "[110 00000000 11111 rrrr]");
    assert_diagnosis(&sim, "");
    host_play(&sim, "[110 00000000 11111 11111111 rrrr]");
    assert_diagnosis(&sim, "wr-in-read");
}

TEST(a_glass_that_was_driven_before_its_clock_changed_ends_blank)
{
    host_start(&sim, "ht1622", (ht162x_sim_config){.osc_from_pin = true});
    host_clear(&sim);
    host_commands(&sim, SYS_EN, LCD_ON, EXT);
    assert_diagnosis(&sim, "(ends-blank)");

    start_cold("ht1622");
    host_commands(&sim, SYS_EN, LCD_ON, LCD_OFF, EXT);
    host_clear(&sim);
    assert_diagnosis(&sim, "(ends-blank)");

    host_start(&sim, "ht1622", (ht162x_sim_config){.osc_from_pin = true});
    host_commands(&sim, EXT, SYS_EN, LCD_ON);
    host_set(&sim, HT162X_OSC, true, SECOND);
    host_command(&sim, NORMAL);
    host_clear(&sim);
    assert_diagnosis(&sim, "(ends-blank)");
}

TEST(a_reset_undoes_the_bias_the_clears_and_the_picture)
{
    start_cold("ht1621");
    host_commands(&sim, BIAS_THIRD_4_COM, SYS_EN, LCD_ON, CLR_TIMER, TIMER_EN);
    assert_diagnosis(&sim, "(ram-not-written)");
    host_reset(&sim);
    assert_diagnosis(&sim, "");
    host_commands(&sim, TIMER_EN, LCD_ON);
    assert_diagnosis(&sim, "(missing-clear) bias-not-set");
}

TEST(a_reset_reports_once_what_was_still_open)
{
    start_cold("ht1621b");
    host_command(&sim, TONE_4K);
    host_play(&sim, "[110 000000 11111111");
    host_reset(&sim);
    assert_diagnosis(&sim, "(depends-on-maker) wr-in-read");
    assert_int_equal(diagnostic(&sim, "depends-on-maker").count, 1);
    assert_int_equal(diagnostic(&sim, "wr-in-read").count, 1);
}

TEST(the_list_of_ids_is_whole_and_no_other_can_be_allowed)
{
    size_t count = 0;
    while (ht162x_diagnostic_id_at(count))
        count++;
    assert_string_equal(ht162x_diagnostic_id_at(0), "bad-id");
    assert_string_equal(ht162x_diagnostic_id_at(count - 1), "bad-config");
    start_cold("ht1621");
    assert_false(ht162x_sim_allow(&sim, NULL));
    assert_false(ht162x_sim_allow(&sim, ""));
}
