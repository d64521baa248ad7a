/* Which channels to follow, and which of them each pin could be, going by flags and names. */
#ifndef ANALYSER_BUS_CANDIDATES_H
#define ANALYSER_BUS_CANDIDATES_H

#include "analyser/bus/capture.h"
#include "analyser/formats/channel_names.h"

/* Sets of probes, by pin. */
struct candidates {
    uint64_t named[PIN_COUNT];
    /* The same after a flag or the datasheet's own name; otherwise all that no pin has claimed. */
    uint64_t possible[PIN_COUNT];
};

/* Also sets the source's probes. */
bool candidates_find(struct candidates *candidates, struct source *source,
                     const ht162x_channels *flags, struct error *error);

#endif
