/* What the commands share: the choice of RTL, the waveform and the verdict. */
#ifndef TB_HT82V24_JOB_H
#define TB_HT82V24_JOB_H

#include "cli/options.h"
#include "ht82v24/lockstep.h"

extern const struct cli_command afe_scan_command;
extern const struct cli_command afe_random_command;

/* Parses the command's own options and the shared ones, and opens `afe`, which must start zeroed.
 * `output` is NULL, or points at where those options put the name of a file to be written. */
bool afe_job_start(struct afe_lockstep *afe, const struct cli_command *command,
                   const struct cli_option *options, const char *const *output, int argc,
                   char **argv, struct error *error);
bool afe_count_option(const char *name, const char *text, uint64_t *count, struct error *error);
/* Prints how lock-step went, and returns whether the two agreed. */
bool afe_job_verdict(const struct afe_lockstep *afe);
void afe_job_end(struct afe_lockstep *afe);

#endif
