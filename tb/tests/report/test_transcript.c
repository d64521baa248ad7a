#include "analyser/report/transcript.h"

#include <string.h>

#include "cli/terminal.h"
#include "support.h"

static struct transcript transcript;
static ht162x_output out;
static ht162x_sim sim;

static void tell_transcript(void *context, const ht162x_event *event)
{
    transcript_event(context, event);
}

static void start(const char *chip)
{
    out = output_to(start_text());
    transcript = (struct transcript){.out = &out, .chip = ht162x_chip_find(chip)};
    ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = transcript.chip,
                                               .on_event = tell_transcript,
                                               .context = &transcript});
}

static char *finish(void)
{
    transcript_flush(&transcript);
    return end_text(out.context);
}

/* Without the times. */
static const char *lines_for(const char *frames)
{
    static char lines[512];
    size_t length = 0;
    start("ht1621");
    send_frames(&sim, frames);
    char *text = finish();
    lines[0] = '\0';
    for (const char *line; *(line = strsep(&text, "\n"));)
        length += (size_t)snprintf(lines + length, sizeof lines - length, "%s\n", line + 12);
    return lines;
}

TEST(a_frame_is_timed_from_cs_and_its_later_lines_from_their_own_last_bit)
{
    start("ht1626");
    ht162x_sim_delay_ns(&sim, 12345678999);
    send_frames(&sim, "[100 000000010 011000000 10] [101 10111110 0101 LLLL 11] [1]");
    transcript_start_display_line(&transcript, 99999999999999);
    assert_string_equal(finish(), "  12.345678   SYS EN (0x01)\n"
                                  "  12.345888 + TONE 2K (0x60)\n"
                                  "  12.345913 + 2 bits left over\n"
                                  "  12.345918   WRITE 190: A (hex data)\n"
                                  "  12.346103 + READ 191: 0 (hex data)\n"
                                  "  12.346133 + 2 bits left over\n"
                                  "  12.346138   no ID, 1 bit left over\n"
                                  "99999.999999 = ");
}

TEST(a_frame_that_does_nothing_says_how_far_it_got)
{
    static const char *const frames[][2] = {
        {"[000]", "  bad ID 000\n"},
        {"[001]", "  bad ID 001\n"},
        {"[010 11]", "  bad ID 010, 2 bits left over\n"},
        {"[011]", "  bad ID 011\n"},
        {"[111]", "  bad ID 111\n"},
        {"[100]", "  ID 100 with no command\n"},
        {"[101 1]", "  ID 101 with no address, 1 bit left over\n"},
        {"[110]", "  ID 110 with no address\n"},
        {"[101 010111]", "  ID 101 and address 23 with no data\n"},
        {"[110 010111 HHH]", "  READ 23: no whole nibble was clocked out by RD\n"},
        {"[100 111111110] [11]", "  unknown command (0xFF)\n  no ID, 2 bits left over\n"},
    };
    for (size_t i = 0; i < COUNT_OF(frames); i++)
        assert_string_equal(lines_for(frames[i][0]), frames[i][1]);
}

#define MODIFY "HHHH 1000 "
#define EIGHT  "1000 0100 1100 0010 1010 0110 1110 0001 "
#define MORE   "1001 0101 1101 0011 1011 0111 1111 0000 "

TEST(a_line_holds_accesses_of_one_kind_to_successive_addresses)
{
    static const char *const frames[][2] = {
        {"[101 111111 1000 0100]", "  WRITE 63: 1 (hex data)\n+ WRITE 0: 2 (hex data)\n"},
        {"[101 000011 1000 HHHH 0100 HHHH HHHH 1100 HHHH]",
         "  WRITE 3: 1 (hex data)\n"
         "+ READ-MODIFY-WRITE 4: 0->2 (hex data)\n"
         "+ READ 5: 0 (hex data)\n"
         "+ READ-MODIFY-WRITE 5: 0->3 (hex data)\n"
         "+ READ 6: 0 (hex data)\n"},
        {"[101 000000" EIGHT MORE EIGHT MORE "1111]",
         "  WRITE 0: 12345678 9ABCDEF0 12345678 9ABCDEF0 (hex data)\n+ WRITE 32: F (hex data)\n"},
        {"[101 000000" MODIFY MODIFY MODIFY MODIFY MODIFY MODIFY MODIFY MODIFY MODIFY "]",
         "  READ-MODIFY-WRITE 0: 0->1 0->1 0->1 0->1 0->1 0->1 0->1 0->1 (hex data)\n"
         "+ READ-MODIFY-WRITE 8: 0->1 (hex data)\n"},
        {"[101 000001 0101 1101] [110 000001 HHHH HHHH",
         "  WRITE 1: AB (hex data)\n  READ 1: AB (hex data)\n"},
    };
    for (size_t i = 0; i < COUNT_OF(frames); i++)
        assert_string_equal(lines_for(frames[i][0]), frames[i][1]);
}

TEST(a_line_about_the_glass_comes_after_the_writes_that_were_waiting)
{
    start("ht1621");
    transcript.unanswered = true;
    send_frames(&sim, "[101 000001 HHHH 0101");
    transcript_start_display_line(&transcript, 200000);
    assert_string_equal(end_text(out.context),
                        "   0.000000   READ-MODIFY-WRITE 1: ?->A (hex data)\n   0.000200 = ");
}
