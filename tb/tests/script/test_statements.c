/* What each line of docs/drivers/scripts.md is read as, and what each mistake is told. */
#include <stdio.h>
#include <string.h>

#include "ht162x/script/script.h"
#include "tests/unit.h"

static struct script script;
static struct error error;

static int release(void **state)
{
    (void)state;
    script_free(&script);
    return 0;
}

#define SCRIPT_TEST(name) TEST_BETWEEN(name, NULL, release)

static bool read_for(const char *chip, const char *text, size_t size)
{
    script_free(&script);
    struct input *input = input_open_memory("s", text, size, &error);
    bool read = script_read(&script, input, ht162x_chip_find(chip), &error);
    input_close(input);
    return read;
}

static const struct statement *parse(const char *text)
{
    if (!read_for(NULL, text, strlen(text)))
        fail_msg("%s: %s", text, error.text);
    return script.statements;
}

static const char *mistake_in(const char *text)
{
    if (read_for(NULL, text, strlen(text)))
        fail_msg("%s was accepted", text);
    return error.text;
}

#define ITEMS(bytes) .items = (uint8_t *)(bytes), .item_count = sizeof(bytes) - 1

SCRIPT_TEST(each_statement_keeps_its_operands)
{
    static const struct {
        const char *text;
        struct statement wanted;
    } cases[] = {
        {"command sys_en,\tLcd-On , 0, 255,0x29", {STATEMENT_COMMAND, ITEMS("\1\3\0\xFF\x29")}},
        {"command SYS DIS, F1, F16, normal, TONE2K, -c_l\tr WDT,",
         {STATEMENT_COMMAND, ITEMS("\0\xA0\xA4\xE3\x60\x0E")}},
        {"write 63 aF0 0X9 012", {STATEMENT_WRITE, .address = 63, ITEMS("\xA\xF\0\x9\0\1\2")}},
        {" \tREAD\t0x10 5? ", {STATEMENT_READ, .address = 16, ITEMS("\5\x10")}},
        {"modify 4 A->5 ?->0", {STATEMENT_MODIFY, .address = 4, ITEMS("\xA\5\x10\0")}},
        {"bits 1 0\t1_r-R", {STATEMENT_BITS, ITEMS("\1\0\1\2\2")}},
        {"bits", {.kind = STATEMENT_BITS}},
        {"pins CS=0 wr=1 rd=0 rst=1",
         {STATEMENT_PINS, .pins = {HT162X_CS | HT162X_RD, HT162X_WR | HT162X_RESET}}},
        {"pins data=1 osc=0", {STATEMENT_PINS, .pins = {HT162X_OSC, HT162X_DATA}}},
        {"reset# now", {.kind = STATEMENT_RESET}},
        {"osc 32768 Hz", {STATEMENT_OSC, .hz = 32768}},
        {"osc off", {STATEMENT_OSC, .hz = 0}},
        {"speed 0.01Hz", {STATEMENT_SPEED, .hz = 0.01}},
        {"speed 500MHz", {STATEMENT_SPEED, .hz = 500e6}},
        {"wait 1.5 ms \t", {STATEMENT_WAIT, .duration = 1500000}},
        {"wait 3 clocks", {STATEMENT_WAIT_CLOCKS, .duration = 3}},
        {"wait 1 clock", {STATEMENT_WAIT_CLOCKS, .duration = 1}},
        {"expect ram 30 ?7", {STATEMENT_EXPECT_RAM, .address = 30, ITEMS("\x10\7")}},
        {"expect irq low", {STATEMENT_EXPECT_IRQ_LEVEL, .on = true}},
        {"expect irq high", {STATEMENT_EXPECT_IRQ_LEVEL, .on = false}},
        {"expect irq 128Hz", {STATEMENT_EXPECT_IRQ_RATE, .hz = 128}},
        {"expect tone 2kHz", {STATEMENT_EXPECT_TONE, .hz = 2000}},
        {"expect tone off", {STATEMENT_EXPECT_TONE, .hz = 0}},
        {"expect lcd on", {STATEMENT_EXPECT_LCD, .on = true}},
        {"expect lcd off", {STATEMENT_EXPECT_LCD, .on = false}},
        {"expect pixel 31 3 on", {STATEMENT_EXPECT_PIXEL, .pixel = {31, 3}, .on = true}},
        {"expect text \t\"\u00A01#\"\"2 \" # no", {STATEMENT_EXPECT_TEXT, ITEMS(" 1#\"\"2 \0")}},
        {"expect text \"\"", {STATEMENT_EXPECT_TEXT, ITEMS("\0")}},
        {"expect\u00A0icon\u00A0\"a\u00A0b\"\u00A0on",
         {STATEMENT_EXPECT_ICON, .on = true, ITEMS("a\u00A0b\0")}},
        {"expect field \"a\u00A0b\"\u00A0 \" 1\"",
         {STATEMENT_EXPECT_FIELD_TEXT, ITEMS("a b\0 1\0")}},
        {"expect field \" v\" -12.5",
         {STATEMENT_EXPECT_FIELD_VALUE, .value = -12.5, ITEMS(" v\0")}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct statement *found = parse(cases[i].text), *wanted = &cases[i].wanted;
        if (script.count != 1 || found->kind != wanted->kind || found->on != wanted->on ||
            found->duration != wanted->duration || found->item_count != wanted->item_count ||
            (wanted->items && memcmp(found->items, wanted->items, wanted->item_count) != 0))
            fail_msg("%s was misread", cases[i].text);
    }
}

#define ADDRESS_HINT " (an address is decimal, or hex after 0x)"
#define A_CODE       "a command's name or a code from 0x00 to 0xFF"
#define NIBBLES      "nibbles, one hex digit an address"
#define A_PAIR       "an old and a new nibble, such as A->5"
#define A_PIN        "cs, wr, rd, data, osc or rst with a level, such as cs=0"
#define A_TIME       "a time such as 10ms (ns, us, ms, s, min) or '3 clocks'"
#define A_NAME       "a name in double quotes, and then a number or a text"
#define A_VALUE      "a number such as 12.5, or text in double quotes"

SCRIPT_TEST(each_mistake_is_told_what_was_expected_and_found)
{
    static const char *const cases[][2] = {
        {"writer 0", "a statement (command, write, read, modify, bits, pins, reset, osc, speed, "
                     "wait, expect; or at the top chip, glass, clock, block-ram), found 'writer'"},
        {"command 256, 1", A_CODE ", found '256'"},
        {"command 1, 2x", A_CODE ", found '2x'"},
        {"command 1,,2", A_CODE ", found nothing"},
        {"write 64 0", "an address from 0 to 63, found '64'" ADDRESS_HINT},
        {"modify A 0->1", "an address from 0 to 63, found 'A'" ADDRESS_HINT},
        {"write 0 1?", NIBBLES ", found '1?'"},
        {"read 0 0x", NIBBLES ", found '0x'"},
        {"read 0 0y1", NIBBLES ", found '0y1'"},
        {"expect ram 0 G", NIBBLES ", found 'G'"},
        {"expect ram 31 00", "addresses within the ht1621's RAM, which ends at 31"},
        {"modify 0", A_PAIR ", found nothing"},
        {"modify 0 A->55", A_PAIR ", found 'A->55'"},
        {"modify 0 A-<5", A_PAIR ", found 'A-<5'"},
        {"modify 0 G->5", A_PAIR ", found 'G->5'"},
        {"modify 0 1->2 A->?", A_PAIR ", found 'A->?'"},
        {"bits 1/0", "0, 1, or r for an RD pulse, found '/0'"},
        {"bits 1s", "0, 1, or r for an RD pulse, found 's'"},
        {"bits 20123456789012345678901234567890123456789",
         "0, 1, or r for an RD pulse, found '2012345678901234567890123456789012345678'"},
        {"pins", A_PIN ", found nothing"},
        {"pins cs=2 wr=1", A_PIN ", found 'cs=2'"},
        {"pins cs", A_PIN ", found 'cs'"},
        {"pins ab=1", A_PIN ", found 'ab=1'"},
        {"pins cs=0 cs=1", "each pin once, found 'cs=1'"},
        {"pins wr=1 wr=1", "each pin once, found 'wr=1'"},
        {"speed off", "a frequency such as 100kHz, found 'off'"},
        {"speed 0.0099Hz", "0.01 Hz to 500 MHz, found '0.0099Hz'"},
        {"speed 500.001MHz", "0.01 Hz to 500 MHz, found '500.001MHz'"},
        {"osc on", "'off' or a frequency such as 4096Hz, found 'on'"},
        {"wait 3 clocks more", A_TIME ", found '3 clocks more'"},
        {"wait some clocks", A_TIME ", found 'some clocks'"},
        {"wait 3", A_TIME ", found '3'"},
        {"reset it now ", "the end of the line, found 'it now'"},
        {"expect ra", "ram, irq, tone, lcd, pixel, text, icon or field, found 'ra'"},
        {"expect irq off", "'low', 'high' or a frequency such as 128Hz, found 'off'"},
        {"expect lcd maybe so", "'on' or 'off', found 'maybe'"},
        {"expect pixel 32 0 on", "a SEG from 0 to 31, found '32'"},
        {"expect pixel 0 4 on", "a COM from 0 to 3, found '4'"},
        {"expect pixel 0 0", "'on' or 'off', found nothing"},
        {"expect text \"12", "text in double quotes, found '\"12'"},
        {"expect text 1\"2\"", "text in double quotes, found '1\"2\"'"},
        {"expect icon bell on", "text in double quotes, found 'bell on'"},
        {"expect icon \"bell\"", "'on' or 'off', found nothing"},
        {"expect field \"v\"", A_NAME ", found '\"v\"'"},
        {"expect field v\" 1", A_NAME ", found 'v\" 1'"},
        {"expect field \"v\" 1V", A_VALUE ", found '1V'"},
        {"expect field \"v\" inf", A_VALUE ", found 'inf'"},
        {"expect field \"v\" 1 2", "the end of the line, found '2'"},
        {"glass my.ini", "a built-in panel such as pdc6x1 (--panel takes a file), found 'my.ini'"},
        {"block-ram yes", "'on' or 'off', found 'yes'"},
        {"chip ht1622 ht1621", "the end of the line, found 'ht1621'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char wanted[sizeof error.text];
        snprintf(wanted, sizeof wanted, "s:1: expected %s", cases[i][1]);
        assert_string_equal(mistake_in(cases[i][0]), wanted);
    }
}

SCRIPT_TEST(an_unknown_command_gets_the_names_that_start_most_like_it)
{
    static const char *const cases[][3] = {
        {"SYS", "", "SYS DIS, SYS EN,"},
        {"SYS ENABLE", "", "SYS EN,"},
        {"Nop", "", "NORMAL,"},
        {"X", "", "XTAL 32K,"},
        {"F12", "", "F128,"},
        {"IRQ", "", "IRQ DIS, IRQ EN,"},
        {"RC 32K", " (the ht1622 has)", "RC 256K,"},
        {"QUIT", "", "a name from its datasheet, such as SYS EN,"},
        {"_", "", "a name from its datasheet, such as SYS EN,"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[40], wanted[sizeof error.text];
        snprintf(text, sizeof text, "command %s, 1", cases[i][0]);
        snprintf(wanted, sizeof wanted,
                 "s:1: the ht1621 has no command '%s'%s; expected %s or a code from 0x00 to 0xFF",
                 cases[i][0], cases[i][1], cases[i][2]);
        assert_string_equal(mistake_in(text), wanted);
    }
    assert_contains(mistake_in("chip ht1622\ncommand BIAS 1/2 2 COM"), "' (the ht1620 has); ");
    assert_contains(mistake_in("command Q0123456789012345678901234567890123456789"), "5678'; ");
}

SCRIPT_TEST(settings_have_defaults_and_come_first)
{
    parse("reset");
    assert_string_equal(script.chip->name, "ht1621");
    assert_true(!script.panel && !script.clk_hz && !script.block_ram);

    static const char all[] = "chip ht1626\n\nglass pdc6x1\nclock 1048576 Hz\nblock-ram on\n"
                              " # now\nwrite 255 1\nexpect pixel 47 15 off";
    parse(all);
    assert_string_equal(script.chip->name, "ht1626");
    assert_string_equal(script.panel->name, "pdc6x1");
    assert_int_equal(script.panel_line, 3);
    assert_int_equal(script.clk_hz, 1048576);
    assert_true(script.block_ram);
    assert_int_equal(script.count, 2);
    assert_int_equal(script.statements[0].line, 7);
    assert_int_equal(script.statements[1].line, 8);

    assert_false(read_for("ht1625", all, strlen(all)));
    assert_contains(error.text, "s:7: expected an address from 0 to 127");
    assert_string_equal(mistake_in("reset\nblock-ram on"),
                        "s:2: expected 'block-ram' above the first statement");
    assert_contains(mistake_in("chip z80\nreset"), "s:1: unknown chip 'z80'");
    assert_contains(mistake_in("clock fast\nreset"), "s:1: ");
    assert_string_equal(mistake_in("block-ram off\n# reset"), "s: the script has no statements");
}

SCRIPT_TEST(a_script_drives_osci_if_any_statement_sets_it)
{
    static const char *const drive[] = {"osc off\nreset", "pins osc=0", "pins cs=0 osc=1"};
    for (size_t i = 0; i < COUNT_OF(drive); i++) {
        parse(drive[i]);
        assert_true(script.drives_osc);
    }
    parse("pins cs=0 wr=1\nwrite 63 0\nspeed 1kHz");
    assert_false(script.drives_osc);
}

SCRIPT_TEST(a_damaged_line_refuses_the_whole_script)
{
    static const char text[] = "reset\nreset\nreset\nre\0set\n";
    assert_false(read_for(NULL, text, sizeof text - 1));
}

SCRIPT_TEST(a_long_text_keeps_only_what_can_be_compared)
{
    char text[2 * HT162X_TEXT_SIZE];
    snprintf(text, sizeof text, "expect text \"%30s\"", "1 ");
    assert_int_equal(strlen((const char *)parse(text)->items), 30);
    snprintf(text, sizeof text, "expect text \"%31s\"", "1 ");
    assert_string_equal((const char *)parse(text)->items, "1");
    for (int over = 0; over <= 1; over++) {
        snprintf(text, sizeof text, "expect text \"%0*d\"", HT162X_TEXT_SIZE + over, 0);
        const char *kept = (const char *)parse(text)->items;
        assert_string_equal(kept + HT162X_TEXT_SIZE - 2, over ? "0~" : "00");
    }
}
