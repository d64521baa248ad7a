/* Merges channels that a file stores one after another, each as a track of runs. */
#ifndef ANALYSER_FORMATS_TRACKS_H
#define ANALYSER_FORMATS_TRACKS_H

#include "analyser/formats/source.h"

enum { MAX_TRACKS = 64 };

/* The samples from `first` to just before `end` have one level. The next run may have it too. */
struct run {
    uint64_t first, end;
    bool level;
};

/* Stores the part of the run that lies from `first` to just before `end`, if there is any. */
static inline bool run_clip(struct run run, uint64_t first, uint64_t end, struct run *part)
{
    run.first = run.first > first ? run.first : first;
    run.end = run.end < end ? run.end : end;
    if (run.first < run.end)
        *part = run;
    return run.first < run.end;
}

struct tracks {
    /* The format fills these in. A channel's `signal` is the number of its track. */
    enum read_result (*next_run)(struct source *source, size_t track, struct run *run,
                                 struct error *error);
    uint64_t hz;

    bool started;
    uint64_t now;
    uint64_t finished;           /* probes; each keeps its last level until all have finished */
    struct run runs[MAX_PROBES]; /* by probe */
};

/* Does the work of a format's `next`. */
enum read_result tracks_next(struct tracks *tracks, struct source *source, int64_t *time_ns,
                             uint64_t *levels, struct error *error);

#endif
