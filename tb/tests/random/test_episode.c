/* The log of an episode and its shrinking, on a device whose fault the test chooses. */
#include "ht162x/random/episode.h"
#include "tests/unit.h"

static struct episode episode;
static ht162x_model model;
static struct device_state device_now;
static uint64_t faulty_from; /* the clock from which a low RD is a mismatch */

static struct device_state power_on(void *context)
{
    (void)context;
    return device_now = (struct device_state){&model, 1000000, .pins = HT162X_IDLE};
}

static struct device_state play(void *context, const struct statement *statement)
{
    (void)context;
    if (statement->kind == STATEMENT_PINS)
        device_now.pins = (device_now.pins & ~statement->pins.low) | statement->pins.high;
    if (statement->kind == STATEMENT_WAIT_CLOCKS)
        device_now.clock += statement->duration;
    device_now.mismatch |= statement->kind == STATEMENT_PINS && (statement->pins.low & HT162X_RD) &&
                           device_now.clock >= faulty_from;
    return device_now;
}

static void begin(uint64_t clock_limit, uint64_t fault_clock)
{
    assert_true(ht162x_model_init(&model, ht162x_chip_find("ht1622"), 1000000, 0));
    faulty_from = fault_clock;
    episode_begin(&episode, (struct device){power_on, play, NULL}, clock_limit);
}

#define HEAD "chip ht1622\nclock 1000000Hz\nosc off\n"

static void assert_script(const char *expected)
{
    char script[512] = "";
    FILE *stream = fmemopen(script, sizeof script, "w");
    episode_write_script(&episode, stream);
    fclose(stream);
    assert_string_equal(script, expected);
}

TEST(the_log_has_only_real_changes_and_ends_at_the_limit)
{
    begin(100, UINT64_MAX);
    episode_pins(&episode, HT162X_OSC, HT162X_WR);
    episode_pins(&episode, HT162X_CS | HT162X_WR | HT162X_RESET, HT162X_WR | HT162X_OSC);
    episode_osc(&episode, 1);
    episode_wait(&episode, 99);
    episode_osc(&episode, 0);
    episode_pins(&episode, 0, HT162X_CS);
    episode_wait(&episode, 5);
    episode_osc(&episode, 7);
    assert_script(HEAD
                  "pins cs=0 osc=1\nosc 1Hz\nwait 99 clocks\nosc off\npins cs=1\nwait 1 clocks\n");

    begin(100, UINT64_MAX);
    episode.now.block_ram = true;
    assert_script("chip ht1622\nclock 1000000Hz\nblock-ram on\nosc off\n");
    for (int i = 0; i <= MAX_EPISODE_STATEMENTS; i++)
        episode_osc(&episode, 0);
    assert_int_equal(episode.count, MAX_EPISODE_STATEMENTS);
}

/* Sixteen statements and 80 clocks of traffic come before the fault. */
static void shrink(uint64_t fault_clock)
{
    begin(1000, fault_clock);
    for (int i = 0; i < 8; i++) {
        episode_pins(&episode, HT162X_WR, i % 2 ? HT162X_WR : 0);
        episode_wait(&episode, 10);
    }
    episode_pins(&episode, HT162X_RD, 0);
    episode_wait(&episode, 10);
    assert_int_equal(episode.count, 17);
    episode_shrink(&episode);
    assert_true(episode.now.mismatch);
}

TEST(shrinking_drops_the_traffic_and_keeps_the_time_that_the_fault_needs)
{
    shrink(0);
    assert_script(HEAD "pins rd=0\n");
    shrink(40);
    assert_script(HEAD "wait 40 clocks\npins rd=0\n");
    shrink(80);
    assert_in_range(episode.count, 2, 3);
    assert_int_equal(episode.now.clock, 80);
}
