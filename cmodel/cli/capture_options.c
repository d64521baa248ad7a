#include "cli/capture_options.h"

bool job_parse(struct job *job, const struct cli_command *command, const struct cli_option *before,
               const struct cli_option *after, int argc, char **argv, struct error *error)
{
    ht162x_options *options = &job->options;
    ht162x_channels *channels = &options->channels;
    struct option_texts *typed = &job->typed;
    const struct cli_option shared[] = {
        CLI_FLAG("assume-init", &options->assume_init, "the chip was already running and showing"),
        CLI_FLAG("no-osc", &options->no_osc, "do not supply OSCI when the input has none"),
        CLI_VALUE("cs", "CHANNEL", &channels->cs, "the capture's channel for CS"),
        CLI_VALUE("wr", "CHANNEL", &channels->wr, "the capture's channel for WR"),
        CLI_VALUE("rd", "CHANNEL", &channels->rd, "the capture's channel for RD"),
        CLI_VALUE("data", "CHANNEL", &channels->data, "the capture's channel for DATA"),
        CLI_VALUE("osc", "CHANNEL", &channels->osc, "the capture's channel for OSCI"),
        CLI_VALUE("glitch", "TIME", &typed->glitch,
                  "ignore shorter pulses in the capture, such as 100ns"),
        CLI_FLAG("invert", &typed->invert, "read all the capture's bus lines inverted"),
        CLI_VALUE("invert-only", "PINS", &typed->invert_only,
                  "read only these inverted, such as cs,wr"),
        CLI_VALUE("time-unit", "UNIT", &typed->time_unit,
                  "what the capture's times count, such as us, 250ns or 4MHz"),
        CLI_VALUE("sample-rate", "RATE", &typed->sample_rate,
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
        CLI_VALUE("ram", "FILE", &typed->ram,
                  "read RAM images instead of a capture: one a line, as\nHEX or HEX = TEXT"),
        CLI_VALUE("ram-notation", "NAME", &typed->ram_notation,
                  "digits (the default) has a hex digit an address; bytes\n"
                  "has the lower address in a byte's low half; wire has\n"
                  "bytes as they were sent, with D0 of the lower one on top"),
        {0},
    };
    const struct cli_option *const tables[] = {before, shared, after,
                                               command->operand_option ? ram : NULL, NULL};
    options->thresholds = job->thresholds.values;
    return cli_parse(command, tables, argc, argv, &job->input_path, error);
}
