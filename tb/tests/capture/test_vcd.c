#include <stdio.h>
#include <stdlib.h>

#include "tests/capture/reading.h"

#define VARS   "$var wire 1 c CS $end $var wire 1 w WR $end $var wire 1 d DATA $end\n"
#define HEADER "$timescale 1 ns $end\n" VARS "$enddefinitions $end\n"

static const struct outcome *declared(const char *declarations)
{
    return outcome_of(as_vcd(record(INIT WRITE, STEP_NS), "cwd", declarations));
}

TEST(every_timescale_is_applied)
{
    /* The recording has 2 * (30 + 25) + 5 steps. */
    enum { TICKS = 115 * STEP_NS };
    assert_outcome(declared("$timescale 1ns $end " VARS), RAM_1234, "");
    assert_int_equal(declared("$timescale\n\t1ns\n$end " VARS)->end_ns, TICKS);
    assert_int_equal(declared("$timescale 100 ps $end " VARS)->end_ns, TICKS / 10);
    assert_int_equal(declared("$timescale 10 us $end " VARS)->end_ns, TICKS * 10000L);
    assert_outcome(declared(VARS), RAM_1234, "no-sample-rate ");
}

TEST(pulses_shorter_than_a_nanosecond_are_not_lost)
{
    const struct outcome *outcome = declared("$timescale 1 fs $end " VARS);
    assert_int_equal(outcome->end_ns, 1);
    assert_string_equal(outcome->ram, RAM_1234);
    assert_contains(outcome->ids, "timing-wr");
}

TEST(scopes_and_aliases_are_one_signal)
{
    const struct outcome *outcome = declared(
        "$timescale 1ns $end $scope module tb $end $var real 64 r vdd $end\n"
        "$var reg 1 c lcd_cs_n $end $var reg 1 w lcd_wr_n $end $var wire 1 d lcd_data $end\n"
        "$scope module dut $end $var wire 1 c cs_n $end $var wire 1 w wr_n $end\n"
        "$var wire 1 d data_i $end $var wire 1 o data_oe $end $var wire 8 v data [7:0] $end\n"
        "$upscope $end $upscope $end");
    assert_outcome(outcome, RAM_1234, "");
    assert_contains(outcome->description, "CS is 'cs_n', WR is 'wr_n', DATA is 'data_i', no RD");
}

TEST(the_bus_may_be_bits_of_a_port)
{
    const struct recording *recording = record(INIT WRITE, STEP_NS);
    for (int flagged = 0; flagged <= 1; flagged++) {
        struct bytes bytes;
        FILE *file = open_memstream(&bytes.data, &bytes.size);
        fputs("$timescale 5 us $end $var reg 8 ! PORTB [7:0] $end $enddefinitions $end\n"
              "$dumpvars bx ! $end\n",
              file);
        for (size_t i = 0; i < recording->count; i++) {
            unsigned levels = recording->levels[i];
            fprintf(file, "#%zu b%u%u%u !\n", i + 1, levels >> 3, levels >> 1 & 1, levels & 1);
        }
        fclose(file);
        ht162x_channels flags = {.cs = flagged ? "portb[0]" : NULL};
        const struct outcome *outcome = outcome_with(bytes, flags);
        assert_string_equal(outcome->ram, RAM_1234);
        assert_contains(outcome->description, "DATA is 'PORTB[2]' (by traffic)");
    }
}

TEST(sigrok_puts_changes_and_analog_readings_on_lines_of_their_own_kind)
{
    const struct outcome *outcome = outcome_of(text(
        "$comment\n  Acquisition with 3/9 channels at 4 MHz\n$end\n$timescale 10 ns $end\n" VARS
        "$enddefinitions $end\n#0 1c zw xd\nA0: 1.80 V DC\n#100 0c\n#400 0w\n#800 1w\n"
        "#1200 1c\n#2000\n"));
    assert_outcome(outcome, RAM_BLANK, "short-frame ");
    assert_int_equal(outcome->resolution_ns, 250);
    assert_int_equal(outcome->end_ns, 20000);
}

TEST(a_fault_is_named_with_its_line)
{
    assert_refused(text("$timescale 1 ns $end\n$var wire 1 c"), "in:2: cut short: the section");
    assert_refused(text(VARS), "in:1: cut short: it ends before $enddefinitions");
    assert_refused(text(HEADER), "in: cut short: it ends before its first sample");
    assert_refused(text(HEADER "#10 1c\n#20 0\n"), "in:5: a value has no signal");
    assert_refused(text(HEADER "#10\n#9\n"), "in:5: time runs backwards, from #10 to #9");
    assert_refused(text(HEADER "#-1\n"), "in:4: expected a whole number in '#-1'");
    assert_refused(text(HEADER "#99999999999999999999\n"), "is out of range");
    assert_refused(text(HEADER "#0 1q\n"), "in:4: no $var declares the signal 'q'");
    assert_refused(text(HEADER "#0 2c\n"), "in:4: expected a time or a value, found '2c'");
    assert_refused(text("$timescale 1 year $end\n"), "in:1: expected a timescale");
    assert_refused(text("$var wire c CS $end\n"), "in:1: expected '$var TYPE WIDTH");
    assert_refused(text("$enddefinitions $end\n#0\n"), "in: has no logic channels");
}

TEST(scopes_have_a_limit)
{
    struct bytes bytes;
    FILE *file = open_memstream(&bytes.data, &bytes.size);
    for (int depth = 0; depth < 300; depth++)
        fputs("$scope module m $end\n", file);
    fclose(file);
    assert_refused(bytes, "in:257: scopes nest deeper than the limit of 256");
}

#define NS           "$timescale 1ns $end "
#define VAR(text)    "$var " text " $end "
#define DEFINED      "$enddefinitions $end\n"
#define A_AND_B      NS VAR("wire 1 ! a") VAR("wire 1 % b") DEFINED
#define SCALED(text) "$timescale " text " $end " VAR("wire 1 ! a") DEFINED "#0 0!\n"

TEST(a_variable_has_a_scope_a_name_and_perhaps_levels)
{
    ASSERT_ROWS(
        reading_of_text,
        {NS "$upscope $end $scope module top $end $scope in $end " VAR(
             "wire 1 ! a b") "$upscope $end " VAR("reg 2 % v [1:0]") "$upscope $end " VAR("wire 1 "
                                                                                          "& p [3]")
             VAR("wire 1 * q[4]") VAR("wire 1 + [5]") VAR("wire 2 , m[1][1:0]") DEFINED "#0\n",
         "top.in.a b,top.v/2,p[3],q[4],[5],m[1]/2 0:11111111"},
        {NS VAR("realtime 1 ! r") VAR("string 1 % s") VAR("event 1 & e") VAR("parameter 1 * p")
             VAR("wire 65537 + w") VAR("wire 65535 , v") DEFINED "#0 r1.5 ! R2 ! sa % Sb %\n",
         "r/0,s/0,e/0,p/0,w/0,v/65535 0:{64:1}"},
        {"ready $date\n$end\n" A_AND_B "#0\n", "a,b 0:11"},
        {"hi\n# $var\n; $var\n" A_AND_B "#0\n", "a,b 0:11"},
        {"$comment {300:long }$end $comment sampled at 5 MHz $end " A_AND_B "#0\n", "a,b 0:11"},
        {NS "#0\n", "!in:1: expected a declaration or $enddefinitions, found '#0'"},
        {VAR("wire 1x ! a"), "!in:1: expected '$var TYPE WIDTH CODE NAME $end'"},
        {VAR("wire 1 !"), "!in:1: expected '$var TYPE WIDTH CODE NAME $end'"},
        {NS "\n$date\n\n", "!in:3: cut short: the section that starts on line 2 has no $end"},
        {NS "\n{1048577:x}", "!in:2: the line is longer than the limit of 1 MiB"},
        {"$date\n{1048577:x}", "!in:2: the line is longer than the limit of 1 MiB"});
}

TEST(only_what_is_driven_low_reads_low)
{
    ASSERT_ROWS(
        reading_of_text,
        {A_AND_B "#0 0! l%\n#1 x! X%\n#2 L! 0%\n#3 z! Z%\n#4 u! U% w! W% h! H% -! 1%\n",
         "a,b 0:00 1:11 2:00 3:11 end=4"},
        {NS VAR("reg 4 ! v") DEFINED "#0 b1001 !\n#1 B10\n!\n#2 bx0 !\n#3 b01 !\n#4 b1 !\n",
         "v/4 0:1001 1:0010 2:1110 3:0001 end=4"},
        {NS VAR("wire 1 b a") VAR("wire 1 ab b") VAR("wire 1 ba c") VAR("wire 1 b d") DEFINED
         "#0 0b\n#1 0ba\n#2\t0ab\n",
         "a,b,c,d 0:0110 1:0100 2:0000"},
        {A_AND_B "$dumpvars 0! $end\n#5 $comment 0% $end #5 1! $dumpoff 0% $end\n#9\n",
         "a,b 0:01 5:10 end=9"},
        {A_AND_B "#0 $version 0! $end $date 0% $end $endless 0! $end\n", "a,b 0:11"},
        {A_AND_B "#7 0!\n#9 0%\n", "a,b 0:01 2:00"},
        {"$comment Acquisition with 2/3 channels at 1 GHz $end\n" A_AND_B
         "#0 0!\nA0: 1 V\n#1 $comment a: b\nc: d $end\n$comment e: f\n$end 0%\n",
         "a,b 0:01 1:00 hz=1000000000"},
        {A_AND_B "#0\nA0: 1 V\n", "a,b !in:3: expected a time or a value, found 'A0:'"},
        {A_AND_B "#0 b1\n{1048577:x}\n", "a,b !in:3: the line is longer than the limit of 1 MiB"});
}

TEST(times_are_rounded_to_a_nanosecond_and_have_a_limit)
{
    ASSERT_ROWS(reading_of_text,
                {SCALED("1 fs") "#2499999 1!\n#2500000 0!\n", "a 0:0 2:1 3:0 step=0"},
                {SCALED("62.5ns") "#3 1!\n", "a 0:0 188:1 step=62"},
                {SCALED("1 MS") "#3 1!\n", "a 0:0 3000000:1 step=1000000"},
                {SCALED("1000 s") "#1 1!\n", "a 0:0 1000000000000:1 step=1000000000000"},
                {SCALED("1001 s"), "!in:1: expected a timescale such as '1 ns', found '1001 s'"},
                {SCALED("0.9 fs"), "!in:1: expected a timescale such as '1 ns', found '0.9 fs'"},
                {VAR("wire 1 ! a") DEFINED "#0\n#9\n", "a 0:1 end=9 assumed"},
                {SCALED("1 s") "#4611686018\n", "a 0:0 end=4611686018000000000 step=1000000000"},
                {SCALED("1 s") "#4611686019\n", "a !in:3: the time #4611686019 is out of range"},
                {SCALED("1 fs") "#18446744073709551609\n", "a 0:0 end=18446744073710 step=0"},
                {SCALED("1 fs") "#18446744073709551616\n",
                 "a !in:3: the time #18446744073709551616 is out of range"},
                {SCALED("1 ns") "#\n", "a !in:3: expected a whole number in '#'"},
                {SCALED("1 ns") "#1:\n", "a !in:3: expected a whole number in '#1:'"},
                {SCALED("1 ns") "#1/\n", "a !in:3: expected a whole number in '#1/'"});
}

TEST(a_cut_loses_the_changes_of_its_own_time_only)
{
    ASSERT_ROWS(reading_of_text, {A_AND_B "#0\n#5 0! 0%", "a,b 0:11 5:00"},
                {A_AND_B "#0\n#5 0! 0", "a,b 0:11 cut=3"},
                {A_AND_B "#0\n#5 0! b0", "a,b 0:11 cut=3"},
                {A_AND_B "#0\n#15 0!\n#2", "a,b 0:11 15:01 cut=4"},
                {A_AND_B "#0\n#5 0!\n$comment a", "a,b 0:11 5:01 cut=4"},
                {A_AND_B "#0\n#5 0 0!", "a,b 0:11 !in:3: a value has no signal"},
                {A_AND_B "#", "a,b !in: cut short: it ends before its first sample"},
                {NS VAR("wire 1 ! a") VAR("wire 1 !%& b") DEFINED "#0\n#5 0!", "a,b 0:11 cut=3"},
                {NS VAR("wire 1 ! a") VAR("wire 1 %! b") DEFINED "#0\n#5 0!", "a,b 0:11 5:01"});
}
