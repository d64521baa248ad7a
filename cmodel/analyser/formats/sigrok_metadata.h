/* The `metadata` member of a sigrok session file. */
#ifndef ANALYSER_FORMATS_SIGROK_METADATA_H
#define ANALYSER_FORMATS_SIGROK_METADATA_H

#include "analyser/base/error.h"

#include <stdint.h>

enum {
    SIGROK_MAX_UNIT_SIZE = 32,
    SIGROK_MAX_PROBES = 8 * SIGROK_MAX_UNIT_SIZE,
    SIGROK_MAX_METADATA_SIZE = 1 << 16,
};

struct sigrok_metadata {
    char text[SIGROK_MAX_METADATA_SIZE + 1];
    char capture_file[64];
    unsigned unit_size;                   /* bytes in a sample */
    uint64_t sample_hz;                   /* 0 if it is missing */
    const char *names[SIGROK_MAX_PROBES]; /* by bit of the sample; NULL if it was not recorded */
    char numbers[SIGROK_MAX_PROBES][4];   /* stand in for the names if the file has none */
};

/* Fills in the other members, which start as zero, from `text`. `file_name` is for the error. */
bool sigrok_metadata_parse(struct sigrok_metadata *metadata, const char *file_name,
                           struct error *error);

#endif
