#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/input.h"
#include "cli/input_file.h"
#include "tests/unit.h"

/* Each line followed by '|', and then any error. */
static const char *lines_of(const char *bytes, size_t size)
{
    static char result[2048];
    struct error error = {{0}};
    size_t length = 0;
    struct input *input = input_open_memory("in", bytes, size, &error);
    for (char *line; input && input_line(input, &line, &error) == READ_OK;)
        length += (size_t)snprintf(result + length, sizeof result - length, "%.20s|", line);
    snprintf(result + length, sizeof result - length, "%s", error.text);
    input_close(input);
    return result;
}

#define LINES_OF(literal) lines_of((literal), sizeof(literal) - 1)

TEST(every_line_ending_is_accepted)
{
    assert_string_equal(LINES_OF("a\nb\r\nc\rd\n\r\ne"), "a|b|c|d||e|");
    assert_string_equal(LINES_OF("a\r\n\x1A"), "a|");
}

TEST(every_encoding_gives_utf8)
{
    assert_string_equal(LINES_OF("\xEF\xBB\xBFx\xC2\xB5\n"), "xµ|");
    assert_string_equal(LINES_OF("\xFF\xFEx\0\xB5\0\r\0\n\0y\0"), "xµ|y|");
    assert_string_equal(LINES_OF("\xFE\xFF\0x\0\xB5\0\n"), "xµ|");
    assert_string_equal(LINES_OF("x\0\n\0y\0"), "x|y|");
    assert_string_equal(LINES_OF("\0x\0\n\0y"), "x|y|");
    assert_string_equal(LINES_OF("x\xB5\x80\n"), "xµ€|");
}

TEST(bad_input_names_the_cause)
{
    assert_string_equal(LINES_OF(""), "in: is empty");
    assert_string_equal(LINES_OF("\xEF\xBB\xBF"), "in: is empty");
    assert_string_equal(LINES_OF("ELF\n\1\0\0\0\0"), "in:1: binary data where text was expected");
    assert_string_equal(LINES_OF("\xFF\xFEx\0y"),
                        "in: byte 4: cut short in the middle of a character");

    struct error error;
    assert_null(input_open("/", &error));
    assert_string_equal(error.text, "/: is a folder, not a file");
}

TEST(a_line_may_reach_the_limit_but_not_pass_it)
{
    static char bytes[INPUT_MAX_LINE + 1];
    memset(bytes, 'x', sizeof bytes);
    assert_string_equal(lines_of(bytes, INPUT_MAX_LINE), "xxxxxxxxxxxxxxxxxxxx|");
    assert_string_equal(lines_of(bytes, sizeof bytes),
                        "in:1: the line is longer than the limit of 1 MiB");
}

/* Lines of an odd length put CR and LF on either side of some boundary between blocks. */
TEST(lines_survive_the_boundaries_between_blocks)
{
    enum { LINES = 150000 };
    static char bytes[LINES * 3 * 2];
    for (size_t unit = 1; unit <= 2; unit++) {
        memset(bytes, 0, sizeof bytes);
        for (size_t i = 0; i < (size_t)LINES * 3; i++)
            bytes[i * unit] = "x\r\n"[i % 3];
        struct error error;
        struct input *input = input_open_memory("in", bytes, unit * 3 * LINES, &error);
        for (char *line; input_line(input, &line, &error) == READ_OK;)
            assert_string_equal(line, "x");
        assert_int_equal(input_line_number(input), LINES);
        input_close(input);
    }
}
