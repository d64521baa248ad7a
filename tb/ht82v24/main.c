#include <stdio.h>
#include <string.h>

#include "ht82v24/job.h"

static const struct cli_command *const commands[] = {&afe_scan_command, &afe_random_command, NULL};

static enum exit_status print_help(void)
{
    puts("Usage: ht82v24 COMMAND [OPTION]...\n"
         "The test bench of the HT82V24 CCD front end. Each command has its own --help.\n");
    for (const struct cli_command *const *command = commands; *command; command++)
        printf("  %-7s %s\n", (*command)->name, (*command)->summary);
    return EXIT_FINE;
}

static enum exit_status dispatch(int argc, char **argv, struct error *error)
{
    const char *word = argc > 1 ? argv[1] : "";
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        return print_help();
    for (const struct cli_command *const *command = commands; *command; command++)
        if (strcmp(word, (*command)->name) == 0)
            return (*command)->main(argc - 1, argv + 1, error);
    error_set(error, "expected the command scan or random; see 'ht82v24 --help'");
    return EXIT_BAD_INPUT;
}

int main(int argc, char **argv)
{
    struct error error = {{0}};
    enum exit_status status = dispatch(argc, argv, &error);
    return cli_finish("ht82v24", status, &error);
}
