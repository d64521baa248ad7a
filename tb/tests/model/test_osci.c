/* The clock on OSCI: whether it is there, and whether its rate is right. */
#include "host.h"

static ht162x_sim sim;

static const char *after_clock(unsigned source, uint64_t period_ns, uint64_t resolution_ns)
{
    host_start(&sim, "ht1621",
               (ht162x_sim_config){
                   .osc_from_pin = true, .assume_init = true, .resolution_ns = resolution_ns});
    host_command(&sim, source);
    for (int edge = 0; edge < 20; edge++) {
        host_set(&sim, HT162X_OSC, true, period_ns / 2);
        host_set(&sim, HT162X_OSC, false, edge == 9 ? SECOND : period_ns / 2);
    }
    return diagnosis_of(&sim);
}

TEST(the_clock_on_osci_should_be_near_nominal)
{
    assert_string_equal(after_clock(EXT, 4000, 0), "");
    assert_string_equal(after_clock(XTAL, 31250, 0), "");
    assert_string_equal(after_clock(RC, MS, 0), "");
    assert_string_equal(after_clock(EXT, 31250, 4000), "");
    assert_string_equal(after_clock(EXT, 31250, 0), "osc-rate");
    assert_message_has(&sim, "osc-rate", "32000 Hz, far from the nominal 262144 Hz");
    assert_string_equal(after_clock(XTAL, 4000, 0), "osc-rate");
    assert_message_has(&sim, "osc-rate", "run fast");
}

TEST(a_very_slow_clock_still_drives_the_glass)
{
    assert_string_equal(after_clock(EXT, 2 * SECOND, 0), "osc-rate");
    assert_true(ht162x_sim_driven(&sim));
    ht162x_sim_delay_ns(&sim, 6 * SECOND);
    assert_false(ht162x_sim_driven(&sim));
}

/* Rising edges with these periods between them, up to a 0. The first is at 1 s. */
static const char *after_periods(uint64_t resolution_ns, const uint64_t *periods_ns)
{
    host_start(&sim, "ht1620",
               (ht162x_sim_config){
                   .osc_from_pin = true, .assume_init = true, .resolution_ns = resolution_ns});
    host_wait_until(&sim, SECOND);
    do {
        host_set(&sim, HT162X_OSC, true, 0);
        host_set(&sim, HT162X_OSC, false, *periods_ns);
    } while (*periods_ns++);
    return diagnosis_of(&sim);
}

#define is_wrong(resolution_ns, ...)                                                               \
    (*after_periods(resolution_ns, (const uint64_t[]){__VA_ARGS__, 0}) != '\0')

/* Two thirds of 32768 Hz has a period of 45776.4 ns, and one and a half times 20345.05 ns. */
TEST(the_rate_may_be_from_two_thirds_to_three_halves_of_nominal)
{
    assert_false(is_wrong(0, 45776, 45776));
    assert_true(is_wrong(0, 45777, 45777));
    assert_false(is_wrong(0, 20346, 20346));
    assert_true(is_wrong(0, 20345, 20345));
    assert_message(&sim, "osc-rate",
                   "OSCI runs at 49152 Hz, far from the nominal 32768 Hz of the selected source, "
                   "so the LCD's frames, the tone and the timer all run fast. Supply the nominal "
                   "clock, or select the source that suits this one.");
    host_command(&sim, SYS_DIS);
    assert_diagnosis(&sim, "");
}

TEST(an_analyser_that_samples_less_than_twice_a_period_may_miss_edges)
{
    assert_true(is_wrong(15258, MS, MS));
    assert_message_has(&sim, "osc-rate", "run slow.");
    assert_false(is_wrong(15259, MS, MS));
    assert_true(is_wrong(15259, 20000, 20000));
}

TEST(the_rate_is_the_mean_of_the_last_steady_stretch)
{
    assert_false(is_wrong(0, MS));
    assert_true(is_wrong(0, SECOND, SECOND, 2 * MS, 3 * MS));
    assert_message_has(&sim, "osc-rate", "at 400 Hz");
    assert_int_equal(diagnostic(&sim, "osc-rate").time_ns, 3 * SECOND);
}

TEST(a_very_low_rate_has_decimals)
{
    assert_true(is_wrong(0, 2 * SECOND, 2 * SECOND));
    assert_message_has(&sim, "osc-rate", "at 0.50 Hz");
}

static void assert_driven_for(uint64_t ns)
{
    ht162x_sim_delay_ns(&sim, ns);
    assert_true(ht162x_sim_driven(&sim));
    ht162x_sim_delay_ns(&sim, 1);
    assert_false(ht162x_sim_driven(&sim));
}

TEST(a_clock_is_missed_after_four_periods_and_at_least_100_ms)
{
    after_periods(0, (const uint64_t[]){0});
    assert_driven_for(100 * MS);
    after_periods(0, (const uint64_t[]){MS, 0});
    assert_driven_for(100 * MS);
    after_periods(0, (const uint64_t[]){SECOND, 0});
    assert_driven_for(4 * SECOND - 1);
}

TEST(the_pin_is_ignored_unless_it_is_asked_for)
{
    host_start(&sim, "ht1620", (ht162x_sim_config){.assume_init = true});
    for (int edge = 0; edge < 10; edge++)
        host_set(&sim, HT162X_OSC, edge % 2, MS);
    assert_diagnosis(&sim, "");
}
