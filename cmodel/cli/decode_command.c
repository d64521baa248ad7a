#include "cli/capture_options.h"
#include "cli/commands.h"
#include "cli/input_file.h"
#include "cli/terminal.h"

static bool decode(struct job *job, ht162x_input *input, struct error *error)
{
    input_file_follow(input);
    /* Someone may be waiting for each line of a live stream. */
    if (input->wait)
        terminal_go_live();
    const ht162x_host host = job_host(job);
    return ht162x_decode(input, &job->options, &host, error->text) == HT162X_DONE;
}

static enum exit_status decode_main(int argc, char **argv, struct error *error)
{
    struct job job = {0};
    ht162x_input input = {0};
    const struct cli_option report[] = {JOB_REPORT_OPTIONS(&job), {0}};
    const struct cli_option listing[] = {JOB_LISTING_OPTIONS(&job), {0}};
    bool done = job_parse(&job, &decode_command, report, listing, argc, argv, error) &&
                job_check(&job, NULL, NULL, error) && job_prepare(&job, error) &&
                input_file_open(&input, job.input_path, error) && decode(&job, &input, error);
    input_file_close(&input);
    job_end(&job);
    return done ? job_status(&job) : EXIT_BAD_INPUT;
}

const struct cli_command decode_command = {
    .name = "decode",
    .operand = "FILE",
    .summary = "List what a capture sent, what the glass showed, and what is wrong.",
    .details = "FILE is a capture as VCD, CSV, sigrok .sr, Saleae .sal or .logicdata or DSView\n"
               ".dsl, a hex dump with a frame a line, or a saved log of a board's UART; - is\n"
               "standard input, which Ctrl-C ends. Channels are found by name or from the\n"
               "traffic. Only the C model runs, with no sampling clock, so no edge is lost.\n"
               "Times are in seconds. A CSV may hold an oscilloscope's volts. With --ram, give\n"
               "no other FILE.",
    .example = "ht162x decode capture.sr --panel pdc6x1 --csv readings.csv",
    .main = decode_main,
    .operand_option = "ram",
};
