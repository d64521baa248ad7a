/* Output files and their names. Nothing is written to that the test did not make. */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/output_file.h"
#include "sandbox.h"

static struct output_file file;
static struct error error;

static void start(struct output_file *output, const char *path)
{
    assert_true(output_file_open(output, path, &error));
    fputs("new", output->stream);
}

static void save(const char *path)
{
    start(&file, path);
    assert_true(output_file_commit(&file, &error));
}

static void assert_refused(const char *path, const char *cause)
{
    char message[256];
    snprintf(message, sizeof message, "%s: cannot write: %s", path, cause);
    assert_false(output_file_open(&file, path, &error));
    assert_string_equal(error.text, message);
}

static const char *name_of(int descriptor)
{
    static char name[32];
    snprintf(name, sizeof name, "/dev/fd/%d", descriptor);
    return name;
}

static mode_t mode_of(const char *path)
{
    struct stat status;
    assert_int_equal(lstat(path, &status), 0);
    return status.st_mode;
}

TEST_IN_FOLDER(a_file_is_replaced_whole_or_not_at_all)
{
    write_file("a", "old");
    start(&file, "a");
    fflush(file.stream);
    output_file_discard(&file);
    assert_string_equal(text_of("a"), "old");
    save("a");
    output_file_discard(&file);
    assert_string_equal(text_of("a"), "new");
    assert_string_equal(names_in("."), "a ");

    assert_true(output_file_open(&file, NULL, &error));
    assert_true(output_file_start_log(&file, &error) && output_file_commit(&file, &error));
    assert_null(file.stream);
}

TEST_IN_FOLDER(a_new_file_follows_the_umask_and_an_old_one_keeps_its_mode_and_links)
{
    mode_t before = umask(0);
    save("open");
    umask(027);
    save("private");
    assert_int_equal(chmod("open", mode_of("open") | 0111), 0);
    assert_int_equal(symlink("open", "link"), 0);
    write_file("open", "old");
    save("link");
    assert_int_equal(umask(before), 027);
    assert_int_equal(mode_of("private"), S_IFREG | 0640);
    assert_int_equal(mode_of("open"), S_IFREG | 0777);
    assert_true(S_ISLNK(mode_of("link")));
    assert_string_equal(text_of("open"), "new");
    umask(0);
    save("plain");
    umask(before);
    assert_int_equal(mode_of("plain"), S_IFREG | 0666);
}

TEST_IN_FOLDER(what_cannot_be_written_is_refused_with_the_cause)
{
    char long_name[255] = "";
    write_file("a", "old");
    assert_int_equal(symlink("loop", "loop"), 0);
    assert_refused("none/a", "No such file or directory");
    assert_refused("a/b", "Not a directory");
    assert_refused("loop", "Too many levels of symbolic links");
    assert_refused(".", "Is a directory");
    assert_false(output_file_open(&file, memset(long_name, 'x', sizeof long_name - 1), &error));
    assert_contains(error.text, "x: cannot write: File name too long");

    int reader = open("a", O_RDONLY);
    assert_refused(name_of(reader), "Bad file descriptor");
    close(reader);
    assert_refused(name_of(reader), "Bad file descriptor");
    assert_string_equal(names_in("."), "a loop ");
}

/* Root may write to anything, so it asks as somebody else. */
static void open_protected_file(void)
{
    enum { NOBODY = 65534 };
    assert_true(getuid() != 0 || setreuid(NOBODY, 0) == 0);
    assert_refused("a", "Permission denied");
    assert_int_equal(setuid(geteuid()), 0);
}

TEST_IN_FOLDER(a_protected_file_is_not_replaced)
{
    write_file("a", "old");
    assert_true(chmod("a", 0444) == 0 && chmod(".", 0755) == 0);
    run_in_child(open_protected_file);
}

static void run_out_of_room(void)
{
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    for (int for_a_while = 0; for_a_while < 2; for_a_while++) {
        start(&file, "a");
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){1, limit.rlim_max});
        if (for_a_while) {
            fflush(file.stream);
            setrlimit(RLIMIT_FSIZE, &limit);
        }
        bool committed = output_file_commit(&file, &error);
        setrlimit(RLIMIT_FSIZE, &limit);
        assert_false(committed);
        assert_string_equal(error.text, "a: cannot write: File too large");
    }
}

TEST_IN_FOLDER(a_failed_write_or_rename_leaves_what_was_there)
{
    write_file("a", "old");
    run_in_child(run_out_of_room);
    assert_string_equal(text_of("a"), "old");

    start(&file, "b");
    assert_int_equal(mkdir("b", 0700), 0);
    assert_false(output_file_commit(&file, &error));
    assert_string_equal(error.text, "b: cannot write: Is a directory");
    assert_string_equal(names_in("."), "a b err out ");
}

TEST_IN_FOLDER(a_log_empties_the_old_file_and_keeps_what_it_is_given)
{
    write_file("log", "older");
    assert_int_equal(link("log", "followed"), 0);
    assert_true(output_file_open(&file, "log", &error) && output_file_start_log(&file, &error));
    fputs("new", file.stream);
    output_file_discard(&file);
    assert_string_equal(text_of("followed"), "new");

    assert_true(output_file_open(&file, "b", &error) && mkdir("b", 0700) == 0);
    assert_false(output_file_start_log(&file, &error));
    assert_string_equal(error.text, "b: cannot write: Is a directory");
    assert_string_equal(names_in("."), "b followed log ");
}

TEST_IN_FOLDER(a_pipe_or_an_open_file_is_written_in_place)
{
    char text[8] = "";
    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    save("pipe");
    assert_int_equal(read(reader, text, sizeof text), 3);
    close(reader);

    write_file("a", "old ");
    int writer = open("a", O_WRONLY | O_APPEND);
    save(name_of(writer));
    start(&file, "a");
    assert_true(output_file_start_log(&file, &error) && output_file_commit(&file, &error));
    close(writer);
    assert_string_equal(text_of("a"), "old newnew");
}

static void write_to_both_streams(void)
{
    assert_true(output_is_standard("-") && output_is_standard("out"));
    assert_false(output_is_standard("err") || output_is_standard(NULL));
    save("err");
    printf("before ");
    fflush(stdout);
    save("-");
    printf(" after");
}

TEST_IN_FOLDER(an_output_has_standard_output_to_itself)
{
    run_in_child(write_to_both_streams);
    assert_string_equal(text_of("out"), "before new");
    assert_string_equal(text_of("err"), "new after");
}

static int signal_number;

static void die_while_writing(void)
{
    static struct output_file files[4];
    static const char *const names[] = {"a", "b", "c", "d"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        start(&files[i], names[i]);
    assert_true(output_file_commit(&files[1], &error));
    raise(signal_number);
}

TEST_IN_FOLDER(a_fatal_signal_leaves_no_unfinished_file)
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ, SIGALRM};
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        signal_number = fatal[i];
        assert_int_equal(status_of_child(die_while_writing), -signal_number);
        assert_string_equal(names_in("."), "b err out ");
    }
}

TEST(descriptors_have_several_names)
{
    static const struct {
        const char *name;
        int descriptor;
    } cases[] = {{"/dev/stdin", 0},
                 {"/dev/stdout", 1},
                 {"-", 1},
                 {"/dev/stderr", 2},
                 {"/dev/fd/0", 0},
                 {"/dev/fd/77", 77},
                 {"/proc/self/fd/78", 78},
                 {"/dev/fd/2147483647", 2147483647},
                 {"/dev/fd/4294967297", -1},
                 {"/dev/fd/7x", -1},
                 {"/dev/fe/7", -1},
                 {"--", -1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(output_descriptor(cases[i].name), cases[i].descriptor);
}

static void assert_clash(const char *first, const char *second, const char *input, const char *text)
{
    const char *outputs[] = {first, NULL, second}, *inputs[] = {input, NULL, "last"};
    error.text[0] = '\0';
    assert_int_equal(output_paths_check(outputs, 3, inputs, 3, &error), !*text);
    assert_string_equal(error.text, text);
}

#define IS_INPUT ": this is an input; name another file for the output"
#define IS_TWICE ": named for two outputs"

static void check_clashes(void)
{
    int master;
    const char *terminal = name_of(open_terminal(&master));
    write_file("in", "");
    write_file("last", "");
    assert_true(link("in", "same") == 0 && mkfifo("pipe", 0600) == 0 && mkdir("sub", 0700) == 0);
    assert_int_equal(dup2(open("in", O_RDONLY), STDIN_FILENO), STDIN_FILENO);

    assert_clash("same", "new", "in", "same" IS_INPUT);
    assert_clash(NULL, "in", "-", "in" IS_INPUT);
    assert_clash("new", "last", "none", "last" IS_INPUT);
    assert_clash("-", "new", "out", "-" IS_INPUT);
    assert_clash("/dev/stdin", "new", "in", "/dev/stdin" IS_INPUT);
    assert_clash("pipe", "in", "pipe", "");

    assert_clash("in", "same", NULL, "same" IS_TWICE);
    assert_clash("new", "sub/../new", NULL, "sub/../new" IS_TWICE);
    assert_clash("new", "sub/new", NULL, "");
    assert_clash("none/a", "new", NULL, "");
    assert_clash("new", "none/a", NULL, "");
    assert_clash(terminal, terminal, NULL, "");
    assert_clash("-", "in", NULL, "");
    assert_clash("in", "-", NULL, "");
    assert_clash("-", "out", NULL,
                 "two outputs would both write to standard output; name a file for one of them");
}

TEST_IN_FOLDER(an_output_may_not_be_an_input_or_another_output)
{
    run_in_child(check_clashes);
}
