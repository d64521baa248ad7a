/* One line of a hex dump, and the counts that lines may start with. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/formats/log/hex_counts.h"
#include "tests/capture/rows.h"

static void print_bytes(FILE *out, const struct hex_line *line)
{
    for (size_t i = 0; i < line->count; i++)
        fprintf(out, "%02X", line->bytes[i]);
}

static void parsed(FILE *out, const char *given)
{
    struct hex_line line = {.has_clock = true, .count = 3};
    char *text = strdup(given);
    hex_line_parse(&line, text);
    if (line.has_clock)
        fprintf(out, "at %" PRId64 " ", line.clock_ns);
    if (line.kind == HEX_FRAME)
        print_bytes(out, &line);
    else if (line.kind == HEX_DAMAGED)
        fprintf(out, "damaged at %s", line.fault);
    else
        fputs(line.kind == HEX_TEXT ? "text" : line.kind == HEX_NOTHING ? "nothing" : "long", out);
    free(text);
}

TEST(bytes_have_one_digit_or_come_in_pairs)
{
    ASSERT_ROWS(parsed, {"0123456789abcdefABCDEF", "0123456789ABCDEFABCDEF"}, {"a0 7 F", "A0070F"},
                {"A0", "A0"}, {"A0H 7fh", "A07F"}, {"$A0$7F", "A07F"}, {"(A0 7F)", "A07F"},
                {"[A0 7F]", "A07F"}, {"A0 7F|..|", "A07F"}, {"{1024:A5}", "{1024:A5}"},
                {"{1025:A5}", "long"}, {"A0 7F-", "damaged at -"}, {"A0 1x7F", "damaged at 1x7F"},
                {"A0 7F 0x", "damaged at 0x"});
}

TEST(comments_remarks_and_colours_are_left_out)
{
    ASSERT_ROWS(parsed, {"", "nothing"}, {" { }, [ ];", "nothing"}, {"#1 A0 7F", "nothing"},
                {"; A0 7F", "nothing"}, {"/* A0 7F", "nothing"}, {"// A0 7F", "nothing"},
                {"A0/**/7F/*/ 11 */22", "A07F22"}, {"A0 7F /* 11", "A07F"}, {"A0;7F\t;11", "A07F"},
                {"A0 7F #11", "A07F"}, {"A0 7F#a", "A07F"}, {"A0 7F <- hi", "A07F"},
                {"A0 7F < hi", "damaged at < hi"}, {"A0 7F / 2", "damaged at / 2"},
                {"\033[1;32mA0\033[m7F\033[", "A07F"}, {"\033[0A0 7F", "A07F"},
                {"1 (of 3)", "text"});
}

TEST(a_label_ends_at_a_mark_and_needs_two_bytes)
{
    ASSERT_ROWS(parsed, {"rx> A0 7F", "A07F"}, {"rx|A0 7F", "A07F"}, {"(rx) A0 7F", "A07F"},
                {"[rx] A0 7F", "A07F"}, {"rx=A0 7F", "A07F"}, {"rx: A0", "text"},
                {"rx A0 7F", "text"}, {"\"rx: A0 7F", "text"}, {"{119:x}:A0 7F", "A07F"},
                {"{120:x}:A0 7F", "text"}, {"A0: B1 7F", "B17F"});
}

TEST(a_time_of_day_is_taken_from_the_front)
{
    ASSERT_ROWS(
        parsed, {"23:59:58 A0", "at 86398000000000 A0"}, {"1:02:03.4 -> A0", "at 3723400000000 A0"},
        {"[00:00:01,234] A0", "at 1234000000 A0"}, {"(00:00:01:234) A0", "at 1234000000 A0"},
        {"\"00:00:01.123456789\",A0", "at 1123456789 A0"},
        {"2026-01-30T00:00:02Z A0", "at 2000000000 A0"}, {"00:00:01,80,20", "at 1000000000 8020"},
        {"00:00:0180 20", "at 1000000000 8020"}, {"00:00:01 ->", "at 1000000000 nothing"},
        {"24:00:00", "240000"}, {"80:22:90", "802290"}, {"->", "text"});
}

TEST(only_what_starts_like_a_frame_can_be_damaged)
{
    ASSERT_ROWS(parsed, {"80 22 oops again", "damaged at oops again"}, {"7F 22 oops", "text"},
                {"C0 22 oops", "text"}, {"BF 2? 00", "damaged at 2? 00"},
                {"A0 oops", "damaged at oops"}, {"A0 oops!", "text"},
                {"A0 2? 0x00", "damaged at 2? 0x00"}, {"A0 is high", "text"}, {"A0 2? = 1", "text"},
                {"A0 22 x: 1", "damaged at x: 1"}, {"b01234567", "damaged at b01234567"},
                {"A0123456?", "text"}, {"701234567?", "text"}, {"rx: A0 2?", "damaged at 2?"},
                {"1000 A0 4G 00", "damaged at 4G 00"});
}

TEST(a_count_is_dropped_if_it_is_not_written_like_the_bytes)
{
    ASSERT_ROWS(parsed, {"90, A0 5B", "A05B"}, {"90;A0 5B", "A05B"}, {"90\tA0 5B", "A05B"},
                {"90:A0 5B", "A05B"}, {"90 - A0 5B", "A05B"}, {"90 [A0 5B]", "A05B"},
                {"90,\"A0 5B\"", "A05B"}, {"90,A05B", "A05B"}, {"7, E0 5B", "E05B"},
                {"90 0xA0 0x5B", "A05B"}, {"90, 0XA0, 0X5B", "A05B"}, {"90 $A0 $5B", "A05B"},
                {"90 \\xA0\\x5B", "A05B"}, {"9. A0 5B", "A05B"}, {"100,A0,5B", "A05B"},
                {"8123, A0 5B", "A05B"}, {"8123,A0,5B", "A05B"}, {"8123 C0 0", "C000"},
                {"90 1234 A0 5B", "A05B"}, {"90 123 A0 5B", "A05B"}, {"90, 2, A0 5B", "A05B"},
                {"123 80 22 90", "802290"}, {"123 A0", "text"});
}

TEST(decimal_digits_that_are_written_like_the_rest_are_bytes)
{
    ASSERT_ROWS(parsed, {"80 A0 22", "80A022"}, {"80, A0, 22", "80A022"}, {"80,20", "8020"},
                {"80,22,90,18", "80229018"}, {"8022,9018", "80229018"}, {"8022 90", "802290"},
                {"8022,90", "802290"}, {"8022 9018 06", "8022901806"}, {"80 2290", "802290"},
                {"80 20, 80 60", "80208060"}, {"7 A0 22", "07A022"}, {"80 ", "80"});
}

/* A '?' marks each guess. */
static void dump_of(FILE *out, const char *given)
{
    struct hex_line lines[8];
    struct hex_counts counts = {0};
    char *text = strdup(given);
    for (char *rest = text; rest;) {
        struct hex_line *line = &lines[counts.frames];
        hex_line_parse(line, strsep(&rest, "\n"));
        hex_counts_weigh(&counts, line);
    }
    for (size_t i = 0; i < counts.frames; i++) {
        enum hex_lead lead = hex_counts_apply(&counts, &lines[i]);
        fputs(i ? " " : "", out);
        print_bytes(out, &lines[i]);
        fputs(lead == LEAD_IS_CLEAR ? "" : "?", out);
    }
    free(text);
}

TEST(the_other_lines_tell_a_count_from_a_byte)
{
    ASSERT_ROWS(
        dump_of, {"78 80 20\n79 DF 00\n80 A0 5B", "8020 DF00 A05B"},
        {"99 A0 5B\n100 80 20\n101 A0 00", "A05B 8020 A000"}, {"2,A0,5B\n2,80,20", "A05B 8020"},
        {"7D A0 01\n7E A0 02\n7F A0 03\n80 E0 04", "A001 A002 A003 E004"},
        {"1 A0 01\n2 A0 02\n3 A0 03\nB0 42 61\n4\n0x80 0x20", "A001? A002? A003? B04261 04 8020"},
        {"1 A0 01\n2 A0 02\n3 E0", "A001 A002 E0"},
        {"7999 A042 61\n7999 A042 62\n8000 A042 63", "A04261 A04262 A04263"},
        {"80 A0 22\n82 80 18\nA0 42", "80A022 828018 A042"},
        {"80 A0 22\nA0 B5 61", "80A022 A0B561"}, {"A0 80 00\nA1 80 00", "A08000 A18000"},
        {"80 A0\n82 80", "80A0 8280"}, {"80 7F 00\n81 E0 00", "807F00 81E000"},
        {"61 A0 42\nA0 B5 61", "61A042 A0B561"}, {"0x90 0xA0 0x5B", "90A05B"});
}

TEST(a_guess_is_marked_where_they_cannot)
{
    ASSERT_ROWS(dump_of, {"90 A0 5B", "90A05B?"}, {"90 A0 5B\n91 80 20", "A05B? 8020?"},
                {"90 A0 5B\n90 A0 5B", "90A05B? 90A05B?"},
                {"91 A0 5B\n90 A0 5B", "91A05B? 90A05B?"},
                {"90 A0 01\n91 A0 02\n80 A0 03", "90A001? 91A002? 80A003?"},
                {"90 A0 01\n91 A0 02\n95 A0 03\n80 A0 04", "A001? A002? A003? A004?"},
                {"8099 A001 01\n8100 A002 02", "A00101? A00202?"},
                {"9E A0 01\n9F A0 02\nA0 A0 03", "A001? A002? A003?"}, {"1 A0 5B", "A05B?"},
                {"90 A0 5B\nE0 00\n40", "90A05B? E000 40"});
}
