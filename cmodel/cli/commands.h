/* The commands that need no simulator. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/options.h"

extern const struct cli_command decode_command;
extern const struct cli_command learn_command;
extern const struct cli_command monitor_command;
extern const struct cli_command panel_command;

#endif
