/* The `metadata` member of a sigrok session file. */
#ifndef TB_CAPTURE_SIGROK_METADATA_H
#define TB_CAPTURE_SIGROK_METADATA_H

#include "common/error.h"

#include <stdint.h>

enum { SIGROK_MAX_UNIT_SIZE = 32, SIGROK_MAX_PROBES = 8 * SIGROK_MAX_UNIT_SIZE };

struct sigrok_metadata {
    char capture_file[64];
    unsigned unit_size;                 /* bytes in a sample */
    uint64_t sample_hz;                 /* 0 if it is missing */
    char names[SIGROK_MAX_PROBES][128]; /* by bit of the sample; empty if it was not recorded */
};

/* `file_name` is for the error. */
bool sigrok_metadata_parse(struct sigrok_metadata *metadata, const char *text,
                           const char *file_name, struct error *error);

#endif
