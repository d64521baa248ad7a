#include "cli/program.h"
#include "ht82v24/job.h"

int main(int argc, char **argv)
{
    const struct cli_command *commands[] = {&afe_scan_command, &afe_random_command, NULL};
    const struct cli_program program = {
        .name = "ht82v24",
        .summary = "The test bench of the HT82V24 CCD front end.",
        .commands = commands,
        .no_command = "expected the command scan or random",
    };
    return cli_main(&program, argc, argv);
}
