#include "analyser/report/board_view.h"

#include <string.h>

#include "analyser/report/display_log.h"
#include "analyser/report/transcript.h"

ht162x_state board_view_state(const struct board_view *view, const struct uart_report *board)
{
    ht162x_state report = {.chip = board->chip,
                           .ram = board->ram,
                           .settings = ht162x_settings_unpack(board->chip, board->settings),
                           .driven = view->assume_init || board->flags & UART_DRIVEN,
                           .panel = view->panel};
    if (report.driven)
        report.pixels =
            ht162x_pixels_from_ram(board->chip, board->ram,
                                   view->assume_init ? board->chip->coms : report.settings.commons);
    return report;
}

bool board_view_log(struct board_view *view, const ht162x_host *host,
                    const struct uart_report *board, const uint64_t *time_ns, unsigned long line,
                    struct error *error)
{
    ht162x_state report = board_view_state(view, board);
    for (size_t com = 0; view->panel && com < HT162X_MAX_COMS; com++)
        report.pixels.com[com] &= ht162x_panel_pixels(view->panel).com[com];
    if (!view->has_rows)
        view->has_times = time_ns != NULL;
    else if (report.driven == view->driven &&
             memcmp(&report.pixels, &view->pixels, sizeof view->pixels) == 0)
        return true;
    report.time_ns = time_ns ? *time_ns : 0;
    report.line = view->has_times ? 0 : line;
    if (!view->has_rows) {
        if (host->on_start && !host_agrees(host->on_start(host->context, NULL), error))
            return false;
        display_log_csv_header(&host->csv, &report);
    }
    if (host->listing.write) {
        if (report.line)
            put_format(&host->listing, "line %6lu = ", report.line);
        else
            transcript_start_display_line(&(struct transcript){.out = &host->listing},
                                          report.time_ns);
        display_log_words(&host->listing, &report, &view->pixels);
    }
    view->has_rows = true;
    view->driven = report.driven;
    view->pixels = report.pixels;
    display_log_csv_row(&host->csv, &report);
    return !host->on_reading || host_agrees(host->on_reading(host->context, &report), error);
}
