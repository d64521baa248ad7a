/* Shows a board's report, as a picture or as a line of JSON. */
#ifndef CLI_VIEW_H
#define CLI_VIEW_H

#include "analyser/base/error.h"
#include "analyser/formats/log/uart_report.h"

struct view {
    const ht162x_panel *panel;
    bool json;
    bool assume_init;
    bool live; /* from a port rather than a log */
};

/* `damaged` is how many reports have been dropped so far. */
bool view_show(const struct view *view, const struct uart_report *board, uint64_t damaged,
               struct error *error);

#endif
