/* The options that run, decode and learn share, and the diagnosis that they put together. */
#include "cli/capture_options.h"

#include <getopt.h>
#include <string.h>

#include "analyser/options.h"
#include "analyser/report/allow.h"
#include "analyser/report/conclusion.h"
#include "ht162x/script/sender.h"
#include "support.h"

static struct job job;
static struct error error;

/* Why the options were refused, or "". */
static const char *refusal_of(const char *options)
{
    static const struct cli_command command = {
        .name = "test", .operand = "FILE", .operand_option = "ram"};
    static char line[256];
    char *words[20] = {0};
    int count = 0;
    snprintf(line, sizeof line, "test in.ht %s", options);
    for (char *word = strtok(line, " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    job = (struct job){0};
    optind = 0;
    const struct cli_option report[] = {JOB_REPORT_OPTIONS(&job), {0}}, none[] = {{0}};
    return job_parse(&job, &command, report, none, count, words, &error) &&
                   job_check(&job, NULL, NULL, &error) &&
                   allow_check(job.options.allow, NULL, &error)
               ? ""
               : error.text;
}

static void parse(const char *options)
{
    assert_string_equal(refusal_of(options), "");
}

TEST(each_option_for_a_capture_reaches_the_reader)
{
    const ht162x_options *options = &job.options;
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
    assert_string_equal(options->thresholds[0], "1.5");
    assert_string_equal(options->thresholds[1], "CH2=2");
    assert_null(options->thresholds[2]);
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
        {"--ram-notation=wire", "--ram-notation describes the file given with --ram"},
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
        assert_int_equal(job.options.vdd, cases[i].vdd);
    }
}

TEST(each_option_for_a_capture_is_known_as_one)
{
    static const char *const options[] = {"--cs=a",
                                          "--wr=a",
                                          "--rd=a",
                                          "--data=a",
                                          "--osc=a",
                                          "--glitch=1ns",
                                          "--invert-only=cs",
                                          "--time-unit=0.5ns",
                                          "--sample-rate=1Hz",
                                          "--threshold=1"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        parse(options[i]);
        assert_true(options_need_capture(&job.options));
    }
    parse("--assume-init --no-osc");
    assert_false(options_need_capture(&job.options));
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
    struct conclusion conclusion;
    struct pin_change change;
    parse("");
    struct input *input = input_open_memory("in", capture_text, strlen(capture_text), &error);
    struct capture *capture = capture_open(input, job.options.chip, &job.options, &error);
    assert_non_null(capture);
    while (capture_next(capture, &change, &error) == READ_OK)
        continue;
    conclusion_draw(&conclusion, sim, capture, NULL);
    capture_close(capture);
    input_close(input);
    return report_diagnostic(&conclusion.report, id) != NULL;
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
