/* Commands, options, help and errors, through a small program that prints what it was given. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/program.h"
#include "sandbox.h"

static enum exit_status show_main(int argc, char **argv, struct error *error);
static enum exit_status check_main(int argc, char **argv, struct error *error);

static const struct cli_command show = {"show",        "FILE",    "Show it.", "At length.",
                                        "tool show a", show_main, "from"};
static const struct cli_command check = {"check",      NULL,       "Check it.", "Or not.",
                                         "tool check", check_main, NULL};

static enum exit_status show_main(int argc, char **argv, struct error *error)
{
    bool all = false, invert = false;
    const char *only = NULL, *from = NULL, *file = NULL;
    struct cli_list tags = {0};
    const struct cli_option flags[] = {CLI_FLAG("all", &all, "everything"),
                                       CLI_FLAG("invert", &invert, "one line\nand another"),
                                       {0}};
    const struct cli_option values[] = {CLI_VALUE("invert-only", "PIN", &only, "one pin"),
                                        CLI_LIST("tag", "WORD", &tags, "may be repeated"),
                                        CLI_VALUE("from", "PORT", &from, "in place of FILE"),
                                        {0}};
    if (!cli_parse(&show, (const struct cli_option *const[]){flags, values, NULL}, argc, argv,
                   &file, error))
        return EXIT_BAD_INPUT;
    printf("%s %d %d %s", file, all, invert, only ? only : "-");
    for (size_t i = 0; i < tags.count; i++)
        printf(" %s", tags.values[i]);
    return EXIT_FINE;
}

static enum exit_status check_main(int argc, char **argv, struct error *error)
{
    return cli_parse(&check, (const struct cli_option *const[]){NULL}, argc, argv, NULL, error)
               ? EXIT_CHECK_FAILED
               : EXIT_BAD_INPUT;
}

static void print_more(void)
{
    puts("More.");
}

static const struct cli_command *const commands[] = {&show, &check, NULL};
static const struct cli_program tool = {"tool", "1.2", "A tool.", commands, print_more, NULL, NULL};
static const struct cli_program bare = {"bare", NULL,        "Bare.", commands + 1,
                                        NULL,   "say check", NULL};
static const struct cli_program alone = {"check", "3.4", .commands = commands + 1};

static const struct cli_program *program;
static char line[1024];

static void run_line(void)
{
    static char name[] = "any/name";
    char *words[2 * CLI_LIST_SIZE] = {name};
    int count = 1;
    for (char *word = strtok(line, " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    exit(cli_main(program, count, words));
}

static void assert_run(const struct cli_program *which, const char *arguments, int status,
                       const char *out, const char *err)
{
    program = which;
    snprintf(line, sizeof line, "%s", arguments);
    int found = status_of_child(run_line);
    assert_string_equal(text_of("err"), err);
    assert_string_equal(text_of("out"), out);
    assert_int_equal(found, status);
}

TEST_IN_FOLDER(options_and_the_operand_reach_the_command)
{
    assert_run(&tool, "show a", 0, "a 0 0 -", "");
    assert_run(&tool, "show --tag x --all a --invert-only=CS --tag y", 0, "a 1 0 CS x y", "");
    assert_run(&tool, "show --invert --from b", 0, "b 0 1 -", "");
    assert_run(&tool, "check", 1, "", "");
    assert_run(&alone, "", 1, "", "");
}

TEST_IN_FOLDER(each_mistake_is_named)
{
    static const char *const cases[][2] = {
        {"", "no command given; see 'tool --help'"},
        {"shw", "unknown command 'shw'; see 'tool --help'"},
        {"show", "show needs a FILE; see 'tool show --help'"},
        {"show a b c", "unexpected argument 'b'; see 'tool show --help'"},
        {"check a", "unexpected argument 'a'; see 'tool check --help'"},
        {"show --from b a", "give either --from or a FILE such as 'a', not both"},
        {"show --all --none a", "unknown option --none; see 'tool show --help'"},
        {"show -xy", "unknown option -x; see 'tool show --help'"},
        {"show a --tag", "--tag needs a value"},
        {"show a --all=1", "--all takes no value"},
        {"show a --invert=CS", "--invert takes no value; did you mean --invert-only PIN?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char err[128];
        snprintf(err, sizeof err, "tool: %s\n", cases[i][1]);
        assert_run(&tool, cases[i][0], 2, "", err);
    }
    assert_run(&bare, "--version", 2, "", "bare: say check; see 'bare --help'\n");
    assert_run(&alone, "a", 2, "", "check: unexpected argument 'a'; see 'check --help'\n");
}

TEST_IN_FOLDER(a_list_holds_64_values)
{
    char arguments[sizeof line] = "show a", out[256] = "a 0 0 -";
    char *arguments_end = strchr(arguments, '\0'), *out_end = strchr(out, '\0');
    for (int i = 0; i < 64; i++) {
        arguments_end = stpcpy(arguments_end, " --tag=x");
        out_end = stpcpy(out_end, " x");
    }
    assert_run(&tool, arguments, 0, out, "");
    stpcpy(arguments_end, " --tag=x");
    assert_run(&tool, arguments, 2, "", "tool: --tag may be given at most 64 times\n");
}

#define HELP_OPTION "\nOptions:\n  -h, --help    show this help; after a command, that command's\n"
#define ENDING(example)                                                                            \
    "\nExit status: 0 fine; 1 a check failed; 2 bad usage or input.\n\nExample:\n  " example "\n"

TEST_IN_FOLDER(a_programs_help_lists_its_commands)
{
    static const char *const words[] = {"--help", "-h", "help"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        assert_run(&tool, words[i], 0,
                   "Usage: tool COMMAND [OPTION]...\nA tool.\n\nCommands:\n"
                   "  show    FILE  Show it.\n"
                   "  check         Check it.\n" HELP_OPTION "  --version     show the version\n"
                   "More.\n",
                   "");
    assert_run(&bare, "-h", 0,
               "Usage: bare COMMAND [OPTION]...\nBare.\n\nCommands:\n"
               "  check         Check it.\n" HELP_OPTION,
               "");
    assert_run(&tool, "--version", 0, "tool 1.2\n", "");
}

TEST_IN_FOLDER(a_commands_help_lists_its_options)
{
    assert_run(&tool, "show --help", 0,
               "Usage: tool show [OPTION]... FILE\nShow it.\n\nAt length.\n\nOptions:\n"
               "  --all                everything\n"
               "  --invert             one line\n"
               "                       and another\n"
               "  --invert-only PIN    one pin\n"
               "  --tag WORD           may be repeated\n"
               "  --from PORT          in place of FILE\n"
               "  -h, --help           show this help\n" ENDING("tool show a"),
               "");
    assert_run(&alone, "-h", 0,
               "Usage: check [OPTION]...\nCheck it.\n\nOr not.\n\nOptions:\n"
               "  -h, --help           show this help\n"
               "  --version            show the version\n" ENDING("tool check"),
               "");
}

static void run_with_no_output(void)
{
    close(STDOUT_FILENO);
    run_line();
}

TEST_IN_FOLDER(output_that_is_lost_is_an_error)
{
    program = &tool;
    snprintf(line, sizeof line, "show a");
    assert_int_equal(status_of_child(run_with_no_output), 2);
    assert_string_equal(text_of("err"),
                        "tool: standard output: cannot write: Bad file descriptor\n");
}

static void run_with_no_streams(void)
{
    for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
        close(descriptor);
    assert_int_equal(cli_main(&alone, 1, (char *[]){line, NULL}), 1);
    assert_true(open("out", O_RDONLY) > STDERR_FILENO);
    assert_int_equal(read(STDIN_FILENO, line, 1), -1);
    assert_int_equal(write(STDERR_FILENO, line, 1), -1);
}

TEST_IN_FOLDER(a_closed_stream_stays_unusable_and_no_file_takes_its_place)
{
    run_in_child(run_with_no_streams);
}

static void print_and_fail(void)
{
    dup2(STDERR_FILENO, STDOUT_FILENO);
    printf("first, ");
    assert_int_equal(error_report(&(struct error){"then this"}, "tool"), 2);
}

TEST_IN_FOLDER(an_error_comes_after_what_was_printed)
{
    run_in_child(print_and_fail);
    assert_string_equal(text_of("err"), "first, tool: then this\n");
}
