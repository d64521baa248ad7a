/* A report from its options to its printing: the chip, the panel, the SVG, --allow and --strict. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "analyser/report/findings.h"
#include "cli/options.h"
#include "cli/output_file.h"

struct report_job {
    /* As the user gave them. */
    const char *input_path;
    const char *chip_name;
    const char *glass;
    const char *svg_path;
    const char *volts;
    bool json;
    bool strict;
    struct cli_list allow;

    /* The ids that the command itself can add to a diagnosis, with NULL past the last. Optional. */
    const char *(*own_id_at)(size_t index);
    bool is_script; /* which need not use the bus at all */

    const ht162x_chip *chip;
    unsigned vdd;
    ht162x_panel *panel;
    struct output_file svg;
    bool understood; /* some frame made sense to the chip */
};

/* Rows for a command's table of options. */
/* clang-format off */
#define REPORT_JOB_CHIP_OPTION(job)                                                                \
    CLI_VALUE("chip", "NAME", &(job)->chip_name, "which chip (default ht1621)")
#define REPORT_JOB_OPTIONS(job)                                                                    \
    REPORT_JOB_CHIP_OPTION(job),                                                                   \
    CLI_PANEL(&(job)->glass, "draw and read this panel instead of the grid"),                      \
    CLI_VALUE("svg", "FILE", &(job)->svg_path, "save the last picture"),                           \
    CLI_FLAG("json", &(job)->json, "print one JSON object for the end of the input"),              \
    CLI_FLAG("strict", &(job)->strict, "exit with 1 on a warning"),                                \
    CLI_LIST("allow", "ID,...", &(job)->allow,                                                     \
             "accept these warnings: they are still listed, but\n--strict passes; may be repeated"),\
    CLI_VALUE("vdd", "3|5", &(job)->volts, "supply whose timing limits apply (default 5)")
/* clang-format on */

/* After parsing. The other files that the command will write are named so that no two clash, and
 * each may be NULL. */
bool report_job_check(struct report_job *job, const char *output, const char *other_output,
                      struct error *error);
/* Once the chip is certain: loads the panel and opens the SVG. */
bool report_job_prepare(struct report_job *job, struct error *error);
/* For `wired` in the config of a sim. `panel` may be NULL. */
ht162x_pixels report_wired_pixels(const ht162x_panel *panel);
/* To be called with each event of the sim. */
void report_job_event(struct report_job *job, const ht162x_event *event);
/* Adds the tool's own findings to the report's diagnosis, and marks what is allowed. `list` is that
 * diagnosis, with room for MAX_FINDINGS more. */
void report_job_judge(const struct report_job *job, struct report *report, uint64_t end_ns,
                      ht162x_diagnostic *list);
/* If the picture shows nothing, says why on standard error. */
void report_explain_blank(const struct report *report, const char *program);
bool report_job_save_svg(struct report_job *job, const struct report *report, struct error *error);
/* Whether the diagnosis has a warning that is not allowed. */
bool report_has_warning(const struct report *report);
/* Whether --strict turns this diagnosis into a failure. */
bool report_job_fails_strict(const struct report_job *job, const struct report *report);
/* Also after a failure. */
void report_job_end(struct report_job *job);

/* The chip as `sim` has it, with no diagnosis. */
struct report report_of_sim(const ht162x_sim *sim, const ht162x_panel *panel);
/* Puts the list in order of time, and makes it the report's diagnosis. */
void report_set_diagnosis(struct report *report, ht162x_diagnostic *list, size_t count);

#endif
