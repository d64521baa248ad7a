#include "cli/options.h"

#include <assert.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_OPTIONS = 40, FIRST_OPTION_CODE = 256 };

static void print_option(const char *usage, const char *help)
{
    for (size_t length; *help; help += length + (help[length] == '\n'), usage = "") {
        length = strcspn(help, "\n");
        printf("  %-20s %.*s\n", usage, (int)length, help);
    }
}

static void print_help(const struct cli_command *command, const char *typed,
                       const struct cli_option *const known[], size_t count)
{
    printf("Usage: %s [OPTION]...%s%s\n%s\n\n%s\n\nOptions:\n", typed, command->operand ? " " : "",
           command->operand ? command->operand : "", command->summary, command->details);
    for (size_t i = 0; i < count; i++) {
        char usage[64];
        snprintf(usage, sizeof usage, "--%s %s", known[i]->name,
                 known[i]->value_name ? known[i]->value_name : "");
        print_option(usage, known[i]->help);
    }
    print_option("-h, --help", "show this help");
    if (strcmp(typed, command->name) == 0) /* a program of its own */
        print_option("--version", "show the version");
    puts("\nExit status: 0 fine; 1 a check failed; 2 bad usage or input.");
    printf("\nExample:\n  %s\n", command->example);
}

/* Points to an option that does take one, such as --invert-only beside --invert. */
static bool reject_value(const char *name, const struct cli_option *const known[],
                         struct error *error)
{
    for (; *known; known++)
        if (!(*known)->flag && strncmp((*known)->name, name, strlen(name)) == 0)
            return FAIL(error, "--%s takes no value; did you mean --%s %s?", name, (*known)->name,
                        (*known)->value_name);
    return FAIL(error, "--%s takes no value", name);
}

static bool reject_option(const char *typed, const struct cli_option *const known[],
                          const char *word, struct error *error)
{
    if (optopt >= FIRST_OPTION_CODE) {
        const struct cli_option *option = known[optopt - FIRST_OPTION_CODE];
        return option->flag ? reject_value(option->name, known, error)
                            : FAIL(error, "--%s needs a value", option->name);
    }
    const char letter[] = {'-', (char)optopt, '\0'};
    return FAIL(error, "unknown option %s; see '%s --help'", optopt ? letter : word, typed);
}

static bool take_operand(const struct cli_command *command, const char *typed, int count,
                         char **words, const char **operand, struct error *error)
{
    int wanted = command->operand != NULL;
    if (count < wanted)
        return FAIL(error, "%s needs a %s; see '%s --help'", command->name, command->operand,
                    typed);
    if (count > wanted)
        return FAIL(error, "unexpected argument '%s'; see '%s --help'", words[wanted], typed);
    if (wanted)
        *operand = words[0];
    return true;
}

bool cli_parse(const struct cli_command *command, const struct cli_option *const tables[], int argc,
               char **argv, const char **operand, struct error *error)
{
    const struct cli_option *known[MAX_OPTIONS + 1] = {0};
    struct option long_options[2 * MAX_OPTIONS + 2] = {0};
    size_t count = 0;
    for (; *tables; tables++) {
        for (const struct cli_option *option = *tables; option->name; option++, count++) {
            assert(count < MAX_OPTIONS);
            known[count] = option;
            long_options[count] =
                (struct option){option->name, option->flag ? no_argument : required_argument, NULL,
                                FIRST_OPTION_CODE + (int)count};
        }
    }
    size_t names = count;
    for (size_t i = 0; i < count; i++) {
        if (known[i]->other_name) {
            long_options[names] = long_options[i];
            long_options[names++].name = known[i]->other_name;
        }
    }
    long_options[names] = (struct option){"help", no_argument, NULL, 'h'};

    for (int code; (code = getopt_long(argc, argv, ":h", long_options, NULL)) != -1;) {
        if (code == 'h') {
            print_help(command, argv[0], known, count);
            exit(EXIT_FINE);
        }
        if (code < FIRST_OPTION_CODE)
            return reject_option(argv[0], known, argv[optind - 1], error);
        const struct cli_option *option = known[code - FIRST_OPTION_CODE];
        if (option->flag)
            *option->flag = true;
        else if (option->value)
            *option->value = optarg;
        else if (option->list->count < CLI_LIST_SIZE)
            option->list->values[option->list->count++] = optarg;
        else
            return FAIL(error, "--%s may be given at most %d times", option->name, CLI_LIST_SIZE);
    }
    for (size_t i = 0; command->operand_option && i < count; i++) {
        if (strcmp(known[i]->name, command->operand_option) != 0 || !*known[i]->value)
            continue;
        *operand = *known[i]->value;
        return optind == argc || FAIL(error, "give either --%s or a %s such as '%s', not both",
                                      known[i]->name, command->operand, argv[optind]);
    }
    return take_operand(command, argv[0], argc - optind, argv + optind, operand, error);
}
