#include "analyser/formats/log/uart_report.h"

#include <stdio.h>
#include <string.h>

#include "tests/unit.h"

#define RAM "0123456789ABCDEFFEDCBA9876543219"

static struct uart_report report;

/* A letter for each thing that the bytes give: a report, a damaged one or an unknown one. */
static const char *events_in(const char *bytes)
{
    static char events[8];
    struct uart_reader reader = {0};
    size_t count = 0;
    for (; *bytes; bytes++) {
        enum uart_event event = uart_reader_feed(&reader, (uint8_t)*bytes, &report);
        if (event != UART_NOTHING)
            events[count++] = " RDU"[event];
    }
    events[count] = '\0';
    return events;
}

/* The CRC is worked out a byte at a time, unlike the reader's. */
static const char *with_checksum(const char *fields)
{
    static char line[600];
    uint16_t crc = 0xFFFF;
    for (const char *each = fields; *each; each++) {
        unsigned mixed = (unsigned)(crc >> 8 ^ (uint8_t)*each);
        mixed ^= mixed >> 4;
        crc = (uint16_t)((unsigned)crc << 8 ^ mixed << 12 ^ mixed << 5 ^ mixed);
    }
    snprintf(line, sizeof line, "$%s*%04X", fields, crc);
    return line;
}

TEST(each_field_is_read_whole)
{
    assert_string_equal(with_checksum("123456789"), "$123456789*29B1"); /* the standard's check */
    assert_string_equal(events_in(with_checksum("1,ht1626,9A07,C," RAM RAM RAM RAM RAM RAM)), "R");
    assert_string_equal(report.chip->name, "ht1626");
    assert_int_equal(report.settings, 0x9A07);
    assert_int_equal(report.flags, 0xC);
    assert_memory_equal(report.ram, ((uint8_t[]){0, 1, 2}), 3);
    assert_memory_equal(report.ram + 189, ((uint8_t[]){2, 1, 9, 0}), 4);
}

TEST(an_intact_report_that_breaks_the_format_is_unknown)
{
    static const char *const reports[] = {
        "",
        "1,ht1621,705B,5",
        "1,ht1621,705B,5," RAM ",",
        "0,ht1621,705B,5," RAM,
        "1,ht9999,705B,5," RAM,
        "1,ht1621,705b,5," RAM,
        "1,ht1621,705Bx,5," RAM,
        "1,ht1621,705B,55," RAM,
        "1,ht1621,705B,5," RAM "0",
        "1,ht1621,7053,5," RAM, /* no clock source */
    };
    for (size_t i = 0; i < COUNT_OF(reports); i++)
        assert_string_equal(events_in(with_checksum(reports[i])), "U");
}

TEST(a_report_that_is_cut_short_or_endless_is_damaged_once)
{
    assert_string_equal(events_in("text\n$1,ht\nmore*1234\n"), "D");
    assert_string_equal(events_in("$*123\n$*123g$"), "DD");

    char endless[600] = "$";
    memset(endless + 1, 'x', 511);
    assert_string_equal(events_in(endless), "");
    memset(endless + 1, 'x', 512);
    assert_string_equal(events_in(endless), "D");
}

TEST(only_a_star_comes_before_the_checksum)
{
    assert_string_equal(events_in("$123456789*29B1\n"), "U");
    assert_string_equal(events_in("$123456789 29B1\n"), "D");
    assert_string_equal(events_in("$123456789+29B1\n"), "D");
}

TEST(reports_differ_if_any_field_does)
{
    const ht162x_chip *chip = ht162x_chip_at(0);
    const struct uart_report plain = {.chip = chip};
    const struct uart_report others[] = {{.chip = ht162x_chip_at(1)},
                                         {.chip = chip, .settings = 1},
                                         {.chip = chip, .flags = 1},
                                         {.chip = chip, .ram[191] = 1}};
    assert_true(uart_reports_equal(&plain, &plain));
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_false(uart_reports_equal(&plain, &others[i]));
        assert_false(uart_reports_equal(&others[i], &plain));
    }
}
