/* A board's reports as states of the chip, and as readings for a host. */
#ifndef ANALYSER_REPORT_BOARD_VIEW_H
#define ANALYSER_REPORT_BOARD_VIEW_H

#include "analyser/base/error.h"
#include "analyser/formats/log/uart_report.h"

/* Starts zeroed but for the first two members. */
struct board_view {
    const ht162x_panel *panel; /* may be NULL */
    bool assume_init;

    bool has_rows, has_times;
    bool driven; /* this and the pixels are those of the last row */
    ht162x_pixels pixels;
};

/* The state points into the report. */
ht162x_state board_view_state(const struct board_view *view, const struct uart_report *board);
/* Gives the host a reading if the display has changed. `time_ns` is NULL for a report that has only
 * a line. */
bool board_view_log(struct board_view *view, const ht162x_host *host,
                    const struct uart_report *board, const uint64_t *time_ns, unsigned long line,
                    struct error *error);

#endif
