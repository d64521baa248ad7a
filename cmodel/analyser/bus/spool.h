/* The samples that were read ahead, to be gone through again. */
#ifndef ANALYSER_BUS_SPOOL_H
#define ANALYSER_BUS_SPOOL_H

#include "analyser/base/scratch.h"
#include "analyser/formats/source.h"

/* Starts zeroed but for the owner of its scratch. */
struct spool {
    struct scratch scratch;
    uint64_t count;
    uint64_t replayed;
    struct sample latest;
};

bool spool_add(struct spool *spool, const struct sample *sample, struct error *error);
/* Goes back to the first sample. Nothing can be added afterwards. */
bool spool_rewind(struct spool *spool, struct error *error);
enum read_result spool_next(struct spool *spool, struct sample *sample, struct error *error);

#endif
