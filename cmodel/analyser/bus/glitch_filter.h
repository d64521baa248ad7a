/* Takes short pulses out of a source's samples. The edges that remain keep their times, and an edge
 * that rings keeps the time of its first crossing. */
#ifndef ANALYSER_BUS_GLITCH_FILTER_H
#define ANALYSER_BUS_GLITCH_FILTER_H

#include "analyser/formats/source.h"

enum { GLITCH_QUEUE_SIZE = 1 << 16 };

/* How far a probe has been followed since a change, so that no sample is looked at again each time
 * that another arrives. */
struct glitch_scan {
    uint64_t first, next; /* samples, counted as they enter the queue */
    uint64_t changed_ns;
    unsigned rings;
};

/* Starts zeroed but for the first three members. */
struct glitch_filter {
    struct source *source;
    uint64_t shortest_ns; /* of the pulses that pass; 0 lets all through */
    uint64_t exempt;      /* probes */

    bool started, ended;
    bool at_rest;          /* the latest levels are taken to last, as nothing follows them */
    uint64_t raw, levels;  /* at the sample last returned, before and after filtering */
    uint64_t taken, added; /* how many samples have left and entered the queue */
    struct glitch_scan scans[MAX_PROBES];
    struct sample queue[GLITCH_QUEUE_SIZE];
};

/* Like source_next, but a sample may repeat the levels of the one before. */
enum read_result glitch_filter_next(struct glitch_filter *filter, struct sample *sample,
                                    struct error *error);

#endif
