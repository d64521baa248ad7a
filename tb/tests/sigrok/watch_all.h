#ifndef TB_TESTS_SIGROK_WATCH_ALL_H
#define TB_TESTS_SIGROK_WATCH_ALL_H

#include "analyser/formats/source.h"

static inline bool watch_all(struct source *source, struct error *error)
{
    if (source->channel_count > MAX_PROBES)
        return FAIL(error, "more than %d channels", MAX_PROBES);
    for (unsigned i = 0; i < source->channel_count; i++) {
        source->probes[source->probe_count++] = (struct probe){.channel = &source->channels[i]};
        source->watched |= probe_mask(i);
    }
    return true;
}

#endif
