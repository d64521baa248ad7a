/* The reports that a board sends over its UART. docs/hardware/bring-up.md has the format. */
#ifndef ANALYSER_FORMATS_LOG_UART_REPORT_H
#define ANALYSER_FORMATS_LOG_UART_REPORT_H

#include <ht162x.h>

#include "analyser/formats/log/time_stamp.h"

enum {
    UART_DRIVEN = 1 << 0,
    UART_LISTENING = 1 << 1,
    UART_SELF_TEST_PASSED = 1 << 2,
    UART_SELF_TEST_FAILED = 1 << 3,
};

struct uart_report {
    const ht162x_chip *chip;
    uint16_t settings;
    unsigned flags;
    uint8_t ram[HT162X_MAX_NIBBLES];
};

bool uart_reports_equal(const struct uart_report *one, const struct uart_report *other);

/* Starts zeroed. */
struct uart_reader {
    char line[512]; /* from after the '$' */
    size_t length;
    bool in_report;

    char before[64]; /* the start of the line, where a terminal puts its time stamp */
    size_t before_length;
    unsigned long lines_ended;
    bool after_cr;
    struct stamp_clock clock; /* as of the last good report; `last.kind` is 0 without stamps */
};

enum uart_event {
    UART_NOTHING,
    UART_REPORT,
    UART_DAMAGED, /* cut short, or with a wrong checksum */
    UART_UNKNOWN, /* intact, but not a format or chip that this release knows */
};

/* Takes any bytes at all, and falls into step at the next '$'. */
enum uart_event uart_reader_feed(struct uart_reader *reader, uint8_t byte,
                                 struct uart_report *report);

#endif
