/* A real chip's answers in a capture, against the model's. */
#include "host.h"

static ht162x_sim sim;
static ht162x_event last[HT162X_EVENT_FRAME_END + 1];

static void remember(void *context, const ht162x_event *event)
{
    ((ht162x_event *)context)[event->kind] = *event;
}

/* Address 0 holds 5, which reads as HLHL. */
static const char *after(const char *steps)
{
    host_start(
        &sim, "ht1621",
        (ht162x_sim_config){
            .assume_init = true, .check_reads = true, .on_event = remember, .context = last});
    host_write(&sim, 0, "50");
    host_play(&sim, steps);
    return diagnosis_of(&sim);
}

TEST(right_answers_pass)
{
    assert_string_equal(after("[110 000000 HLHL LLLL]"), "");
    assert_string_equal(after("[101 000000 HLHL 1111 LLLL] [110 000000 HHHH]"), "");
}

TEST(wrong_nibbles_are_counted)
{
    assert_string_equal(after("[110 000000 LLHH LHLL"), "read-mismatch");
    assert_message_has(&sim, "read-mismatch", "Address 0 read back as 0xC, but 0x5 was written");
    assert_int_equal(diagnostic(&sim, "read-mismatch").count, 2);
}

TEST(part_of_a_nibble_is_compared)
{
    assert_string_equal(after("[110 000000 HL]"), "");
    assert_string_equal(after("[110 000000 HH]"), "read-mismatch");
    assert_string_equal(after("[101 000000 L 0000"), "read-mismatch");
}

TEST(ram_that_was_never_written_may_hold_anything)
{
    assert_string_equal(after("[110 000010 HHLH]"), "");
    assert_string_equal(after("[101 000010 HHLH 1111]"), "");
    after("");
    host_reset(&sim);
    host_play(&sim, "[110 000000 HHHH]");
    assert_int_equal(ht162x_sim_warnings(&sim), 0);
}

TEST(an_answer_is_listed_learnt_and_held_against_later_ones)
{
    assert_string_equal(after("[110 000010 LHLH]"), "");
    assert_int_equal(last[HT162X_EVENT_READ].value, 0xA);
    assert_int_equal(ht162x_sim_ram(&sim)[2], 0xA);
    assert_true(ht162x_sim_ram_known(&sim)[2] && !ht162x_sim_ram_known(&sim)[3]);
    host_play(&sim, "[110 000010 HHLH]");
    assert_int_equal(last[HT162X_EVENT_READ].value, 0xB);
    assert_message_has(&sim, "read-mismatch", "0xB, but 0xA was read there before");
}

TEST(nothing_is_learnt_until_a_chip_shows_itself)
{
    assert_string_equal(after("[110 000010 HHHH HHHH]"), "(no-answer)");
    assert_false(ht162x_sim_ram_known(&sim)[2]);
    host_write(&sim, 3, "1");
    host_play(&sim, "[110 000000 HLHL]");
    assert_diagnosis(&sim, "");
    assert_memory_equal(ht162x_sim_ram(&sim), "\x5\x0\xF\x1", 4);

    assert_string_equal(after("[110 000010 LLLL] [110 000011"), "(no-answer)");
    assert_string_equal(after("[110 000011 LLLL]"), "");
    assert_true(ht162x_sim_ram_known(&sim)[3]);
    assert_string_equal(after("[110 000011 LH]"), "");
    assert_false(ht162x_sim_ram_known(&sim)[3]);
}

TEST(the_end_of_a_frame_gives_its_address_and_start)
{
    after("[110 000101]");
    const ht162x_event *end = &last[HT162X_EVENT_FRAME_END];
    assert_true(end->has_start_address);
    assert_int_equal(end->start_address, 5);
    assert_int_equal(end->start_ns, last[HT162X_EVENT_FRAME_START].time_ns);
    after("[110 00010]");
    assert_false(end->has_start_address);
}

enum direction { UNSAID, OUTPUT, INPUT };

static const char *after_host(enum direction direction, const char *steps)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.assume_init = true});
    host_write(&sim, 0, "5");
    if (direction != UNSAID)
        ht162x_sim_set_data_output(&sim, direction == OUTPUT);
    host_play(&sim, steps);
    return diagnosis_of(&sim);
}

TEST(the_host_must_release_data)
{
    assert_string_equal(after_host(UNSAID, "[110 000000 HHHH]"), "");
    assert_string_equal(after_host(UNSAID, "[110 000000 LLLL]"), "data-contention");
    assert_string_equal(after_host(INPUT, "[110 000000 LLLL]"), "");
    assert_string_equal(after_host(OUTPUT, "[110 000000 HHHH]"), "data-contention");
    assert_string_equal(after_host(OUTPUT, "[101 000000 1010]"), "");
}

TEST(the_chip_holds_its_last_bit_until_wr_falls_or_cs_rises)
{
    static const struct {
        const char *read, *advice;
    } frames[] = {{"[101 000000 rrr", "lower WR before"}, {"[110 000000 rrr", "Raise CS before"}};
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        after_host(UNSAID, frames[i].read);
        host_set(&sim, HT162X_DATA, false, 0);
        assert_diagnosis(&sim, "");
        ht162x_sim_delay_ns(&sim, 1);
        ht162x_sim_delay_ns(&sim, 1);
        assert_message_has(&sim, "data-contention", "drives DATA low after a read");
        assert_message_has(&sim, "data-contention", frames[i].advice);
        assert_int_equal(diagnostic(&sim, "data-contention").count, 1);
    }
}

TEST(nothing_is_compared_unless_asked)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.assume_init = true});
    host_write(&sim, 0, "5");
    host_play(&sim, "[110 000000 HHHH]");
    assert_diagnosis(&sim, "");
}

/* Reads address 0 from a chip that holds `nibble` and takes delay_ns over each bit. */
static const char *after_slow_chip(unsigned nibble, uint64_t half_ns, uint64_t delay_ns)
{
    after("[110 000000");
    for (unsigned bit = 0; bit < 4; bit++) {
        uint64_t fell_ns = ht162x_sim_time_ns(&sim);
        unsigned data = nibble >> bit & 1 ? HT162X_DATA : 0;
        ht162x_sim_set_pin(&sim, HT162X_RD, false);
        if (delay_ns > half_ns) {
            host_wait_until(&sim, fell_ns + half_ns);
            ht162x_sim_set_pin(&sim, HT162X_RD, true);
        }
        ht162x_sim_drive(&sim, fell_ns + delay_ns,
                         HT162X_WR | data | (delay_ns >= half_ns ? HT162X_RD : 0));
        ht162x_sim_drive(&sim, fell_ns + half_ns, HT162X_WR | data | HT162X_RD);
        host_wait_until(&sim, fell_ns + 2 * half_ns);
    }
    host_play(&sim, "]");
    return diagnosis_of(&sim);
}

TEST(the_chip_may_take_its_time)
{
    assert_string_equal(after_slow_chip(5, 4000, 0), "");
    assert_string_equal(after_slow_chip(5, 4000, 3999), "");
    assert_string_equal(after_slow_chip(5, 4000, 4000), "");
    assert_string_equal(after_slow_chip(5, 1000, 1500), "timing-rd");
    assert_string_equal(after_slow_chip(7, 1000, 1500), "timing-rd read-mismatch");
}

TEST(a_bit_is_judged_without_rd_rising_if_it_had_time)
{
    after("[110 000000");
    host_set(&sim, HT162X_RD, false, 3339);
    host_play(&sim, "]");
    assert_diagnosis(&sim, "");
    after("[110 000000");
    host_set(&sim, HT162X_RD, false, 3340);
    host_play(&sim, "]");
    assert_diagnosis(&sim, "read-mismatch");
}

TEST(only_a_write_or_a_read_has_a_start_address)
{
    const ht162x_event *end = &last[HT162X_EVENT_FRAME_END];
    after("[101 011011 1111]");
    assert_true(end->has_start_address);
    assert_int_equal(end->start_address, 27);
    after("[100 111000110]");
    assert_false(end->has_start_address);
    assert_int_equal(end->start_address, 0);
}

TEST(a_read_is_told_once_it_is_whole_and_with_its_address)
{
    after("[110 000001 LLLL] [110 000000 HLH]");
    assert_int_equal(last[HT162X_EVENT_READ].address, 1);
    assert_int_equal(last[HT162X_EVENT_READ].value, 0);
}

TEST(the_bits_that_were_not_read_are_taken_to_be_right)
{
    after("[110 000000 LH]");
    assert_message_has(&sim, "read-mismatch", "as 0x6, but 0x5");
    assert_string_equal(after("[110 000000 HL] [110 000001 LLLL]"), "");
}

TEST(the_first_and_last_addresses_are_learnt_and_none_beyond)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.check_reads = true});
    host_play(&sim, "[110 100000 HHHH]");
    assert_diagnosis(&sim, "address-range");
    host_play(&sim, "[110 000000 HHHH] [110 011111 LHLL]");
    for (unsigned address = 0; address <= 32; address++) {
        bool was_read = address == 0 || address == 31;
        assert_int_equal(ht162x_sim_ram_known(&sim)[address], was_read);
    }
    assert_int_equal(ht162x_sim_ram(&sim)[0], 0xF);
    assert_int_equal(ht162x_sim_ram(&sim)[31], 0x2);
}

TEST(known_ram_that_reads_as_a_still_line_is_no_sign_of_a_missing_chip)
{
    assert_string_equal(after("[110 000001 LLLL]"), "");
}

TEST(an_answer_that_proves_the_chip_is_held_against_the_one_before)
{
    assert_string_equal(after("[110 000010 HHHH] [110 000010 HLHH]"), "read-mismatch");
    assert_message_has(&sim, "read-mismatch", "as 0xD, but 0xF was read there before");
}

/* DATA takes each level just before RD falls, so it never falls while RD is low. */
static bool proves_a_chip(const char *first_head, bool first, const char *second_head, bool second)
{
    after("");
    for (int frame = 0; frame < 2; frame++) {
        host_play(&sim, frame ? second_head : first_head);
        host_set(&sim, HT162X_DATA, frame ? second : first, HALF_BIT_NS);
        host_play(&sim, (frame ? second : first) ? "HHHH]" : "LLLL]");
    }
    return !diagnosis_has(&sim, "no-answer");
}

TEST(a_line_that_rests_or_keeps_the_hosts_last_bit_proves_no_chip)
{
    const char *even = "[110 000010", *odd = "[110 000101";
    assert_false(proves_a_chip(even, true, odd, true));
    assert_false(proves_a_chip(even, false, odd, false));
    assert_false(proves_a_chip(even, false, odd, true));
    assert_true(proves_a_chip(even, true, odd, false));
}

TEST(a_reset_forgets_answers_and_keeps_only_block_ram)
{
    for (int block_ram = 0; block_ram < 2; block_ram++) {
        host_start(&sim, "ht1621",
                   (ht162x_sim_config){.check_reads = true, .block_ram = block_ram});
        host_write(&sim, 31, "7");
        host_play(&sim, "[110 000010 HHHH]");
        host_reset(&sim);
        assert_false(diagnosis_has(&sim, "no-answer"));
        assert_int_equal(ht162x_sim_ram_known(&sim)[31], block_ram);
        assert_int_equal(ht162x_sim_ram(&sim)[31], block_ram ? 7 : 0);
    }
}

TEST(a_bit_that_moves_as_rd_rises_may_have_either_level)
{
    for (int early = 0; early < 2; early++) {
        after("[110 000001");
        host_set(&sim, HT162X_RD | HT162X_DATA, false, HALF_BIT_NS);
        host_set(&sim, HT162X_DATA, early, 1);
        host_set(&sim, HT162X_RD | HT162X_DATA, true, HALF_BIT_NS);
        host_play(&sim, "]");
        assert_diagnosis(&sim, early ? "read-mismatch" : "");
    }
}
