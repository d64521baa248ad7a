#include "cli/bus_job.h"

#include <string.h>

#include "analyser/base/units.h"
#include "analyser/bus/polarity.h"
#include "analyser/formats/source.h"
#include "analyser/formats/time_unit.h"

/* As they were typed. */
struct reading_options {
    const char *glitch, *invert_only, *time_unit, *sample_rate;
    struct cli_list thresholds;
    bool invert;
};

static bool parse_sampling(const struct reading_options *typed, struct capture_options *options,
                           struct error *error)
{
    for (size_t i = 0; i < typed->thresholds.count; i++)
        if (!given_thresholds_add(&options->thresholds, typed->thresholds.values[i], error))
            return false;
    if (!typed->sample_rate)
        return true;
    if (typed->time_unit)
        return FAIL(error, "give either --sample-rate or --time-unit, not both");
    uint64_t ns;
    if (!parse_duration(typed->sample_rate, &ns)) /* "1ms" is not a million samples */
        options->sample_hz = parse_sample_rate(typed->sample_rate);
    return options->sample_hz ||
           FAIL(error, "--sample-rate: expected a rate from 1Hz to 10GHz, such as 4MHz, found '%s'",
                typed->sample_rate);
}

static bool parse_reading(const struct reading_options *typed, struct capture_options *options,
                          struct error *error)
{
    if (typed->glitch && !parse_duration(typed->glitch, &options->glitch_ns))
        return FAIL(error, "--glitch: expected a time such as 100ns, found '%s'", typed->glitch);
    if (typed->time_unit && !parse_time_unit(typed->time_unit, &options->time_unit_ns))
        return FAIL(error,
                    "--time-unit: expected a unit such as us, a step such as 250ns or a "
                    "sample rate such as 4MHz, found '%s'",
                    typed->time_unit);
    if (typed->invert && typed->invert_only)
        return FAIL(error, "give either --invert, for all the bus lines, or --invert-only");
    options->inverted = typed->invert ? BUS_PINS : 0;
    if (typed->invert_only && !parse_bus_pins(typed->invert_only, &options->inverted))
        return FAIL(error, "--invert-only: expected some of cs,wr,rd,data, found '%s'",
                    typed->invert_only);
    return true;
}

bool bus_job_parse(struct bus_job *job, const struct cli_command *command,
                   const struct cli_option *own_options, int argc, char **argv, struct error *error)
{
    struct capture_channels *channels = &job->capture.channels;
    struct reading_options typed = {0};
    const struct cli_option report[] = {REPORT_JOB_OPTIONS(&job->report), {0}};
    const struct cli_option chip[] = {REPORT_JOB_CHIP_OPTION(&job->report), {0}};
    const struct cli_option shared[] = {
        CLI_FLAG("assume-init", &job->assume_init, "the chip was already running and showing"),
        CLI_FLAG("no-osc", &job->no_osc, "do not supply OSCI when the input has none"),
        CLI_VALUE("cs", "CHANNEL", &channels->cs, "the capture's channel for CS"),
        CLI_VALUE("wr", "CHANNEL", &channels->wr, "the capture's channel for WR"),
        CLI_VALUE("rd", "CHANNEL", &channels->rd, "the capture's channel for RD"),
        CLI_VALUE("data", "CHANNEL", &channels->data, "the capture's channel for DATA"),
        CLI_VALUE("osc", "CHANNEL", &channels->osc, "the capture's channel for OSCI"),
        CLI_VALUE("glitch", "TIME", &typed.glitch,
                  "ignore shorter pulses in the capture, such as 100ns"),
        CLI_FLAG("invert", &typed.invert, "read all the capture's bus lines inverted"),
        CLI_VALUE("invert-only", "PINS", &typed.invert_only,
                  "read only these inverted, such as cs,wr"),
        CLI_VALUE("time-unit", "UNIT", &typed.time_unit,
                  "what the capture's times count, such as us, 250ns or 4MHz"),
        CLI_VALUE("sample-rate", "RATE", &typed.sample_rate,
                  "for a capture without times, such as 4MHz"),
        CLI_LIST("threshold", "VOLTS", &typed.thresholds,
                 "where an analog CSV's volts turn from low to high: 1.4, or\n"
                 "0.8:2 for both limits, or CH2=1.4 for one channel; may be\n"
                 "repeated (default: chosen for each channel)"),
        {0},
    };
    const struct cli_option *const tables[] = {job->no_report ? chip : report, shared, own_options,
                                               NULL};
    job->report.own_id_at = capture_note_id;
    return cli_parse(command, tables, argc, argv, &job->report.input_path, error) &&
           parse_reading(&typed, &job->capture, error) &&
           parse_sampling(&typed, &job->capture, error);
}

static bool names_channels(const struct bus_job *job)
{
    const struct capture_channels *named = &job->capture.channels;
    return named->cs || named->wr || named->rd || named->data || named->osc;
}

bool bus_job_has_capture_options(const struct bus_job *job)
{
    const struct capture_options *options = &job->capture;
    return names_channels(job) || options->glitch_ns || options->inverted ||
           options->time_unit_ns > 0 || options->sample_hz || options->thresholds.count;
}

bool bus_job_suits_a_script(const struct bus_job *job, const char *name, struct error *error)
{
    if (names_channels(job))
        return FAIL(error, "%s: this is a script, which has no channels to choose from", name);
    if (bus_job_has_capture_options(job))
        return FAIL(error,
                    "%s: this is a script, and --glitch, --invert, --time-unit, --sample-rate "
                    "and --threshold are for captures",
                    name);
    return true;
}

ht162x_sim_config bus_job_sim_config(const struct bus_job *job, const struct capture_info *capture)
{
    return (ht162x_sim_config){
        .chip = job->report.chip,
        .vdd = job->report.vdd,
        .resolution_ns = capture ? capture->resolution_ns : 0,
        .osc_from_pin = job->no_osc || (capture && capture->has_osc),
        .assume_init = job->assume_init || (capture && capture->assume_init),
        .check_reads = capture != NULL,
        .rd_not_probed = capture && !capture->channels.rd,
    };
}

static size_t without(const char *id, ht162x_diagnostic *list, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (strcmp(list[i].id, id) != 0)
            list[kept++] = list[i];
    return kept;
}

/* Adds the capture's findings, and takes out those of the chip that they explain better. */
static size_t with_capture_notes(const struct capture *capture, ht162x_diagnostic *list,
                                 size_t count)
{
    static const char *const wrong_if_inverted[] = {"other-protocol", "other-chip",
                                                    "shifted-codes"};
    /* Only at the end is it certain that no chip ever answered a read. */
    if (!capture_info(capture)->has_read_data) {
        count = without("read-mismatch", list, count);
        count = without("no-answer", list, count);
    }
    if (capture_info(capture)->lacks_bus_timing) {
        count = without("wdt-timeout", list, count);
        count = without("too-soon", list, count);
    }
    count += capture_notes(capture, list + count, HT162X_MAX_DIAGNOSTICS);
    bool inverted = false;
    for (size_t i = 0; i < count; i++)
        inverted |= strcmp(list[i].id, "inverted-lines") == 0 && list[i].severity == HT162X_WARNING;
    for (size_t i = 0; inverted && i < sizeof wrong_if_inverted / sizeof wrong_if_inverted[0]; i++)
        count = without(wrong_if_inverted[i], list, count);
    return count;
}

void bus_job_report(const struct bus_job *job, const ht162x_sim *sim, const struct capture *capture,
                    struct bus_report *report)
{
    size_t count = ht162x_sim_diagnose(sim, report->diagnostics);
    if (capture)
        count = with_capture_notes(capture, report->diagnostics, count);
    report->report = report_of_sim(sim, job->report.panel);
    report_set_diagnosis(&report->report, report->diagnostics, count);
}

void bus_job_add_channels(cJSON *parent, const struct capture *capture)
{
    static const char *const pins[] = {"cs", "wr", "rd", "data", "osc"};
    const struct capture_channels *chosen = &capture_info(capture)->channels;
    const char *names[] = {chosen->cs, chosen->wr, chosen->rd, chosen->data, chosen->osc};
    cJSON *object = cJSON_AddObjectToObject(parent, "channels");
    for (size_t i = 0; i < sizeof pins / sizeof pins[0]; i++)
        cJSON_AddItemToObject(object, pins[i],
                              names[i] ? cJSON_CreateString(names[i]) : cJSON_CreateNull());
}
