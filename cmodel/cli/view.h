/* Shows a board's report, as a picture, a line of JSON or a row of CSV. */
#ifndef CLI_VIEW_H
#define CLI_VIEW_H

#include "analyser/base/error.h"
#include "analyser/formats/log/uart_report.h"

struct view {
    const ht162x_panel *panel;
    bool json;
    bool is_quiet; /* the CSV has standard output */
    bool assume_init;
    bool live; /* from a port rather than a log */

    bool has_rows, has_times;
    bool driven; /* this and the pixels are those of the last row */
    ht162x_pixels pixels;
};

/* `damaged` is how many reports have been dropped so far. */
bool view_show(const struct view *view, const struct uart_report *board, uint64_t damaged,
               struct error *error);
/* Gives the host's CSV a row if the display has changed, as decode does. `time_ns` is NULL for a
 * report that has only a line. */
bool view_log(struct view *view, const ht162x_host *host, const struct uart_report *board,
              const uint64_t *time_ns, unsigned long line, struct error *error);

#endif
