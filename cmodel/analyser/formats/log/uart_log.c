#include "analyser/formats/log/uart_log.h"

bool uart_log_recognises(const struct input *input)
{
    struct uart_reader reader = {0};
    struct uart_report report;
    size_t size;
    const char *head = input_head(input, &size);
    for (size_t i = 0; i < size; i++) {
        enum uart_event event = uart_reader_feed(&reader, (uint8_t)head[i], &report);
        if (event == UART_REPORT || event == UART_UNKNOWN)
            return true;
    }
    return false;
}

/* Feeds the rest of the line and then its ending, and stops after a report. */
static bool find_report(struct uart_log *log, struct uart_report *report)
{
    while (log->rest) {
        char byte = *log->rest;
        log->rest = byte ? log->rest + 1 : NULL;
        enum uart_event event = uart_reader_feed(&log->reader, byte ? (uint8_t)byte : '\n', report);
        log->damaged += event == UART_DAMAGED || event == UART_UNKNOWN;
        if (event == UART_REPORT)
            return true;
    }
    return false;
}

enum read_result uart_log_next(struct uart_log *log, struct uart_report *report,
                               struct error *error)
{
    input_allow_noise(log->input);
    while (!find_report(log, report)) {
        enum read_result result = input_line(log->input, &log->rest, error);
        if (result == READ_END && !log->reports) {
            error_set(error, "%s: the report's format or chip is unknown to this release",
                      input_name(log->input));
            return READ_ERROR;
        }
        if (result != READ_OK)
            return result;
    }
    if (!log->reports++) {
        log->chip = log->chip ? log->chip : report->chip;
        log->timed = log->reader.clock.last.kind != STAMP_NONE;
    }
    if (report->chip == log->chip)
        return READ_OK;
    input_error(log->input, error, "the board is an %s, not an %s; use --chip %s",
                report->chip->name, log->chip->name, report->chip->name);
    return READ_ERROR;
}
