/* The options that say how to read a capture or RAM images. */
#ifndef CLI_CAPTURE_OPTIONS_H
#define CLI_CAPTURE_OPTIONS_H

#include "cli/job.h"

/* Parses those, with the command's own options before and after them in its help. A command that
 * has --ram as its operand_option gets the options for RAM images too. job_check comes next. */
bool job_parse(struct job *job, const struct cli_command *command, const struct cli_option *before,
               const struct cli_option *after, int argc, char **argv, struct error *error);

#endif
