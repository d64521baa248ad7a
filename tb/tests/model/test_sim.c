/* The chip in real time: frames, events, clocks and IRQ. */
#include <stdio.h>
#include <string.h>

#include "host.h"

/* A time may be out by the tick that a command falls in. */
enum { TICK_NS = 30518 };

static ht162x_sim sim;
static char events[512];

static void log_event(void *context, const ht162x_event *event)
{
    static const char *const kinds[] = {"start", "command", "write", "read", "end"};
    size_t used = strlen(events);
    snprintf(events + used, sizeof events - used, "%s %u:%X, ", kinds[event->kind], event->address,
             event->value);
    *(ht162x_event *)context = *event;
    if (event->kind == HT162X_EVENT_WRITE && event->address < sim.config.chip->nibbles)
        assert_int_equal(ht162x_sim_ram(&sim)[event->address], event->value);
}

static ht162x_event last_event;

static void start(const char *chip)
{
    host_start(&sim, chip, (ht162x_sim_config){.on_event = log_event, .context = &last_event});
    events[0] = '\0';
}

static void assert_events(const char *steps, const char *expected)
{
    events[0] = '\0';
    host_play(&sim, steps);
    assert_string_equal(events, expected);
}

TEST(a_bad_config_is_refused)
{
    assert_false(ht162x_sim_init(&sim, &(ht162x_sim_config){0}));
    for (unsigned vdd = 0; vdd < 8; vdd++) {
        ht162x_sim_config config = {.chip = ht162x_chip_at(0), .vdd = vdd};
        assert_int_equal(ht162x_sim_init(&sim, &config), vdd == 0 || vdd == 3 || vdd == 5);
    }
}

TEST(frames_give_events)
{
    start("ht1621");
    assert_events("[]", "");
    assert_events("[10]", "end 0:2, ");
    assert_events("[100 000000011 111111110 01]",
                  "start 0:4, command 0:1, command 0:FF, end 0:2, ");
    assert_events("[101 011111 1000 0011 1]", "start 0:5, write 31:1, write 32:C, end 0:1, ");
    assert_events("[110 011111 rrrr 11 rrrr r]", "start 0:6, read 31:1, read 32:0, end 0:0, ");
    assert_events("[101 011111 rrrr 0100]", "start 0:5, read 31:1, write 31:2, end 0:0, ");
    assert_events("[011 000000 1111 rrrr]", "start 0:3, end 0:A, ");
}

TEST(a_frame_starts_when_cs_falls)
{
    start("ht1621");
    host_wait_until(&sim, 5 * MS);
    host_play(&sim, "[100");
    assert_int_equal(last_event.time_ns, 5 * MS);
    host_wait_until(&sim, 7 * MS);
    host_play(&sim, "]");
    assert_int_equal(last_event.time_ns, 7 * MS);
}

TEST(reads_step_the_address_and_read_modify_write_does_not)
{
    start("ht1622");
    host_write(&sim, 63, "A5C");
    assert_int_equal(host_play(&sim, "[110 111111 rrrr rrrr rrrr]"), 0xC5A);
    assert_int_equal(host_play(&sim, "[101 000000 rrrr rrrr rr 1111 rrrr]"), 0xC << 10 | 0x155);
    assert_int_equal(ht162x_sim_ram(&sim)[0], 0xF);
}

TEST(data_is_driven_only_while_reading)
{
    start("ht1621");
    host_play(&sim, "[101 000 r");
    assert_false(ht162x_sim_drives_data(&sim));
    host_play(&sim, "000 r");
    assert_true(ht162x_sim_drives_data(&sim) && !ht162x_sim_data(&sim));
    host_set(&sim, HT162X_WR, false, HALF_BIT_NS);
    assert_true(!ht162x_sim_drives_data(&sim) && ht162x_sim_data(&sim));
    host_set(&sim, HT162X_RD, false, HALF_BIT_NS);
    assert_true(ht162x_sim_drives_data(&sim));
    host_set(&sim, HT162X_RD, true, HALF_BIT_NS);
    assert_false(ht162x_sim_drives_data(&sim));
    host_play(&sim, "] [110 000000 r 1");
    assert_true(ht162x_sim_drives_data(&sim));
    host_play(&sim, "]");
    assert_false(ht162x_sim_drives_data(&sim));
}

TEST(reset_clears_the_chip_and_keeps_the_diagnosis)
{
    start("ht1622");
    host_commands(&sim, SYS_EN, LCD_ON, TEST);
    host_play(&sim, "[101 000000 1111 1");
    host_set(&sim, HT162X_RESET, true, MS);
    assert_int_equal(last_event.kind, HT162X_EVENT_FRAME_END);
    assert_events("] [100 000000010]", "");
    host_set(&sim, HT162X_RESET, false, MS);
    assert_false(ht162x_sim_settings(&sim).sys_en || ht162x_sim_ram(&sim)[0]);
    assert_diagnosis(&sim, "test-mode (ends-blank)");
    assert_events("[100 000000010]", "start 0:4, command 0:1, end 0:0, ");
}

TEST(the_picture_needs_sys_en_and_lcd_on)
{
    start("ht1621");
    host_write(&sim, 2, "F");
    host_commands(&sim, 0x25, LCD_ON);
    assert_int_equal(ht162x_sim_pixels(&sim).com[0], 0);
    host_command(&sim, SYS_EN);
    assert_int_equal(ht162x_sim_pixels(&sim).com[2], 4);
    assert_int_equal(ht162x_sim_pixels(&sim).com[3], 0);
    host_commands(&sim, SYS_DIS, SYS_EN);
    assert_false(ht162x_sim_driven(&sim));
    host_commands(&sim, SYS_DIS, LCD_ON, EXT, SYS_DIS);
    assert_true(ht162x_sim_driven(&sim));
}

TEST(assume_init_starts_with_the_glass_on)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.assume_init = true});
    host_write(&sim, 0, "8");
    assert_int_equal(ht162x_sim_pixels(&sim).com[3], 1);
    assert_int_equal(ht162x_sim_settings(&sim).bias, 3);
    assert_diagnosis(&sim, "");
}

static void pulse_osc(unsigned cycles)
{
    while (cycles-- > 0) {
        host_set(&sim, HT162X_OSC, false, 2000);
        host_set(&sim, HT162X_OSC, true, 2000);
    }
}

TEST(a_clock_on_the_pin_is_counted_and_missed)
{
    assert_true(ht162x_sim_init(
        &sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1621"), .osc_from_pin = true}));
    host_set(&sim, HT162X_OSC, true, HALF_BIT_NS);
    host_commands(&sim, EXT, LCD_ON, TIMER_EN, IRQ_EN);
    assert_false(ht162x_sim_driven(&sim));
    pulse_osc(8 * 128 - 1);
    assert_true(ht162x_sim_irq_n(&sim) && ht162x_sim_driven(&sim));
    assert_int_equal(ht162x_sim_next_irq_change_ns(&sim), UINT64_MAX);
    pulse_osc(1);
    assert_false(ht162x_sim_irq_n(&sim));
    ht162x_sim_delay_ns(&sim, 99 * MS);
    assert_true(ht162x_sim_driven(&sim));
    ht162x_sim_delay_ns(&sim, 2 * MS);
    assert_false(ht162x_sim_driven(&sim));
}

static uint64_t wait_for_irq_change(void)
{
    host_wait_until(&sim, ht162x_sim_next_irq_change_ns(&sim));
    return ht162x_sim_time_ns(&sim);
}

TEST(the_time_base_has_eight_rates_on_every_source)
{
    static const unsigned sources[] = {RC, XTAL, EXT};
    for (unsigned i = 0; i < 8 * COUNT_OF(sources); i++) {
        start("ht1621");
        host_commands(&sim, sources[i / 8], SYS_EN, F1 + i % 8, CLR_TIMER, TIMER_EN, IRQ_EN);
        uint64_t fell = wait_for_irq_change();
        assert_false(ht162x_sim_irq_n(&sim));
        wait_for_irq_change();
        assert_int_equal(wait_for_irq_change() - fell, SECOND >> i % 8);
    }
}

TEST(clr_wdt_restarts_the_time_base_only_on_the_ht1621)
{
    start("ht1621");
    uint64_t began = host_commands(&sim, WDT_EN, IRQ_EN, SYS_EN);
    host_wait_until(&sim, began + 20 * MS);
    uint64_t cleared = host_command(&sim, CLR_WDT);
    assert_in_range(cleared + SECOND / 32 - wait_for_irq_change(), 0, TICK_NS);

    start("ht1622");
    began = host_commands(&sim, WDT_EN, IRQ_EN, SYS_EN);
    host_wait_until(&sim, began + 20 * MS);
    host_command(&sim, CLR_WDT);
    assert_in_range(began + SECOND * 6 / 128 - wait_for_irq_change(), 0, TICK_NS);
    host_command(&sim, IRQ_DIS);
    assert_true(ht162x_sim_irq_n(&sim) && ht162x_sim_settings(&sim).wdt_flag);
}

/* The timer's enable is bit 0 and the watchdog's bit 1. */
static unsigned enables_after(const char *chip, unsigned first, unsigned second)
{
    start(chip);
    host_commands(&sim, first, second);
    return ht162x_sim_settings(&sim).timer_en + 2U * ht162x_sim_settings(&sim).wdt_en;
}

TEST(only_the_ht1622_can_enable_both_signals)
{
    assert_int_equal(enables_after("ht1621", TIMER_EN, WDT_EN), 2);
    assert_int_equal(enables_after("ht1621", WDT_EN, TIMER_EN), 1);
    assert_int_equal(enables_after("ht1621", TIMER_EN, WDT_DIS), 0);
    assert_int_equal(enables_after("ht1621", WDT_EN, TIMER_DIS), 2);
    assert_int_equal(enables_after("ht1622", TIMER_EN, WDT_EN), 3);
    assert_int_equal(enables_after("ht1622", WDT_EN, TIMER_EN), 3);
    assert_int_equal(enables_after("ht1622", TIMER_EN, WDT_DIS), 1);
}

TEST(time_neither_runs_back_nor_wraps)
{
    start("ht1621");
    host_commands(&sim, SYS_EN, CLR_TIMER, TIMER_EN, IRQ_EN);
    uint64_t due = ht162x_sim_next_irq_change_ns(&sim);
    uint64_t centuries = SECOND * 3600 * 24 * 365 * 500;
    ht162x_sim_delay_ns(&sim, centuries);
    assert_int_equal(ht162x_sim_next_irq_change_ns(&sim), due + centuries);

    uint64_t now = ht162x_sim_time_ns(&sim);
    ht162x_sim_drive(&sim, 0, HT162X_IDLE);
    assert_int_equal(ht162x_sim_time_ns(&sim), now);
    host_command(&sim, NORMAL);
    ht162x_sim_delay_ns(&sim, UINT64_MAX);
    assert_int_equal(ht162x_sim_time_ns(&sim), UINT64_MAX);
    assert_diagnosis(&sim, "");
}

TEST(a_reset_ends_a_frame_with_its_leftover_bits)
{
    start("ht1621");
    host_play(&sim, "[101 000000 11");
    uint64_t reset_ns = ht162x_sim_time_ns(&sim);
    host_reset(&sim);
    assert_string_equal(events, "start 0:5, end 0:2, ");
    assert_int_equal(last_event.time_ns, reset_ns);
}

TEST(a_frame_may_start_as_a_reset_ends)
{
    start("ht1621");
    ht162x_sim_drive(&sim, MS, HT162X_IDLE | HT162X_RESET);
    ht162x_sim_drive(&sim, 2 * MS, HT162X_IDLE & ~(unsigned)HT162X_CS);
    assert_events("100", "start 0:4, ");
    assert_int_equal(last_event.time_ns, 2 * MS);
}

TEST(only_the_inputs_can_be_driven)
{
    start("ht1621");
    ht162x_sim_drive(&sim, MS, ~(unsigned)HT162X_RESET);
    assert_int_equal(ht162x_sim_levels(&sim), HT162X_IDLE | HT162X_OSC | HT162X_IRQ);
}

TEST(what_is_written_beyond_the_ram_is_not_known)
{
    start("ht1621");
    host_write(&sim, 31, "12");
    assert_memory_equal(ht162x_sim_ram_known(&sim) + 30, ((bool[]){false, true, false}), 3);
}

TEST(every_pixel_of_the_largest_ram_starts_unknown)
{
    host_start(&sim, "ht1626", (ht162x_sim_config){.assume_init = true});
    for (size_t com = 0; com < 16; com++)
        assert_int_equal(ht162x_sim_unknown_pixels(&sim).com[com], (UINT64_C(1) << 48) - 1);
}
