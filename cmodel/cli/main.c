/* The ht162x tool without the commands that run the RTL. */
#include "cli/chips.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/files.h"
#include "cli/program.h"

/* For a double click, or a file that is dropped on the program. */
static int run_from_desktop(const struct cli_program *program, char *file)
{
    char *words[] = {"ht162x", file ? "decode" : "--help", file, NULL};
    int status = cli_main(program, file ? 3 : 2, words);
    puts("\nThis program takes its commands in a terminal, and decodes a capture that is\n"
         "dropped on its icon. To work with the mouse, open ht162x.html in a browser.\n"
         "Press Enter to close this window.");
    fflush(stdout);
    getchar();
    return status;
}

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
    struct file_status dropped;
    if (has_own_window() && (argc == 1 || (argc == 2 && status_of_path(argv[1], &dropped))))
        return run_from_desktop(&program, argv[1]);
    return cli_main(&program, argc, argv);
}
