/* Numbers, times and rates as people write them. */
#include "analyser/base/units.h"
#include "cli/choices.h"
#include "tests/unit.h"

struct example {
    const char *text;
    uint64_t value;
};

static void check(bool (*parse)(const char *, uint64_t *), const struct example *good,
                  const char *const *bad)
{
    uint64_t value = 99;
    for (; good->text; good++) {
        if (!parse(good->text, &value))
            fail_msg("'%s' was refused", good->text);
        assert_int_equal(value, good->value);
    }
    for (; *bad; bad++)
        if (parse(*bad, &value))
            fail_msg("'%s' was accepted", *bad);
}

TEST(counts_are_whole_and_fit_64_bits)
{
    static const struct example good[] = {{"0", 0},
                                          {"010", 10},
                                          {"1234567890", 1234567890},
                                          {"18446744073709551615", UINT64_MAX},
                                          {"0x0123456789abcdef", 0x0123456789ABCDEF},
                                          {"0XABCDEF", 0xABCDEF},
                                          {"0b101010", 42},
                                          {"0B11", 3},
                                          {"1e9", 1000000000},
                                          {"2.5E+3", 2500},
                                          {"50e-1", 5},
                                          {".5e1", 5},
                                          {"1.8e19", UINT64_C(18000000000000000000)},
                                          {0}};
    static const char *const bad[] = {"",
                                      " 1",
                                      "1 ",
                                      "-1",
                                      "+1",
                                      "1.0",
                                      "12a",
                                      "0x",
                                      "0xg",
                                      "0x-1",
                                      "0b",
                                      "0b2",
                                      "1x2",
                                      "18446744073709551616",
                                      "18446744073709551616e0",
                                      "0x10000000000000000",
                                      "e",
                                      "1e",
                                      "1e3x",
                                      "15e-1",
                                      "-1e3",
                                      "+1e3",
                                      "1e999",
                                      NULL};
    check(parse_count, good, bad);
}

TEST(durations_have_a_unit_and_are_rounded_to_a_nanosecond)
{
    static const struct example good[] = {{"250ns", 250},
                                          {"0", 0},
                                          {"0s", 0},
                                          {"1.4ns", 1},
                                          {"1.6 ns", 2},
                                          {"3 \tus", 3000},
                                          {"4\u00B5s", 4000},
                                          {"5\u03BCs", 5000},
                                          {"1.5 MS", 1500000},
                                          {".5s", 500000000},
                                          {"2min", 120000000000},
                                          {"1e-3s", 1000000},
                                          {"18446744073709551616ns", UINT64_MAX},
                                          {"1e19ns", UINT64_C(10000000000000000000)},
                                          {"1e30s", UINT64_MAX},
                                          {0}};
    static const char *const bad[] = {"",     "1",    "s",      ".s",     "-1s",
                                      "+1s",  " 1s",  "1s ",    "1h",     "0x10s",
                                      "infs", "nans", "1e999s", "1e308s", NULL};
    check(parse_duration, good, bad);
}

TEST(frequencies_are_above_zero)
{
    double hz;
    assert_true(parse_frequency("0.25Hz", &hz) && hz == 0.25);
    assert_true(parse_frequency("1.5 khz", &hz) && hz == 1500);
    assert_true(parse_frequency("12MHz", &hz) && hz == 12e6);
    assert_false(parse_frequency("0Hz", &hz));
    assert_false(parse_frequency("5", &hz));
    assert_false(parse_frequency("5s", &hz));
}

TEST(quantities_are_shown_to_seven_digits_in_the_largest_unit_that_fits)
{
    static const struct example times[] = {{"0 ns", 0},         {"999 ns", 999},
                                           {"1 us", 1000},      {"999.999 us", 999999},
                                           {"1 ms", 1000000},   {"123.4568 ms", 123456789},
                                           {"1 s", 1000000000}, {"120 s", 120000000000}};
    for (size_t i = 0; i < COUNT_OF(times); i++)
        assert_string_equal(format_duration(times[i].value).text, times[i].text);
    assert_string_equal(format_frequency(0.5).text, "0.5 Hz");
    assert_string_equal(format_frequency(1000).text, "1 kHz");
    assert_string_equal(format_frequency(12345678).text, "12.34568 MHz");
}

static struct error error;

static bool parse_clock(const char *text, uint64_t *value)
{
    uint32_t hz = 0;
    bool chosen = choose_clock(text, &hz, &error);
    *value = hz;
    return chosen;
}

TEST(a_clock_is_from_one_hertz_to_one_gigahertz)
{
    static const struct example good[] = {
        {"1", 1}, {"1000MHz", 1000000000}, {"1.6Hz", 2}, {"2.4Hz", 2}, {0}};
    static const char *const bad[] = {"0", "0.9Hz", "1000000001", "12 GHz", NULL};
    check(parse_clock, good, bad);
    assert_string_equal(error.text, "expected a clock rate such as 12MHz, found '12 GHz'");
    uint32_t hz = 7;
    assert_true(choose_clock(NULL, &hz, &error));
    assert_int_equal(hz, 0);
}

TEST(a_time_that_is_not_given_keeps_its_default)
{
    uint64_t ns = 7;
    assert_true(choose_time("from", NULL, "5ms", &ns, &error) && ns == 7);
    assert_true(choose_time("from", "2us", "5ms", &ns, &error) && ns == 2000);
    assert_false(choose_time("from", "soon", "5ms", &ns, &error));
    assert_string_equal(error.text, "--from: expected a time such as 5ms, found 'soon'");
}
