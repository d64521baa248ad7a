/* A change of the display, as a row of CSV or as words. Only the state of the glass and the RAM
 * are taken from the report. */
#ifndef ANALYSER_REPORT_DISPLAY_LOG_H
#define ANALYSER_REPORT_DISPLAY_LOG_H

#include "analyser/report/report.h"

/* `panel` may be NULL. `joined_late` must be as in the reports that follow. */
void display_log_csv_header(FILE *stream, const ht162x_panel *panel, bool joined_late);
void display_log_csv_row(FILE *stream, uint64_t time_ns, const struct report *report);
/* To the end of the line: the panel's text, fields and icons or, without a panel, the pixels that
 * differ from `before`. */
void display_log_words(FILE *stream, const struct report *report, const ht162x_pixels *before);

#endif
