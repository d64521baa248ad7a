/* Table-driven options, so that --help cannot fall behind the parser. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stddef.h>

#include "analyser/base/error.h"

enum exit_status { EXIT_FINE = 0, EXIT_CHECK_FAILED = 1, EXIT_BAD_INPUT = 2 };

enum { CLI_LIST_SIZE = 64 };

/* The values of an option that may be repeated. */
struct cli_list {
    const char *values[CLI_LIST_SIZE + 1]; /* ends with NULL */
    size_t count;
};

/* Tables are made of CLI_FLAG, CLI_VALUE and CLI_LIST, and end with a zeroed entry. */
struct cli_option {
    const char *name;
    const char *help; /* may have several lines */
    bool *flag;
    const char *value_name;
    const char **value;
    struct cli_list *list;
    const char *other_name; /* accepted too; may be NULL */
};

/* clang-format off */
#define CLI_FLAG(name, flag, help)               {(name), (help), (flag), NULL, NULL, NULL, NULL}
#define CLI_VALUE(name, value_name, value, help) {(name), (help), NULL, (value_name), (value), NULL, NULL}
#define CLI_LIST(name, value_name, list, help)   {(name), (help), NULL, (value_name), NULL, (list), NULL}
#define CLI_PANEL(value, help) {"panel", help "\n(--glass is the same)", NULL, "NAME|FILE", (value), NULL, "glass"}
/* clang-format on */

struct cli_command {
    const char *name;
    const char *operand; /* such as "FILE"; NULL if the command takes none */
    const char *summary;
    const char *details; /* paragraphs for --help */
    const char *example; /* a whole command line */
    /* argv[0] is how the command is typed, such as "tool run". With EXIT_BAD_INPUT, `error` says
     * why. */
    enum exit_status (*main)(int argc, char **argv, struct error *error);
    /* The name of an option whose value, if it is given, is the operand. Optional. */
    const char *operand_option;
};

/* `tables` ends with NULL. On --help this prints the help and exits. */
bool cli_parse(const struct cli_command *command, const struct cli_option *const tables[], int argc,
               char **argv, const char **operand, struct error *error);

#endif
