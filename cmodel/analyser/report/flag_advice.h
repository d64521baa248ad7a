/* The tool's flags that may answer the chip's diagnosis, which itself names none. */
#ifndef ANALYSER_REPORT_FLAG_ADVICE_H
#define ANALYSER_REPORT_FLAG_ADVICE_H

#include "ht162x.h"

/* Adds to the messages of `list`, which is the diagnosis of `sim`. */
void advise_flags(const ht162x_sim *sim, bool is_capture, ht162x_diagnostic *list, size_t count);

#endif
