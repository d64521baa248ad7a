/* A nameless file in $TMPDIR, for what must be kept but would not fit in memory. */
#ifndef ANALYSER_BASE_SCRATCH_H
#define ANALYSER_BASE_SCRATCH_H

#include <stdio.h>

#include "analyser/base/error.h"

/* `owner` is the input that errors name. NULL on failure. */
FILE *scratch_file_open(const char *owner, struct error *error);
/* Reports errno, and returns false. */
bool scratch_file_failed(const char *owner, struct error *error);

#endif
