/* The glass, drawn in a terminal. */
#ifndef ANALYSER_REPORT_PICTURE_H
#define ANALYSER_REPORT_PICTURE_H

#include "analyser/report/report.h"

enum { TERMINAL_COLUMNS = 80 };

void picture_print(FILE *stream, const struct report *report, bool colour);

#endif
