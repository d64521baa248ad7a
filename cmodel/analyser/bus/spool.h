/* The samples that were read ahead, to be gone through again. The first megabyte stays in memory
 * and the rest goes to a scratch file. */
#ifndef ANALYSER_BUS_SPOOL_H
#define ANALYSER_BUS_SPOOL_H

#include <stdio.h>

#include "analyser/formats/source.h"

enum { SPOOL_BLOCK_SIZE = 1 << 20 };

/* Starts zeroed but for `owner`. */
struct spool {
    const char *owner; /* the input that errors name */
    uint64_t count;
    uint64_t replayed;
    struct sample latest;
    FILE *overflow;
    size_t at;
    unsigned char block[SPOOL_BLOCK_SIZE];
};

bool spool_add(struct spool *spool, const struct sample *sample, struct error *error);
/* Goes back to the first sample. Nothing can be added afterwards. */
bool spool_rewind(struct spool *spool, struct error *error);
enum read_result spool_next(struct spool *spool, struct sample *sample, struct error *error);
void spool_close(struct spool *spool);

#endif
