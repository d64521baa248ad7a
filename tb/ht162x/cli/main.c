#include <ht162x.h>

#include "cli/chips.h"
#include "cli/commands.h"
#include "cli/program.h"
#include "ht162x/cli/commands.h"

int main(int argc, char **argv)
{
    const struct cli_command *commands[] = {&run_command,
                                            &decode_command,
                                            &learn_command,
                                            &random_command,
                                            &monitor_command,
                                            &panel_command,
                                            NULL};
    const struct cli_program program = {
        .name = "ht162x",
        .version = HT162X_VERSION,
        .summary = "Holtek's HT162x segment LCD controllers, in Verilog and in C.",
        .commands = commands,
        .print_more_help = print_chips,
    };
    return cli_main(&program, argc, argv);
}
