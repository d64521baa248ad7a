/* The voltages at which an analog channel counts as low and high: chosen, or given by the user. */
#ifndef ANALYSER_FORMATS_THRESHOLDS_H
#define ANALYSER_FORMATS_THRESHOLDS_H

#include <stddef.h>
#include <stdint.h>

#include "analyser/base/error.h"

enum { MAX_GIVEN_THRESHOLDS = 16, HISTOGRAM_BINS = 2048 };

/* A channel goes low below `low` and high above `high`. In between it keeps its level. */
struct threshold {
    double low, high;
    enum { THRESHOLD_NONE, THRESHOLD_GIVEN, THRESHOLD_CHOSEN, THRESHOLD_IDLE } origin;
};

struct given_thresholds {
    size_t count;
    struct given_threshold {
        char channel[64]; /* empty for every channel */
        double low, high; /* equal if the hysteresis is left to the tool */
    } list[MAX_GIVEN_THRESHOLDS];
};

/* The values of --threshold, such as "1.4", "0.8:2V" or "CH1=900mV,CH2=2.5". The list ends with
 * NULL, and may be NULL. */
bool given_thresholds_parse(struct given_thresholds *given, const char *const *texts,
                            struct error *error);
/* The one that applies to a channel; its origin is THRESHOLD_NONE if there is none. */
struct threshold given_threshold_for(const struct given_thresholds *given, const char *channel);

/* `least` and `most` must be final before the first histogram_add. */
struct histogram {
    double least, most;
    uint64_t counts[HISTOGRAM_BINS];
};

void histogram_add(struct histogram *histogram, double volts);

/* Completes the thresholds of at most 64 channels, which it compares to tell a small signal from
 * noise. It uses the histograms up. */
void thresholds_choose(struct threshold *thresholds, struct histogram *histograms, size_t count);

#endif
