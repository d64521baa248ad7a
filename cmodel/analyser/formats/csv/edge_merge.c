#include "analyser/formats/csv/edge_merge.h"

#include "analyser/base/scratch.h"

bool edge_merge_keep(struct edge_merge *merge, const struct source *source, unsigned probe,
                     struct listed_edge edge, struct error *error)
{
    if (++merge->kept * sizeof edge > MAX_WAITING_BYTES)
        return INPUT_FAIL(source->input, error,
                          "the changes pass the limit of %d GiB; export one time column for all "
                          "channels",
                          (int)(MAX_WAITING_BYTES >> 30));
    if (!merge->files[probe]) {
        merge->files[probe] = scratch_file_open(input_name(source->input), error);
        if (!merge->files[probe])
            return false;
        merge->waiting |= probe_mask(probe);
        merge->levels |= (uint64_t)edge.level << probe;
    } else if (edge.time_ns < merge->edges[probe].time_ns) {
        return INPUT_FAIL(source->input, error, "time runs backwards for '%.40s'",
                          source->probes[probe].channel->name);
    }
    merge->edges[probe] = edge;
    return fwrite(&edge, sizeof edge, 1, merge->files[probe]) == 1 ||
           scratch_file_failed(input_name(source->input), error);
}

static bool fetch(struct edge_merge *merge, unsigned probe)
{
    if (fread(&merge->edges[probe], sizeof merge->edges[probe], 1, merge->files[probe]) != 1)
        merge->waiting &= ~probe_mask(probe);
    return !ferror(merge->files[probe]);
}

bool edge_merge_finish(struct edge_merge *merge, const struct source *source, struct error *error)
{
    for (uint64_t left = merge->waiting; left;) {
        unsigned probe = take_probe(&left);
        if (fseek(merge->files[probe], 0, SEEK_SET) != 0 || !fetch(merge, probe))
            return scratch_file_failed(input_name(source->input), error);
    }
    return true;
}

enum read_result edge_merge_next(struct edge_merge *merge, const struct source *source,
                                 int64_t *time_ns, uint64_t *levels, struct error *error)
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
        if (!fetch(merge, probe)) {
            scratch_file_failed(input_name(source->input), error);
            return READ_ERROR;
        }
    }
    *levels = merge->levels;
    return READ_OK;
}

void edge_merge_close(struct edge_merge *merge)
{
    for (size_t probe = 0; probe < MAX_PROBES; probe++)
        if (merge->files[probe])
            fclose(merge->files[probe]);
}
