/* Glitches, and the fast hosts that must not be taken for them. */
#include "host.h"

static ht162x_sim sim;

static void spike(unsigned pin, bool level, uint64_t ns)
{
    host_set(&sim, pin, level, ns);
    host_set(&sim, pin, !level, 0);
}

static void send_bit(uint64_t low_ns, uint64_t high_ns)
{
    host_set(&sim, HT162X_WR, false, low_ns);
    host_set(&sim, HT162X_WR, true, high_ns);
}

/* Beyond host_play's steps: w, c and d are spikes on WR, CS and RD, ~ is a bit that rings, f is a
 * bit with a very short low half, and F is one that is very short altogether. */
static const char *after(const char *steps)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.assume_init = true});
    for (; *steps; steps++) {
        if (*steps == 'w' || *steps == 'd')
            spike(*steps == 'w' ? HT162X_WR : HT162X_RD, false, 40);
        else if (*steps == 'c')
            spike(HT162X_CS, true, 40);
        else if (*steps == '~' || *steps == 'F')
            send_bit(*steps == '~' ? HALF_BIT_NS : 40, 40);
        if (*steps == '~' || *steps == 'f')
            send_bit(40, HALF_BIT_NS);
        else if (*steps == 'w' || *steps == 'c' || *steps == 'd')
            ht162x_sim_delay_ns(&sim, HALF_BIT_NS);
        else if (*steps != 'F')
            host_play(&sim, (char[]){*steps, '\0'});
    }
    return diagnosis_of(&sim);
}

TEST(a_spike_on_any_line_is_the_only_thing_blamed)
{
    assert_string_equal(after("[101 000000 11w11]"), "glitch");
    assert_message_has(&sim, "glitch", "40 ns on WR");
    assert_int_equal(ht162x_sim_longest_glitch_ns(&sim), 40);
    assert_string_equal(after("[101 000000 1111 11c11 1111]"), "glitch");
    assert_message_has(&sim, "glitch", "on CS");
    assert_string_equal(after("[101 000000 1c101 0000]"), "glitch");
    assert_string_equal(after("[110 000000 rrdrr]"), "glitch");
    assert_message_has(&sim, "glitch", "on RD");
    assert_string_equal(after("[100 000000010] [1c00 000000010]"), "glitch");
    assert_string_equal(after("[100 000w000010 0000]"), "glitch");
}

TEST(ringing_may_follow_every_edge)
{
    assert_string_equal(after("[101 000000 11~1]"), "glitch");
    assert_string_equal(after("[101 ~~~~~~ ~~~~]"), "glitch");
}

TEST(the_hosts_own_faults_are_kept)
{
    assert_string_equal(after("[101 000000 11] [101 000000 11w11] [000]"),
                        "partial-nibble glitch bad-id");
    assert_int_equal(diagnostic(&sim, "partial-nibble").count, 1);
    assert_string_equal(after("[101 000000 11w11] [101 000000 FFFF 0000]"), "glitch timing-wr");
}

TEST(a_fast_host_is_not_a_glitch)
{
    assert_string_equal(after("[101 000000 FFFF FFFF 0000]"), "timing-wr");
    assert_string_equal(after("[101 000000 ffff ffff]"), "timing-wr");
    assert_string_equal(after("[100 00000001 f]"), "timing-wr");
    assert_string_equal(after("[100 c 100 c 100 c 100 c 100 c 100]"), "timing-cs");
    assert_string_equal(after("[100 00000001 c 100 00000011]"), "partial-command timing-cs");
}

TEST(a_spoilt_command_is_put_down_to_the_glitch)
{
    host_start(&sim, "ht1622", (ht162x_sim_config){0});
    host_play(&sim, "[100 0000");
    spike(HT162X_WR, false, 40);
    host_play(&sim, "00010] [100 000000110] [101 000000 1111]");
    assert_diagnosis(&sim, "glitch not-displayed");
    assert_message_has(&sim, "not-displayed", "A glitch may have");
}

static void assert_glitch_in(const char *steps, bool expected)
{
    after(steps);
    if (diagnosis_has(&sim, "glitch") != expected)
        fail_msg("%s gave \"%s\"", steps, diagnosis_of(&sim));
}

TEST(a_spike_on_wr_is_the_hosts_only_if_the_frame_needs_it)
{
    assert_glitch_in("[101 000000 111w]", false);
    assert_glitch_in("[101 00000w]", false);
    assert_glitch_in("[101 000000 1111 111w]", true);
    assert_glitch_in("[101 000000 1111 11w]", false);
    assert_glitch_in("[101 000000 11w11", true);
    assert_glitch_in("[101 000000 1111 11~]", true);
    assert_glitch_in("[101 000000 1111 ~~~]", true);
    assert_glitch_in("[101 000000 1111 111~]", true);
    assert_glitch_in("[101 000000 11~]", false);
}

TEST(the_fourth_spike_in_a_row_sets_a_new_pace)
{
    assert_glitch_in("[101 000000 11www11]", true);
    assert_glitch_in("[101 000000 11www1www1]", true);
    assert_glitch_in("[101 000000 11wwww1]", false);
    assert_glitch_in("[101 000000 ffff] [f]", false);
    assert_glitch_in("[101 000000 ffff] [101 000000 11w11]", true);
}

/* What follows each cut starts with a valid ID, so only the lengths can tell. */
TEST(a_spike_on_cs_is_a_glitch_if_the_pieces_make_one_frame)
{
    static const char *const one_frame[] = {"[101 000000 1c100]", "[100 000000c100]",
                                            "[110 000c100]", "[100 00c100]", "[10c1 000000 1111]"};
    static const char *const no_frame[] = {
        "[101 000000 1c1000]", "[100 0c100]",
        "[110 000000 1c100]",  "[101 00c100]",
        "[000 000000 1c100]",  "[11c1 000000 1111]",
        "[c101 000000 1111]",  "[100 000000010 c 100 000000010]"};
    for (size_t i = 0; i < COUNT_OF(one_frame); i++)
        assert_glitch_in(one_frame[i], true);
    for (size_t i = 0; i < COUNT_OF(no_frame); i++)
        assert_glitch_in(no_frame[i], false);
}

TEST(a_bad_id_after_a_spike_on_cs_is_a_glitch_unless_the_host_always_hurries)
{
    assert_glitch_in("[100c000]", true);
    assert_glitch_in("[100c100c100c100c100c100c100c100c000]", false);
    assert_glitch_in("[000c000]", false);
}

/* Whether a low pulse on WR is a glitch, after a nibble with this half period. */
static bool is_glitch(uint64_t pulse_ns, uint64_t half_bit_ns, uint64_t resolution_ns)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.resolution_ns = resolution_ns});
    host_play(&sim, "[101 000000");
    for (int bit = 0; bit < 4; bit++)
        send_bit(half_bit_ns, half_bit_ns);
    send_bit(pulse_ns, HALF_BIT_NS);
    return diagnosis_has(&sim, "glitch");
}

TEST(a_spike_is_at_most_an_eighth_of_the_hosts_pulses_and_below_the_ac_limit)
{
    assert_true(is_glitch(500, 4000, 0));
    assert_false(is_glitch(600, 4000, 0));
    assert_false(is_glitch(1670, MS, 0));
    assert_false(is_glitch(0, 4000, 0));
}

TEST(a_single_sample_may_be_a_quarter)
{
    assert_true(is_glitch(1000, 4000, 1000));
    assert_false(is_glitch(1000, 4000, 500));
    assert_false(is_glitch(1500, 4000, 1500));
}

TEST(rd_is_judged_by_its_own_pace_and_only_in_a_read)
{
    for (uint64_t ns = 500; ns <= 501; ns++) {
        after("[110 000000");
        for (int half = 0; half < 6; half++)
            host_set(&sim, HT162X_RD, half % 2, 4000);
        spike(HT162X_RD, false, ns);
        assert_int_equal(diagnosis_has(&sim, "glitch"), ns == 500);
    }
    assert_glitch_in("[110 000000 d rrr]", true);
    assert_glitch_in("[100 0000d00010]", false);
    assert_glitch_in("[100] w [100 0]", false);
}

TEST(the_entry_has_the_first_time_the_longest_spike_and_the_count)
{
    after("[101 000000 1");
    uint64_t first_ns = ht162x_sim_time_ns(&sim);
    send_bit(30, HALF_BIT_NS);
    send_bit(70, HALF_BIT_NS);
    host_play(&sim, "111] [101 000000 1111");
    send_bit(50, HALF_BIT_NS);
    assert_message(&sim, "glitch",
                   "A glitch of up to 70 ns on WR, far shorter than the host's pulses, spoilt a "
                   "frame. If the display suffers too, shorten the wires, check the ground, or add "
                   "a series resistor.");
    assert_int_equal(ht162x_sim_longest_glitch_ns(&sim), 70);
    assert_int_equal(diagnostic(&sim, "glitch").time_ns, first_ns);
    assert_int_equal(diagnostic(&sim, "glitch").count, 3);
}

#define ON_WR "[101 000000 11w11]"
#define ON_RD "[110 000000 rrdrr]"
#define ON_CS "[101 000000 11c11]"

TEST(every_line_with_a_glitch_is_named)
{
    static const char *const cases[][2] = {{ON_RD, "on RD, far"},
                                           {ON_CS, "on CS, far"},
                                           {ON_WR ON_RD, "on WR and RD, far"},
                                           {ON_WR ON_CS, "on CS and WR, far"},
                                           {ON_CS ON_RD, "on CS and RD, far"},
                                           {ON_CS ON_RD ON_WR ON_WR, "on CS, WR and RD, far"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        after(cases[i][0]);
        assert_message_has(&sim, "glitch", cases[i][1]);
    }
}

TEST(only_what_the_spoilt_frame_caused_is_taken_back)
{
    assert_string_equal(after("[000] [1w11]"), "bad-id glitch");
    assert_int_equal(diagnostic(&sim, "bad-id").count, 1);
    assert_string_equal(after("[101 000000 1111 111] [101 000000 1111 www]"),
                        "(partial-nibble) glitch");
    assert_int_equal(diagnostic(&sim, "partial-nibble").count, 1);
    assert_string_equal(after("[100 00000001 f]" ON_WR), "timing-wr glitch");
    assert_int_equal(diagnostic(&sim, "timing-wr").count, 1);
    after("[101 000000 1111 111]" ON_WR);
    assert_int_equal(ht162x_sim_warnings(&sim), 1);
    assert_string_equal(after("[101 000000 1111] [110 000000 LdL]"), "glitch");
}
