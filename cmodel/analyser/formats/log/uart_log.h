/* A saved log of a board's UART, one report at a time. */
#ifndef ANALYSER_FORMATS_LOG_UART_LOG_H
#define ANALYSER_FORMATS_LOG_UART_LOG_H

#include "analyser/base/input.h"
#include "analyser/formats/log/uart_report.h"

/* Starts zeroed but for the first two members. */
struct uart_log {
    struct input *input;
    const ht162x_chip *chip; /* NULL for whichever the first report names */

    struct uart_reader reader;
    char *rest; /* of the line, after the last report */
    bool timed; /* the first report has a time stamp */
    unsigned long reports, damaged;
};

/* Whether there is an intact report in the head of the input. Consumes nothing. */
bool uart_log_recognises(const struct input *input);
enum read_result uart_log_next(struct uart_log *log, struct uart_report *report,
                               struct error *error);

#endif
