/* What the commands that report on a chip share: their options, and the files that those name. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "analyser/option_texts.h"
#include "cli/options.h"
#include "cli/output_file.h"

/* Starts zeroed, and must stay in place. */
struct job {
    /* As the user gave them. */
    const char *input_path, *chip_name, *panel_name, *svg_path, *csv_path;
    struct option_texts typed;
    bool json, strict, quiet;
    struct cli_list allow, thresholds;

    ht162x_options options;
    ht162x_panel *panel;
    struct output_file svg, csv;
    bool prints_text; /* nothing else has standard output */
    bool has_warning;
    struct error failure; /* of a callback */
};

/* Rows for a command's table of options. */
/* clang-format off */
#define JOB_CHIP_OPTION(job) CLI_VALUE("chip", "NAME", &(job)->chip_name, "which chip (default ht1621)")
#define JOB_REPORT_OPTIONS(job)                                                                    \
    JOB_CHIP_OPTION(job),                                                                          \
    CLI_PANEL(&(job)->panel_name, "draw and read this panel instead of the grid"),                 \
    CLI_VALUE("svg", "FILE", &(job)->svg_path, "save the last picture"),                           \
    CLI_FLAG("json", &(job)->json, "print one JSON object for the end of the input"),              \
    CLI_FLAG("strict", &(job)->strict, "exit with 1 on a warning"),                                \
    CLI_LIST("allow", "ID,...", &(job)->allow,                                                     \
             "accept these warnings: they are still listed, but\n--strict passes; may be repeated"),\
    CLI_VALUE("vdd", "3|5", &(job)->typed.vdd, "supply whose timing limits apply (default 5)")
#define JOB_LISTING_OPTIONS(job)                                                                   \
    CLI_FLAG("quiet", &(job)->quiet, "print only the last picture and the diagnosis"),             \
    CLI_VALUE("csv", "FILE", &(job)->csv_path,                                                     \
              "write a table with a row for each change of the display;\n"                         \
              "with - as FILE, it goes to standard output instead of\n"                            \
              "the report"),                                                                       \
    CLI_VALUE("settle", "TIME", &(job)->typed.settle,                                              \
              "leave out any picture that stays on the display for less\n"                         \
              "than TIME, such as 20ms, to skip half-updated readings")
/* clang-format on */

/* After parsing. The other files that the command will write are named so that no two clash, and
 * each may be NULL. */
bool job_check(struct job *job, const char *output, const char *other_output, struct error *error);
/* Once the chip is certain: loads the panel, and opens the SVG and the CSV. */
bool job_prepare(struct job *job, struct error *error);
/* Sends the analyser's results where the options say, and calls job_save at the end. */
ht162x_host job_host(struct job *job);
/* Closes the CSV, and saves the SVG of the last state. */
bool job_save(struct job *job, const ht162x_state *state, struct error *error);
/* After job_save: whether --strict fails. */
enum exit_status job_status(const struct job *job);
/* Also after a failure. */
void job_end(struct job *job);

#endif
