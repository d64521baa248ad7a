#include "cli/capture_options.h"
#include "cli/commands.h"
#include "cli/input_file.h"
#include "cli/program.h"
#include "cli/terminal.h"

static enum exit_status learn(const struct job *job, ht162x_input *input,
                              const ht162x_input *labels, struct error *error)
{
    input_file_follow(input);
    ht162x_host host = terminal_host();
    host.report = output_to(stdout);
    ht162x_status status = ht162x_learn(input, labels, &job->options, &host, NULL, error->text);
    if (status == HT162X_DONE || status == HT162X_FAILED)
        return status == HT162X_DONE ? EXIT_FINE : EXIT_BAD_INPUT;
    error_report(error, "ht162x");
    return EXIT_CHECK_FAILED;
}

static enum exit_status learn_main(int argc, char **argv, struct error *error)
{
    struct job job = {0};
    const char *labels_path = NULL;
    ht162x_input input = {0};
    ht162x_input labels = {0};
    const struct cli_option chip[] = {JOB_CHIP_OPTION(&job), {0}};
    const struct cli_option own[] = {
        CLI_VALUE("labels", "FILE", &labels_path,
                  "what the display read during the capture: a time and a\n"
                  "text on each line, as in 1.5s = 12.5"),
        {0},
    };
    bool ready = job_parse(&job, &learn_command, chip, own, argc, argv, error) &&
                 job_check(&job, NULL, NULL, error) &&
                 (!labels_path || input_file_open(&labels, labels_path, error)) &&
                 input_file_open(&input, job.input_path, error);
    if (!job.chip_name)
        job.options.chip = NULL; /* a board's log names its own */
    enum exit_status status =
        ready ? learn(&job, &input, labels_path ? &labels : NULL, error) : EXIT_BAD_INPUT;
    input_file_close(&input);
    input_file_close(&labels);
    return status;
}

const struct cli_command learn_command = {
    .name = "learn",
    .operand = "FILE",
    .summary = "Work out the wiring of an unknown display, and print its panel file.",
    .details = "FILE is any capture that decode reads, or a saved log of a board's UART, of a\n"
               "display whose readings change. With --ram, give no other FILE. The panel file\n"
               "goes to standard output, ready for --panel. Standard error says what is unsure,\n"
               "and shows a few readings to compare with the device. If no digits are found, or\n"
               "the panel does not read its labels back, the exit status is 1.\n"
               "\n"
               "Labels say what the display read, and teach it points, signs and letters too.\n"
               "Give them with --labels, or as HEX = TEXT with --ram. Sixteen are a good start.",
    .example = "ht162x learn capture.sr --labels labels.txt >meter.ini",
    .main = learn_main,
    .operand_option = "ram",
};
