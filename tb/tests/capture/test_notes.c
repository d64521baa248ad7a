/* What a capture says of itself, and the advice that comes with it. */
#include "tests/capture/outcome.h"

static struct bytes named(const char *traffic)
{
    return as_table(record(traffic, STEP_NS), "cwrd", "CS,WR,RD,DATA");
}

static void assert_note(struct bytes bytes, const char *id, const char *message)
{
    const struct outcome *outcome = outcome_of(bytes);
    assert_contains(outcome->ids, id);
    assert_contains(outcome->messages, message);
}

TEST(a_note_on_the_traffic_says_what_to_do)
{
    struct recording *late = record("[10111]" INIT, STEP_NS);
    start_at(late, 7);
    assert_note(as_table(late, "cwd", "CS,WR,DATA"), "starts-mid-frame",
                "The capture starts inside a frame, so its last 2 bits were left out. Trigger on "
                "CS falling, and use --assume-init if the device was already running.");
    assert_note(named(INIT "[10"), "ends-mid-frame",
                "The capture ends inside a frame, after 2 bits. Only its complete commands and "
                "nibbles count, so the last picture may be half written.");
    assert_note(named("[110 000001 HHH]"), "reads-not-compared",
                "DATA stayed still through 3 read bits, so they were not compared. If a chip was "
                "connected, check that the host lets go of DATA.");
    assert_note(named("[]"), "no-frames",
                "WR never rose while CS was low. Check the probes, and --cs and --wr.");
    assert_note(as_table(record("[011 000000 1000]", STEP_NS), "cwd", "a,b,c"), "channels-guessed",
                "Too few frames are well formed to be sure of the channels, so this is a guess: "
                "--cs 'a' --wr 'b' --data 'c'. Give those options to confirm or correct it.");
}

#define IDLE_BUS ",CS,WR,DATA\n0,1,1,1\n10,1,1,1\n"

TEST(a_note_on_the_file_says_what_to_do)
{
    assert_note(
        text("t" IDLE_BUS), "time-unit-assumed",
        "The time column 't' names no unit that is known, so seconds were assumed. The "
        "times and the timing checks depend on that. State the unit, as in --time-unit us.");
    assert_note(text("ticks" IDLE_BUS), "no-sample-rate",
                "The capture has no unit of time, so each step is taken as 1 us and timing is not "
                "checked. State the step or the sample rate, as in --time-unit 250ns or "
                "--sample-rate 4MHz.");
    assert_note(as_vcd(record(INIT, 1), "cwd",
                       "$var wire 1 c CS $end $var wire 1 w WR $end $var wire 1 d DATA $end"),
                "no-sample-rate", "as in --time-unit 250ns or --time-unit 4MHz.");
    assert_note(text("ns" IDLE_BUS "20,1"), "cut-short",
                "The input is cut short in line 4. The unfinished sample was left out, and all "
                "before it were used.");
    assert_note(text("ns,CS,WR,DATA\n0,3.3,3.3,0.1\n"), "threshold-chosen",
                "The volts were read with these thresholds: CS stays high, WR stays high, DATA "
                "stays low. To set your own, use --threshold.");
    struct csv_style at_1_mhz = {.above = "; Samplerate: 1 MHz\nCS,WR,DATA\n", .level = ",%u"};
    assert_note(as_csv(record(INIT, 1000), "cwd", at_1_mhz), "slow-sampling",
                "pulses of WR are one sample wide (1 us), so others may have been missed. Sample "
                "at least twice as fast.");
}

TEST(the_description_gives_the_stated_rate_or_else_the_last_digit_of_the_times)
{
    assert_string_equal(outcome_of(text("us" IDLE_BUS))->description,
                        "CSV in steps of 1 us; CS is 'CS', WR is 'WR', DATA is 'DATA', no RD");
    assert_contains(outcome_of(text("; Samplerate: 300 MHz\nns" IDLE_BUS))->description,
                    "CSV at 300 MHz; ");
    assert_string_equal(outcome_of(text("80 20\n"))->description, "hex dump, a frame a line");
}

TEST(a_file_with_fewer_than_three_channels_is_refused_for_that_reason)
{
    assert_refused(text("Time [s],CS,WR\n0,1,1\n1,0,1\n"),
                   "in: has only 2 channels ('CS', 'WR'), and the bus needs three: record CS, WR "
                   "and DATA together, in one file");
    assert_refused(text("x-axis,1\nsecond,Volt\n6e-05,0.031\n8e-05,2.531\n9e-05,2.531\n"),
                   "has only 1 channel (");
    assert_refused(text("CS,WR\n1,1\n0,1\n"), "has only 2 channels ('CS', 'WR')");
    assert_refused(text("; Channels (1/8): D3\nlogic\n0\n1\n"), "has only 1 channel ('D3')");
    assert_refused(as_vcd(record(INIT, 1), "c", "$var wire 1 c CS $end"), "only 1 channel ('CS')");
}

TEST(putting_the_last_edge_of_wr_before_the_rise_of_cs_is_disclosed)
{
    struct recording *recording = record(INIT, STEP_NS);
    for (size_t step = 1; step < recording->count; step++)
        if (recording->levels[step] & ~recording->levels[step - 1] & HT162X_CS)
            recording->levels[step - 1] |= HT162X_CS;
    assert_note(as_table(recording, "cwd", "CS,WR,DATA"), "edges-reordered",
                "CS rose in the same sample as the last edge of WR. That edge completes a command "
                "or a nibble, so it was taken to come first.");
}
