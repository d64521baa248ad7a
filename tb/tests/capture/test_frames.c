/* The ends of a capture, its resolution, and the answers in it. */
#include "tests/capture/outcome.h"

static const struct outcome *captured(const struct recording *recording)
{
    return outcome_of(as_table(recording, "cwrd", "CS,WR,RD,DATA"));
}

static const struct outcome *triggered_by_cs(const char *traffic)
{
    struct recording *recording = record(traffic, STEP_NS);
    start_at(recording, 1);
    return captured(recording);
}

TEST(a_capture_triggered_by_cs_keeps_its_first_frame)
{
    assert_outcome(triggered_by_cs(WRITE INIT), RAM_1234, "");
    assert_outcome(triggered_by_cs(INIT WRITE), RAM_1234, "");
}

TEST(it_keeps_a_faulty_write_that_is_repeated_or_comes_after_a_rest)
{
    assert_outcome(triggered_by_cs("{2:[101 000000 1000 0100 1100 0010 1]}" INIT), RAM_1234,
                   "partial-nibble ");
    assert_outcome(triggered_by_cs("[. 101 000000 1000 0100 1100 0010 1]" INIT), RAM_1234,
                   "partial-nibble ");
}

TEST(it_drops_a_first_frame_that_can_only_be_the_tail_of_another)
{
    /* No such command, no such address, and less than each later refresh. */
    assert_outcome(triggered_by_cs("[100 111111110]" INIT WRITE), RAM_1234, "starts-mid-frame ");
    assert_outcome(triggered_by_cs("[101 111000 1111]" INIT WRITE), RAM_1234, "starts-mid-frame ");
    assert_string_equal(triggered_by_cs("[101 001000 1111] {9:" WRITE "}")->ram, RAM_1234);
}

TEST(it_keeps_a_faulty_command_that_starts_like_the_later_frames)
{
    struct recording *recording = record("[100 00000001 00000011]" INIT WRITE, STEP_NS);
    uint64_t extra_ns = 0;
    for (size_t i = 1; i < recording->count; i++) {
        recording->time_ns[i] += extra_ns;
        extra_ns += recording->levels[i - 1] & ~recording->levels[i] & HT162X_CS ? STEP_NS : 0;
    }
    start_at(recording, 1);
    assert_outcome(captured(recording), RAM_1234, "partial-command ");
}

/* The data is full of 101, so that many a tail looks like a write. */
TEST(no_cut_through_a_frame_reaches_ram)
{
    enum { FIRST_RISE = 3, LAST_RISE = 1 + 2 * (9 + 24) };
    for (size_t step = FIRST_RISE; step < LAST_RISE; step++) {
        struct recording *recording =
            record("[101 001010 1011 0110 1101 1010 1101 0111]" INIT WRITE, STEP_NS);
        start_at(recording, step);
        assert_outcome(captured(recording), RAM_1234, "starts-mid-frame ");
    }
}

TEST(a_capture_that_ends_inside_a_frame_keeps_whole_nibbles_only)
{
    assert_outcome(captured(record(INIT WRITE "[101 000000 1111 111", STEP_NS)),
                   "F2340000000000000000000000000000", "ends-mid-frame ");
}

TEST(an_idle_bus_gets_a_note)
{
    assert_outcome(captured(record("[] []", STEP_NS)), RAM_BLANK, "no-frames ");
}

TEST(a_last_bit_counts_though_cs_rises_in_the_same_sample)
{
    struct recording *recording = record(INIT "[101 000000 1000 0100 1100 0010", STEP_NS);
    recording->levels[recording->count - 2] |= HT162X_CS;
    recording->levels[recording->count - 1] |= HT162X_CS;
    assert_string_equal(captured(recording)->ram, RAM_1234);
}

/* WR must rest for 1670 ns at each level. At 2 MHz, 1700 ns often measures 1500. */
TEST(the_resolution_is_inferred_and_allowed_for)
{
    struct recording *recording = record(INIT WRITE, 1700);
    sample_every(recording, 500);
    assert_int_equal(captured(recording)->resolution_ns, 500);
    assert_outcome(captured(recording), RAM_1234, "");

    assert_outcome(captured(record(INIT WRITE, 1500)), RAM_1234, "timing-wr ");
    recording = record(INIT WRITE, 1200);
    sample_every(recording, 500);
    assert_outcome(captured(recording), RAM_1234, "timing-wr ");
}

TEST(two_speeds_of_the_host_are_not_taken_for_a_sample_period)
{
    struct recording *recording = record(INIT, 1500);
    recording->step_ns = 2200;
    assert_outcome(captured(add_device(recording, 0, WRITE)), RAM_1234, "timing-wr ");
}

TEST(pulses_of_one_sample_get_a_note)
{
    struct recording *recording = record(INIT WRITE, STEP_NS);
    sample_every(recording, 4000);
    assert_outcome(captured(recording), RAM_1234, "slow-sampling ");
}

TEST(answers_are_compared_only_if_there_are_any)
{
    assert_outcome(captured(record(INIT WRITE "[110 000000 HLLL LHLL]", STEP_NS)), RAM_1234, "");
    assert_outcome(captured(record(INIT WRITE "[110 000000 HLLL LHLH]", STEP_NS)), RAM_1234,
                   "read-mismatch ");
    assert_outcome(captured(record(INIT WRITE "[110 000000 HHHH HHHH]", STEP_NS)), RAM_1234,
                   "reads-not-compared ");
}

TEST(a_first_answer_long_after_the_start_is_compared)
{
    assert_outcome(captured(record(INIT WRITE "{1500:[100 000000110]} [110 000000 LHLH]", STEP_NS)),
                   RAM_1234, "read-mismatch ");
}
