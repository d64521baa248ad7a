#include <inttypes.h>
#include <string.h>

#include "tests/capture/reading.h"

/* SYS EN, BIAS 1/3 4 COM and LCD ON; then 1, 2, 3, 4 and 0 from address 0. */
#define HEX_INIT  "80 22 90 18\n"
#define HEX_WRITE "A0 42 61 00\n"
#define ASSUMED   "init-assumed no-timing "

TEST(a_frame_may_be_spelt_in_many_ways)
{
    static const char *const lines[] = {
        "A0 42 61 00",
        "a0 42 61 0 ",
        "0xa0, 0x42, 0x61, 0x0,",
        "A0426100",
        "0XA0426100",
        "A042 6100",
        "a0:42:61:00",
        "A0-42-61-00",
        "A0;42;61;00",
        "A0\t42\t61\t00",
        "A0h 42h 61h 00h",
        "$A0,$42,$61,$00",
        "\\xa0\\x42\\x61\\x00",
        "\"A0 42 61 00\"",
        "A0\u00A042\u00A061\u00A000",
        "{0xA0, 0x42, 0x61, 0x00},",
        "['0xa0', '0x42', '0x61', '0x0']",
        "uint8_t frame[4] = { 0xA0, 0x42, 0x61, 0x00 }; // 1234",
        "A0 42 /* two */ 61 00 ; four",
        "A0 42 61 00 # 12",
        "A0 42 61 00 (4 bytes)",
        "12:34:56.789 -> A0 42 61 0",
        "12:34:56.789 > a0:42:61:00",
        "12:34:56 A0 42 61 00",
        "[2026-01-30 09:06:09.197] A0 42 61 00",
        "[12:34:56][D][lcd:042]: A0 42 61 00",
        "[  12.345678] A0 42 61 00",
        "I (1234) sniffer: A0 42 61 00",
        "\033[0;32mI (1234) lcd: a0 42 61 00\033[0m",
        "81234 A0 42 61 00",
        "8123 A0 42 61 00",
        "1.5 A0426100",
        "80: A0 42 61 00",
        "Frame #3 (4 bytes): A0 42 61 00",
        "RX:A0 42 61 00",
        "RX A0 42 61 00",
        "A0.42.61.00 (4)",
        "[  1234][I][main.cpp:42] loop(): A0 42 61 00",
        "I (1234) lcd: 0x3ffb4280   a0 42 61 00   |.Ba.|",
        "{\"t\":12,\"data\":[160,66,97,0]}",
        "160 66 97 0",
        "81234: 160, 66, 97, 0",
        "10100000010000100110000100000",
        "0b10100000010000100110000100000",
        "101 000000 1000 0100 1100 0010 0000",
        "101_000000_1000_0100_1100_0010_0000 (29 bits)",
        "10100000 01000010 01100001 00000000",
        "10100000 1000010 1100001 0",
    };
    for (size_t i = 0; i < sizeof lines / sizeof lines[0]; i++) {
        const struct outcome *outcome = outcome_of(text(lines[i]));
        if (strcmp(outcome->ram, RAM_1234) != 0 || strcmp(outcome->ids, ASSUMED) != 0)
            fail_msg("%s: %s%s %s", lines[i], outcome->error.text, outcome->ram, outcome->ids);
    }
}

TEST(only_a_dump_with_no_start_up_is_taken_to_be_running)
{
    assert_outcome(outcome_of(text(HEX_INIT HEX_WRITE)), RAM_1234, "no-timing ");
    assert_outcome(outcome_of(text(HEX_WRITE HEX_INIT)), RAM_1234, ASSUMED);
    assert_outcome(outcome_of(text("80 20\n" HEX_WRITE)), RAM_1234, "no-timing not-displayed ");
}

TEST(banners_are_counted_and_comments_are_not)
{
    const struct outcome *outcome = outcome_of(text(
        "# meter\n\nrst:0x1 (POWERON_RESET),boot:0x13\nA sniffer, version 2\nBad CRC\n" HEX_INIT
        "Frames: 12\n" HEX_WRITE));
    assert_outcome(outcome, RAM_1234, "lines-skipped no-timing ");
    assert_contains(outcome->messages, "4 in all, starting with line 3");
}

TEST(zeros_that_may_be_padding_wipe_nothing)
{
    /* 1 and 2 at address 0 take 17 bits, which leaves room for a third nibble. */
    assert_outcome(outcome_of(text(HEX_WRITE "A0 42 00\n")), RAM_1234, ASSUMED "padding-assumed ");
    assert_outcome(outcome_of(text("A0 40 00 00 00 00 00 00 00 00 00 00 00 00 00 00 07 80\n")),
                   "1000000000000000000000000000000F", ASSUMED "padding-assumed ");
    /* This host does send that third nibble. */
    assert_outcome(outcome_of(text("A0 42 78\nA0 42 00\n")), "12000000000000000000000000000000",
                   ASSUMED);
}

TEST(faults_of_the_frames_are_found_but_none_of_timing)
{
    assert_contains(outcome_of(text(HEX_INIT HEX_WRITE "E0 00\n"))->ids, "bad-id");
    /* WDT EN and IRQ EN, and then an hour with no CLR WDT. */
    const char *hour = "10:00:00 " HEX_INIT "80 E8 80\n11:00:00 " HEX_WRITE;
    assert_string_equal(outcome_of(text(hour))->ram, RAM_1234);
    assert_null(strstr(outcome_of(text(hour))->ids, "wdt-timeout"));
}

TEST(time_stamps_are_followed_through_midnight)
{
    const struct outcome *outcome =
        outcome_of(text("23:59:59.5 -> " HEX_INIT "00:00:01.750 -> " HEX_WRITE));
    assert_in_range(outcome->end_ns, 2250000000, 2250100000);
    assert_in_range(outcome_of(text(HEX_INIT "\n" HEX_WRITE))->end_ns, 3000000, 3100000);
}

TEST(a_damaged_frame_is_refused_unless_the_file_ends_in_it)
{
    assert_refused(text(HEX_WRITE "A0 42 6G 00\n"),
                   "in:2: expected whole bytes in hex, found '6G 00'");
    assert_refused(text(HEX_WRITE "A0 42 <b>61</b> 00\n"), "in:2: expected whole bytes");
    assert_refused(text(HEX_WRITE "A0 4? 61 00\n"), "in:2: expected whole bytes");
    assert_refused(text(HEX_WRITE "A04261000\n"), "in:2: expected whole bytes");
    assert_outcome(outcome_of(text(HEX_INIT HEX_WRITE "A0 7")), RAM_1234, "no-timing cut-short ");
    char endless[2052] = {0};
    memset(endless, 'A', sizeof endless - 2);
    assert_refused(text(endless), "in:1: the frame is longer than the limit of 1024 bytes");
}

TEST(scripts_and_tables_are_not_dumps)
{
    assert_refused(text("write 0 A0 7F\nexpect text \"t: A0 7F\" # was: A0 7F\n"), "not a VCD");
    assert_refused(text("bits 1010 0000 0111 1\nwait 160 127\n"), "not a VCD");
    static const char *const tables[] = {
        "A0,A1,A2\n0,1,1\n1,1,0\n",   "80,1,1,0\n81,0,1,0\n",
        "Time,a,b,c\n8000,1,1,0\n",   "160,1,1,0\n161,0,1,0\n",
        "0,160,160,3\n1,161,2,160\n", "1,0,1,0,0,0,0,0,0,1,1,1,1\n1,0,1,0,0,0,0,0,0,1,1,1,0\n"};
    for (size_t i = 0; i < sizeof tables / sizeof tables[0]; i++)
        assert_null(strstr(outcome_of(text(tables[i]))->description, "dump"));
}

TEST(lines_may_start_with_a_count)
{
    assert_outcome(outcome_of(text("90, " HEX_INIT "91, " HEX_WRITE)), RAM_1234, "no-timing ");
    assert_outcome(outcome_of(text("# n\n99 " HEX_INIT "100 " HEX_WRITE "101 " HEX_WRITE)),
                   RAM_1234, "no-timing ");
    assert_outcome(outcome_of(text("1,80,22,90,18\n2,A0,42,61,00\n")), RAM_1234, "no-timing ");
    assert_outcome(outcome_of(text("1 " HEX_INIT "2 " HEX_WRITE "3 A0 7")), RAM_1234,
                   "no-timing cut-short ");
    const struct outcome *outcome = outcome_of(text("90 " HEX_INIT "91 " HEX_WRITE));
    assert_outcome(outcome, RAM_1234, "count-unclear no-timing ");
    assert_contains(
        outcome->messages,
        "The number that starts line 2, and perhaps earlier lines, may be a count or a "
        "part of the frame. It was taken as a count. If it is not one, give --frames '^'.\n");
}

/* Each frame as the microsecond at which CS fell, and its bits. */
static void frames_of(FILE *out, const char *given)
{
    enum { CS = 1, WR = 2, DATA = 4 };
    struct reading *reading = reading_open(text(given), NULL);
    struct source *source = &reading->source;
    struct sample sample;
    assert_string_equal(reading->error.text, "");
    for (uint64_t levels = CS | WR; source_next(source, &sample, &reading->error) == READ_OK;
         levels = sample.levels) {
        if (levels & ~sample.levels & CS)
            fprintf(out, "%" PRIu64 ":", sample.time_ns / 1000);
        if (sample.levels & ~levels & WR)
            fputc(sample.levels & DATA ? '1' : '0', out);
        if (sample.levels & ~levels & CS)
            fputc(' ', out);
    }
    fprintf(out, "%s%s", source->cut_line ? "cut" : "", reading->error.text);
    reading_close(reading);
}

#define SYS_EN_BITS "100000000010 "

TEST(less_than_a_byte_at_the_end_of_a_frame_is_padding)
{
    ASSERT_ROWS(frames_of, {"80 20", "1000:" SYS_EN_BITS},
                {"80 20 18", "1000:100000000010000000011 "}, {"80 {6:00 }", "1000:100{53:0} "},
                {"80 {7:00 }", "1000:100{54:0} "}, {"80 20\n80\nA0\nC0\n", "1000:" SYS_EN_BITS},
                {"10100000011110000", "1000:10100000011110000 "},
                {"10100000 01111000 1", "1000:10100000011110001 "},
                {"100 0000-0001-0 1", "1000:1000000000101 "}, {"A0 7F", "1000:1010000001111 "},
                {"A0 78\nA0 00", "1000:1010000001111 2000:1010000000000 "},
                {"A0 7F 80\nA0 78 01", "1000:10100000011111111{4:0} 2000:1010000001111{8:0} "},
                {"A0 7F 80\nA0 80 00\nA0 78 00",
                 "1000:10100000011111111{4:0} 2000:101000001{12:0} 3000:1010000001111{8:0} "},
                {"A0 7F F8 00\nA0 78 00", "1000:101000000{12:1}{8:0} 2000:1010000001111{4:0} "},
                {"A0 7F F8 00\nA0 78 01", "1000:101000000{12:1}{8:0} 2000:1010000001111{8:0} "},
                {"80 20\nC0 80\n80 20\nC0 80 00\nE0 01",
                 "1000:" SYS_EN_BITS "2000:110000001 3000:" SYS_EN_BITS
                 "4000:110000001{15:0} 5000:1110000000000001 "});
}

TEST(a_frame_starts_at_its_stamp_or_its_line_unless_the_one_before_is_not_over)
{
    ASSERT_ROWS(frames_of,
                {"1:00:00 80 20\n80 20\n1:00:00 80 20\n1:00:02 80 20",
                 "1:" SYS_EN_BITS "27:" SYS_EN_BITS "53:" SYS_EN_BITS "2000000:" SYS_EN_BITS},
                {"\n\n80 20\n1:00:00 80 20", "3000:" SYS_EN_BITS "4000:" SYS_EN_BITS},
                {"13:00:00 80 20\n1:00:00 80 20", "1:" SYS_EN_BITS "27:" SYS_EN_BITS},
                {"13:00:00 80 20\n0:59:59 80 20", "1:" SYS_EN_BITS "43199000000:" SYS_EN_BITS});
}

TEST(a_last_line_is_cut_only_if_it_is_unlike_the_others)
{
    ASSERT_ROWS(frames_of, {"80 20\n80 2", "1000:" SYS_EN_BITS "cut"},
                {"80 20\n80 20 0x", "1000:" SYS_EN_BITS "cut"},
                {"80 20\n80 0\n", "1000:" SYS_EN_BITS "2000:100000000000 "},
                {"80 0\n80 20\n80 0", "1000:100000000000 2000:" SYS_EN_BITS "3000:100000000000 "},
                {"80 20\nrx: 8", "1000:" SYS_EN_BITS},
                {"80 20 0x", "in:1: expected whole bytes in hex, found '0x'; mend the line, or put "
                             "# in front of it"});
}

TEST(the_notes_say_what_was_assumed)
{
    assert_string_equal(outcome_of(text("A2 00 00\nhello\nAF 47 80\n"))->description,
                        "hex dump, a frame a line");
    const char *messages = outcome_of(text("hello\nA0 7F F8 00\nA0 78 00\n"))->messages;
    assert_contains(messages,
                    "Lines that are not like the frames were left out: 1 in all, starting with "
                    "line 1. If some are frames, name the frame lines with --frames.\n");
    assert_contains(messages, "A hex dump has no bus timing, so none was checked. The times shown "
                              "are made up: line N starts at N ms, or as soon as the frame before "
                              "it has ended.\n");
    assert_contains(messages,
                    "The zeros that end line 3, and perhaps earlier lines, were taken as "
                    "padding. If the host really sent them, they wrote 0 to address 2.\n");
    assert_contains(messages, "The dump does not begin with SYS EN, so the display is taken to be "
                              "on already, as with --assume-init. To check the start-up too, "
                              "record from power-on.\n");
    assert_contains(outcome_of(text("AF 7F 80\n"))->messages, "they wrote 0 to address 0.\n");
    assert_contains(
        outcome_of(text("1:00:00 " HEX_WRITE))->messages,
        "checked. Each frame starts at its line's time stamp, counted from the first.\n");
    assert_contains(outcome_of(text("80 60\n" HEX_WRITE))->ids, "init-assumed");
    assert_null(strstr(outcome_of(text("80 60 10\n" HEX_WRITE))->ids, "init-assumed"));
}

static void verdict(FILE *out, const char *given)
{
    print_verdict(out, text(given));
}

TEST(midnight_may_pass_for_146_years)
{
    ASSERT_ROWS(verdict, {"0:00:00 80 20\n{53376:23:00:00 80 20\n0:00:00 80 20\n}",
                          "in:106753: the time of this line is out of range"});
}
