/* A change of the display, as a row of CSV or as words. Only the state of the glass and the RAM
 * are taken from the report. */
#ifndef ANALYSER_REPORT_DISPLAY_LOG_H
#define ANALYSER_REPORT_DISPLAY_LOG_H

#include "analyser/report/report.h"

/* `like` has the panel of the rows that follow, and agrees with them on `joined_late` and on
 * whether there is a line in place of a time. */
void display_log_csv_header(const ht162x_output *out, const ht162x_state *like);
void display_log_csv_row(const ht162x_output *out, const ht162x_state *report);
/* To the end of the line: the panel's text, fields and icons or, without a panel, the pixels that
 * differ from `before`. */
void display_log_words(const ht162x_output *out, const ht162x_state *report,
                       const ht162x_pixels *before);

#endif
