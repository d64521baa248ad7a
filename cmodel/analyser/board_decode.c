#include "analyser/board_decode.h"

#include <stdio.h>

#include "analyser/formats/log/uart_log.h"
#include "analyser/options.h"
#include "analyser/report/board_view.h"
#include "analyser/report/conclusion.h"

bool is_capture_or_board_log(struct input *input)
{
    return uart_log_recognises(input) || capture_recognises(input);
}

static void add_finding(struct conclusion *conclusion, const char *id, ht162x_severity severity,
                        uint64_t count, const char *message)
{
    ht162x_diagnostic *entry = &conclusion->diagnostics[conclusion->report.diagnostic_count];
    *entry = (ht162x_diagnostic){.id = id, .severity = severity, .count = count};
    snprintf(entry->message, sizeof entry->message, "%s", message);
    conclusion->report.diagnostic_count += count > 0;
}

bool board_decode(struct input *input, const ht162x_options *options, struct error *error)
{
    if (!options_suit_board_log(options, input_name(input), error))
        return false;
    const ht162x_host *host = input_host(input);
    struct uart_log log = {.input = input, .chip = options->chip};
    struct board_view view = {.panel = options->panel, .assume_init = options->assume_init};
    struct uart_report report, last = {0};
    uint64_t time_ns = 0;
    uint64_t failures = 0;
    bool was_driven = false;
    enum read_result result;
    while ((result = uart_log_next(&log, &report, error)) == READ_OK) {
        last = report;
        time_ns = (uint64_t)log.reader.clock.elapsed_ns;
        if (!board_view_log(&view, host, &report, log.timed ? &time_ns : NULL,
                            input_line_number(input), error))
            return false;
        was_driven |= view.driven;
        failures += (report.flags & UART_SELF_TEST_FAILED) != 0;
    }
    if (result != READ_END)
        return false;

    struct conclusion conclusion = {.report = board_view_state(&view, &last)};
    conclusion.report.time_ns = time_ns;
    add_finding(&conclusion, "board-failed", HT162X_WARNING, failures,
                "The board reports a fault. From the Listener sketch, this means that it cannot "
                "follow the bus, so use a logic analyser or an FPGA. From an FPGA, it means that "
                "the self-test failed.");
    add_finding(&conclusion, "not-displayed", HT162X_WARNING, !was_driven && failures < log.reports,
                "The board never heard LCD ON. If the device was running before the board "
                "listened, use --assume-init.");
    add_finding(&conclusion, "lines-skipped", HT162X_NOTE, log.damaged,
                "Reports that were cut short or have a wrong checksum were left out.");
    conclusion_judge(&conclusion, TRAFFIC_UNDERSTOOD, options->allow);
    return conclusion_deliver(&conclusion, NULL, host, error);
}
