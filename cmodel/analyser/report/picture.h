/* The glass, drawn in a terminal. */
#ifndef ANALYSER_REPORT_PICTURE_H
#define ANALYSER_REPORT_PICTURE_H

#include "analyser/report/report.h"

enum { TERMINAL_COLUMNS = 80 };

void picture_print(const ht162x_output *out, const ht162x_state *report);

#endif
