/* Shows a board's report, as a picture or a line of JSON. */
#ifndef CLI_VIEW_H
#define CLI_VIEW_H

#include "analyser/report/board_view.h"

struct view {
    struct board_view board;
    bool json;
    bool is_quiet; /* the CSV has standard output */
    bool live;     /* from a port rather than a log */
};

/* `damaged` is how many reports have been dropped so far. */
bool view_show(const struct view *view, const struct uart_report *board, uint64_t damaged,
               struct error *error);

#endif
