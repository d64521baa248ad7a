/* Which channel is taken for which pin. */
#include <stdio.h>
#include <string.h>

#include "tests/capture/outcome.h"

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
        struct recording *recording = record(INIT "." WRITE "." READ_BACK, STEP_NS);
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
    assert_outcome(titled(INIT "{100:" WRITE "}", "dcw", "D0,D1,D2"), RAM_1234, "");
    assert_outcome(titled(INIT "{100:" WRITE ".}", "dcw", "D0,D1,D2"), RAM_1234, "");
}

TEST(traffic_overrules_names_that_are_only_akin)
{
    const struct outcome *outcome = titled(INIT WRITE, "cxwd", "CS,CLK,D2,DATA");
    assert_outcome(outcome, RAM_1234, "");
    assert_contains(outcome->description, "WR is 'D2' (by traffic)");
}

#define WRITE_F "[101 000000 1111]"
#define RAM_F   "F0000000000000000000000000000000"

/* The second gets less traffic. */
static struct bytes two_chips(void)
{
    return as_table(add_device(record(INIT WRITE WRITE, STEP_NS), HT162X_CS, INIT WRITE_F), "cCwd",
                    "Channel 1,Channel 3,Channel 4,Channel 5");
}

TEST(two_chips_are_ambiguous_until_a_flag_chooses)
{
    assert_refused(two_chips(),
                   "in: the bus is ambiguous: choose --cs 'Channel 1' --wr 'Channel 4' "
                   "--data 'Channel 5' or --cs 'Channel 3'");
    assert_outcome(outcome_with(two_chips(), (ht162x_channels){.cs = "channel 1"}), RAM_1234, "");
    assert_outcome(outcome_with(two_chips(), (ht162x_channels){.cs = "3"}), RAM_F, "");
}

static struct bytes two_buses(const char *first, const char *second, const char *titles)
{
    unsigned own_pins = HT162X_CS | HT162X_WR | HT162X_DATA;
    return as_table(add_device(record(first, STEP_NS), own_pins, second), "cwdCWD", titles);
}

TEST(two_buses_are_ambiguous_unless_one_has_names)
{
    assert_refused(two_buses(INIT WRITE, INIT WRITE_F, "a,b,c,x,y,z"),
                   "in: the bus is ambiguous: choose --cs 'a' --wr 'b' --data 'c' or --cs 'x' --wr "
                   "'y' --data 'z'; the channels are 'a', 'b', 'c', 'x', 'y', 'z'");
    assert_outcome(outcome_of(two_buses(INIT WRITE, INIT WRITE_F, "a,b,c,SS,CLK,DIN")), RAM_F, "");
}

#define SPI_FLASH "[00000011 01010101 10101010 01010101]"

TEST(a_busier_bus_of_another_protocol_is_passed_over)
{
    assert_outcome(outcome_of(two_buses(INIT WRITE, "{9:" SPI_FLASH "}", "a,b,c,x,y,z")), RAM_1234,
                   "");
    assert_outcome(outcome_of(two_buses("{9:" SPI_FLASH "}", INIT WRITE, "a,b,c,x,y,z")), RAM_1234,
                   "");
}

/* The first channel is low from just after the start to just before the end. */
static const struct outcome *beside_an_enable(const char *traffic)
{
    struct recording *recording = record(traffic, STEP_NS);
    recording->levels[0] |= SPARE;
    recording->levels[recording->count - 1] |= SPARE;
    return outcome_of(as_table(recording, "xcwd", "D0,D1,D2,D3"));
}

TEST(an_enable_that_spans_the_traffic_is_not_a_second_chip)
{
    assert_contains(beside_an_enable("." INIT WRITE ".")->description, "CS is 'D1'");
    /* One frame cannot tell the two apart. */
    const struct outcome *outcome = beside_an_enable("." WRITE ".");
    assert_string_equal(outcome->ram, RAM_1234);
    assert_contains(outcome->ids, "channels-guessed");
}

TEST(rd_is_the_channel_that_clocks_out_whole_nibbles)
{
    assert_contains(titled(INIT WRITE "[110 000000 {64:HLLL}]", "cwdr", "a,b,c,d")->description,
                    "WR is 'b' (by traffic), RD is 'd' (by traffic)");
    assert_contains(titled(INIT WRITE "[110 000000 HLL]", "cwdr", "a,b,c,d")->description, "no RD");
    assert_contains(titled(INIT WRITE "[100 HHHH 000000110]", "cwdr", "a,b,c,d")->description,
                    "no RD");
}

TEST(only_the_first_thousand_frames_are_searched)
{
    assert_contains(titled(".{999:[101 000000]}" READ_BACK, "cwdr", "a,b,c,d")->description,
                    "RD is 'd'");
    assert_contains(titled(".{1000:[101 000000]}" READ_BACK, "cwdr", "a,b,c,d")->description,
                    "no RD");
}

TEST(a_second_probe_on_the_same_wire_is_no_rival)
{
    assert_outcome(titled(INIT WRITE, "ccwd", "CS,CS#,WR,DATA"), RAM_1234, "");
    assert_outcome(titled(INIT WRITE READ_BACK, "cwdrr", UNNAMED), RAM_1234, "");
}

TEST(a_channel_named_like_two_pins_is_only_one_of_them)
{
    const char *description = titled(INIT WRITE, "cwdr", "CS,WR,DATA,RD_OSC")->description;
    assert_contains(description, "RD is 'RD_OSC'");
    assert_null(strstr(description, "OSCI"));
}

TEST(the_bus_is_found_among_more_bits_than_can_be_followed)
{
    assert_outcome(outcome_of(as_vcd(record(INIT WRITE, STEP_NS), "cwd",
                                     "$timescale 1ns $end $var wire 32 p address $end "
                                     "$var wire 32 q value $end $var wire 1 c a $end "
                                     "$var wire 1 w b $end $var wire 1 d c $end")),
                   RAM_1234, "");
}

TEST(osci_is_known_only_by_its_name)
{
    assert_contains(titled(INIT WRITE, "cwdo", "CS,WR,DATA,XTAL")->description, "OSCI is 'XTAL'");
    assert_null(strstr(titled(INIT WRITE, "cwdo", "CS,WR,DATA,D3")->description, "OSCI"));
}

TEST(two_channels_that_could_be_rd_need_a_flag)
{
    struct recording *recording =
        add_device(record(INIT WRITE READ_BACK, STEP_NS), HT162X_RD, READ_BACK);
    assert_refused(as_table(recording, "cwdrR", "a,b,c,d,e"),
                   "in: cannot tell which channel is RD, by name or from the traffic: choose --rd "
                   "(or 'none') from 'a', 'b', 'c', 'd', 'e'");
}

/* A simulator's waveform: the chip inside has the same signals, and an enable that is no pin. */
TEST(of_the_signals_of_a_design_the_outermost_inputs_are_taken)
{
    const struct outcome *outcome = outcome_of(
        as_vcd(record(INIT WRITE, STEP_NS), "cwdxo",
               "$timescale 1ns $end $scope module top $end $scope module lcd $end "
               "$var wire 1 x cs_n $end $var wire 1 o data_oe $end $var wire 1 d data_i $end "
               "$upscope $end $var wire 1 c cs_n $end $var wire 1 w wr_n $end $upscope $end"));
    assert_outcome(outcome, RAM_1234, "");
    assert_contains(outcome->description, "CS is 'top.cs_n', WR is 'wr_n', DATA is 'data_i'");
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

TEST(a_flag_overrules_a_name)
{
    struct bytes mislabelled = as_table(record(INIT WRITE, STEP_NS), "cwd", "WR,CS,DATA");
    assert_outcome(outcome_with(mislabelled, (ht162x_channels){.cs = "WR"}), RAM_1234, "");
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
