#include "analyser/bus/glitch_filter.h"

#include "analyser/base/units.h"

/* More short pulses in a row than this are noise or a clock, not the ringing of one edge. */
enum { MAX_RINGS = 16 };

/* A stream that has been silent this long did not stop in the middle of a glitch. */
enum { SILENCE_NS = 200000000 };

enum verdict { EDGE, GLITCH, UNDECIDED };

static struct sample *queued(struct glitch_filter *filter, uint64_t index)
{
    return &filter->queue[index % GLITCH_QUEUE_SIZE];
}

/* The oldest sample's change is an edge if the probe next comes to rest at its new level. */
static enum verdict judge(struct glitch_filter *filter, unsigned probe)
{
    struct glitch_scan *scan = &filter->scans[probe];
    if (scan->first != filter->taken)
        *scan = (struct glitch_scan){filter->taken, filter->taken + 1,
                                     queued(filter, filter->taken)->time_ns, 0};
    bool rests = filter->at_rest;
    for (; scan->next < filter->added && scan->rings <= MAX_RINGS; scan->next++) {
        const struct sample *later = queued(filter, scan->next);
        if (later->time_ns - scan->changed_ns >= filter->shortest_ns) {
            rests = true;
            break;
        }
        if ((later->levels ^ queued(filter, scan->next - 1)->levels) & probe_mask(probe)) {
            scan->changed_ns = later->time_ns;
            scan->rings++;
        }
    }
    if (scan->rings > MAX_RINGS)
        return GLITCH;
    if (!rests)
        return UNDECIDED;
    return scan->rings % 2 ? GLITCH : EDGE;
}

/* False if the oldest sample cannot be judged yet. */
static bool take(struct glitch_filter *filter, struct sample *sample)
{
    const struct sample *oldest = queued(filter, filter->taken);
    uint64_t differing = oldest->levels ^ filter->levels;
    uint64_t edges = filter->started ? differing & filter->exempt : differing;
    for (uint64_t left = differing & (oldest->levels ^ filter->raw) & ~edges; left;) {
        unsigned probe = take_probe(&left);
        enum verdict verdict = judge(filter, probe);
        if (verdict == UNDECIDED)
            return false;
        edges |= verdict == EDGE ? probe_mask(probe) : 0;
    }
    filter->started = true;
    filter->raw = oldest->levels;
    filter->levels ^= edges;
    filter->taken++;
    *sample = (struct sample){oldest->time_ns, filter->levels};
    return true;
}

enum read_result glitch_filter_next(struct glitch_filter *filter, struct sample *sample,
                                    struct error *error)
{
    struct source *source = filter->source;
    if (!filter->shortest_ns)
        return source_next(source, sample, error);
    while (filter->taken == filter->added || !take(filter, sample)) {
        if (filter->ended)
            return source_next(source, sample, error);
        if (filter->added - filter->taken == GLITCH_QUEUE_SIZE) {
            error_set(error, "%s: --glitch %s spans more than %d changes; choose a shorter time",
                      input_name(source->input), format_duration(filter->shortest_ns).text,
                      GLITCH_QUEUE_SIZE);
            return READ_ERROR;
        }
        enum read_result result = source_next(source, queued(filter, filter->added), error);
        if (result == READ_IDLE &&
            (filter->taken == filter->added || input_pause_ns(source->input) < SILENCE_NS))
            return result;
        filter->ended = result == READ_END || result == READ_ERROR;
        filter->at_rest = result != READ_OK;
        filter->added += result == READ_OK;
    }
    return READ_OK;
}
