/* How times become clocks, what the host does on the pins, and how OSCI is made and measured. */
#include <inttypes.h>
#include <stdio.h>

#include "ht162x/observe/rig_glass.h"
#include "support.h"

static struct {
    struct observer observer;
    unsigned watched, pins;
    char text[1024];
    size_t length;
} trace;

static void note_change(void *context, const struct lockstep *lockstep)
{
    (void)context;
    if ((lockstep->pins ^ trace.pins) & trace.watched)
        trace.length +=
            (size_t)snprintf(trace.text + trace.length, sizeof trace.text - trace.length,
                             "%" PRIu64 ":%X ", lockstep->clock, lockstep->pins & trace.watched);
    trace.pins = lockstep->pins;
}

/* The clock and the new levels, in hexadecimal, of each change of the watched pins. */
static const char *changes_in(const char *lines, unsigned watched)
{
    trace.watched = watched;
    trace.pins = rig.lockstep.pins;
    trace.text[trace.length = 0] = '\0';
    trace.observer.notify = note_change;
    lockstep_add_observer(&rig.lockstep, &trace.observer);
    play(lines);
    lockstep_remove_observer(&rig.lockstep, &trace.observer);
    return trace.text;
}

TEST(the_time_of_a_clock_is_rounded_up_and_the_clock_at_a_time_down)
{
    const struct lockstep lockstep = {.clk_hz = 12000000};
    const uint64_t year_s = 31536000;
    assert_int_equal(lockstep_time_of(&lockstep, 1), 84);
    assert_int_equal(lockstep_time_of(&lockstep, 3), 250);
    assert_int_equal(lockstep_time_of(&(struct lockstep){.clk_hz = 7}, 6), 857142858);
    assert_int_equal(lockstep_time_of(&(struct lockstep){.clk_hz = 3}, 1), 333333334);
    assert_int_equal(lockstep_time_of(&lockstep, year_s * 12000000 + 2), year_s * 1000000000 + 167);
    assert_int_equal(lockstep_clock_at(&lockstep, 83), 0);
    assert_int_equal(lockstep_clock_at(&lockstep, year_s * 1000000000 + 84), year_s * 12000000 + 1);
}

TEST(the_host_reads_at_half_its_rate_and_releases_data_first)
{
    /* Half a period is 60 clocks. CS is 1, WR 2, RD 4 and DATA 8. */
    open_rig((ht162x_sim_config){0}, (struct rtl_parameters){0});
    assert_string_equal(changes_in("bits 0rr1", HT162X_IDLE),
                        "60:E 120:4 180:6 240:E 300:A 420:E 540:A 660:E 780:C 840:E 900:F ");
    assert_int_equal(rig.time_ns, 80000);
}

TEST(a_read_gives_the_pull_up_when_no_chip_answers_and_waits_for_a_slow_one)
{
    open_chip("ht1621");
    assert_int_equal(host_receive_nibble(&player.host), 0xF);
    play("speed 500MHz\nwrite 0 5\nread 0 5");
    assert_int_equal(player.failure_count, 0);
}

TEST(the_host_is_never_faster_than_it_was_told_to_be)
{
    open_chip("ht1621");
    play("speed 3MHz\nbits 1");
    assert_int_equal(rig.time_ns, 5 * 167);
}

TEST(changes_within_one_clock_take_turns_but_osci_has_its_own)
{
    open_chip("ht1621");
    assert_string_equal(changes_in("pins cs=0\npins cs=0\npins osc=1\npins wr=0 cs=1\n"
                                   "pins osc=0\npins osc=1\nreset",
                                   ~0U),
                        "0:E 0:1E 1:1D 1:D 2:1D 2:3D 3:1D ");
    assert_int_equal(rig.longest_wait, 2);
}

TEST(the_outputs_settle_on_the_third_clock)
{
    open_chip("ht1621");
    play("wait 10 clocks\npins cs=0");
    rig_settle(&rig);
    rig_settle(&rig);
    assert_int_equal(rig.lockstep.clock, 13);
}

TEST(the_generator_starts_half_a_period_after_it_is_set)
{
    open_rig((ht162x_sim_config){.osc_from_pin = true}, (struct rtl_parameters){0});
    assert_string_equal(changes_in("wait 1us\nosc 1MHz\nwait 1.5us\nosc 500kHz\nwait 2.5us\n"
                                   "osc off\nwait 10us\nosc 6MHz\nwait 250ns",
                                   HT162X_OSC),
                        "18:10 24:0 30:10 42:0 54:10 181:0 182:10 183:0 ");
}

TEST(osci_is_supplied_at_the_rate_of_the_selected_source)
{
    open_rig((ht162x_sim_config){0}, (struct rtl_parameters){.clk_hz = SLOW_HZ});
    assert_string_equal(changes_in("wait 100 clocks\npins osc=1", HT162X_OSC), "");
    play("command XTAL 32K");
    rig_wait_clocks(&rig, SLOW_HZ - 20 - rig.lockstep.clock);
    assert_string_equal(changes_in("wait 40 clocks", HT162X_OSC),
                        "1048560:10 1048576:0 1048592:10 ");

    /* A toggle every 22.9 clocks. */
    open_rig((ht162x_sim_config){0}, (struct rtl_parameters){0});
    play("command EXT 256K");
    rig_wait_clocks(&rig, 2000 - rig.lockstep.clock);
    assert_string_equal(changes_in("wait 70 clocks", HT162X_OSC), "2015:0 2038:10 2060:0 ");
}

TEST(a_wait_may_reach_the_clock_limit_but_nothing_runs_after_one_that_passes_it)
{
    open_chip("ht1621");
    rig.clock_limit = 100;
    rig_wait_clocks(&rig, 100);
    assert_false(rig.out_of_time);
    rig_wait_clocks(&rig, 1);
    rig.clock_limit = 200;
    rig_wait_clocks(&rig, 5);
    assert_true(rig.out_of_time);
    assert_int_equal(rig.lockstep.clock, 100);
}

TEST(the_assumed_start_up_leaves_both_sides_running_and_the_bus_idle)
{
    static const struct {
        const char *chip;
        unsigned bits, settings;
    } chips[] = {{"ht1621", 30, 0x705B}, {"ht1622", 21, 0x700B}};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        open_chip(chips[i].chip);
        rig_send_assumed_init(&rig);
        assert_int_equal(rig.lockstep.pins, HT162X_IDLE);
        play("pins cs=0");
        assert_int_equal(rig.lockstep.clock, 2 * chips[i].bits + 1);
        rig_settle(&rig);
        assert_int_equal(rig.lockstep.rtl_outputs.settings, chips[i].settings);
    }
}

TEST(what_cannot_be_simulated_is_refused_with_the_reason)
{
    struct rig other;
    struct error error;
    ht162x_sim_config config = {.chip = ht162x_chip_find("ht1622"), .vdd = 4};
    assert_false(rig_open(&other, &config, (struct rtl_parameters){0}, &error));
    assert_string_equal(error.text, "the model has no limits for 4 V");
}

/* The rate that is measured `quiet_ns` after the last of these periods. A 0 ends them. */
static double rate_after(const uint64_t *periods_ns, uint64_t quiet_ns)
{
    struct rate_meter meter = {0};
    uint64_t time_ns = 5000;
    do
        rate_meter_add(&meter, time_ns);
    while (time_ns += *periods_ns, *periods_ns++);
    return rate_meter_hz(&meter, time_ns + quiet_ns);
}

TEST(a_rate_is_the_mean_since_the_last_gap_or_change)
{
    static const struct {
        uint64_t periods_ns[6], quiet_ns;
        double hz;
    } cases[] = {
        {{0}, 0, 0},
        {{1000}, 3999, 1e6},
        {{1000}, 4000, 0},
        {{1200, 1000, 800}, 0, 1e6},
        {{1000, 1000, 1749, 1000}, 0, 4e9 / 4749},
        {{1200, 1750, 1000}, 0, 1e6},
        {{1001, 1750}, 0, 2e9 / 2751},
        {{1500, 1000, 1750}, 0, 1e9 / 1750},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_near(rate_after(cases[i].periods_ns, cases[i].quiet_ns), cases[i].hz, 1e-3);

    uint64_t many[1001] = {0};
    for (size_t i = 0; i < 1000; i++)
        many[i] = i < 1000 - (RISES_KEPT - 1) ? 1200 : i == 999 ? 1511 : 1000;
    assert_near(rate_after(many, 0), 1e9 / 1001, 1e-3);
}

TEST(osci_goes_on_at_the_rate_that_the_pin_last_had)
{
    static const struct {
        const char *lines;
        double hz;
    } cases[] = {
        {"wait 1ms\npins osc=1\nwait 1ms\npins osc=0\npins cs=0\nwait 3ms\npins osc=1\n"
         "wait 1ms\npins cs=1",
         250},
        {"pins osc=1\npins osc=0\nwait 4ms\npins osc=1", 0}, /* high from the start is no edge */
        {"wait 1ms\npins osc=1\npins osc=0\nwait 1us\npins osc=1", SLOW_HZ / 2.0},
        {"osc 1kHz\nwait 5ms\nosc off", 0},
        {"osc off\nwait 1ms\npins osc=1", 0},
        {"osc off\nwait 1ms\npins osc=1\npins osc=0\nwait 4ms\npins osc=1", 250},
        {"osc 100Hz\nwait 1ms\npins osc=1\npins osc=0\nwait 1ms\npins osc=1", 100},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_chip("ht1621");
        play(cases[i].lines);
        rig_continue_osc(&rig);
        assert_near(rig_osc_hz(&rig), cases[i].hz, 1e-6);
    }
}

TEST(a_last_frame_of_over_a_second_is_worked_out_in_haste_and_unobserved)
{
    /* A frame is 512 periods of OSCI. */
    static const struct {
        double osc_hz;
        bool in_haste;
    } cases[] = {{530, false}, {520, true}, {0.5, true}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_chip("ht1622");
        play("command EXT 32K, LCD ON");
        rig_generate_osc(&rig, cases[i].osc_hz);
        trace.watched = 0;
        trace.observer.notify = note_change;
        lockstep_add_observer(&rig.lockstep, &trace.observer);
        struct glass_reading reading = rig_read_last_glass(&rig);
        assert_near(reading.frame_hz * 512 / cases[i].osc_hz, 1, 1e-3);
        assert_int_equal(rig.time_ns < 20000000, cases[i].in_haste);
        assert_int_equal(rig.lockstep.observers == NULL, cases[i].in_haste);
    }
}

TEST(a_frame_that_cannot_fit_the_time_limit_is_not_waited_for)
{
    open_chip("ht1622");
    play("osc 512Hz\ncommand EXT 32K");
    rig.clock_limit = SLOW_HZ * 3 / 10;
    rig_read_glass(&rig);
    assert_false(rig.out_of_time);
    play("command LCD ON");
    rig_read_glass(&rig);
    assert_true(rig.out_of_time);
    assert_in_range(rig.time_ns, 0, 1000000);
}

TEST(with_block_ram_a_write_has_reached_seg_before_the_glass_is_measured)
{
    /* The write ends on each of the last clocks of the first half of COM0's slot. */
    for (uint64_t early = 0; early < 12; early++) {
        open_rig((ht162x_sim_config){.chip = ht162x_chip_find("ht1622")},
                 (struct rtl_parameters){SLOW_HZ, true});
        play("command SYS EN, LCD ON");
        host_begin_frame(&player.host, ID_WRITE, 0);
        sender_bits(player.host.sender, 7, 3);
        play("pins wr=0\nwait 5 clocks");
        rig_wait_clocks(&rig, ht162x_model_quiet_clocks(&rig.lockstep.model) - early);
        play("pins wr=1");
        struct glass_reading reading = rig_read_glass(&rig);
        assert_true(reading.driven && reading.dc == 0);
        assert_int_equal(reading.lit.com[3], 1);
    }
}
