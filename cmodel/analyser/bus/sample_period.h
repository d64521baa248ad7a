/* Estimates the sample period of a capture that does not state it.
 *
 * Round times prove nothing, as a simulated bus has them too. What marks a sampled bus is dither:
 * pulses of one true width come out in two widths, one period apart. */
#ifndef ANALYSER_BUS_SAMPLE_PERIOD_H
#define ANALYSER_BUS_SAMPLE_PERIOD_H

#include "analyser/bus/bus.h"

enum interval_kind { WR_LOW, WR_HIGH, DATA_SETUP, INTERVAL_KINDS };
enum { MAX_INTERVALS = 4096 };

struct intervals {
    size_t count;
    uint64_t ns[MAX_INTERVALS];
};

/* Starts zeroed. */
struct sample_period {
    uint64_t wr_edge_ns, data_edge_ns;
    bool data_is_new;
    struct intervals intervals[INTERVAL_KINDS];
};

void sample_period_observe(struct sample_period *period, uint64_t time_ns, const struct bus *bus);
/* 0 if the times show no sign of sampling. */
uint64_t sample_period_estimate(struct sample_period *period);

#endif
