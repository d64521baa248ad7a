/* The options that run, decode and learn share, and the diagnosis that they put together. */
#include "cli/bus_job.h"

#include <getopt.h>
#include <string.h>

#include "ht162x/lockstep/sender.h"
#include "support.h"

static struct bus_job job;
static struct error error;

/* Why the options were refused, or "". */
static const char *refusal_of(const char *options)
{
    static const struct cli_command command = {.name = "test", .operand = "FILE"};
    static char line[256];
    char *words[20] = {0};
    int count = 0;
    snprintf(line, sizeof line, "test in.ht %s", options);
    for (char *word = strtok(line, " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    job = (struct bus_job){0};
    optind = 0;
    return bus_job_parse(&job, &command, (struct cli_option[]){{0}}, count, words, &error) &&
                   report_job_check(&job.report, NULL, NULL, &error)
               ? ""
               : error.text;
}

static void parse(const char *options)
{
    assert_string_equal(refusal_of(options), "");
}

TEST(each_option_for_a_capture_reaches_the_reader)
{
    const struct capture_options *options = &job.capture;
    parse("--cs=a --wr=b --rd=c --data=d --osc=e --glitch=7ns --invert --time-unit=250ns");
    assert_string_equal(options->channels.cs, "a");
    assert_string_equal(options->channels.wr, "b");
    assert_string_equal(options->channels.rd, "c");
    assert_string_equal(options->channels.data, "d");
    assert_string_equal(options->channels.osc, "e");
    assert_int_equal(options->glitch_ns, 7);
    assert_int_equal(options->inverted, HT162X_IDLE);
    assert_near(options->time_unit_ns, 250, 0);

    parse("--invert-only=wr,data --sample-rate=4MHz --threshold=1.5 --threshold=CH2=2");
    assert_int_equal(options->inverted, HT162X_WR | HT162X_DATA);
    assert_int_equal(options->sample_hz, 4000000);
    assert_near(given_threshold_for(&options->thresholds, "CH1").low, 1.5, 0);
    assert_near(given_threshold_for(&options->thresholds, "CH2").low, 2, 0);
}

TEST(a_bad_value_is_refused_with_an_example_of_a_good_one)
{
    static const char *const cases[][2] = {
        {"--sample-rate=1ms",
         "--sample-rate: expected a rate from 1Hz to 10GHz, such as 4MHz, found '1ms'"},
        {"--sample-rate=4MHz --time-unit=us", "give either --sample-rate or --time-unit, not both"},
        {"--time-unit=ticks", "--time-unit: expected a unit such as us, a step such as 250ns or a "
                              "sample rate such as 4MHz, found 'ticks'"},
        {"--invert --invert-only=cs",
         "give either --invert, for all the bus lines, or --invert-only"},
        {"--vdd=3.0", "--vdd 3.0: the datasheets give limits for 3 and 5 volts"},
        {"--vdd=6", "--vdd 6: the datasheets give limits for 3 and 5 volts"},
        {"--json --svg=-", "--json and another output would both write to standard output"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(refusal_of(cases[i][0]), cases[i][1]);
    assert_contains(refusal_of("--threshold=high"), "--threshold");
    assert_contains(refusal_of("--allow=glitch --allow=bad-idea"), "unknown id 'bad-idea'");
    assert_contains(refusal_of("--allow=1234567890123456789012345678901234567890X"),
                    "unknown id '1234567890123456789012345678901234567890'; expected one of ");

    char first[64];
    snprintf(first, sizeof first, "expected one of %s ", ht162x_diagnostic_id_at(0));
    assert_contains(error.text, first);
}

TEST(the_supply_is_five_volts_unless_it_is_three)
{
    static const struct {
        const char *option;
        unsigned vdd;
    } cases[] = {{"", 5}, {"--vdd=5", 5}, {"--vdd=3", 3}, {"--vdd=3.3", 3}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        parse(cases[i].option);
        assert_int_equal(bus_job_sim_config(&job, NULL).vdd, cases[i].vdd);
    }
}

TEST(a_script_takes_no_option_for_a_capture)
{
    static const char *const channels[] = {"--cs=a", "--wr=a", "--rd=a", "--data=a", "--osc=a"};
    static const char *const others[] = {"--glitch=1ns", "--invert-only=cs", "--time-unit=0.5ns",
                                         "--sample-rate=1Hz", "--threshold=1"};
    for (size_t i = 0; i < COUNT_OF(channels); i++) {
        parse(channels[i]);
        assert_true(bus_job_has_capture_options(&job));
        assert_false(bus_job_suits_a_script(&job, "in.ht", &error));
        assert_string_equal(error.text,
                            "in.ht: this is a script, which has no channels to choose from");
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        parse(others[i]);
        assert_false(bus_job_suits_a_script(&job, "in.ht", &error));
        assert_string_equal(error.text,
                            "in.ht: this is a script, and --glitch, --invert, "
                            "--time-unit, --sample-rate and --threshold are for captures");
    }
}

TEST(only_a_capture_blurs_times_and_carries_answers)
{
    parse("");
    ht162x_sim_config config = bus_job_sim_config(&job, NULL);
    assert_int_equal(config.resolution_ns, 0);
    assert_false(config.check_reads || config.rd_not_probed || config.osc_from_pin);
    config = bus_job_sim_config(&job, &(struct capture_info){.resolution_ns = 250});
    assert_int_equal(config.resolution_ns, 250);
    assert_true(config.check_reads && config.rd_not_probed);
    assert_false(
        bus_job_sim_config(&job, &(struct capture_info){.channels.rd = "RD"}).rd_not_probed);
}

struct csv {
    FILE *stream;
    unsigned pins, inverted, time_us;
};

static void add_row(void *context, struct step step)
{
    struct csv *csv = context;
    unsigned pins = (csv->pins = pins_after(csv->pins, step)) ^ csv->inverted;
    fprintf(csv->stream, "%u,%u,%u,%u,%u\n", csv->time_us += 5, pins & 1, pins >> 1 & 1,
            pins >> 2 & 1, pins >> 3 & 1);
}

static const char *csv_of(const char *frames, unsigned inverted)
{
    struct csv csv = {start_text(), HT162X_IDLE, inverted, 0};
    fputs("Time [us],CS,WR,RD,DATA\n", csv.stream);
    sender_text((struct sender){NULL, add_row, &csv}, frames);
    return end_text(csv.stream);
}

static bool keeps(const ht162x_sim *sim, const char *id, const char *capture_text)
{
    struct bus_report bus;
    struct pin_change change;
    parse("");
    struct input *input = input_open_memory("in", capture_text, strlen(capture_text), &error);
    struct capture *capture = capture_open(input, job.report.chip, &job.capture, &error);
    assert_non_null(capture);
    while (capture_next(capture, &change, &error) == READ_OK)
        continue;
    bus_job_report(&job, sim, capture, &bus);
    capture_close(capture);
    input_close(input);
    return report_diagnostic(&bus.report, id) != NULL;
}

TEST(a_finding_is_dropped_if_the_capture_cannot_support_it)
{
    static const char ANSWERED[] = ".[100 000000010][101 000000 1000][101 000001 0100]"
                                   "[110 000000 HLLL LHLL].";
    enum doubt { NO_ANSWERS, NO_TIMING, INVERTED };
    static const struct {
        const char *id, *chip, *frames;
        enum doubt doubt;
    } findings[] = {
        {"read-mismatch", "ht1621", "[101 000000 1000][110 000000 LHLL]", NO_ANSWERS},
        {"no-answer", "ht1621", "[110 000000 LLLL LLLL]", NO_ANSWERS},
        {"too-soon", "ht1622", "[100 000000010]", NO_TIMING},
        {"wdt-timeout", "ht1621", "[100 000000010 000001110 100010000]", NO_TIMING},
        {"other-protocol", "ht1621", "[01000000][01000100]", INVERTED},
        {"shifted-codes", "ht1621", "[100 000000100 010100100 000001100]", INVERTED},
        {"other-chip", "ht1622", "[100 000000010 001010010 000000110]", INVERTED},
    };
    for (size_t i = 0; i < COUNT_OF(findings); i++) {
        ht162x_sim sim;
        ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = ht162x_chip_find(findings[i].chip),
                                                   .check_reads = true,
                                                   .starts_at_power_on = true});
        send_frames(&sim, findings[i].frames);
        ht162x_sim_delay_ns(&sim, 50000000);
        enum doubt doubt = findings[i].doubt;
        assert_true(keeps(&sim, findings[i].id, csv_of(ANSWERED, 0)));
        assert_false(keeps(&sim, findings[i].id,
                           doubt == NO_TIMING  ? "A0 42 61 00\n"
                           : doubt == INVERTED ? csv_of(ANSWERED, HT162X_IDLE)
                                               : csv_of(".[100 000000010].", 0)));
    }
}
