/* Traffic that makes more sense read another way. */
#include <string.h>

#include "host.h"

static ht162x_sim sim;

static void start(const char *chip)
{
    host_start(&sim, chip, (ht162x_sim_config){0});
}

TEST(a_chip_that_fits_well_is_suggested)
{
    start("ht1621");
    host_commands(&sim, RC, SYS_EN, LCD_ON, 0x10);
    host_write(&sim, 60, "1234");
    assert_message_has(&sim, "other-chip", "Try ht1622.");

    start("ht1622");
    host_commands(&sim, RC, BIAS_THIRD_4_COM);
    assert_message_has(&sim, "other-chip", "Try ht1621 or ht1621b.");
    host_write(&sim, 40, "FF");
    assert_false(diagnosis_has(&sim, "other-chip"));

    start("ht1622");
    host_play(&sim, "[101 1000000 1111]");
    assert_message_has(&sim, "other-chip", "Try ht1623 or ht1625.");
    host_play(&sim, "[101 1100000 1111]");
    assert_message_has(&sim, "other-chip", "Try ht1625.");
}

TEST(a_missing_bias_or_a_long_clear_suggests_no_chip)
{
    start("ht1621");
    host_command(&sim, LCD_ON);
    host_write(&sim, 5, "C3");
    assert_false(diagnosis_has(&sim, "other-chip"));

    for (const char *digit = "0F"; *digit; digit++) {
        char nibbles[129] = "";
        start("ht1623");
        host_commands(&sim, SYS_EN, LCD_ON);
        host_write(&sim, 0, memset(nibbles, *digit, 128));
        assert_diagnosis(&sim, "address-range");
    }
}

TEST(shifted_codes_are_recognised)
{
    start("ht1621");
    host_commands(&sim, BIAS_THIRD_4_COM << 1, SYS_EN << 1, LCD_ON << 1);
    assert_message_has(&sim, "shifted-codes", "to the left");
    start("ht1621");
    host_commands(&sim, BIAS_THIRD_4_COM >> 1, SYS_EN >> 1, LCD_ON >> 1);
    assert_message_has(&sim, "shifted-codes", "to the right");
    start("ht1622");
    host_play(&sim, "[100 000000001] [100 000000011] [101 000000 1111]");
    assert_message_has(&sim, "shifted-codes", "to the right");
}

TEST(the_same_codes_can_be_meant)
{
    start("ht1621");
    host_commands(&sim, LCD_OFF, CLR_TIMER, TIMER_EN);
    assert_diagnosis(&sim, "");
    start("ht1621");
    host_commands(&sim, SYS_DIS, SYS_EN, BIAS_THIRD_4_COM);
    host_write(&sim, 0, "1");
    assert_diagnosis(&sim, "not-displayed");
}

TEST(another_protocol_is_named_and_no_chip_is_suggested)
{
    start("ht1621");
    host_play(&sim, "[11000000] [00000010] [00000011 11010111] [11110001] [10111111 11111100]");
    assert_message_has(&sim, "other-protocol", "TM1628");
    assert_false(diagnosis_has(&sim, "other-chip"));
    host_commands(&sim, SYS_EN, LCD_ON);
    assert_false(diagnosis_has(&sim, "other-protocol"));

    start("ht1621");
    host_play(&sim, "[000000100] [000000110 111111000 0]");
    assert_message_has(&sim, "other-protocol", "TM1637");

    start("ht1621");
    host_play(&sim, "[011 111111101] [011 111111001]");
    assert_diagnosis(&sim, "bad-id");
}

#define SIX_BIT_CHIPS "ht1620 or ht1621 or ht1621b or ht1622 or ht16220."

static const char *suggested_chips(void)
{
    static ht162x_diagnostic entry;
    if (!diagnosis_has(&sim, "other-chip"))
        return "";
    entry = diagnostic(&sim, "other-chip");
    return strstr(entry.message, "Try ") + strlen("Try ");
}

TEST(the_lengths_and_addresses_of_writes_choose_the_chips)
{
    static const char *const cases[][3] = {
        {"ht1623", "[101 000000]", SIX_BIT_CHIPS},
        {"ht1623", "[101 111111]", SIX_BIT_CHIPS},
        {"ht1623", "[101 011111 1111]", SIX_BIT_CHIPS},
        {"ht1623", "[101 100000 1111] [101 000000 1111]", "ht1622 or ht16220."},
        {"ht1623", "[110 000000]", ""},
        {"ht1621", "[101 00000] [101 0000000]", "ht1623 or ht1625."},
        {"ht1621", "[101 0000000] [101]", ""},
        {"ht1621", "[101 10111111 1111]", "ht1626."},
        {"ht1621", "[101 11000000 1111]", ""},
        /* The last of several nibbles in whole bytes may be padding. */
        {"ht1621", "[101 011110 1111 1111 1010 000]", ""},
        {"ht1621", "[101 011111 1111 1010 0000 000]",
         "ht1622 or ht16220 or ht1623 or ht1625 or ht1626."},
        {"ht1621", "[101 100000 1010 000]", "ht1622 or ht16220 or ht1623 or ht1625 or ht1626."},
        /* A fill has the same nibble at both ends of the RAM, and beyond it. */
        {"ht1621", "[101 000000 1111] [101 011111 1111 1111]", ""},
        {"ht1621", "[101 000000 1111] [101 011111 1111 0000]", ""},
        {"ht1621", "[101 011111 1000 1000 0000]", "ht1622 or ht16220."},
        {"ht1621", "[101 000000 1000] [101 011111 1111 1000]", "ht1622 or ht16220."},
        {"ht1621", "[101 000000 1111] [101 011111 1000 1000]", "ht1622 or ht16220."},
        {"ht1621", "[101 000000 1111] [101 100000 1111]", "ht1622 or ht16220."},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start(cases[i][0]);
        host_play(&sim, cases[i][1]);
        assert_string_equal(suggested_chips(), cases[i][2]);
    }
}

TEST(a_chip_that_needs_a_bias_is_suggested_only_if_it_got_one)
{
    for (int assume_init = 0; assume_init < 2; assume_init++) {
        host_start(&sim, "ht1623", (ht162x_sim_config){.assume_init = assume_init});
        host_play(&sim, "[101 000000]");
        host_command(&sim, LCD_ON);
        assert_string_equal(suggested_chips(), assume_init ? SIX_BIT_CHIPS : "ht1622 or ht16220.");
    }
    start("ht1623");
    host_commands(&sim, LCD_ON, BIAS_THIRD_4_COM, IRQ_DIS);
    assert_message(&sim, "other-chip",
                   "By its commands, addresses and frame lengths, this traffic suits another chip "
                   "better than the ht1623. Try ht1620 or ht1621 or ht1621b.");
    assert_int_equal(diagnostic(&sim, "other-chip").time_ns, ht162x_sim_time_ns(&sim));
}

TEST(no_chip_is_suggested_if_most_codes_are_nobodys)
{
    start("ht1622");
    host_commands(&sim, 0x10, SYS_EN);
    assert_string_equal(suggested_chips(), "");
    start("ht1622");
    host_commands(&sim, TONE_ON, 0x10, 0xFF);
    assert_string_equal(suggested_chips(), "");
    host_command(&sim, SYS_DIS);
    assert_string_equal(suggested_chips(), "ht1621 or ht1621b.");
}

#define is_shifted(chip, steps, ...)                                                               \
    (start(chip), host_play(&sim, steps), host_commands(&sim, __VA_ARGS__),                        \
     diagnosis_has(&sim, "(shifted-codes)"))
#define WRITE      "[101 000000 1111]"
#define LEFT_PAIR  SYS_EN << 1, LCD_ON << 1
#define RIGHT_PAIR SYS_EN >> 1, LCD_ON >> 1
#define NINE_BITS  " After the ID 100, send the eight bits of the code and then one spare bit."

TEST(a_shift_needs_both_start_up_codes_and_none_that_is_right)
{
    assert_true(is_shifted("ht1621", WRITE, LEFT_PAIR));
    assert_message(&sim, "shifted-codes",
                   "Every command code seems to be one bit to the left: SYS EN (0x01) arrives as "
                   "0x02, and LCD ON (0x03) as 0x06." NINE_BITS);
    assert_int_equal(diagnostic(&sim, "shifted-codes").time_ns, ht162x_sim_time_ns(&sim));
    assert_false(is_shifted("ht1621", WRITE, SYS_EN << 1));
    assert_false(is_shifted("ht1621", WRITE, LCD_ON << 1));
    assert_false(is_shifted("ht1621", WRITE, LEFT_PAIR, SYS_EN));
    assert_false(is_shifted("ht1621", WRITE, LEFT_PAIR, LCD_ON));
    assert_false(is_shifted("ht1621", WRITE, LEFT_PAIR, BIAS_THIRD_4_COM));
    assert_false(is_shifted("ht1621", "", SYS_EN >> 1, BIAS_THIRD_4_COM >> 1));
    assert_false(is_shifted("ht1621", "", LCD_ON >> 1, BIAS_THIRD_4_COM >> 1));
}

TEST(a_shift_must_make_more_sense_than_what_was_sent)
{
    assert_false(is_shifted("ht1621", WRITE "[100 000000011]", RIGHT_PAIR));
    assert_false(is_shifted("ht1621", "[100 000000001]", RIGHT_PAIR));
    assert_true(is_shifted("ht1621", "", LEFT_PAIR, RC << 1));
    /* An HT1620 has no 0x70, whether it is shifted or not. */
    assert_false(is_shifted("ht1620", "", LEFT_PAIR, BIAS_THIRD_4_COM << 1, 0x70));
    assert_true(is_shifted("ht1620", "", LEFT_PAIR, RC << 1, 0x70));

    host_start(&sim, "ht1621", (ht162x_sim_config){.assume_init = true});
    host_play(&sim, WRITE);
    host_commands(&sim, LEFT_PAIR);
    assert_false(diagnosis_has(&sim, "shifted-codes"));
}

TEST(the_bit_that_a_shift_lost_may_have_been_a_one)
{
    assert_true(is_shifted("ht1622", "", LEFT_PAIR, 0x20)); /* IRQ DIS as 0x90 */
    assert_true(is_shifted("ht1622", "", RIGHT_PAIR, NORMAL >> 1));
    assert_message(&sim, "shifted-codes",
                   "Every command code seems to be one bit to the right: SYS EN (0x01) arrives as "
                   "0x00, and LCD ON (0x03) as 0x01." NINE_BITS);
    assert_false(diagnosis_has(&sim, "other-chip"));
}

#define BYTE_WITH_BAD_ID  "[00000000]"
#define BYTE_WITH_GOOD_ID "[10000000]"

/* Plays one frame, and then another, so many times each. */
static bool is_other_protocol(const char *one, int ones, const char *other, int others)
{
    start("ht1621");
    for (int i = 0; i < ones + others; i++)
        host_play(&sim, i < ones ? one : other);
    return diagnosis_has(&sim, "(other-protocol)");
}

TEST(another_protocol_needs_a_bad_id_in_a_third_of_the_frames)
{
    assert_false(is_other_protocol(BYTE_WITH_BAD_ID, 1, BYTE_WITH_GOOD_ID, 0));
    assert_false(is_other_protocol(BYTE_WITH_BAD_ID, 10, BYTE_WITH_GOOD_ID, 21));
    assert_true(is_other_protocol(BYTE_WITH_BAD_ID, 10, BYTE_WITH_GOOD_ID, 20));
    assert_message(&sim, "other-protocol",
                   "This is probably not an HT162x bus. Many frames have no valid ID, and they are "
                   "whole bytes, as for a TM1628, a TM1638 or an SPI device. If the chip is an "
                   "HT162x, check that the host sends the MSB first.");
}

TEST(most_frames_must_have_the_other_protocols_length)
{
    static const char nine_bits[] = "[000000000]", eleven_bits[] = "[00000000000]";
    assert_true(is_other_protocol(BYTE_WITH_BAD_ID, 9, eleven_bits, 1));
    assert_false(is_other_protocol(BYTE_WITH_BAD_ID, 4, eleven_bits, 6));
    assert_true(is_other_protocol(nine_bits, 9, eleven_bits, 1));
    assert_message_has(&sim, "other-protocol", "groups of nine bits, as for a TM1637");
    assert_false(is_other_protocol(eleven_bits, 9, "[101 0000000]", 1));
    assert_string_equal(suggested_chips(), "");
}

TEST(only_a_whole_start_up_rules_out_another_protocol)
{
    static const char sys_en[] = "[100 000000010]", lcd_on[] = "[100 000000110]";
    assert_true(is_other_protocol(BYTE_WITH_BAD_ID, 9, sys_en, 1));
    assert_true(is_other_protocol(BYTE_WITH_BAD_ID, 9, lcd_on, 1));
    host_play(&sim, sys_en);
    assert_false(diagnosis_has(&sim, "other-protocol"));
}
