/* Captures that are noisy, inverted, cut short, or of a faulty driver. */
#include <stdio.h>
#include <string.h>

#include "analyser/bus/polarity.h"
#include "tests/capture/outcome.h"

TEST(glitches_are_dropped_before_the_channels_are_found)
{
    static struct recording noisy;
    const struct recording *clean = record(INIT WRITE, STEP_NS);
    for (size_t i = 0; i < 3 * clean->count; i++, noisy.count++) {
        noisy.time_ns[i] = clean->time_ns[i / 3] + (i % 3 ? 1000 + 40 * (i % 3) : 0);
        noisy.levels[i] = clean->levels[i / 3] ^ (i % 3 == 1 ? 1U << i / 3 % 4 : 0);
    }
    const struct outcome *outcome =
        outcome_under(as_table(&noisy, "dwc", "a,b,c"), (ht162x_options){.glitch_ns = 100});
    assert_outcome(outcome, RAM_1234, "");
    assert_contains(outcome->description, "; pulses under 100 ns dropped");
}

TEST(a_filter_that_swallows_the_traffic_is_named)
{
    struct bytes bytes = as_table(record(INIT WRITE, STEP_NS), "cwd", "CS,WR,DATA");
    ht162x_options options = {.glitch_ns = UINT64_C(4) * STEP_NS};
    assert_contains(outcome_under(bytes, options)->messages, "A --glitch time longer");
}

/* DATA changes a little after WR falls, so that the two edges of WR see different bits. */
static struct bytes inverted(unsigned pins, const char *titles)
{
    static struct recording late;
    const struct recording *clean = record(INIT WRITE WRITE, STEP_NS);
    late.count = 2 * clean->count;
    for (size_t i = 0; i < late.count; i++) {
        unsigned data = clean->levels[i % 2 || !i ? i / 2 : i / 2 - 1] & HT162X_DATA;
        late.time_ns[i] = clean->time_ns[i / 2] + i % 2 * 1000;
        late.levels[i] = ((clean->levels[i / 2] & ~(unsigned)HT162X_DATA) | data) ^ pins;
    }
    return as_table(&late, "dcw", titles);
}

TEST(inverted_lines_are_named_and_the_advice_reads_them)
{
    static const char *const sets[] = {"cs",      "wr",      "data",      "cs,wr",
                                       "cs,data", "wr,data", "cs,wr,data"};
    for (size_t i = 0; i < 2 * COUNT_OF(sets); i++) {
        const char *titles = i % 2 ? "DATA,CS,WR" : "a,b,c";
        ht162x_options options = {0};
        assert_true(parse_bus_pins(sets[i / 2], &options.inverted));
        char advice[64] = "Use --invert to";
        if (i / 2 < COUNT_OF(sets) - 1)
            sprintf(advice, "Use --invert-only %s to", sets[i / 2]);
        assert_contains(outcome_of(inverted(options.inverted, titles))->messages, advice);
        assert_outcome(outcome_under(inverted(options.inverted, titles), options), RAM_1234, "");
    }
}

TEST(inverted_lines_are_named_even_if_the_driver_is_faulty_too)
{
    for (unsigned all = 0; all < 2; all++) {
        struct recording *faulty = record("[100 00101001].[100 00000001].[100 00000011]", STEP_NS);
        invert(faulty, all ? BUS_PINS : HT162X_CS);
        assert_contains(outcome_of(as_table(faulty, "cwd", "CS,WR,DATA"))->messages,
                        all ? "Use --invert to" : "Use --invert-only cs to");
    }
}

static const struct outcome *through_shifter(unsigned shifted, unsigned option)
{
    struct recording *recording = invert(record(INIT WRITE READ_BACK, STEP_NS), shifted);
    return outcome_under(as_table(recording, "cwrd", "CS,WR,RD,DATA"),
                         (ht162x_options){.inverted = option});
}

TEST(a_few_bad_frames_do_not_hide_that_a_line_is_inverted)
{
    struct recording *recording = record("{8:" WRITE "} {2:[101 000000 1]}", STEP_NS);
    assert_contains(
        outcome_of(as_table(invert(recording, HT162X_DATA), "cwd", "CS,WR,DATA"))->messages,
        "Use --invert-only data to");
}

TEST(only_the_pins_of_the_bus_can_be_inverted)
{
    unsigned pins;
    assert_true(parse_bus_pins("Data, CS", &pins));
    assert_int_equal(pins, HT162X_CS | HT162X_DATA);
    assert_false(parse_bus_pins("cs,osci", &pins));
    assert_false(parse_bus_pins(",", &pins));
}

TEST(rd_may_be_inverted_too)
{
    assert_contains(through_shifter(HT162X_RD, 0)->messages, "Use --invert-only rd to");
    assert_contains(through_shifter(BUS_PINS, 0)->messages, "CS, WR, RD and DATA look inverted");
    assert_outcome(through_shifter(BUS_PINS, BUS_PINS), RAM_1234, "");
    assert_contains(through_shifter(HT162X_RD, HT162X_RD)->description, "; RD inverted");
}

TEST(the_advice_on_inverted_lines_allows_for_a_faulty_host_and_a_needless_option)
{
    assert_contains(through_shifter(HT162X_CS | HT162X_DATA, 0)->messages,
                    "CS and DATA look inverted, as behind an inverting level shifter. Use "
                    "--invert-only cs,data to read the capture that way. If the probes were on the "
                    "chip's own pins, the host must drive the opposite levels.\n");
    assert_contains(outcome_of(inverted(HT162X_WR, "DATA,CS,WR"))->messages,
                    "the host sets DATA on the wrong edge of WR.\n");
    assert_contains(
        through_shifter(0, HT162X_DATA)->messages,
        "The frames make sense only if no line is inverted. Leave out --invert-only data.\n");
}

/* Adds a free-running clock, and a signal that rises once, inside the first frame. */
static const struct recording *among_others(const struct recording *bus)
{
    static struct recording all;
    all.count = 0;
    for (size_t step = 0; step < bus->count; all.count++) {
        all.time_ns[all.count] = all.count * 1000;
        all.levels[all.count] =
            bus->levels[step] | (all.count / 3 % 2 ? SPARE : 0) | (step > 11 ? HT162X_OSC : 0);
        uint64_t next_ns = step + 1 < bus->count ? bus->time_ns[step + 1] : 0;
        step += next_ns <= all.time_ns[all.count] + 1000;
    }
    return &all;
}

TEST(a_faulty_bus_is_found_in_any_order_beside_other_signals)
{
    static const char *const faults[] = {
        "[100 00101001].[100 00000001].[100 00000011]", "[100 00101001]",
        "[001 000000010].[010 000000 1000 0100]",
        "[11000000].[00000010].[00000011 11010111 00000000].[11110001]"};
    static const char *const orders[] = {"cwdxo", "xodwc", "wxcod", "odcxw"};
    for (size_t i = 0; i < COUNT_OF(faults) * COUNT_OF(orders); i++) {
        const char *order = orders[i % COUNT_OF(orders)];
        const struct recording *recording =
            among_others(record(faults[i / COUNT_OF(orders)], STEP_NS));
        const struct outcome *outcome = outcome_of(as_table(recording, order, "D0,D1,D2,D3,D4"));
        char wanted[64];
        sprintf(wanted, "--cs 'D%zu' --wr 'D%zu' --data 'D%zu'", strcspn(order, "c"),
                strcspn(order, "w"), strcspn(order, "d"));
        assert_string_equal(outcome->error.text, "");
        assert_contains(outcome->messages, wanted);
        assert_null(strstr(outcome->ids, "inverted-lines"));
    }
}

TEST(a_cut_anywhere_keeps_what_came_before)
{
    const struct recording *recording = record(INIT WRITE "[101 000000 111", STEP_NS);
    for (size_t cut = 0; cut < 80; cut++) {
        struct bytes bytes = cut % 2 ? as_table(recording, "cwd", "CS,WR,DATA")
                                     : as_vcd(recording, "cwd",
                                              "$timescale 1ns $end $var wire 1 c CS $end "
                                              "$var wire 1 w WR $end $var wire 1 d DATA $end");
        bytes.size -= cut / 2;
        const struct outcome *outcome = outcome_of(bytes);
        assert_string_equal(outcome->error.text, "");
        assert_string_equal(outcome->ram, RAM_1234);
    }
}

TEST(the_start_of_a_word_is_not_taken_for_the_whole)
{
    static const char *const files[] = {
        "CS,WR,DATA,Time [ns]\n1,1,1,0.00\n1,1,1,5.00\n0,1,1,7.2",
        "$timescale 1ns $end $var wire 1 c CS $end $var wire 1 cc WR $end $var wire 1 d DATA $end "
        "$enddefinitions $end\n#0 1c\n#5 1d\n#7 0c"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_int_equal(outcome_of(text(files[i]))->end_ns, 5);
        assert_contains(outcome_of(text(files[i]))->ids, "cut-short");
    }
}

TEST(a_comment_does_not_decide_the_format)
{
    assert_refused(text("command SYS EN, CLR WDT, F1 # times out after 4 seconds\n"), "not a VCD");
    assert_refused(text("wait 1s # first; time; then\n"), "not a VCD");
    const struct outcome *outcome = outcome_of(
        text("# $var x\nus,CS#,WR#,DATA # a; b\n0,1,1,1 # idle\n# time, a, b\n2,1,1,1\n"));
    assert_contains(outcome->description, "CS is 'CS#', WR is 'WR#', DATA is 'DATA'");
    assert_int_equal(outcome->end_ns, 2000);
}

TEST(long_comments_at_the_top_do_not_hide_the_format)
{
    static const char *const files[] = {"us,CS,WR,DATA\n0,1,1,1\n2,1,1,1\n", "80 20\nA0 00\n"};
    static char file[200000];
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        char *end = file;
        while (end < file + sizeof file - 1000)
            end += sprintf(end, "# %400s\n", "a remark of the logger");
        stpcpy(end, files[i]);
        const struct outcome *outcome = outcome_of(text(file));
        assert_string_equal(outcome->error.text, "");
        assert_contains(outcome->description, i ? "a frame a line" : "CS is 'CS'");
    }
}
