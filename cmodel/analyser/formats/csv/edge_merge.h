/* Puts the changes of channels that each have their own list of times into one order. One list may
 * be far ahead of another, so each waits in a temporary file until all are complete. */
#ifndef ANALYSER_FORMATS_CSV_EDGE_MERGE_H
#define ANALYSER_FORMATS_CSV_EDGE_MERGE_H

#include "analyser/base/scratch.h"
#include "analyser/formats/source.h"

struct listed_edge {
    int64_t time_ns;
    int64_t level;
};

/* Starts zeroed. */
struct edge_merge {
    struct scratch lists[MAX_PROBES];
    struct listed_edge edges[MAX_PROBES]; /* the last that was kept, and later the next to come */
    uint64_t kept;
    uint64_t waiting; /* the probes that have an edge to come */
    uint64_t levels;
};

bool edge_merge_keep(struct edge_merge *merge, const struct source *source, unsigned probe,
                     struct listed_edge edge, struct error *error);
bool edge_merge_finish(struct edge_merge *merge, struct error *error);
enum read_result edge_merge_next(struct edge_merge *merge, int64_t *time_ns, uint64_t *levels,
                                 struct error *error);
void edge_merge_close(struct edge_merge *merge);

#endif
