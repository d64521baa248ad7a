#ifndef TB_CLI_COMMANDS_H
#define TB_CLI_COMMANDS_H

#include "common/options.h"

extern const struct cli_command run_command;
extern const struct cli_command decode_command;
extern const struct cli_command learn_command;
extern const struct cli_command random_command;
extern const struct cli_command monitor_command;

#endif
