#include "cli/capture_options.h"

#include "analyser/base/ascii.h"
#include "analyser/base/units.h"
#include "analyser/bus/polarity.h"
#include "analyser/formats/time_unit.h"

/* As they were typed. */
struct reading_options {
    const char *glitch, *invert_only, *time_unit, *sample_rate, *ram_path, *ram_notation;
    bool invert;
};

static bool parse_sampling(const struct reading_options *typed, ht162x_options *options,
                           struct error *error)
{
    struct given_thresholds thresholds; /* only to find a mistake before any file is opened */
    if (!given_thresholds_parse(&thresholds, options->thresholds, error))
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

static bool parse_reading(const struct reading_options *typed, ht162x_options *options,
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

static bool parse_ram_notation(const struct reading_options *typed, ht162x_options *options,
                               struct error *error)
{
    static const char *const names[] = {
        [HT162X_RAM_DIGITS] = "digits", [HT162X_RAM_BYTES] = "bytes", [HT162X_RAM_WIRE] = "wire"};
    const char *text = typed->ram_notation;
    if (!typed->ram_path)
        return !text || FAIL(error, "--ram-notation describes the file given with --ram");
    for (options->ram = HT162X_RAM_DIGITS; options->ram <= HT162X_RAM_WIRE; options->ram++)
        if (!text || same_text(text, names[options->ram]))
            return true;
    return FAIL(error, "--ram-notation: expected digits, bytes or wire, found '%s'", text);
}

bool job_parse(struct job *job, const struct cli_command *command, const struct cli_option *before,
               const struct cli_option *after, int argc, char **argv, struct error *error)
{
    ht162x_options *options = &job->options;
    ht162x_channels *channels = &options->channels;
    struct reading_options typed = {0};
    const struct cli_option shared[] = {
        CLI_FLAG("assume-init", &options->assume_init, "the chip was already running and showing"),
        CLI_FLAG("no-osc", &options->no_osc, "do not supply OSCI when the input has none"),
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
        CLI_VALUE("frames", "TEXT", &options->frames,
                  "in a sniffer's dump, read only the lines that have TEXT\n"
                  "before the frame; # stands for a number, and with ^ in\n"
                  "front TEXT is the whole prefix"),
        CLI_LIST("threshold", "VOLTS", &job->thresholds,
                 "where an analog CSV's volts turn from low to high: 1.4,\n"
                 "or 0.8:2 for both limits, or CH2=1.4 for one channel; may\n"
                 "be repeated (default: chosen for each channel)"),
        {0},
    };
    const struct cli_option ram[] = {
        CLI_VALUE("ram", "FILE", &typed.ram_path,
                  "read RAM images instead of a capture: one a line, as\nHEX or HEX = TEXT"),
        CLI_VALUE("ram-notation", "NAME", &typed.ram_notation,
                  "digits (the default) has a hex digit an address; bytes\n"
                  "has the lower address in a byte's low half; wire has\n"
                  "bytes as they were sent, with D0 of the lower one on top"),
        {0},
    };
    const struct cli_option *const tables[] = {before, shared, after,
                                               command->operand_option ? ram : NULL, NULL};
    options->thresholds = job->thresholds.values;
    return cli_parse(command, tables, argc, argv, &job->input_path, error) &&
           parse_reading(&typed, options, error) && parse_sampling(&typed, options, error) &&
           parse_ram_notation(&typed, options, error);
}
