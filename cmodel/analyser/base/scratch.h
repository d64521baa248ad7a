/* A nameless file in $TMPDIR, for what must be kept but would not fit in memory. */
#ifndef TB_CAPTURE_SCRATCH_FILE_H
#define TB_CAPTURE_SCRATCH_FILE_H

#include <stdio.h>

#include "common/error.h"

/* `owner` is the input that errors name. NULL on failure. */
FILE *scratch_file_open(const char *owner, struct error *error);
/* Reports errno, and returns false. */
bool scratch_file_failed(const char *owner, struct error *error);

#endif
