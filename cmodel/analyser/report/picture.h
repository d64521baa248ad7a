/* The glass, drawn in a terminal. */
#ifndef TB_REPORT_PICTURE_H
#define TB_REPORT_PICTURE_H

#include "ht162x/report/report.h"

enum { TERMINAL_COLUMNS = 80 };

void picture_print(FILE *stream, const struct report *report, bool colour);

#endif
