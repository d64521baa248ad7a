#include <stdio.h>
#include <string.h>

#include "tests/capture/outcome.h"

enum { SPARE = HT162X_OSC << 1 };

#define READ    "[110 000000 HLLL LHLL] "
#define UNNAMED "D0,D1,D2,D3,D4"

static const struct outcome *titled(const char *traffic, const char *columns, const char *titles)
{
    return outcome_of(as_table(record(traffic, STEP_NS), columns, titles));
}

/* With no valid frame, only the names can tell. */
TEST(the_usual_names_are_known_in_any_spelling)
{
    static const char *const names[][3] = {
        {"CS#", "CLK", "MOSI"},      {"/CS", "nWR", "DIN"},         {"~cs", "SCK", "sda"},
        {"CSB", "WRB", "Data"},      {"SS", "SPI_SCLK", "SPI_SDI"}, {"lcdCs", "lcdWr", "lcdData"},
        {"HT1621 CS", "!WR", "DAT"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char titles[64], wanted[128];
        sprintf(titles, "%s,MISO,%s,%s", names[i][2], names[i][1], names[i][0]);
        sprintf(wanted, "CS is '%s', WR is '%s', DATA is '%s', no RD", names[i][0], names[i][1],
                names[i][2]);
        const struct outcome *outcome = titled("[011 0101]", "dxwc", titles);
        assert_outcome(outcome, RAM_BLANK, "bad-id ");
        assert_contains(outcome->description, wanted);
    }
}

TEST(traffic_shows_the_bus_in_any_order_beside_a_clock)
{
    static const char *const orders[] = {"cwrdx", "xdrwc", "wxcdr", "rcdxw", "dwxrc"};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        struct recording *recording = record(INIT "." WRITE "." READ, STEP_NS);
        for (size_t step = 0; step < recording->count; step += 2)
            recording->levels[step] |= SPARE;
        const struct outcome *outcome = outcome_of(as_table(recording, orders[i], UNNAMED));
        char wanted[64];
        sprintf(wanted, "RD is 'D%zu' (by traffic)", strcspn(orders[i], "r"));
        assert_outcome(outcome, RAM_1234, "");
        assert_contains(outcome->description, wanted);
    }
}

TEST(a_steady_refresh_is_not_taken_for_an_oscillator)
{
    static const char *const refreshes[] = {WRITE, WRITE "."};
    for (size_t i = 0; i < 2; i++) {
        char traffic[8192];
        char *end = stpcpy(traffic, INIT);
        for (int count = 0; count < 100; count++)
            end = stpcpy(end, refreshes[i]);
        assert_outcome(titled(traffic, "dcw", "D0,D1,D2"), RAM_1234, "");
    }
}

TEST(traffic_overrules_names_that_are_only_akin)
{
    const struct outcome *outcome = titled(INIT WRITE, "cxwd", "CS,CLK,D2,DATA");
    assert_outcome(outcome, RAM_1234, "");
    assert_contains(outcome->description, "WR is 'D2' (by traffic)");
}

/* The last two frames go to a second chip on the same WR and DATA. */
static struct bytes two_chips(void)
{
    size_t first_steps = record(INIT WRITE, STEP_NS)->count - 1;
    struct recording *recording = record(INIT WRITE INIT "[101 000000 1111]", STEP_NS);
    for (size_t i = 0; i < recording->count; i++)
        if (i < first_steps || recording->levels[i] & HT162X_CS)
            recording->levels[i] |= SPARE;
        else
            recording->levels[i] |= HT162X_CS;
    return as_table(recording, "cxwd", "Channel 1,Channel 3,Channel 4,Channel 5");
}

TEST(two_chips_are_ambiguous_until_a_flag_chooses)
{
    assert_refused(two_chips(),
                   "in: the bus is ambiguous: choose --cs 'Channel 1' --wr 'Channel 4' "
                   "--data 'Channel 5' or --cs 'Channel 3'");
    assert_outcome(outcome_with(two_chips(), (ht162x_channels){.cs = "channel 1"}), RAM_1234, "");
    assert_outcome(outcome_with(two_chips(), (ht162x_channels){.cs = "3"}),
                   "F0000000000000000000000000000000", "");
}

TEST(what_cannot_be_found_lists_the_channels)
{
    assert_contains(titled("[011]", "cwd", "a,b,c")->error.text,
                    "choose --cs, --wr and --data from 'a', 'b', 'c'");
    assert_contains(outcome_with(two_chips(), (ht162x_channels){.wr = "SCK"})->error.text,
                    "in: --wr 'SCK': no such channel; there are 'Channel 1', 'Channel 3'");
    assert_contains(outcome_with(two_chips(), (ht162x_channels){.cs = "1", .wr = "1"})->error.text,
                    "in: --cs and --wr both name 'Channel 1'");
}

TEST(none_leaves_out_a_pin)
{
    struct bytes bytes = as_table(record(INIT WRITE, STEP_NS), "cwrd", "CS,WR,RD,DATA");
    assert_contains(outcome_with(bytes, (ht162x_channels){.rd = "none"})->description, "no RD");
}

TEST(a_name_cannot_steer_the_terminal)
{
    assert_contains(titled(INIT WRITE, "cwd", "\033[2J,WR,DATA")->description, "CS is '?[2J'");
}
