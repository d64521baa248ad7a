#include "analyser/formats/csv/edge_merge.h"

bool edge_merge_keep(struct edge_merge *merge, const struct source *source, unsigned probe,
                     struct listed_edge edge, struct error *error)
{
    if (++merge->kept * sizeof edge > MAX_WAITING_BYTES)
        return INPUT_FAIL(source->input, error,
                          "the changes pass the limit of %d GiB; export one time column for all "
                          "channels",
                          (int)(MAX_WAITING_BYTES >> 30));
    if (!merge->lists[probe].owner) {
        merge->lists[probe].owner = source->input;
        merge->waiting |= probe_mask(probe);
        merge->levels |= (uint64_t)edge.level << probe;
    } else if (edge.time_ns < merge->edges[probe].time_ns) {
        return INPUT_FAIL(source->input, error, "time runs backwards for '%.40s'",
                          source->probes[probe].channel->name);
    }
    merge->edges[probe] = edge;
    return scratch_write(&merge->lists[probe], &edge, sizeof edge, error);
}

static bool fetch(struct edge_merge *merge, unsigned probe, struct error *error)
{
    enum read_result result =
        scratch_read(&merge->lists[probe], &merge->edges[probe], sizeof merge->edges[probe], error);
    if (result != READ_OK)
        merge->waiting &= ~probe_mask(probe);
    return result != READ_ERROR;
}

bool edge_merge_finish(struct edge_merge *merge, struct error *error)
{
    for (uint64_t left = merge->waiting; left;) {
        unsigned probe = take_probe(&left);
        if (!scratch_rewind(&merge->lists[probe], error) || !fetch(merge, probe, error))
            return false;
    }
    return true;
}

enum read_result edge_merge_next(struct edge_merge *merge, int64_t *time_ns, uint64_t *levels,
                                 struct error *error)
{
    if (!merge->waiting)
        return READ_END;
    *time_ns = INT64_MAX;
    for (uint64_t left = merge->waiting; left;) {
        int64_t next_ns = merge->edges[take_probe(&left)].time_ns;
        *time_ns = next_ns < *time_ns ? next_ns : *time_ns;
    }
    for (uint64_t left = merge->waiting; left;) {
        unsigned probe = take_probe(&left);
        if (merge->edges[probe].time_ns != *time_ns)
            continue;
        merge->levels &= ~probe_mask(probe);
        merge->levels |= (uint64_t)merge->edges[probe].level << probe;
        if (!fetch(merge, probe, error))
            return READ_ERROR;
    }
    *levels = merge->levels;
    return READ_OK;
}

void edge_merge_close(struct edge_merge *merge)
{
    for (size_t probe = 0; probe < MAX_PROBES; probe++)
        scratch_close(&merge->lists[probe]);
}
