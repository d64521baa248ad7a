/* Every AC limit at its boundary, and the edges that must not count. */
#include <stdio.h>

#include "host.h"

enum { AMPLE = HALF_BIT_NS };

static ht162x_sim sim;

static void start_at_address_0(const char *id)
{
    host_play(&sim, id);
    for (unsigned bit = 0; bit < sim.config.chip->address_bits; bit++)
        host_play(&sim, "0");
}

/* Each makes one interval `ns` long, in traffic that is otherwise slow. */

static void wr_low(uint64_t ns)
{
    host_play(&sim, "[");
    host_set(&sim, HT162X_WR, false, ns);
    host_set(&sim, HT162X_WR, true, AMPLE);
}

static void wr_high(uint64_t ns)
{
    host_set(&sim, HT162X_CS | HT162X_WR, false, AMPLE);
    host_set(&sim, HT162X_WR, true, ns);
    host_play(&sim, "1");
}

static void rd_low(uint64_t ns)
{
    start_at_address_0("[110");
    host_set(&sim, HT162X_RD, false, ns);
    host_set(&sim, HT162X_RD, true, AMPLE);
}

static void rd_high(uint64_t ns)
{
    start_at_address_0("[101");
    host_set(&sim, HT162X_RD, false, AMPLE);
    host_set(&sim, HT162X_RD, true, ns);
    host_play(&sim, "r");
}

static void data_setup(uint64_t ns)
{
    host_set(&sim, HT162X_CS | HT162X_WR, false, AMPLE);
    host_set(&sim, HT162X_DATA, false, ns);
    host_set(&sim, HT162X_WR, true, AMPLE);
}

static void data_hold(uint64_t ns)
{
    host_set(&sim, HT162X_CS | HT162X_WR, false, AMPLE);
    host_set(&sim, HT162X_WR, true, ns);
    host_set(&sim, HT162X_DATA, false, AMPLE);
}

static void cs_high(uint64_t ns)
{
    host_play(&sim, "[100");
    host_set(&sim, HT162X_CS, true, ns);
    host_play(&sim, "[100]");
}

static void cs_setup(uint64_t ns)
{
    host_set(&sim, HT162X_WR, false, AMPLE);
    host_set(&sim, HT162X_CS, false, ns);
    host_set(&sim, HT162X_WR, true, AMPLE);
}

static void cs_hold_after_wr(uint64_t ns)
{
    host_play(&sim, "[10");
    host_set(&sim, HT162X_WR, false, AMPLE);
    host_set(&sim, HT162X_WR, true, ns);
    host_play(&sim, "]");
}

static void cs_hold_after_rd(uint64_t ns)
{
    start_at_address_0("[110");
    host_set(&sim, HT162X_RD, false, AMPLE);
    host_set(&sim, HT162X_RD, true, ns);
    host_play(&sim, "]");
}

static const struct limit {
    void (*make)(uint64_t ns);
    const char *id, *name;
    unsigned ht1621_5v, ht1621_3v, ht1622_5v, ht1622_3v;
} limits[] = {
    {wr_low, "timing-wr", "low", 1670, 3340, 1670, 3340},
    {wr_high, "timing-wr", "high", 1670, 3340, 1670, 3340},
    {rd_low, "timing-rd", "low", 3340, 6670, 3340, 6670},
    {rd_high, "timing-rd", "high", 3340, 6670, 3340, 6670},
    {data_setup, "timing-data", "setup", 120, 120, 60, 60},
    {data_hold, "timing-data", "hold", 120, 120, 500, 500},
    {cs_high, "timing-cs", "high", 250, 250, 500, 500},
    {cs_setup, "timing-cs", "setup", 100, 100, 500, 500},
    {cs_hold_after_wr, "timing-cs", "hold", 100, 100, 700, 700},
    {cs_hold_after_rd, "timing-cs", "hold", 100, 100, 700, 700},
};

static void check_boundary(const struct limit *limit, const char *chip, unsigned vdd, unsigned ns)
{
    for (unsigned resolution = 0; resolution <= 50; resolution += 50) {
        ht162x_sim_config config = {.vdd = vdd, .resolution_ns = resolution};
        host_start(&sim, chip, config);
        limit->make(ns - resolution);
        assert_diagnosis(&sim, "");

        host_start(&sim, chip, config);
        limit->make(ns - resolution - 1);
        assert_diagnosis(&sim, limit->id);
        assert_int_equal(diagnostic(&sim, limit->id).count, 1);
        char text[64];
        snprintf(text, sizeof text, ": %s %u ns (needs %u ns).", limit->name, ns - resolution - 1,
                 ns);
        assert_message_has(&sim, limit->id, text);
    }
}

TEST(each_limit_holds_to_the_nanosecond)
{
    static const char *const like_ht1622[] = {"ht1622", "ht16220", "ht1623", "ht1625", "ht1626"};
    for (const struct limit *limit = limits; limit < limits + COUNT_OF(limits); limit++) {
        check_boundary(limit, "ht1620", 0, limit->ht1621_3v);
        check_boundary(limit, "ht1621", 0, limit->ht1621_5v);
        check_boundary(limit, "ht1621", 3, limit->ht1621_3v);
        check_boundary(limit, "ht1621b", 5, limit->ht1621_5v);
        for (size_t i = 0; i < COUNT_OF(like_ht1622); i++) {
            check_boundary(limit, like_ht1622[i], 5, limit->ht1622_5v);
            check_boundary(limit, like_ht1622[i], 3, limit->ht1622_3v);
        }
    }
}

static void pulse_twice(unsigned pin, uint64_t period_ns)
{
    for (int i = 0; i < 2; i++) {
        host_set(&sim, pin, false, period_ns / 2);
        host_set(&sim, pin, true, period_ns - period_ns / 2);
    }
}

/* The resolution excuses each half, but counts only once in the whole. */
static void check_period(const char *id, unsigned pin, unsigned vdd, uint64_t ns)
{
    for (unsigned i = 0; i < 4; i++) {
        bool too_short = i % 2;
        host_start(&sim, i < 2 ? "ht1621" : "ht1622",
                   (ht162x_sim_config){.vdd = vdd, .resolution_ns = 1000});
        host_play(&sim, pin == HT162X_RD ? "[110 000000" : "[");
        pulse_twice(pin, ns - 1000 - too_short);
        assert_diagnosis(&sim, too_short ? id : "");
    }
    assert_message_has(&sim, id, ": period");
}

TEST(the_period_is_checked_too)
{
    check_period("timing-wr", HT162X_WR, 5, SECOND / 300000);
    check_period("timing-wr", HT162X_WR, 3, SECOND / 150000);
    check_period("timing-rd", HT162X_RD, 5, SECOND / 150000);
    check_period("timing-rd", HT162X_RD, 3, SECOND / 75000);
}

TEST(an_entry_has_the_first_time_and_the_shortest_intervals)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){0});
    host_set(&sim, HT162X_CS | HT162X_WR, false, 2000);
    host_set(&sim, HT162X_WR, true, 900);
    uint64_t first_ns = ht162x_sim_time_ns(&sim);
    pulse_twice(HT162X_WR, 1000);
    assert_message_has(&sim, "timing-wr",
                       "ht1621 at 5 V: low 500 ns (needs 1670 ns), high 500 ns (needs 1670 ns), "
                       "period 1000 ns (needs 3333 ns).");
    assert_int_equal(diagnostic(&sim, "timing-wr").time_ns, first_ns);
    assert_int_equal(diagnostic(&sim, "timing-wr").count, 6);
}

TEST(edges_that_carry_no_bit_are_free)
{
    host_start(&sim, "ht1622", (ht162x_sim_config){0});
    pulse_twice(HT162X_WR | HT162X_RD | HT162X_DATA, 2);
    pulse_twice(HT162X_CS, 2);
    host_play(&sim, "[100");
    pulse_twice(HT162X_RD, 2);
    host_play(&sim, "]");
    pulse_twice(HT162X_CS, 2);
    host_play(&sim, "[110 000000 r");
    host_set(&sim, HT162X_WR | HT162X_DATA, false, 0);
    host_set(&sim, HT162X_WR | HT162X_DATA, true, 0);
    host_play(&sim, "]");
    host_set(&sim, HT162X_RD, false, 0);
    host_play(&sim, "[101 000000");
    host_set(&sim, HT162X_WR, false, 0);
    host_set(&sim, HT162X_RD, true, 0);
    host_play(&sim, "]");
    assert_diagnosis(&sim, "");
}

TEST(the_chips_own_data_is_not_held_to_the_limits)
{
    host_start(&sim, "ht1622", (ht162x_sim_config){0});
    host_play(&sim, "[110 00000");
    host_set(&sim, HT162X_WR, false, AMPLE);
    host_set(&sim, HT162X_WR, true, 100);
    host_set(&sim, HT162X_RD, false, 100);
    host_set(&sim, HT162X_DATA, true, AMPLE);
    assert_diagnosis(&sim, "");
}

TEST(levels_at_time_zero_are_not_edges)
{
    assert_true(ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1622")}));
    host_set(&sim, HT162X_CS | HT162X_WR | HT162X_DATA, false, 1);
    host_set(&sim, HT162X_WR, true, AMPLE);
    assert_diagnosis(&sim, "");
}

TEST(the_ht1620_has_only_the_limits_for_3_v)
{
    host_start(&sim, "ht1620", (ht162x_sim_config){.vdd = 5});
    wr_low(2000);
    assert_message_has(&sim, "timing-wr", "at 3 V (it has no 5 V): low 2000 ns (needs 3340 ns)");
}

TEST(a_missing_delay_is_explained)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){0});
    cs_high(0);
    assert_diagnosis(&sim, "timing-cs");
    assert_message_has(&sim, "timing-cs", "CS has no delay");
    assert_message_has(&sim, "timing-cs", "Pin calls take no time");
    cs_hold_after_wr(50);
    assert_message_has(&sim, "timing-cs", "CS is too fast");
}

TEST(a_driver_that_never_waits_is_too_fast)
{
    assert_true(ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1621")}));
    host_set(&sim, HT162X_CS, false, 0);
    pulse_twice(HT162X_WR, 0);
    assert_diagnosis(&sim, "timing-wr");
}

#define SLOW_CALLS " If pin calls are slow, set pin_call_ns."

TEST(each_pin_has_its_own_advice)
{
    static const struct {
        void (*make)(uint64_t ns);
        unsigned ns;
        const char *id, *message;
    } cases[] = {
        {wr_low, 1, "timing-wr",
         "WR is too fast for the ht1622 at 5 V: low 1 ns (needs 1670 ns). Wait after each edge of "
         "WR, or lower the SPI clock." SLOW_CALLS},
        {rd_high, 3000, "timing-rd",
         "RD is too fast for the ht1622 at 5 V: high 3000 ns (needs 3340 ns). Wait after each edge "
         "of RD, which is slower than WR." SLOW_CALLS},
        {data_hold, 1, "timing-data",
         "DATA is too fast for the ht1622 at 5 V: hold 1 ns (needs 500 ns). Change DATA when WR "
         "falls, not when it rises (SPI mode 0 or 3)." SLOW_CALLS},
        {cs_setup, 1, "timing-cs",
         "CS is too fast for the ht1622 at 5 V: setup 1 ns (needs 500 ns). Wait before raising CS, "
         "and after each of its edges." SLOW_CALLS},
        {data_setup, 0, "timing-data",
         "DATA has no delay for the ht1622 at 5 V: setup 0 ns (needs 60 ns). Pin calls take no "
         "time here: set pin_call_ns to what they take on the real host."},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        host_start(&sim, "ht1622", (ht162x_sim_config){0});
        cases[i].make(cases[i].ns);
        assert_message(&sim, cases[i].id, cases[i].message);
    }
}

TEST(beside_spi_only_cs_and_rd_are_moved_by_pin_calls)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){0});
    assert_true(ht162x_sim_spi_write(&sim, &(ht162x_spi){.hz = 1000, .mode = 3}, NULL, 0));
    cs_high(0);
    rd_low(0);
    assert_message_has(&sim, "timing-cs", "CS has no delay");
    assert_message_has(&sim, "timing-rd", "RD has no delay");
}

TEST(one_long_pulse_of_cs_between_frames_is_enough)
{
    static const uint64_t pulses_ns[][2] = {{500, 100}, {100, 500}, {300, 499}, {499, 300}};
    for (size_t i = 0; i < COUNT_OF(pulses_ns); i++) {
        host_start(&sim, "ht1622", (ht162x_sim_config){0});
        host_play(&sim, "[100");
        for (size_t pulse = 0; pulse < 2; pulse++) {
            host_set(&sim, HT162X_CS, true, pulses_ns[i][pulse]);
            host_set(&sim, HT162X_CS, false, AMPLE);
        }
        uint64_t first_bit_ns = ht162x_sim_time_ns(&sim) + HALF_BIT_NS;
        host_play(&sim, "100]");
        assert_diagnosis(&sim, i < 2 ? "" : "timing-cs");
        if (i < 2)
            continue;
        assert_message_has(&sim, "timing-cs", ": high 499 ns");
        assert_int_equal(diagnostic(&sim, "timing-cs").time_ns, first_bit_ns);
    }
}

TEST(nothing_is_measured_from_an_edge_of_the_frame_before)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){0});
    host_play(&sim, "[10");
    host_set(&sim, HT162X_WR, false, AMPLE);
    host_set(&sim, HT162X_WR, true, 100);
    host_set(&sim, HT162X_CS, true, 250);
    host_set(&sim, HT162X_CS, false, 0);
    host_play(&sim, "110 000000");
    host_set(&sim, HT162X_RD, false, 100);
    host_set(&sim, HT162X_CS, true, 250);
    host_set(&sim, HT162X_CS, false, 0);
    host_set(&sim, HT162X_RD, true, 0);
    assert_diagnosis(&sim, "");
}

TEST(data_may_move_with_the_fall_of_rd_however_soon_that_is)
{
    host_start(&sim, "ht1622", (ht162x_sim_config){0});
    host_play(&sim, "[110 00000");
    host_set(&sim, HT162X_WR, false, AMPLE);
    host_set(&sim, HT162X_WR, true, 100);
    ht162x_sim_drive(&sim, 0, HT162X_WR | HT162X_DATA);
    assert_diagnosis(&sim, "");
}

TEST(a_level_set_one_nanosecond_after_the_start_is_an_edge)
{
    assert_true(ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1622")}));
    ht162x_sim_drive(&sim, 1, HT162X_RD);
    ht162x_sim_drive(&sim, 2, HT162X_RD | HT162X_WR);
    assert_diagnosis(&sim, "timing-wr timing-data timing-cs");
}

TEST(a_resolution_beyond_the_limit_excuses_everything)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.resolution_ns = AMPLE});
    wr_low(0);
    assert_diagnosis(&sim, "");
}
