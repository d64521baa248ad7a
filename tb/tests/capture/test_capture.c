/* What a capture says of itself: its channels, its notes and its changes. */
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/capture/reading.h"

/* The description, " !" for a caveat, and each note as " id@time", with a '*' for a warning. */
static void print_story(FILE *out, struct bytes bytes, ht162x_options options)
{
    struct error error = {""};
    struct input *input = input_open_memory("in", bytes.data, bytes.size, &error);
    struct capture *capture = capture_open(input, ht162x_chip_find("ht1621"), &options, &error);
    if (capture) {
        struct pin_change change;
        ht162x_diagnostic notes[16];
        while (capture_next(capture, &change, &error) == READ_OK)
            ;
        fprintf(out, "%s%s", capture_info(capture)->description,
                capture_has_caveat(capture) ? " !" : "");
        size_t count = capture_notes(capture, notes, COUNT_OF(notes));
        for (size_t i = 0; i < count; i++) {
            fprintf(out, " %s%s@%" PRIu64, notes[i].id, notes[i].severity == HT162X_NOTE ? "" : "*",
                    notes[i].time_ns);
            assert_int_equal(notes[i].count, 1);
        }
        assert_int_equal(capture_notes(capture, NULL, 0), 0);
    }
    fputs(error.text, out);
    capture_close(capture);
    input_close(input);
    free(bytes.data);
}

/* Takes the letters of the columns, perhaps '=' and their titles, and after a ':' the traffic. */
static struct bytes table_of(const char *given)
{
    char columns[16], titles[128] = "";
    size_t count = strcspn(given, "=:");
    snprintf(columns, sizeof columns, "%.*s", (int)count, given);
    for (size_t i = 0; i < count; i++)
        sprintf(titles + strlen(titles), i ? ",%c" : "%c", given[i]);
    if (given[count] == '=')
        snprintf(titles, sizeof titles, "%.*s", (int)strcspn(given + count + 1, ":"),
                 given + count + 1);
    return as_table(record(strchr(given, ':') + 1, 1000), columns, titles);
}

static void story_of(FILE *out, const char *given)
{
    print_story(out, table_of(given), (ht162x_options){0});
}

#define NAMED             "cwrd=CS,WR,RD,DATA:"
#define NAMED_BUS         "CSV; CS is 'CS', WR is 'WR', RD is 'RD', DATA is 'DATA'"
#define FOUND(pin, name)  #pin " is '" #name "' (by traffic)"
#define BUS(cs, wr, data) "CSV; " FOUND(CS, cs) ", " FOUND(WR, wr) ", " FOUND(DATA, data) ", no RD"
#define WITH_RD(rd)       "CSV; " FOUND(CS, c) ", " FOUND(WR, w) ", " FOUND(RD, rd) ", " FOUND(DATA, d)
#define GUESSED           " ! channels-guessed@0"
#define READ(pulses)      "[110 000001 " pulses "]"
#define CANNOT_TELL(pin)                                                                           \
    "in: cannot tell which channel is " pin ", by name or from the traffic: choose "
#define AMBIGUOUS(one, other, list)                                                                \
    "in: the bus is ambiguous: choose " one " or " other "; the channels are " list

TEST(channels_are_a_guess_unless_the_frames_convince)
{
    ASSERT_ROWS(
        story_of, {"cwd:" GOOD, BUS(c, w, d)}, {"cwdx:" GOOD, BUS(c, w, d) GUESSED},
        {"cwdx:" GOOD GOOD, BUS(c, w, d)}, {"cwd:" GOOD BAD, BUS(c, w, d) GUESSED},
        {"cwd=c,WR,DATA:" BAD, "CSV; " FOUND(CS, c) ", WR is 'WR', DATA is 'DATA', no RD" GUESSED},
        {"cwd=CS,w,DATA:" BAD, "CSV; CS is 'CS', " FOUND(WR, w) ", DATA is 'DATA', no RD" GUESSED},
        {"cwd=CS,WR,d:" BAD, "CSV; CS is 'CS', WR is 'WR', " FOUND(DATA, d) ", no RD" GUESSED},
        {NAMED BAD, NAMED_BUS});
}

TEST(names_stand_where_no_traffic_makes_sense)
{
    ASSERT_ROWS(
        story_of, {"cwd=SS,CLK,DIN:[0]", "CSV; CS is 'SS', WR is 'CLK', DATA is 'DIN', no RD"},
        {"ccwd=CS,CS#,WR,DATA:[0]", "CSV; CS is 'CS', WR is 'WR', DATA is 'DATA', no RD"},
        {"cxwd=CS,CS#,WR,DATA:[0]",
         CANNOT_TELL("CS") "--cs, --wr and --data from 'CS', 'CS#', 'WR', 'DATA'"},
        {"cwd=SS_CLK,w,DATA:[0]",
         CANNOT_TELL("WR") "--cs, --wr and --data from 'SS_CLK', 'w', 'DATA'"},
        {"cwd=CS,WR,d:[0]", CANNOT_TELL("DATA") "--cs, --wr and --data from 'CS', 'WR', 'd'"},
        {"cwdx=SS,CLK,DIN,x:" GOOD "<cwx>" GOOD,
         "CSV; CS is 'SS', WR is 'CLK', DATA is 'DIN', no RD"},
        {"cwdxy=CS,WR,DATA,OSC,OSCI:X" GOOD,
         CANNOT_TELL("OSCI") "--osc (or 'none') from 'CS', 'WR', 'DATA', 'OSC', 'OSCI'"},
        {"cwdx=CS,WR,DATA,XTAL:" GOOD,
         "CSV; CS is 'CS', WR is 'WR', DATA is 'DATA', OSCI is 'XTAL', no RD"},
        {"cwdx=CS,WR,DATA,RD_OSC:" GOOD,
         "CSV; CS is 'CS', WR is 'WR', RD is 'RD_OSC', DATA is 'DATA'"});
}

TEST(two_devices_are_ambiguous_but_two_readings_of_one_are_not)
{
    ASSERT_ROWS(story_of,
                {"cwdxyz:+X+Y+Z" GOOD "D<xyz>" GOOD,
                 AMBIGUOUS("--cs 'c' --wr 'w' --data 'd'", "--cs 'x' --wr 'y' --data 'z'",
                           "'c', 'w', 'd', 'x', 'y', 'z'")},
                {"cwdx:+X" GOOD "<xwd>" GOOD,
                 AMBIGUOUS("--cs 'c' --wr 'w' --data 'd'", "--cs 'x' --wr 'w' --data 'd'",
                           "'c', 'w', 'd', 'x'")},
                {"cwdxy:+X+Y" GOOD "<xyd>" GOOD,
                 AMBIGUOUS("--cs 'c' --wr 'w' --data 'd'", "--cs 'x' --wr 'y' --data 'd'",
                           "'c', 'w', 'd', 'x', 'y'")},
                {"cwdx:+Xx" GOOD "X", BUS(c, w, d) GUESSED},
                {"cwdx:+X[101 000000 1]<xwd>[101 000000 1]",
                 AMBIGUOUS("--cs 'c' --wr 'w' --data 'd'", "--cs 'x' --wr 'w' --data 'd'",
                           "'c', 'w', 'd', 'x'")},
                {"cwdx:[101 000000 1000]<cwx>[101 000000 1010]", BUS(c, w, x) GUESSED});
}

/* Another protocol, which is more in step than a short write but makes no sense either way up. */
#define FOREIGN "[00{9:10}1]"

TEST(a_bus_that_makes_sense_beats_one_with_a_better_shape)
{
    ASSERT_ROWS(story_of, {"cwdxyz:+X+Y" GOOD "<xyz>" FOREIGN, BUS(c, w, d) GUESSED},
                {"xyzcwd:+X+Y" GOOD "<xyz>" FOREIGN, BUS(c, w, d) GUESSED},
                {"xyzcwd:+X+Y[101 000000 1]<xyz>" FOREIGN, BUS(c, w, d) GUESSED},
                {"cwdxyz:+X+Y[0010]<xyz>" FOREIGN, BUS(x, y, z) GUESSED},
                {"xyzcwd:+X+Y[0010]<xyz>" FOREIGN, BUS(x, y, z) GUESSED},
                {"cwdxyz:+X+Y+Z[100 {9:0}]<xyz>" FOREIGN, BUS(c, w, d) GUESSED},
                {"cwdxyz:~x +X+Y[101 000000 1]<xyz>" GOOD,
                 BUS(x, y, z) " ! inverted-lines*@0 channels-guessed@0"},
                {"cwdyz:+Y[101 000000 1000 <cyz>00{9:10}1]", BUS(c, y, z) GUESSED});
}

TEST(rd_pulses_in_whole_nibbles_where_a_chip_can_be_read)
{
    ASSERT_ROWS(story_of, {"cwdr:" GOOD READ("LHLH"), WITH_RD(r)},
                {"cwdr:" GOOD READ("LHL"), BUS(c, w, d)}, {"cwdrr:" GOOD READ("LHLH"), WITH_RD(r)},
                {"cwdr:" GOOD GOOD READ("LLLL") READ("LLL"), BUS(c, w, d)},
                {"cwdr:" GOOD READ("{16:LH}"), WITH_RD(r)},
                {"cwdr:" READ("LHLH") READ("LHL") READ("LHLH") GOOD GOOD, WITH_RD(r)},
                {"cwdr:[rR][rR110 000001 LHLH]rR" GOOD, WITH_RD(r)},
                {"cwdr:" GOOD "[rR110 000001 LHLH]", BUS(c, w, d)},
                {"cwdr:" GOOD READ("{500:rR}"), WITH_RD(r) " reads-not-compared@48000"},
                {"cwdrx:+X" GOOD READ("LHLH") READ("{4:xX}"),
                 CANNOT_TELL("RD") "--rd (or 'none') from 'c', 'w', 'd', 'r', 'x'"},
                {"cwdxr=CS,WR,DATA,RD,RD#:" GOOD READ("LHLH"), "CSV; CS is 'CS', WR is 'WR', "
                                                               "RD is 'RD#' (by traffic)"
                                                               ", DATA is 'DATA'"});
}

TEST(a_note_has_the_time_of_what_it_is_about)
{
    ASSERT_ROWS(story_of,
                {NAMED "+[1]" GOOD "_[1", NAMED_BUS " starts-mid-frame@0 ends-mid-frame@33000"},
                {NAMED "+[1]", NAMED_BUS " starts-mid-frame@0"}, {NAMED GOOD "[", NAMED_BUS},
                {NAMED "[]", NAMED_BUS " no-frames@0"}, {NAMED "[1][]", NAMED_BUS},
                {NAMED READ("H"), NAMED_BUS " reads-not-compared@20000"},
                {NAMED "+[101 000000 100 wW+]", NAMED_BUS},
                {NAMED "~d " GOOD "[1", NAMED_BUS " inverted-lines*@0"},
                {NAMED "~r " READ("LHLH"), NAMED_BUS " inverted-lines@0"});
}

static void story_of_text(FILE *out, const char *given)
{
    print_story(out, text(given), (ht162x_options){0});
}

#define THREE      "; CS is 'CS', WR is 'WR', DATA is 'DATA', no RD"
#define TITLES(t)  t ",CS,WR,DATA\n"
#define TWO_BITS   "0,1,1,1\n10,0,1,1\n20,0,0,1\n21,0,1,1\n22,0,0,1\n30,0,1,1\n"
#define THEN(a, b) TWO_BITS #a ",0,0,1\n" #b ",0,1,1\n90,1,1,1\n91,1,0,1\n92,1,1,1\n"

TEST(the_resolution_is_the_stated_rate_or_else_the_last_digit)
{
    ASSERT_ROWS(
        story_of_text, {TITLES("us") THEN(32, 34), "CSV in steps of 1 us" THREE},
        {TITLES("us") THEN(31, 32), "CSV in steps of 1 us" THREE " slow-sampling@31000"},
        {TITLES("ns") THEN(30, 31), "CSV" THREE},
        {TITLES("time_2ns") THEN(32, 34), "CSV in steps of 2 ns" THREE},
        {"; Samplerate: 300 MHz\n" TITLES("ns") THEN(35, 39),
         "CSV at 300 MHz" THREE " slow-sampling@39"},
        {"; Samplerate: 250 MHz\n" TITLES("ns") THEN(35, 40), "CSV at 250 MHz" THREE},
        {TITLES("ticks") THEN(31, 32), "CSV" THREE " ! no-sample-rate@0"},
        {TITLES("t") THEN(32, 34), "CSV in steps of 1 s" THREE " ! time-unit-assumed@0"},
        {TITLES("ns") THEN(32, 34) "99,1", "CSV" THREE " ! cut-short@92"},
        {TITLES("ns") THEN(32, 34) "?,1,1,1\n", "CSV" THREE "in:13: expected a time, found '?'"},
        {"80 20\n", "hex dump, a frame a line ! no-timing@0"},
        {TITLES("ns") "0,3,3,0.1\n1,1,3,0.1\n2,3,3,0.1\n",
         "CSV" THREE "; thresholds: CS 2 V +/- 0.3, WR stays high, DATA stays low ! "
         "threshold-chosen@0 no-frames@0"});
}

static void with_options(FILE *out, const char *given)
{
    print_story(out, table_of(given),
                (ht162x_options){.glitch_ns = 500, .inverted = HT162X_RD | HT162X_DATA});
}

TEST(the_description_names_the_options_that_changed_the_levels)
{
    ASSERT_ROWS(
        with_options,
        {"cwd=CS,WR,DATA:~d " GOOD, "CSV" THREE "; DATA inverted; pulses under 500 ns dropped"},
        {"cwdr:~rd " GOOD READ("LHLH"),
         WITH_RD(r) "; RD and DATA inverted; pulses under 500 ns dropped"});
}

static void assert_says(struct bytes bytes, ht162x_options options, const char *message)
{
    assert_contains(outcome_under(bytes, options)->messages, message);
}

#define SAYS(bytes, message) assert_says(bytes, (ht162x_options){0}, message "\n")
#define SHIFTER              " inverted, as behind an inverting level shifter. Use "
#define OWN_PINS                                                                                   \
    " to read the capture that way. If the probes were on the chip's own pins, the host "
#define NO_UNIT                                                                                    \
    " names no unit that is known, so seconds were assumed. The times and the timing checks "      \
    "depend on that. State the unit, as in --time-unit us."
#define NO_RATE(step)                                                                              \
    "The capture has no unit of time, so each step is taken as " step " and timing is not "        \
    "checked. State the step or the sample rate, as in --time-unit 250ns or "

TEST(each_note_says_what_to_do)
{
    SAYS(table_of(NAMED "~cd " GOOD), "CS and DATA look" SHIFTER "--invert-only cs,data" OWN_PINS
                                      "must drive the opposite levels.");
    SAYS(table_of(NAMED "[D wdW wW DwW d wWwWwWwWwWwW]"),
         "WR looks" SHIFTER "--invert-only wr" OWN_PINS "sets DATA on the wrong edge of WR.");
    assert_says(
        table_of(NAMED GOOD), (ht162x_options){.inverted = HT162X_DATA},
        "The frames make sense only if no line is inverted. Leave out --invert-only data.\n");
    SAYS(table_of("cwd:" BAD),
         "Too few frames are well formed to be sure of the channels, so this is a guess: --cs 'c' "
         "--wr 'w' --data 'd'. Give those options to confirm or correct it.");
    SAYS(text(TITLES("ns") "0,3,3,0.1\n"),
         "The volts were read with these thresholds: CS stays high, WR stays high, DATA "
         "stays low. To set your own, use --threshold.");
    SAYS(text(TITLES("t") TWO_BITS), "The time column 't'" NO_UNIT);
    SAYS(text(TITLES("") TWO_BITS), "The time column" NO_UNIT);
    SAYS(text(TITLES("ns") TWO_BITS "3"), "The input is cut short in line 8. The unfinished sample "
                                          "was left out, and all before it were used.");
    SAYS(text(TITLES("ticks") TWO_BITS), NO_RATE("1 us") "--sample-rate 4MHz.");
    SAYS(as_vcd(record(GOOD, 1), "cwd",
                "$var wire 1 c CS $end $var wire 1 w WR $end $var wire 1 d DATA $end"),
         NO_RATE("1 ns") "--time-unit 4MHz.");
    SAYS(text(TITLES("us") THEN(31, 32)), "2 pulses of WR are one sample wide (1 us), so others "
                                          "may have been missed. Sample at least twice as fast.");
    SAYS(table_of(NAMED "+[11]"),
         "The capture starts inside a frame, so its last 2 bits were left out. Trigger on CS "
         "falling, and use --assume-init if the device was already running.");
    SAYS(table_of(NAMED READ("HHH")),
         "DATA stayed still through 3 read bits, so they were not compared. If a chip was "
         "connected, check that the host lets go of DATA.");
    SAYS(table_of(NAMED "[10"),
         "The capture ends inside a frame, after 2 bits. Only its complete commands and nibbles "
         "count, so the last picture may be half written.");
    SAYS(table_of(NAMED "[]"),
         "WR never rose while CS was low. Check the probes, and --cs and --wr.");
}

TEST(channels_are_found_from_the_first_thousand_frames)
{
    ASSERT_ROWS(story_of, {"cwdr:.{999:[101 000000]}" READ("LHLH"), WITH_RD(r)},
                {"cwdr:.{1000:[101 000000]}" READ("LHLH"), BUS(c, w, d)});
}

/* What is known at the start, and then the changes of the last 3 us, with the pins in hex. */
static void changes_of(FILE *out, const char *given)
{
    struct bytes bytes = strchr(given, '\n') ? text(given) : table_of(given);
    struct error error;
    struct input *input = input_open_memory("in", bytes.data, bytes.size, &error);
    struct capture *capture =
        capture_open(input, ht162x_chip_find("ht1621"), &(ht162x_options){0}, &error);
    const struct capture_info *info = capture_info(capture);
    fprintf(out, "%s%s%s%send=%" PRIu64, info->has_osc ? "osc " : "",
            info->has_read_data ? "answers " : "", info->lacks_bus_timing ? "untimed " : "",
            info->lacks_times ? "unstamped " : "", info->end_ns / 1000);
    ht162x_diagnostic notes[4];
    struct pin_change change;
    while (capture_next(capture, &change, &error) == READ_OK) {
        if (change.time_ns / 1000 + 3 > info->end_ns / 1000)
            fprintf(out, " %" PRIu64 ":%02X", change.time_ns / 1000, change.pins);
        if (!info->lacks_bus_timing) /* nothing is said of the end before it has come */
            assert_int_equal(capture_notes(capture, notes, COUNT_OF(notes)), 0);
    }
    capture_close(capture);
    input_close(input);
    free(bytes.data);
}

TEST(only_changes_of_the_pins_are_handed_on_and_a_last_bit_comes_before_cs)
{
    ASSERT_ROWS(changes_of, {"cwdx=CS,WR,DATA,x:[X", "end=3 1:0E"},
                {"cwdo=CS,WR,DATA,OSC:Od", "osc end=3 1:1F 2:17"},
                {NAMED "[101 000000 100 wW+]", "end=28 26:04 27:06 27:07"},
                {NAMED READ("L"), "answers end=23 21:06 22:07"},
                {"80 20\n", "untimed unstamped end=1025 1023:04 1024:06 1025:0F"},
                {"1:00:00 80 20\n", "untimed end=26 24:04 25:06 26:0F"});
}
