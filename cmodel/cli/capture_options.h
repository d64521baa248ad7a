/* What run, decode and learn have in common: their options, and the report at the end. */
#ifndef CLI_BUS_JOB_H
#define CLI_BUS_JOB_H

#include "analyser/bus/capture.h"
#include "cli/job.h"

struct bus_job {
    struct report_job report;
    struct capture_options capture;
    bool assume_init;
    bool no_osc;
    bool no_report; /* set before parsing: of the report's options, only --chip applies */
};

/* Parses the shared options and `own_options` into a zeroed job. report_job_check comes next. */
bool bus_job_parse(struct bus_job *job, const struct cli_command *command,
                   const struct cli_option *own_options, int argc, char **argv,
                   struct error *error);
/* Whether any option was given that only a capture can use. */
bool bus_job_has_capture_options(const struct bus_job *job);
/* Refuses the options that only a capture can use. */
bool bus_job_suits_a_script(const struct bus_job *job, const char *name, struct error *error);
/* `capture` is NULL for a script. */
ht162x_sim_config bus_job_sim_config(const struct bus_job *job, const struct capture_info *capture);

/* A report with the storage that its diagnosis needs. */
struct bus_report {
    struct report report;
    ht162x_diagnostic diagnostics[2 * HT162X_MAX_DIAGNOSTICS + MAX_FINDINGS];
};

/* Describes the chip as `sim` has it. `capture` adds its notes, and may be NULL. */
void bus_job_report(const struct bus_job *job, const ht162x_sim *sim, const struct capture *capture,
                    struct bus_report *report);
/* Adds the key `channels` to a JSON report. */
void bus_job_add_channels(cJSON *parent, const struct capture *capture);

#endif
