/* What each diagnostic of frames, commands and set-up says, and the time that it gives. */
#include <string.h>

#include "host.h"

static ht162x_sim sim;

/* Among host_play's steps, @ marks the start of the next one and ^ its rising edge. */
static uint64_t play_and_mark(const char *steps)
{
    uint64_t marked_ns = 0;
    for (; *steps; steps++) {
        if (*steps == '@' || *steps == '^')
            marked_ns = ht162x_sim_time_ns(&sim) + (*steps == '^' ? HALF_BIT_NS : 0);
        host_play(&sim, (char[]){*steps, '\0'});
    }
    return marked_ns;
}

#define BEYOND_THE_RAM                                                                             \
    ", but the ht1621's RAM ends at 31, and the datasheet does not say what lies beyond. Check "   \
    "the frame's address and its length."
#define NEVER_DRIVEN "RAM was written but the glass was never driven."

static const struct {
    const char *chip, *steps, *id;
    ht162x_severity severity;
    unsigned count;
    const char *message;
} cases[] = {
    {"ht1621", "[00^1] [111]", "bad-id", HT162X_WARNING, 2,
     "A frame has the ID 001, so the chip ignores it. Start with 100 (commands), 101 (write) or "
     "110 (read), and check for a stray WR edge or swapped pins."},
    {"ht1621", "@[10] [1]", "short-frame", HT162X_NOTE, 2,
     "CS rose after 2 of the 3 bits of an ID, which does no harm. Setting up the pins can cause "
     "this: raise CS first."},
    {"ht1621", "[100 0000@]", "partial-command", HT162X_WARNING, 1,
     "A frame of 7 bits ended with 4 of the 9 bits of a command, which the chip drops. Follow "
     "every 8-bit code with a ninth bit, in a chain of commands too."},
    {"ht1621", "[101 000000 1@]", "partial-nibble", HT162X_WARNING, 1,
     "A frame of 10 bits ended with 1 of the 4 bits of a nibble, which the chip drops. Send whole "
     "nibbles, and check the width of the address."},
    {"ht1623", "[101 00@]", "partial-nibble", HT162X_WARNING, 1,
     "A frame of 5 bits ended with 2 of the 7 bits of an address, which the chip drops. Hold CS "
     "low to the end of the data."},
    {"ht1621", "[101 000000 1111 000@]", "partial-nibble", HT162X_NOTE, 1,
     "A frame of 16 bits ended with 3 of the 4 bits of a nibble, which the chip drops. The frame "
     "is whole bytes, so this looks like SPI padding."},

    {"ht1621", "[101 100001 111^1 1111]", "address-range", HT162X_WARNING, 2,
     "Address 33 was written" BEYOND_THE_RAM},
    {"ht1621", "[101 011111 1111 111^1]", "address-range", HT162X_WARNING, 1,
     "Address 32 was written" BEYOND_THE_RAM},
    {"ht1621", "[110 100010 rrr@r]", "address-range", HT162X_WARNING, 1,
     "Address 34 was read" BEYOND_THE_RAM},
    {"ht1621", "[101 011110 1111 1111 000^0 000]", "address-range", HT162X_NOTE, 1,
     "A frame's last nibble fell just beyond the RAM, at address 32. That is harmless as SPI "
     "padding."},
    {"ht1625", "[101 1111111 1111 111^1 1111]", "address-wrap", HT162X_NOTE, 1,
     "A write ran past address 127 and wrapped round to overwrite address 0. If that was not "
     "meant, "
     "end the frame sooner; SPI padding of four bits or more is a nibble too."},
    {"ht1621", "[101 111111 1111 111^1 1111]", "address-wrap", HT162X_NOTE, 1,
     "A write starts at address 63, beyond the RAM, so its first nibble is dropped and the rest "
     "wrap round to address 0. The datasheet does not promise that, but a working HT1621 firmware "
     "relies on it."},
    {"ht1621", "[101 111111 111^1]", "address-range", HT162X_WARNING, 1,
     "Address 63 was written" BEYOND_THE_RAM},
    {"ht1621", "[101 000110 1111] [101 000100 1000 0100 0000000@]", "padding-overwrite",
     HT162X_NOTE, 1,
     "A write ends in 7 bits that look like SPI padding. Four of them complete a nibble, so they "
     "overwrote address 6 with 0x0. If that was not meant, pad with the nibble that belongs "
     "there."},
    {"ht1621", "[101 000100 1000 0100 0000000@]", "partial-nibble", HT162X_NOTE, 1,
     "A frame of 24 bits ended with 3 of the 4 bits of a nibble, which the chip drops. The frame "
     "is whole bytes, so this looks like SPI padding. If the four bits before are padding too, "
     "they wrote address 6."},

    {"ht1621", "@[110 000000 111]", "wr-in-read", HT162X_WARNING, 1,
     "ID 110 is a read, but WR went on for 3 bits after the address, and the chip ignores them. To "
     "write, use ID 101. To read, pulse RD: WR cannot clock a read."},
    {"ht1621", "@[110 000000 r 11]", "wr-in-read", HT162X_WARNING, 1,
     "ID 110 is a read, but WR went on for 2 bits after the address, and the chip ignores them. To "
     "read and write in one frame, use ID 101."},
    {"ht1621", "@[110 000111]", "read-without-rd", HT162X_NOTE, 1,
     "A read (ID 110) of address 7 shows no data, because RD never fell. If it was meant as a "
     "write, use ID 101."},
    {"ht1621", "[101 000000 0101] [110 000000 L^LLL]", "data-contention", HT162X_WARNING, 2,
     "The host holds DATA low while the chip answers a read, so both ends drive DATA. Make DATA an "
     "input before RD falls (in a simulation, set it high)."},

    {"ht1621", "[100 11100000^0]", "test-mode", HT162X_WARNING, 1,
     "TEST (0xE0) puts a real chip in its factory test mode. Leave it out; NORMAL (0xE3) ends that "
     "mode."},
    {"ht1622", "[100 00001010^0]", "unknown-command", HT162X_WARNING, 1,
     "The ht1622 has no command 0x0A. Check the code against the datasheet: it is eight bits, MSB "
     "first, not counting the ninth."},
    {"ht1622", "[100 00001001^0 000011100]", "unknown-command", HT162X_NOTE, 2,
     "TONE ON (0x09) is a command of the ht1621. The ht1622 ignores it."},
    {"ht1622", "[100 01110000^0]", "unknown-command", HT162X_NOTE, 1,
     "TONE 2K (0x70) is a command of the ht1621. The ht1622 ignores it. Its own TONE 2K is 0x60."},
    /* TIMER EN, TIMER DIS, TIMER EN, WDT EN and IRQ EN. */
    {"ht1621", "[100 00000110^0 000001000 000001100 000001110 100010000]", "missing-clear",
     HT162X_NOTE, 4,
     "A clear is missing, so IRQ may fall early. Send CLR TIMER before TIMER EN. Send CLR WDT "
     "before WDT EN. Send CLR TIMER or CLR WDT before IRQ EN."},
    /* TONE 4K and TONE OFF. */
    {"ht1621b", "[100 01000000^0 000010000]", "depends-on-maker", HT162X_NOTE, 1,
     "The result depends on the maker. TONE 4K and TONE 2K start the tone on HXY's HT1621B, which "
     "the ht1621b models, but only choose the pitch on Holtek's, which is the ht1621. Send TONE ON "
     "as well to suit both."},
    /* TIMER EN and WDT DIS. */
    {"ht1621b", "[100 000001100 00000101^0]", "depends-on-maker", HT162X_NOTE, 1,
     "The result depends on the maker. Holtek says that WDT DIS also disables the time base, as it "
     "does here, and HXY that it does not. Send TIMER EN or TIMER DIS after it to suit both."},

    {"ht1621", "[101 000000 111^1 1111]", "not-displayed", HT162X_WARNING, 1,
     NEVER_DRIVEN " Send SYS EN. Send LCD ON."},
    /* The rest have SYS EN (1), LCD OFF (2) and LCD ON (3). */
    {"ht1621", "[100 000000010] [101 000000 111^1]", "not-displayed", HT162X_WARNING, 1,
     NEVER_DRIVEN " Send LCD ON."},
    {"ht1622", "[100 000000010 000000110 000000100] [101 000000 1111] @", "ends-blank", HT162X_NOTE,
     1, "The glass is blank at the end. Send LCD ON again: a later command undid it."},
    {"ht1621", "[100 00000011^0 000000110]", "bias-not-set", HT162X_WARNING, 1,
     "The LCD is on but BIAS was never sent, and the datasheet gives no default bias or duty. Send "
     "the BIAS that suits the glass, often 1/3 with 4 commons (0x29)."},
    {"ht1626", "[100 00000011^0 000000010] [101 00000000 1111]", "ram-not-written", HT162X_NOTE, 1,
     "RAM that was never written drives 764 of the chip's pixels, starting at SEG0 COM4. A real "
     "chip's RAM powers up random, so any that are wired may show rubbish. Clear all of the RAM at "
     "start-up."},
};

TEST(each_entry_has_its_message_severity_count_and_time)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        host_start(&sim, cases[i].chip, (ht162x_sim_config){0});
        uint64_t marked_ns = play_and_mark(cases[i].steps);
        ht162x_diagnostic entry = diagnostic(&sim, cases[i].id);
        assert_string_equal(entry.message, cases[i].message);
        assert_int_equal(entry.severity, cases[i].severity);
        assert_int_equal(entry.count, cases[i].count);
        assert_int_equal(entry.time_ns, marked_ns);
    }
}

TEST(a_bad_id_is_given_as_it_was_sent)
{
    static const char *const ids[] = {"ID 000", "ID 001", "ID 010", "ID 011", "ID 111"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        host_start(&sim, "ht1621", (ht162x_sim_config){0});
        host_play(&sim, "[");
        host_play(&sim, strchr(ids[i], ' '));
        assert_message_has(&sim, "bad-id", ids[i]);
    }
}

TEST(a_host_that_gives_its_direction_is_told_to_change_it)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){0});
    ht162x_sim_set_data_output(&sim, true);
    host_play(&sim, "[110 000000 L");
    assert_message(&sim, "data-contention",
                   "The host keeps DATA as an output while the chip answers a read, so both ends "
                   "drive DATA. Make DATA an input before RD falls.");
}

TEST(answers_are_described_when_their_nibble_is_complete)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.check_reads = true});
    uint64_t marked_ns = play_and_mark("[110 000010 HHH^H HHHH]");
    assert_message(&sim, "no-answer",
                   "DATA did not move during the reads, as if it were floating or held by the "
                   "host. Nothing shows that a chip answered, so no RAM was learnt from them.");
    assert_int_equal(diagnostic(&sim, "no-answer").time_ns, marked_ns);

    marked_ns = play_and_mark("[101 000011 1000] [110 000011 LHL^L]");
    assert_message(&sim, "read-mismatch",
                   "Address 3 read back as 0x2, but 0x1 was written there. Check that the host "
                   "releases DATA for the read, that RD is wired, and the bus timing.");
    assert_int_equal(diagnostic(&sim, "read-mismatch").time_ns, marked_ns);
}

TEST(an_early_frame_is_timed_from_power_on)
{
    for (unsigned ns = 998999; ns <= 999000; ns++) {
        host_start(&sim, "ht1622", (ht162x_sim_config){0});
        host_set(&sim, HT162X_RESET, true, 5 * MS);
        host_set(&sim, HT162X_RESET, false, ns);
        uint64_t marked_ns = play_and_mark("@[100]");
        assert_int_equal(diagnostic(&sim, "too-soon").time_ns, marked_ns);
        assert_message_has(&sim, "too-soon", ns % 1000 ? "began 998 us" : "began 999 us");
    }
    assert_message(&sim, "too-soon",
                   "A frame began 999 us after power-on, and a real ht1622 may miss it. Wait at "
                   "least 1 ms (tRSTD) before the first frame.");
}

#define TIMED_OUT(rate, ms)                                                                        \
    "The watchdog timed out and pulled IRQ low. At " rate ", send CLR WDT before enabling it and " \
    "then more often than every " ms " ms, or choose a slower rate."

/* Four periods of the time base, or three where CLR WDT leaves it running. */
TEST(the_watchdogs_advice_suits_the_chip_and_its_clock)
{
    static const struct {
        const char *chip;
        unsigned source, rate;
        const char *message;
    } clocks[] = {
        {"ht1621", XTAL, F1, TIMED_OUT("F1", "4000")},
        {"ht1621", RC, F1 + 3,
         TIMED_OUT("F8", "500") " Leave a margin, because a real RC may run fast."},
        {"ht1622", EXT, F1, TIMED_OUT("F1", "3000")},
        {"ht1622", RC, F1,
         TIMED_OUT("F1", "2400") " That allows for the RC, which may run at 24 to 40 kHz."},
    };
    for (size_t i = 0; i < COUNT_OF(clocks); i++) {
        host_start(&sim, clocks[i].chip, (ht162x_sim_config){0});
        host_commands(&sim, clocks[i].source, clocks[i].rate, SYS_EN, CLR_WDT, WDT_EN, IRQ_EN);
        ht162x_sim_delay_ns(&sim, 5 * SECOND);
        assert_message(&sim, "wdt-timeout", clocks[i].message);
    }
}

TEST(the_rc_is_offered_only_by_a_chip_that_has_one)
{
    const ht162x_sim_config config = {.osc_from_pin = true, .assume_init = true};
    host_start(&sim, "ht1620", config);
    host_write(&sim, 0, "1");
    assert_message(&sim, "ends-blank",
                   "The glass is blank at the end. The selected crystal clock is missing: supply "
                   "it on OSCI.");
    host_start(&sim, "ht1622", config);
    host_command(&sim, EXT);
    host_write(&sim, 0, "1");
    assert_message(&sim, "ends-blank",
                   "The glass is blank at the end. The selected external clock is missing: supply "
                   "it on OSCI or select the RC.");
}

TEST(a_panels_unwritten_pixel_is_found_on_any_common)
{
    host_start(&sim, "ht1626", (ht162x_sim_config){.wired.com[0] = 1});
    host_commands(&sim, SYS_EN, LCD_ON);
    assert_message_has(&sim, "ram-not-written", " 1 of the panel's pixels, starting at SEG0 COM0");
    host_start(&sim, "ht1626", (ht162x_sim_config){.wired.com[15] = UINT64_C(1) << 47});
    host_commands(&sim, SYS_EN, LCD_ON);
    assert_message(&sim, "ram-not-written",
                   "RAM that was never written drives 1 of the panel's pixels, starting at SEG47 "
                   "COM15. A real chip's RAM powers up random, so they may show rubbish. Clear all "
                   "of the RAM at start-up.");
}
