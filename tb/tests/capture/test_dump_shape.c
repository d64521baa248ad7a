/* Which lines of a dump are frames, where the frame starts in each, and when it was sent. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tests/capture/reading.h"

enum { CS = 1, WR = 2, DATA = 4 };

/* Each frame as its time in ms, or else in hex with zeros up to a whole byte. */
static void print_frames(FILE *out, struct reading *reading, bool as_times)
{
    struct source *source = &reading->source;
    struct sample sample;
    unsigned bits = 0, byte = 0;
    for (uint64_t levels = CS | WR;
         !*reading->error.text && source_next(source, &sample, &reading->error) == READ_OK;
         levels = sample.levels) {
        uint64_t rose = sample.levels & ~levels;
        if (as_times && levels & ~sample.levels & CS)
            fprintf(out, "%" PRIu64, sample.time_ns / 1000000);
        if (rose & WR)
            byte |= (sample.levels & DATA ? 0x80U : 0) >> bits++;
        if (bits == 8 || (bits && rose & CS)) {
            if (!as_times)
                fprintf(out, "%02X", byte);
            bits = byte = 0;
        }
        if (rose & CS)
            fputc(' ', out);
    }
    fputs(reading->error.text, out);
    reading_close(reading);
}

static void frames(FILE *out, const char *given)
{
    print_frames(out, reading_open(text(given), NULL), false);
}

static void times(FILE *out, const char *given)
{
    print_frames(out, reading_open(text(given), NULL), true);
}

TEST(a_line_of_another_shape_is_not_run)
{
    ASSERT_ROWS(
        frames, {"A0 78\nmillis: 8000\nA0 08\n", "A078 A008 "},
        {"A078\nmillis: 8000\nmillis: 8500\nmillis: 9000\n", "A078 "},
        {"A0 78\n8000\n85.20\nt: 8000\nA0 08\n", "A078 A008 "},
        {"A0 78\n{9:limits: 85 20\n}A0 08\n", "A078 A008 "},
        {"I (1) wifi: a0 20 a6 12 34 56\nI (2) lcd: a0 78\nI (3) lcd: a0 08\n", "A078 A008 "},
        {"[D][uart:1]: <<< A0:78\n[C][wifi:4]: MAC: A0:20:A6:12:34:56\n"
         "[D][uart:1]: <<< 80:20\n",
         "A078 8020 "},
        {"wifi: sta (a0:20:a6:12:34:56)\nlcd: a0 78\n", "A078 "}, {"1:00:00 A078\n8000\n", "A078 "},
        {"160 120\n172.16.0.1\nA0 08\n160 8\n", "A078 A008 "},
        {"1010000001111\n8000\n80 20\n1010000000001\n", "A078 A008 "},
        {"=~=~= PuTTY log 2024.01.31 08:00:00 =~=~=\nCPU 80 MHz\nA0 78\n", "A078 "},
        {"A0 78\n21.5,40.2,3.3\n", "A078 "}, {"[160, 120]\n128 64\n[160, 8]\n", "A078 A008 "});
}

TEST(a_prefix_may_vary_in_its_numbers_and_the_kind_of_frame_or_be_shared_by_none)
{
    ASSERT_ROWS(frames, {"CMD: 80 20\nWRITE: A0 78\nWRITE: A0 08\n", "8020 A078 A008 "},
                {"lcd 9 (2 bytes): 80 20\nlcd 10 (2 bytes): A0 78\n", "8020 A078 "},
                {"char on[] = {0x80, 0x60};\nchar one[] = {0xA0, 0x78};\n"
                 "char two[] = {0xA0, 0x08};\n",
                 "8060 A078 A008 "});
}

TEST(the_other_lines_tell_counts_from_bytes)
{
    ASSERT_ROWS(frames, {"90 2 A0 78\n91 2 80 20\n", "A078 8020 "},
                {"99 A0 78\n100 80 20\n101 A0 08\n", "A078 8020 A008 "},
                {"9E A0 78\n9F A0 08\nA0 A0 78\n", "A078 A008 A078 "},
                {"8099 A078\n8100 A008\n", "A078 A008 "}, {"88 80.20\n89 A0.78\n", "8020 A078 "},
                {"80 A0\nA0 B0\n", "80A0 A0B0 "}, {"A0 80\nA1 80\n", "A080 A180 "},
                {"1 A0 78\n2 A0 08\nB0 78\n", "A078 A008 B078 "},
                {"7,160,120\n8,160,8,8\n", "A078 A00808 "},
                {"100 1010000001111\n101 1010000000001\n", "A078 A008 "});
}

TEST(a_count_that_is_not_written_like_the_bytes_needs_no_other_line)
{
    ASSERT_ROWS(frames, {"90, 80 20", "8020 "}, {"90\t80 20", "8020 "}, {"90:80 20", "8020 "},
                {"90 - 80 20", "8020 "}, {"90 [80 20]", "8020 "}, {"90,\"80 20\"", "8020 "},
                {"90 0x80 0x20", "8020 "}, {"8123 80 20", "8020 "}, {"90, 2, 80 20", "8020 "},
                {"80 22 90 18", "80229018 "}, {"8022 9018", "80229018 "});
}

TEST(comments_remarks_and_colours_are_left_out)
{
    ASSERT_ROWS(frames, {"#1 A0 08\n; A0 08\n/* A0 08\n// A0 08\nA0 78", "A078 "},
                {"A0/**/78/*/ 11 */08", "A07808 "}, {"A0;78\t;11", "A078 "}, {"A0 78 #11", "A078 "},
                {"A0 78 <- hi", "A078 "}, {"\033[1;32mA0\033[m78\033[", "A078 "});
}

#define MEND "; mend the line, or put # in front of it"

TEST(the_tail_of_a_garbled_frame_is_no_frame)
{
    ASSERT_ROWS(
        frames,
        {"A0 78\nA0 4? 80 00\n", "A078 in:2: expected whole bytes in hex, found '4? 80 00'" MEND},
        {"160 120\n160 420 8\n", "A078 in:2: expected bytes in decimal, found '420 8'" MEND},
        {"A0 78 - 12\n", "in:1: expected whole bytes in hex, found '12'" MEND},
        {"A0 78 [2]\n", "in:1: expected whole bytes in hex, found '2]'" MEND},
        {"A0 78\n8? 22 80 00\nA0 is high\n", "A078 "});
}

TEST(a_long_frame_may_go_on_after_16_bytes)
{
    ASSERT_ROWS(frames,
                {"I (5) lcd: a0{15: 11}\nI (6) lcd: 11 80\nI (7) lcd: a0{15: 11}\n"
                 "I (7) lcd: 80 80\nI (9) lcd: 80 20\n",
                 "A0{16:11}80 A0{15:11}8080 8020 "},
                {"A0{15: 11}\n11{15: 11}\n80\n", "A0{31:11}80 "},
                {"A0{15: 18}\n80 20\n", "A0{15:18} 8020 "});
}

TEST(one_byte_is_too_short_and_a_list_of_values_is_no_dump)
{
    assert_refused(text("A0\nA0\nA1\n"), "in: the frames are too short");
    assert_refused(text("millis: 8000\nmillis: 8500\n"), "not a VCD");
}

/* The first line is the option. */
static void named(FILE *out, const char *given)
{
    char *option = strndup(given, strcspn(given, "\n"));
    const ht162x_options options = {.frames = option};
    print_frames(out, reading_open(text(strchr(given, '\n') + 1), &options), false);
    free(option);
}

TEST(an_option_names_the_frame_lines)
{
    ASSERT_ROWS(named, {"left\n[left:1] A0 78\n[right:1] A0 08\n[right:1] A0 08\n", "A078 "},
                {"\nlcd: A0 78\nlcd: A0 78\nclear: A0 08\n", "A078 A078 A008 "},
                {"^\n1:00:00 80 A0 18\nx: A0 78\n", "80A018 "}, {"^# #\nA0 2 80 20\n", "8020 "},
                {"lcd\n{2000:1.5,3.3,3.3\n}lcd A0 78\n", "A078 "},
                {"lcd\nA0 78\n", "in: --frames: no line has 'lcd' and then a frame"},
                {"lcd\n$var wire 1 a CS $end\n",
                 "in: --frames is for a sniffer's dump, and this is read as VCD"});
}

/* Two stamps, with a bar between them. */
static void step(FILE *out, const char *given)
{
    char dump[256];
    snprintf(dump, sizeof dump, "%.*sA0 78\n%sA0 08\n", (int)strcspn(given, "|"), given,
             strchr(given, '|') + 1);
    times(out, dump);
}

TEST(dates_are_kept)
{
    ASSERT_ROWS(step, {"2024-02-28T08:00:00 |2024-03-01T09:00:00 ", "0 176400000 "},
                {"[2023-12-31 23:00:00.250] |[2024-01-02 00:00:00.500] ", "0 90000250 "},
                {"2024-03-31T01:59:00+01:00 |2024-03-31T03:00:00+02:00 ", "0 60000 "},
                {"[Wed Jan 31 08:00:00.000 2024] |[Thu Feb 01 09:00:00.000 2024] ", "0 90000000 "},
                {"Jan  1 08:00:00 pi: |Jan  2 09:00:00 pi: ", "0 90000000 "},
                {"01.02.2024 08:00:00 |02.02.2024 09:00:00 ", "0 90000000 "},
                {"2/1/2024 11:00:00 AM |2/2/2024 12:00:00 PM ", "0 90000000 "});
}

TEST(so_are_the_times_of_terminals_and_sniffers)
{
    ASSERT_ROWS(step, {"12:00:00.100 > |12:00:00.600 > ", "0 500 "},
                {"[00:00:01.000,000] <inf> lcd: |[00:00:01.500,000] <inf> lcd: ", "0 500 "},
                {"[1000 ms] |[1500 ms] ", "0 500 "}, {"85ms |86ms ", "0 1 "},
                {"t=1000us: |t=501000us: ", "0 500 "}, {"millis=1000 |millis=1500 ", "0 500 "},
                {"I (1000) lcd: |I (1500) lcd: ", "0 500 "}, {"1000 |1500 ", "0 500 "},
                {"[  1000][I][a.cpp:4] f(): |[  1500][I][a.cpp:4] f(): ", "0 500 "},
                {"[ 1.000000] |[ 1.500000] ", "0 500 "},
                {"12:00:00 -> 7 ms: |12:00:01 -> 9 ms: ", "0 1000 "});
    ASSERT_ROWS(
        times, {"9000 ms: A0 78\n9500 ms: A0 08\n20 ms: A0 78\n120 ms: A0 08\n", "0 500 500 600 "});
}

TEST(an_index_or_a_length_is_no_time)
{
    ASSERT_ROWS(step, {"1000: |1001: ", "1 2 "}, {"12 bits: |41 bits: ", "1 2 "});
    ASSERT_ROWS(times, {"12: A0 78\n41: A0 78\n12: A0 78\n41: A0 78\n", "1 2 3 4 "});
}

static void in_seconds(FILE *out, const char *given)
{
    print_frames(out, reading_open(text(given), &(ht162x_options){.time_unit_ns = 1e9}), true);
}

TEST(a_given_unit_makes_the_first_number_a_time)
{
    ASSERT_ROWS(in_seconds, {"7: A0 78\n8: A0 08\n", "0 1000 "});
}

static void description(FILE *out, const char *given)
{
    fputs(outcome_of(text(given))->description, out);
}

TEST(the_shape_is_stated)
{
    ASSERT_ROWS(description, {"160 120", "decimal dump, a frame a line"},
                {"1:00:00 1010000001111", "dump of bits, a frame a line, after a time stamp"},
                {"90 2 A0 78", "hex dump, a frame a line, after a prefix like '90 2'"},
                {"I (5) lcd: A0 78",
                 "hex dump, a frame a line, after a time stamp and a prefix like 'I (5) lcd:'"},
                {"one: A0 78\ntwo: A0 08", "hex dump, a frame a line, after any prefix"});
}

#define TITLES     "name,type,start_time,duration,\"mosi\",\"miso\"\n"
#define ENABLE(at) "\"SPI\",\"enable\"," at ",2e-9,,\n"
#define DISABLE    "\"SPI\",\"disable\",9,2e-9,,\n"
#define BIT(value) "\"SPI\",\"result\",1,3e-6,0x0" #value ",0x00\n"
#define SYS_EN     BIT(1) "{9:" BIT(0) "}" BIT(1) BIT(0)

TEST(a_table_of_one_bit_spi_words_holds_frames)
{
    ASSERT_ROWS(
        frames, {TITLES BIT(1) ENABLE("1") SYS_EN DISABLE BIT(1) ENABLE("2") SYS_EN, "8020 8020 "},
        {TITLES ENABLE("1") BIT(1) "\"other\",\"result\",1,1,0x55,\n" BIT(0) BIT(1) DISABLE, "A0 "},
        {"sep=;\ntype;start_time;miso\nenable;1,5\nresult;2;1\nresult;2;0\nresult;2;1\n", "A0 "});
    ASSERT_ROWS(times, {TITLES ENABLE("-0.25") SYS_EN ENABLE("2") SYS_EN DISABLE, "0 2250 "});
    assert_refused(text(TITLES ENABLE("1") BIT(1) BIT(0) BIT(8) DISABLE), "1 bit per transfer");
}
