/* What traffic alone says of the channels: which are a bus, and which way up they are. */
#include <inttypes.h>
#include <stdlib.h>

#include "analyser/bus/bus_shape.h"
#include "analyser/bus/polarity.h"
#include "tests/capture/recording.h"
#include "tests/capture/rows.h"

enum { CHANNELS = sizeof CHANNEL_LETTERS - 1, ALL = (1 << CHANNELS) - 1 };
static const uint64_t ANY[PIN_COUNT] = {ALL, ALL, ALL, ALL, ALL};

static struct spool *spooled(const char *traffic)
{
    static struct spool spool;
    const struct recording *recording = record(traffic, 1000);
    struct error error;
    static struct input *owner;
    if (!owner)
        owner = input_open_memory("in", "x", 1, &error);
    scratch_close(&spool.scratch);
    spool = (struct spool){.scratch.owner = owner};
    for (size_t i = 0; i < recording->count; i++)
        assert_true(spool_add(&spool, &(struct sample){recording->time_ns[i], recording->levels[i]},
                              &error));
    return &spool;
}

/* `counted` gets the frames before the end of the capture. */
static struct bus_finder *finder_of(const char *traffic, const uint64_t possible[PIN_COUNT],
                                    unsigned inverted, uint64_t *counted)
{
    const struct recording *recording = record(traffic, 1000);
    struct bus_finder *finder = bus_finder_create(ht162x_chip_find("ht1621"), possible, inverted);
    for (size_t i = 0; i < recording->count; i++)
        bus_finder_observe(finder, &(struct sample){recording->time_ns[i], recording->levels[i]});
    *counted = bus_finder_frames(finder);
    bus_finder_end(finder, recording->time_ns[recording->count - 1]);
    return finder;
}

/* Each as its CS, WR and DATA, its frames and its points. */
static void print_guesses(FILE *out, const struct bus_guess *guesses, size_t count)
{
    for (const struct bus_guess *guess = guesses; guess < guesses + count; guess++)
        fprintf(out, "%s%c%c%c %" PRIu64 "/%" PRIu64, guess > guesses ? " or " : "",
                CHANNEL_LETTERS[guess->cs], CHANNEL_LETTERS[guess->wr],
                CHANNEL_LETTERS[guess->data], guess->frames, guess->points);
}

static void by_frames(FILE *out, const char *given)
{
    uint64_t counted;
    struct bus_finder *finder = finder_of(given, ANY, *given == '~' ? BUS_PINS : 0, &counted);
    struct bus_guess guesses[2];
    print_guesses(out, guesses, bus_finder_guess(finder, ANY, guesses));
    free(finder);
}

#define ODD "[101 000000 1]"

TEST(half_of_a_buss_frames_must_be_useful)
{
    ASSERT_ROWS(by_frames, {GOOD, "cwd 1/2"}, {ODD, "cwd 1/1"}, {"[101 {13:0}]", "cwd 1/2"},
                {"[100 {9:0}][110 000000]", "cwd 2/4"}, {"[101 00000]", ""}, {"[001 000000]", ""},
                {GOOD BAD, "cwd 2/2"}, {GOOD BAD BAD, ""}, {GOOD "[10]", "cwd 1/2"},
                {GOOD "[101]", "cwd 2/2"}, {"[101 000000 1000", "cwd 1/2"},
                {"[101 000000 100 wW+]", "cwd 1/2"}, {"w[+W01 000000 1000]", "cwd 1/2"},
                {"~cwd " GOOD "[101 000000", "cwd 2/4"}, {"+[101 000000 1000", ""},
                {"+Z+Y<zyx>" GOOD, "zyx 1/2"});
}

TEST(an_oscillator_is_neither_data_nor_a_clock_that_runs_on_between_frames)
{
    ASSERT_ROWS(by_frames, {"[101 {30:0}]", "cwd 1/2"}, {"[101 {30:0}]wW", "cwd 1/2"},
                {"w[+W01 {30:0}w+]WwW", ""}, {"w[+W01 {30:0}w+]WwW.", "cwd 1/2"},
                {"[10{32:10}]", ""}, {"[10{32:10}].", "cwd 1/1"});
}

TEST(a_rival_is_nine_tenths_as_good_and_no_slow_signal)
{
    ASSERT_ROWS(by_frames, {GOOD "<cwx>" GOOD, "cwd 2/2 or cwx 2/2"},
                {"+Y" GOOD "<cyd>" GOOD, "cwd 1/2 or cyd 1/2"},
                {"+X.{5:" GOOD "}<xwd>{4:" GOOD "}" ODD, "cwd 5/10 or xwd 5/9"},
                {"+X.{5:" GOOD "}<xwd>{7:" GOOD "}" ODD ODD, "xwd 9/16 or cwd 5/10"},
                {"+X.{9:" GOOD "}<xwd>{7:" GOOD "}" ODD ODD, "cwd 9/18"},
                {"+X" GOOD GOOD "<xwd>" GOOD, "cwd 2/4 or xwd 1/2"},
                {"+Xx" GOOD "[1000]X", "cwd 2/2"}, {"+Xx" GOOD "X", "cwd 1/2 or xwd 1/2"},
                {"+X+Y{4:" GOOD "}<xyz>{3:" GOOD "}", "cwd 4/8 or xyz 3/6"},
                {"+X+Y{4:" GOOD "}<xyz>{2:" GOOD "}", "cwd 4/8"});
}

static void frames_so_far(FILE *out, const char *given)
{
    static const uint64_t choices[][PIN_COUNT] = {{ALL, HT162X_WR, 0, ALL},
                                                  {HT162X_CS, HT162X_WR | HT162X_RD, 0, ALL},
                                                  {HT162X_CS, HT162X_WR, 0, ALL}};
    uint64_t counted[COUNT_OF(choices)];
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        free(finder_of(given, choices[i], 0, &counted[i]));
    assert_int_equal(counted[0], counted[1]);
    fprintf(out, "%" PRIu64 ", or %" PRIu64 " if named", counted[0], counted[2]);
}

TEST(faulty_frames_count_if_the_bus_is_named_or_there_are_eight)
{
    ASSERT_ROWS(frames_so_far, {GOOD GOOD BAD, "2, or 3 if named"}, {BAD GOOD, "0, or 2 if named"},
                {BAD GOOD GOOD, "2, or 3 if named"}, {"{7:[000]}", "0, or 7 if named"},
                {"wW{8:[000]}", "8, or 8 if named"}, {"wWw{8:[W000w]}", "0, or 8 if named"},
                {"{9:[00]}", "0, or 0 if named"});
}

static void activity_of(FILE *out, const char *given)
{
    uint64_t counted;
    struct bus_finder *finder = finder_of(given, ANY, 0, &counted);
    uint64_t distinct = bus_finder_distinct(finder, ALL);
    for (unsigned probe = 0; probe < CHANNELS; probe++)
        if (bus_finder_could_be_bus_pin(finder, probe) && distinct & probe_mask(probe))
            fputc(CHANNEL_LETTERS[probe], out);
    assert_int_equal(bus_finder_overlap(finder, 0, 1), bus_finder_overlap(finder, 1, 0));
    fputs(bus_finder_overlap(finder, 0, 1) ? " overlap" : "", out);
    free(finder);
}

TEST(a_pin_moves_rests_now_and_then_and_is_no_copy)
{
    ASSERT_ROWS(activity_of, {"{31:Xx}X", "x"}, {"{32:Xx}_", ""}, {"{32:Xx}__", "x"},
                {"__{32:Xx}", "x"}, {"X+Y+Zx+y+z", "x"}, {"X+Yxy", "xy"}, {"XYx+y", "xy"},
                {"XYyx", "xy"}, {"cCwW", "cw"}, {"c+wCW", "cw"}, {"cwCW", "cw overlap"},
                {"wcWC", "cw overlap"});
}

static void by_shape(FILE *out, const char *given)
{
    struct shaped_buses buses = {.count = 9};
    struct error error;
    assert_true(bus_shape_find(&buses, spooled(given), ANY, &error));
    print_guesses(out, buses.guesses, buses.count);
}

TEST(a_shape_needs_six_edges_in_a_frame_and_two_bits_in_step)
{
    ASSERT_ROWS(by_shape, {"[010]", "cwd 1/2"}, {"[011]", ""}, {"w[W01]", ""},
                {"w[W01w]", "cwd 1/2"}, {"~c [010101]", "cwd 1/5"}, {"[010", "cwd 1/2"},
                {"+[010]", "cwd 1/2"}, {"+[010", ""}, {"+Xx[010][010]X", "cwd 2/4"},
                {"+Xx[010]X", "cwd 1/2"}, {"+X+Y[010]<xyz>[0101]", "cwd 1/2 or xyz 1/3"});
}

TEST(stray_edges_and_empty_frames_count_against_a_select)
{
    ASSERT_ROWS(by_shape, {"[010]wWw", "cwd 1/2"}, {"[010]wWwW", ""}, {"wW[010", "cwd 1/2"},
                {"wWw[W0101", ""}, {"+[01010]wWw", "cwd 1/4"}, {"+[0101w]WwW", ""},
                {"[010]wW{3:[]}", "cwd 1/2"}, {"[010]wW{4:[]}", ""}, {"[010]w{9:[]}", "cwd 1/2"},
                {"[010]w{10:[]}", ""}, {"[010][1][0][1]", "cwd 1/2"}, {"[010][1][0][1][]", ""});
}

TEST(data_changes_once_for_a_bit_and_always_in_the_same_phase)
{
    ASSERT_ROWS(by_shape, {"[0101 dD1 0]", "cwd 1/3"}, {"[0101 dwW]", "cwd 1/2"},
                {"[wW dwW DwW]", "cwd 1/2"}, {"[0101]dDd[010]", "cwd 2/5"},
                {"[0101]dDdD[101]", "cwd 2/2"}, {"[010101]dDdD", "cwd 1/2"},
                {"[0101 <cwx>0101]", "cwd 1/3"}, {"[010 <cwx>0101]", "cwx 1/3"});
}

static void polarity_of(FILE *out, const char *given)
{
    const struct wiring wiring = {.probes = {HT162X_CS, HT162X_WR, HT162X_RD, HT162X_DATA}};
    struct polarity polarity;
    struct error error;
    assert_true(
        polarity_find(&polarity, &wiring, spooled(given), ht162x_chip_find("ht1621"), &error));
    fprintf(out, "%" PRIu64 " %s", polarity.frames, polarity.convincing ? "good" : "poor");
    if (polarity.inverted)
        fprintf(out, " but for %s", invert_text(polarity.inverted, BUS_PINS).names);
}

TEST(frames_convince_if_most_are_well_formed)
{
    ASSERT_ROWS(polarity_of, {GOOD, "1 good"}, {GOOD BAD, "2 poor"}, {GOOD GOOD BAD, "3 good"},
                {"[101 000000", "0 good"}, {"+" GOOD, "0 good"}, {GOOD BAD "[101 000000", "2 good"},
                {GOOD BAD "[011 000000", "2 poor"}, {"[10]", "0 poor"}, {"[101]", "1 poor"},
                {"[101 {13:0}]", "1 good"}, {"[110 {13:0}]", "1 poor"}, {"[100 00000]", "1 poor"},
                {"[101 000000 1]", "1 poor"}, {"[101 011111]", "1 good"},
                {"[101 100000]", "1 poor"}, {"[100 100000000]", "1 good"},
                {"[101 000000 100 wW+]", "1 good"}, {"{201:" GOOD "}", "200 good"});
}

/* The first is good with DATA inverted, and the second with WR. GOOD is so on either edge of WR. */
#define UPSIDE "[010 111111 0111]"
#define EARLY  "[D wdW wW DwW d wW wW wW wW wW wW wW wW wW wW]"

TEST(another_polarity_must_do_far_better)
{
    ASSERT_ROWS(
        polarity_of, {UPSIDE, "1 good but for DATA"}, {"{3:" UPSIDE "}" BAD, "4 good but for DATA"},
        {"{5:" UPSIDE "}" BAD BAD, "7 poor"}, {"{9:" GOOD "}" EARLY, "10 good but for WR"},
        {"{10:" GOOD "}" EARLY, "11 good"}, {"{9:" GOOD "}{4:" EARLY "}" BAD, "14 good but for WR"},
        {"{9:" GOOD "}{3:" EARLY "}" BAD, "13 good"},
        {"{3:" GOOD "}{4:" EARLY "}" BAD BAD, "9 good but for WR"},
        {"{3:" GOOD "}{3:" EARLY "}" BAD BAD, "8 poor"},
        {"~wd " GOOD, "1 good but for WR and DATA"}, {"~cd " GOOD, "1 good but for CS and DATA"},
        {"~c " GOOD EARLY GOOD GOOD, "4 good but for CS and WR"},
        {"~c [100][101][110]", "3 poor but for CS"}, {"~c [100]", "0 poor"},
        {"~c [100][111]", "0 poor"});
}

TEST(rd_is_inverted_if_it_rests_low_and_is_used_or_all_else_is_inverted)
{
    ASSERT_ROWS(polarity_of, {"~r " GOOD, "1 good"}, {"~r [110 000000 LL]", "1 good but for RD"},
                {"~r [110 00000 LL 0]", "1 good"}, {"~r [110 000000 LL 1]", "1 poor"},
                {GOOD "r[110 000000 Rr]", "2 good"}, {"~rd " GOOD, "1 good but for DATA"},
                {"~cwd " GOOD, "1 good but for CS, WR and DATA"},
                {"~cwrd " GOOD, "1 good but for CS, WR, RD and DATA"});
}

static void option_for(FILE *out, const char *given)
{
    unsigned pins = HT162X_RD;
    if (parse_bus_pins(given, &pins))
        fprintf(out, "%X %s", pins,
                invert_text(pins, HT162X_CS | HT162X_WR | HT162X_DATA | HT162X_OSC).option);
}

TEST(the_advice_names_only_the_pins_that_were_captured)
{
    ASSERT_ROWS(option_for, {"Data, CS", "9 --invert-only cs,data"},
                {",wr rd,", "6 --invert-only wr"}, {"cs,wr,data", "B --invert"}, {"c", ""},
                {"cs,ws", ""}, {"cs,osci", ""}, {",", ""});
}
