/* Input from files, pipes and live streams. capture/test_input.c has the lines and encodings. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

#include "analyser/base/input.h"
#include "cli/input_file.h"
#include "cli/readable.h"
#include "sandbox.h"

static struct error error;
static struct input *input;

static void assert_line(const char *expected, bool ended)
{
    char *line;
    assert_int_equal(input_line(input, &line, &error), READ_OK);
    assert_string_equal(line, expected);
    assert_int_equal(input_line_ended(input), ended);
}

static void assert_next(enum read_result expected)
{
    char *line;
    assert_int_equal(input_line(input, &line, &error), expected);
}

static char *filled(size_t size, const char *pattern)
{
    static char bytes[2 * INPUT_MAX_LINE];
    for (size_t i = 0, length = strlen(pattern); i < size; i++)
        bytes[i] = pattern[i % length];
    bytes[size] = '\0';
    return bytes;
}

TEST_IN_FOLDER(a_file_has_a_name_a_size_and_line_numbers)
{
    assert_null(input_open("a", &error));
    assert_string_equal(error.text, "a: cannot open: No such file or directory");
    write_file("a", "one\t\f\x0E\n\x1A\n\x80\n\xB5\nz");
    input = input_open("a", &error);
    assert_string_equal(input_name(input), "a");
    assert_int_equal(input_size(input), 14);
    assert_true(input_progress(input) == 1);
    assert_line("one\t\f\x0E", true);
    assert_line("\x1A", true);
    assert_line("€", true);
    assert_line("µ", true);
    assert_line("z", false);
    assert_next(READ_END);
    input_error(input, &error, "%d too many", 3);
    assert_string_equal(error.text, "a:5: 3 too many");
    input_close(input);
    input_close(NULL);
}

TEST_IN_FOLDER(bytes_come_whole_and_progress_follows_them)
{
    enum { SIZE = 200000 };
    static char copy[SIZE + 1000];
    const char *bytes = filled(SIZE, "0123456");
    write_file("a", bytes);
    for (int in_memory = 0; in_memory < 2; in_memory++) {
        input = in_memory ? input_open_memory("a", bytes, SIZE, &error) : input_open("a", &error);
        size_t size = 0;
        for (ptrdiff_t count; (count = input_bytes(input, copy + size, 1000, &error)) != 0;) {
            assert_in_range(count, 1, 1000);
            size += (size_t)count;
            if (size > SIZE / 2)
                assert_near(input_progress(input), (double)size / SIZE, 1e-9);
        }
        assert_int_equal(size, SIZE);
        assert_memory_equal(copy, bytes, SIZE);
        input_close(input);
    }
}

static void read_standard_input(void)
{
    write_file("a", "one\ntwo\n");
    dup2(open("a", O_RDONLY), STDIN_FILENO);
    lseek(STDIN_FILENO, 4, SEEK_SET);
    input = input_open("-", &error);
    assert_true(input_size(input) == 0 && input_progress(input) < 0);
    assert_line("two", true);
    input_close(input);
    assert_int_equal(lseek(STDIN_FILENO, 0, SEEK_SET), 0);

    dup2(open("a", O_WRONLY), STDIN_FILENO);
    assert_null(input_open("-", &error));
    assert_string_equal(error.text, "standard input: cannot read: Bad file descriptor");

    close(STDIN_FILENO);
    input = input_open("a", &error);
    assert_line("one", true);
    input_close(input);
    assert_int_equal(fcntl(STDIN_FILENO, F_GETFD), -1);
}

TEST_IN_FOLDER(standard_input_is_read_from_where_it_stands)
{
    run_in_child(read_standard_input);
}

TEST(a_zero_byte_far_into_a_text_is_an_error_on_its_own_line)
{
    char *bytes = filled(10000, "123456789\n");
    bytes[9995] = '\0';
    input = input_open_memory("in", bytes, 10000, &error);
    for (char *line; input_line(input, &line, &error) == READ_OK;)
        ;
    assert_string_equal(error.text, "in:1000: binary data where text was expected");
    input_close(input);
}

TEST(noise_reads_as_question_marks)
{
    input = input_open_memory("in", "\0abc\0\0\n\0de\0", 11, &error);
    input_allow_noise(input);
    assert_line("?abc??", true);
    assert_line("?de?", false);
    assert_next(READ_END);
    input_close(input);
}

TEST(wide_text_is_converted_up_to_its_first_fault)
{
    input = input_open_memory("in", "\0\0\xFE\xFF\0\0\0a\0\1\xF6\0", 12, &error);
    assert_line("a\U0001F600", false);
    input_close(input);
    assert_null(input_open_memory("in", "\xFF\xFEx\0\0\xDCy\0", 8, &error));
    assert_string_equal(error.text, "in: byte 4: binary data in Unicode text");
}

TEST(a_long_line_is_refused_though_it_has_an_ending)
{
    char *bytes = filled(INPUT_MAX_LINE + 10, "x");
    bytes[0] = bytes[INPUT_MAX_LINE + 2] = '\n';
    input = input_open_memory("in", bytes, INPUT_MAX_LINE + 10, &error);
    assert_line("", true);
    assert_next(READ_ERROR);
    assert_string_equal(error.text, "in:2: the line is longer than the limit of 1 MiB");
    input_close(input);
}

TEST(comments_are_skipped_up_to_the_first_other_line)
{
    assert_string_equal(past_comments("# a\r\n\t ; b\r\n\n#\r x\n# c"), "\r x\n# c");
    assert_string_equal(past_comments(";a\n"), ";a\n");
    assert_string_equal(past_comments("# a"), "");
}

TEST(the_head_reaches_beyond_the_comments_unless_they_are_endless)
{
    enum { SIZE = 2 * INPUT_MAX_LINE - 1 };
    static const size_t comments[] = {60000, 130000, SIZE - 1};
    for (size_t i = 0; i < COUNT_OF(comments); i++) {
        char *bytes = filled(SIZE, "# comment\n");
        memset(bytes + comments[i], 'x', SIZE - comments[i]);
        input = input_open_memory("in", bytes, SIZE, &error);
        size_t size;
        const char *head = input_head(input, &size);
        assert_int_equal(strlen(head), size);
        assert_in_range(size, i < 2 ? comments[i] + INPUT_HEAD_SIZE : INPUT_MAX_LINE, SIZE - 1);
        input_close(input);
    }
}

/* Live streams. A test that went wrong would wait for ever, so an alarm ends it. */

static int writer;
static const char *held_back;

static void feed(const char *bytes, size_t size)
{
    assert_int_equal(write(writer, bytes, size), size);
}

static bool send_more_or_accept(struct input *slow)
{
    (void)slow;
    if (!held_back)
        return true;
    feed(held_back, strlen(held_back));
    held_back = NULL;
    return false;
}

static struct input *follow(const char *path)
{
    static ht162x_input file;
    assert_true(input_file_open(&file, path, &error));
    input_file_follow(&file);
    return input_new(&file, NULL, send_more_or_accept, &error);
}

static void open_live(const char *bytes, size_t size)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    dup2(ends[0], STDIN_FILENO);
    writer = ends[1];
    feed(bytes, size);
    alarm(20);
    input = follow("-");
    assert_non_null(input);
}

static void follow_a_slow_stream(void)
{
    held_back = "two\r";
    open_live("one.\n", 5);
    size_t size;
    assert_string_equal(input_head(input, &size), "one.\ntwo\r");
    input_report_pauses(input);
    assert_line("one.", true);
    assert_line("two", true);
    assert_next(READ_IDLE);
    assert_next(READ_IDLE);
    assert_int_equal(input_pause_ns(input), 200000000);
    feed("\nthree\nfour\nfi", 14);
    assert_line("three", true);
    assert_int_equal(input_pause_ns(input), 0);
    raise(SIGINT);
    assert_line("four", true);
    assert_next(READ_END);
    input_close(input);
}

TEST_IN_FOLDER(a_live_stream_tells_its_pauses_and_a_signal_ends_it_at_a_whole_line)
{
    run_in_child(follow_a_slow_stream);
}

static void follow_wide_text(void)
{
    char bytes[65] = "";
    for (size_t i = 0; i < sizeof bytes; i += 2)
        bytes[i] = "a\n"[i / 2 % 2];
    open_live(bytes, sizeof bytes);
    close(writer);
    for (int i = 0; i < 16; i++)
        assert_line("a", true);
    assert_next(READ_END);
    input_close(input);
}

TEST_IN_FOLDER(a_live_stream_may_stop_in_the_middle_of_a_character)
{
    run_in_child(follow_wide_text);
}

static void open_a_file_as_live(void)
{
    write_file("a", "one\n");
    input_close(follow("a"));
    raise(SIGTERM);
}

TEST_IN_FOLDER(a_file_is_never_live)
{
    assert_int_equal(status_of_child(open_a_file_as_live), -SIGTERM);
}

TEST(a_descriptor_that_cannot_be_watched_is_left_to_read)
{
    int closed = dup(STDERR_FILENO);
    close(closed);
    assert_true(wait_until_readable(closed));
    assert_true(wait_until_readable(FD_SETSIZE));
    assert_false(wait_until_readable(-1));
}
