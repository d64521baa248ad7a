/* The commands that run the RTL. */
#ifndef TB_CLI_COMMANDS_H
#define TB_CLI_COMMANDS_H

#include "cli/options.h"

extern const struct cli_command run_command;
extern const struct cli_command random_command;

#endif
