/* The ht162x tool without the commands that run the RTL. */
#include "cli/chips.h"
#include "cli/commands.h"
#include "cli/program.h"

int main(int argc, char **argv)
{
    const struct cli_command *commands[] = {&decode_command, &learn_command, &monitor_command,
                                            &panel_command, NULL};
    const struct cli_program program = {
        .name = "ht162x",
        .version = HT162X_VERSION,
        .summary = "Read the bus of Holtek's HT162x segment LCD controllers.",
        .commands = commands,
        .print_more_help = print_chips,
        .commands_left_out = (const char *[]){"run", "random", NULL},
    };
    return cli_main(&program, argc, argv);
}
