#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/formats/time_unit.h"
#include "tests/capture/reading.h"

/* From 0 to 1000 of the title's unit. */
static const struct outcome *titled(const char *title, double given_ns)
{
    char file[256];
    sprintf(file, "%s,CS,WR,DATA\n0,1,1,1\n1000,1,1,1\n", title);
    return outcome_under(text(file), (ht162x_options){.time_unit_ns = given_ns});
}

TEST(a_unit_is_known_in_any_spelling)
{
    static const struct {
        const char *title;
        uint64_t ps;
    } titles[] = {
        {"micros", 1000000},
        {"usec", 1000000},
        {"Time (\u00B5s)", 1000000},
        {"timeUs", 1000000},
        {"TIMEUS", 1000000},
        {"micro-seconds", 1000000},
        {"ticks_us", 1000000},
        {"millis()", 1000000000},
        {"Time (msec)", 1000000000},
        {"t/ms", 1000000000},
        {"Time [mS]", 1000000000},
        {"nanos", 1000},
        {"time_100ns", 100000},
        {"ticks (16 MHz)", 62500},
        {"t [ps]", 1},
        {"secs", 1000000000000},
        {"t (min)", 60000000000000},
        {"# Sample rate: 1 MHz\nmicros", 1000000},
        {"# Sample rate: 4 MHz\nticks", 250000},
    };
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        const struct outcome *outcome = titled(titles[i].title, 0);
        assert_int_equal(outcome->end_ns, titles[i].ps);
        assert_null(strstr(outcome->ids, "time-unit-assumed"));
    }
}

TEST(any_other_is_shown_as_a_guess_until_it_is_stated)
{
    static const char *const titles[] = {"Time",      "t",           "Timestamps", "Time [jiffies]",
                                         "Time [?s]", "t (1/100 s)", "Time [kS]"};
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        assert_int_equal(titled(titles[i], 0)->end_ns, 1000000000000);
        assert_contains(titled(titles[i], 0)->ids, "time-unit-assumed");
        assert_int_equal(titled(titles[i], 62.5)->end_ns, 62500);
        assert_null(strstr(titled(titles[i], 62.5)->ids, "time-unit-assumed"));
    }
}

TEST(a_row_below_a_short_title_does_not_replace_it)
{
    assert_int_equal(titled("micros,CS,WR,DATA\n-", 0)->end_ns, 1000000);
    assert_refused(text("micros,CS,WR,DATA\nNaN,1,1,1\n5,1,1,1\n"), "in:2: expected a time");
}

TEST(counted_steps_need_a_length)
{
    static const char *const titles[] = {"ticks", "Time [samples]", "Sample", "cycles"};
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        assert_contains(titled(titles[i], 0)->ids, "no-sample-rate");
        assert_int_equal(titled(titles[i], 250)->end_ns, 250000);
    }
    struct bytes vcd =
        as_vcd(record(INIT WRITE, 5), "cwd",
               "$var wire 1 c CS $end $var wire 1 w WR $end $var wire 1 d DATA $end");
    assert_outcome(outcome_under(vcd, (ht162x_options){.time_unit_ns = 1000}), RAM_1234, "");
}

TEST(the_option_takes_a_unit_a_step_or_a_rate)
{
    static const char *const right[] = {"us", "micros", "1000 ns", "0.001ms", "1MHz"};
    static const char *const wrong[] = {"", "5", "0us", "-1us", "nanus", "us!"};
    double ns;
    for (size_t i = 0; i < COUNT_OF(right); i++) {
        assert_true(parse_time_unit(right[i], &ns));
        assert_int_equal(llround(ns), 1000);
    }
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_false(parse_time_unit(wrong[i], &ns));
}

static void unit_of(FILE *out, const char *given)
{
    fprintf(out, "%g%s", time_unit_in_title(given), title_counts_steps(given) ? " steps" : "");
}

TEST(a_unit_is_a_whole_word_with_perhaps_a_number_before_it)
{
    ASSERT_ROWS(unit_of, {"fs", "1e-06"}, {"femtos", "1e-06"}, {"picos", "0.001"},
                {"nano_sec", "1"}, {"milli seconds", "1e+06"}, {"\u6BEB\u79D2", "1e+06"},
                {"\u03BCs", "1000"}, {"hours", "3.6e+12"}, {"2 h", "0"}, {"0.5 fs", "0"},
                {"deltaMs", "1e+06"}, {"msElapsed", "1e+06"}, {"TIMESTAMPMS", "1e+06"},
                {"timems", "1e+06"}, {"mimems", "0"}, {"items", "0"}, {"ms\u00E9", "0"},
                {"deltaS", "0"}, {"t 2.5e1  us", "25000"}, {"time-.5us", "500"}, {"2,5 us", "0"},
                {"10^3 us", "0"}, {"ms x 10", "0"}, {"ms*10", "0"}, {"ms/10", "0"},
                {"ms 10", "1e+06"}, {"ms / div", "1e+06"}, {"m", "0"});
}

TEST(steps_have_a_length_only_with_a_rate)
{
    ASSERT_ROWS(unit_of, {"idx", "0 steps"}, {"sticks", "0"}, {"tick time", "0"},
                {"time ticks", "0 steps"}, {"cycles at 4 Hz", "2.5e+08 steps"},
                {"steps (2kHz)", "500000 steps"}, {"ticks 2 GHz", "0.5 steps"},
                {"ticks 1/2 GHz", "0 steps"}, {"ticks 1e7 GHz", "0 steps"}, {"clk 2 GHz", "0"});
}

static void rate_of(FILE *out, const char *given)
{
    fprintf(out, "%" PRIu64, parse_sample_rate(given));
}

TEST(a_sample_rate_is_from_1_hz_to_10_ghz)
{
    ASSERT_ROWS(rate_of, {"1", "1"}, {"0.9", "0"}, {"10 GHz", "10000000000"}, {"10.1G", "0"},
                {"2.6 Hz", "3"}, {"12,25\u00A0kHz", "12250"}, {"3\u202FMS/s", "3000000"},
                {"50 Sa/s", "50"}, {"50;;", "50"}, {"50,,", "50"}, {"50 THz", "0"}, {"", "0"});
    ASSERT_ROWS(rate_of, {"24,000,000", "24000000"}, {"24.000.000 Hz", "24000000"},
                {"24\u202F000 kHz", "24000000"}, {"48,000", "48000"}, {"3,125 MHz", "3125000"},
                {"2mhz", "2000000"}, {"2 MSa/s", "2000000"}, {"2Msps", "2000000"},
                {"2M", "2000000"}, {"24,00,000", "0"}, {"2mice", "0"}, {"2 horses", "0"},
                {"4M5", "0"});
}

static void in_steps_of(FILE *out, const char *given)
{
    ht162x_options options = {.time_unit_ns = strtod(given, NULL)};
    print_reading(out, text("a,b,c\n1,1,1\n1,1,1\n1,1,1\n0,0,0\n"), &options);
}

#define OUT_OF_RANGE "!in: --time-unit: a sample must last from 100 ps to 1 s"

TEST(so_is_the_rate_that_a_given_unit_makes)
{
    ASSERT_ROWS(in_steps_of, {"62.5", "a,b,c 0:111 188:000 step=62 hz=16000000"},
                {"1e9", "a,b,c 0:111 3000000000:000 step=1000000000 hz=1"}, {"1.1e9", OUT_OF_RANGE},
                {"0.1", "a,b,c 0:111 0:000 step=0 hz=10000000000"}, {"0.09", OUT_OF_RANGE});
}
