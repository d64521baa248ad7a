#include "analyser/formats/tracks.h"

#include <inttypes.h>

/* Moves on each run that has ended, and finds the levels. */
static bool advance(struct tracks *tracks, struct source *source, uint64_t *levels,
                    struct error *error)
{
    *levels = 0;
    for (uint64_t left = source->watched; left;) {
        unsigned probe = take_probe(&left);
        struct run *run = &tracks->runs[probe];
        if (run->end == tracks->now && !(tracks->finished & probe_mask(probe))) {
            enum read_result result =
                tracks->next_run(source, (size_t)source->probes[probe].channel->signal, run, error);
            if (result == READ_ERROR)
                return false;
            if (result == READ_END)
                tracks->finished |= probe_mask(probe);
        }
        *levels |= (uint64_t)run->level << probe;
    }
    return true;
}

/* The earliest start or end of the present runs of these probes. */
static uint64_t earliest(const struct tracks *tracks, uint64_t probes, bool start)
{
    uint64_t least = UINT64_MAX;
    while (probes) {
        const struct run *run = &tracks->runs[take_probe(&probes)];
        uint64_t sample = start ? run->first : run->end;
        least = sample < least ? sample : least;
    }
    return least;
}

enum read_result tracks_next(struct tracks *tracks, struct source *source, int64_t *time_ns,
                             uint64_t *levels, struct error *error)
{
    uint64_t running = source->watched & ~tracks->finished;
    if (!running)
        return READ_END;
    if (tracks->started)
        tracks->now = earliest(tracks, running, false);
    if (!advance(tracks, source, levels, error))
        return READ_ERROR;
    if (!tracks->started) {
        running &= ~tracks->finished;
        if (!running)
            return READ_END;
        tracks->now = earliest(tracks, running, true);
        tracks->started = true;
    }
    if (sample_time(tracks->now, tracks->hz, time_ns))
        return READ_OK;
    error_set(error, "%s: the time of sample %" PRIu64 " is out of range",
              input_name(source->input), tracks->now);
    return READ_ERROR;
}
