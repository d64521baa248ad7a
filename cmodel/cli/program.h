/* What every main does: pick the command, show the help or the version, and report an error. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

#include "cli/options.h"

struct cli_program {
    const char *name;
    const char *version; /* NULL if there is no --version */
    const char *summary;
    /* Ends with NULL. A command with the program's own name is the only one, and is not typed. */
    const struct cli_command *const *commands;
    void (*print_more_help)(void); /* may be NULL */
    const char *no_command;        /* the error for a missing or unknown one; NULL for the usual */
    const char *const *commands_left_out; /* of this build; ends with NULL, and may be NULL */
};

/* Prints "program: text" on stderr and returns EXIT_BAD_INPUT. */
enum exit_status error_report(const struct error *error, const char *program);

/* Returns the exit status. */
int cli_main(const struct cli_program *program, int argc, char **argv);

#endif
