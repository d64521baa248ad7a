#include "analyser/bus/sample_period.h"

#include <stdlib.h>

/* Both ends of an interval were rounded to a nanosecond. */
enum { ROUNDING_NS = 2 };

static void add(struct intervals *intervals, uint64_t ns)
{
    if (intervals->count < MAX_INTERVALS)
        intervals->ns[intervals->count++] = ns;
}

void sample_period_observe(struct sample_period *period, uint64_t time_ns, const struct bus *bus)
{
    unsigned changed = bus->rose | bus->fell;
    if (changed & HT162X_DATA) {
        period->data_edge_ns = time_ns;
        period->data_is_new = true;
    }
    if (!(changed & HT162X_WR))
        return;
    bool rose = bus->rose & HT162X_WR;
    if (bus_selected(bus) && bus->frame.bits > 1) {
        add(&period->intervals[rose ? WR_LOW : WR_HIGH], time_ns - period->wr_edge_ns);
        if (rose && period->data_is_new)
            add(&period->intervals[DATA_SETUP], time_ns - period->data_edge_ns);
    }
    period->data_is_new &= !rose;
    period->wr_edge_ns = time_ns;
}

static int ascending(const void *left, const void *right)
{
    uint64_t one = *(const uint64_t *)left;
    uint64_t other = *(const uint64_t *)right;
    return (one > other) - (one < other);
}

/* Sorted intervals that are equal but for rounding. */
struct cluster {
    uint64_t ns;
    size_t count;
};

static struct cluster cluster_at(const struct intervals *intervals, size_t first)
{
    struct cluster cluster = {intervals->ns[first], 1};
    while (first + cluster.count < intervals->count &&
           intervals->ns[first + cluster.count] - cluster.ns <= ROUNDING_NS)
        cluster.count++;
    return cluster;
}

/* A few long pulses are just pauses, and one short pulse is just a fault. */
static bool is_dither(struct cluster shorter, struct cluster longer, size_t total)
{
    return 4 * longer.count >= shorter.count && shorter.count >= 3 &&
           50 * shorter.count >= longer.count && 4 * (shorter.count + longer.count) >= total;
}

static uint64_t smallest_dither(struct intervals *intervals, uint64_t smallest_ns)
{
    qsort(intervals->ns, intervals->count, sizeof intervals->ns[0], ascending);
    struct cluster shorter = {0};
    for (size_t first = 0; first < intervals->count; first += shorter.count) {
        struct cluster longer = cluster_at(intervals, first);
        if (is_dither(shorter, longer, intervals->count) && longer.ns - shorter.ns < smallest_ns)
            smallest_ns = longer.ns - shorter.ns;
        shorter = longer;
    }
    return smallest_ns;
}

static bool lie_on_grid(const struct intervals *intervals, uint64_t period_ns)
{
    for (size_t i = 0; i < intervals->count; i++) {
        uint64_t periods = intervals->ns[i] / period_ns;
        uint64_t over_ns = intervals->ns[i] % period_ns;
        uint64_t off_ns = over_ns < period_ns - over_ns ? over_ns : period_ns - over_ns;
        if (off_ns > (periods + 2) * ROUNDING_NS)
            return false;
    }
    return true;
}

uint64_t sample_period_estimate(struct sample_period *period)
{
    uint64_t period_ns = UINT64_MAX;
    for (size_t kind = 0; kind < INTERVAL_KINDS; kind++)
        period_ns = smallest_dither(&period->intervals[kind], period_ns);
    for (size_t kind = 0; kind < INTERVAL_KINDS; kind++)
        if (period_ns == UINT64_MAX || !lie_on_grid(&period->intervals[kind], period_ns))
            return 0;
    return period_ns;
}
