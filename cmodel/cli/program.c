#include "cli/program.h"

#include <stdio.h>
#include <string.h>

#include "cli/console.h"
#include "cli/files.h"
#include "cli/interrupt.h"
#include "cli/progress.h"

static void print_help(const struct cli_program *program)
{
    printf("Usage: %s COMMAND [OPTION]...\n%s\n\nCommands:\n", program->name, program->summary);
    for (const struct cli_command *const *each = program->commands; *each; each++)
        printf("  %-7s %-5s %s\n", (*each)->name, (*each)->operand ? (*each)->operand : "",
               (*each)->summary);
    puts("\nOptions:\n  -h, --help    show this help; after a command, that command's");
    if (program->version)
        puts("  --version     show the version");
    if (program->print_more_help)
        program->print_more_help();
}

static bool is_left_out(const struct cli_program *program, const char *command)
{
    for (const char *const *each = program->commands_left_out; each && *each; each++)
        if (strcmp(*each, command) == 0)
            return true;
    return false;
}

static enum exit_status dispatch(const struct cli_program *program, int argc, char **argv,
                                 struct error *error)
{
    static char typed[64];
    const char *word = argc > 1 ? argv[1] : "";
    if (program->version && strcmp(word, "--version") == 0) {
        printf("%s %s\n", program->name, program->version);
        return EXIT_FINE;
    }
    for (const struct cli_command *const *each = program->commands; *each; each++) {
        bool is_program = strcmp(program->name, (*each)->name) == 0;
        if (is_program || strcmp(word, (*each)->name) == 0) {
            int skipped = is_program ? 0 : 1;
            snprintf(typed, sizeof typed, is_program ? "%s" : "%s %s", program->name, word);
            argv[skipped] = typed;
            return (*each)->main(argc - skipped, argv + skipped, error);
        }
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        print_help(program);
        return EXIT_FINE;
    }
    if (is_left_out(program, word))
        error_set(
            error,
            "'%s' needs the simulator, which this build leaves out; 'make' builds the whole tool",
            word);
    else if (program->no_command)
        error_set(error, "%s; see '%s --help'", program->no_command, program->name);
    else if (argc < 2)
        error_set(error, "no command given; see '%s --help'", program->name);
    else
        error_set(error, "unknown command '%s'; see '%s --help'", word, program->name);
    return EXIT_BAD_INPUT;
}

enum exit_status error_report(const struct error *error, const char *program)
{
    fflush(stdout);
    progress_clear();
    fprintf(stderr, "%s: %s\n", program, error->text);
    return EXIT_BAD_INPUT;
}

int cli_main(const struct cli_program *program, int argc, char **argv)
{
    struct error error = {{0}};
    console_start();
    enum exit_status status = dispatch(program, argc, argv, &error);
    fflush(stdout);
    if (status != EXIT_BAD_INPUT && write_failed(stdout)) {
        error_set(&error, "standard output: cannot write: %s", errno_text());
        status = EXIT_BAD_INPUT;
    }
    progress_clear();
    return (int)(status == EXIT_BAD_INPUT ? error_report(&error, program->name) : status);
}
