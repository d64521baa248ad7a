/* Scripts up to the limits of docs/drivers/scripts.md, and one step beyond. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ht162x/script/script.h"
#include "tests/unit.h"

enum { MILLION = 1000000 };

static struct script script;
static struct error error;

/* Reads `count` copies of `line`, and then `end`. */
static bool read_repeated(const char *line, size_t count, const char *end)
{
    const size_t length = strlen(line), size = count * length + strlen(end);
    char *text = malloc(size + 1);
    for (size_t i = 0; i < count; i++)
        memcpy(text + i * length, line, length + 1);
    memcpy(text + count * length, end, strlen(end) + 1);
    struct input *input = input_open_memory("s", text, size, &error);
    bool read = script_read(&script, input, NULL, &error);
    input_close(input);
    free(text);
    return read;
}

static const char *with_zeros(const char *format, int zeros)
{
    static char line[MILLION + 32];
    snprintf(line, sizeof line, format, zeros, 0);
    return line;
}

TEST(statements_keep_their_own_items_however_many_there_are)
{
    assert_true(read_repeated(with_zeros("bits 1%0*dr\n", 998), 200, "write 0 F"));
    assert_int_equal(script.count, 201);
    for (size_t i = 0; i < 200; i++) {
        assert_int_equal(script.statements[i].item_count, 1000);
        assert_int_equal(script.statements[i].items[0], 1);
        assert_int_equal(script.statements[i].items[999], READ_PULSE);
    }
    script_free(&script);
    assert_int_equal(script.count, 0);
}

#define TOO_MANY                                                                                   \
    "the script is too long: the limits are 2000000 statements and 64000000 nibbles, bits and "    \
    "commands"

TEST(a_script_may_have_two_million_statements)
{
    assert_false(read_repeated("bits\n", 2UL * MILLION, "bits"));
    assert_string_equal(error.text, "s:2000001: " TOO_MANY);
    script_free(&script);
}

TEST(a_script_may_have_64_million_bits)
{
    assert_false(
        read_repeated(with_zeros("bits %0*d\n", MILLION), 64, "expect text \"8\"\nbits 1"));
    assert_string_equal(error.text, "s:66: " TOO_MANY);
    script_free(&script);
}

TEST(a_script_may_have_64_megabytes_in_quotes)
{
    assert_false(read_repeated(with_zeros("expect icon \"%0*d\" on\n", MILLION - 1), 64,
                               "bits 1\nexpect text \"\""));
    assert_string_equal(
        error.text, "s:66: the script is too long: the limit is 64000000 bytes of text in quotes");
    script_free(&script);
}
