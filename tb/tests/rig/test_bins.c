/* Functional coverage counts a situation when it arises, and only then. */
#include <stdio.h>
#include <string.h>

#include "ht162x/observe/bins.h"
#include "support.h"

static struct bins bins;

static void start(const char *chip)
{
    open_chip(chip);
    bins = (struct bins){0};
    bins_attach(&bins, &rig.lockstep);
}

static int number_in(const cJSON *object, const char *key)
{
    return cJSON_GetObjectItem(object, key)->valueint;
}

/* The bins that were hit and have `part` in their names. */
static const char *hits(const char *part)
{
    static char names[2048];
    static struct bins none;
    none.chip = bins.chip;
    cJSON *all = bins_json(&none);
    cJSON *now = bins_json(&bins);
    const cJSON *missed = cJSON_GetObjectItem(now, "missed")->child;
    int count = 0;
    size_t length = 0;
    names[0] = '\0';
    for (const cJSON *bin = cJSON_GetObjectItem(all, "missed")->child; bin; bin = bin->next) {
        if (missed && strcmp(missed->valuestring, bin->valuestring) == 0) {
            missed = missed->next;
            continue;
        }
        count++;
        if (strstr(bin->valuestring, part))
            length +=
                (size_t)snprintf(names + length, sizeof names - length, "%s; ", bin->valuestring);
    }
    assert_int_equal(number_in(now, "hit"), count);
    cJSON_Delete(all);
    cJSON_Delete(now);
    return names;
}

TEST(each_chip_has_the_bins_that_its_features_call_for)
{
    /* Commands times states, ends of frames, halves of slots, and eight time-outs. */
    static const struct {
        const char *chip;
        int total;
    } chips[] = {{"ht1620", 32 * 17 + 71 + 36 + 8},
                 {"ht1621", 36 * 19 + 71 + 36 + 8},
                 {"ht1622", 28 * 18 + 71 + 16 + 8},
                 {"ht1626", 28 * 18 + 77 + 32 + 8}};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        start(chips[i].chip);
        cJSON *object = bins_json(&bins);
        assert_int_equal(number_in(object, "total"), chips[i].total);
        assert_int_equal(number_in(object, "hit"), 0);
        cJSON_Delete(object);
    }
}

TEST(a_command_counts_in_the_state_that_it_found)
{
    start("ht1621");
    play("command 0x01");
    assert_string_equal(hits(" on "), "SYS EN on SYS DIS; SYS EN on LCD OFF; SYS EN on tone off; "
                                      "SYS EN on timer off; SYS EN on WDT off; SYS EN on IRQ DIS; "
                                      "SYS EN on no flag; SYS EN on RC; ");

    start("ht1622");
    play(
        "command SYS EN, WDT EN, 0x47, TIMER EN, IRQ EN, LCD ON\nwait 33ms\ncommand EXT 32K, 0xFF");
    assert_string_equal(hits("TONE 4K"),
                        "TONE 4K on SYS EN; TONE 4K on LCD OFF; TONE 4K on tone off; "
                        "TONE 4K on timer off; TONE 4K on WDT on; TONE 4K on IRQ DIS; "
                        "TONE 4K on no flag; TONE 4K on RC; ");
    assert_string_equal(hits("no command"),
                        "no command on SYS EN; no command on LCD ON; no command on tone on; "
                        "no command on timer on; no command on WDT on; no command on IRQ EN; "
                        "no command on flag set; no command on external; ");

    start("ht1620");
    play("command SYS DIS\nwrite 0 123\nbits 100 00000011");
    assert_string_equal(hits("on crystal"), "SYS DIS on crystal; ");
}

TEST(a_frame_counts_by_its_kind_and_the_bit_after_which_it_ended)
{
    static const char *const frames[][2] = {
        {"pins cs=0\npins cs=1", "frame with no ID yet ended after 0 bits; "},
        {"bits 10", "frame with no ID yet ended after 2 bits; "},
        {"bits 001", "frame with a bad ID ended after 3 bits; "},
        {"bits 111 000000 r 1111", "frame with a bad ID ended after 13 bits; "},
        {"bits 100 0000000 r", "command ended after 10 bits; "},
        {"command F1, F2", "command ended after 21 bits; "},
        {"command F1, F2, F4", ""},
        {"bits 101 00000 r", "write ended after 8 bits; "},
        {"write 0 12", "write ended after 17 bits; "},
        {"bits 110", "read ended after 3 bits; "},
        {"read 0 00", "read ended after 17 bits; "},
        {"bits 101 000000 r", "read-modify-write ended after 10 bits; "},
        {"modify 0 0->1\nbits 101",
         "write ended after 3 bits; read-modify-write ended after 17 bits; "},
        {"pins cs=0\npins wr=0\npins wr=1\nreset", ""},
        {"pins cs=0\npins wr=0\npins wr=1\nreset\npins cs=1",
         "frame with no ID yet ended after 0 bits; "},
    };
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        start("ht1621");
        play(frames[i][0]);
        assert_string_equal(hits("ended"), frames[i][1]);
    }
}

TEST(a_frame_does_not_go_on_into_the_next_run)
{
    start("ht1621");
    play("pins cs=0\npins wr=0\npins wr=1");
    open_chip("ht1621");
    bins_attach(&bins, &rig.lockstep);
    play("bits 1");
    assert_string_equal(hits(""), "frame with no ID yet ended after 1 bits; ");
}

TEST(a_half_of_a_slot_counts_once_it_has_been_driven)
{
    start("ht1621");
    play("command BIAS 1/3 3 COM, SYS EN, LCD ON\nwait 5ms");
    assert_string_equal(hits("bias"), "1/3 bias, 3 commons, COM0, half 1; "
                                      "1/3 bias, 3 commons, COM0, half 2; "
                                      "1/3 bias, 3 commons, COM1, half 1; ");
    start("ht1621");
    play("command BIAS 1/2 4 COM, SYS EN, LCD ON\nwait 16ms");
    assert_string_equal(hits("half 2"), "1/2 bias, 4 commons, COM0, half 2; "
                                        "1/2 bias, 4 commons, COM1, half 2; "
                                        "1/2 bias, 4 commons, COM2, half 2; "
                                        "1/2 bias, 4 commons, COM3, half 2; ");
    start("ht1626");
    play("command SYS EN, LCD ON");
    assert_string_equal(hits("bias"), "1/5 bias, 16 commons, COM0, half 1; ");
}

TEST(a_time_out_counts_at_the_rate_that_led_to_it)
{
    start("ht1621");
    play("command SYS EN, F64\nwait 64ms\ncommand F1\nwait 1ms");
    assert_string_equal(hits("time-out at"), "time-out at F64; ");
}

/* Sends all of NORMAL but the last rise of WR. */
static void begin_normal(const char *first)
{
    start("ht1621");
    play(first);
    host_begin_frame(&player.host, ID_COMMAND, 0);
    sender_bits(player.host.sender, 0xE3, 8);
    play("pins wr=0\nwait 5 clocks");
}

TEST(a_command_counts_as_aimed_only_on_the_very_clock_of_the_event)
{
    static const char *const events[][2] = {
        {"command SYS EN", "NORMAL on the clock of a time-out; "},
        {"command SYS EN, LCD ON", "NORMAL on the clock of a COM edge; "},
    };
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        begin_normal(events[i][0]);
        const ht162x_outputs before = rig.lockstep.rtl_outputs;
        while (ports_equal(&before, &rig.lockstep.rtl_outputs))
            rig_wait_clocks(&rig, 1);
        uint64_t event = rig.lockstep.clock;
        for (uint64_t early = 2; early <= 4; early++) {
            begin_normal(events[i][0]);
            rig_wait_clocks(&rig, event - early - rig.lockstep.clock);
            play("pins wr=1");
            assert_string_equal(hits("the clock"), early == 3 ? events[i][1] : "");
        }
    }
}
