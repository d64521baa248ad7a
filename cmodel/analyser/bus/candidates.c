#include "analyser/bus/candidates.h"

#include <string.h>

enum { MAX_NAMED_PER_PIN = 8, MAX_PORT_WIDTH = 32 };

/* Returns the probe as a set, which is empty if there is no room. Aliases share a probe. */
static uint64_t add_probe(struct source *source, const struct channel *channel, unsigned bit)
{
    unsigned i = 0;
    while (i < source->probe_count &&
           (source->probes[i].channel->signal != channel->signal || source->probes[i].bit != bit))
        i++;
    if (i == MAX_PROBES)
        return 0;
    if (i == source->probe_count)
        source->probes[source->probe_count++] = (struct probe){channel, bit};
    source->watched |= probe_mask(i);
    return probe_mask(i);
}

static bool take_flag(struct candidates *candidates, struct source *source, enum pin pin,
                      const char *wanted, struct error *error)
{
    if ((pin == PIN_RD || pin == PIN_OSC) && strcmp(wanted, "none") == 0)
        return true;
    struct probe probe;
    if (!find_probe(source, pin, wanted, &probe, error))
        return false;
    candidates->named[pin] = add_probe(source, probe.channel, probe.bit);
    for (enum pin other = 0; other < pin; other++)
        if (candidates->named[other] == candidates->named[pin])
            return FAIL(error, "%s: %s and %s both name '%s'", input_name(source->input),
                        pin_labels[other].flag, pin_labels[pin].flag,
                        probe_name(source, &probe).text);
    return true;
}

static bool is_taken(const struct source *source, uint64_t taken, const struct channel *channel)
{
    while (taken)
        if (source->probes[take_probe(&taken)].channel->signal == channel->signal)
            return true;
    return false;
}

/* Takes the best names, and of those the outermost. Returns how good they are. */
static enum name_match take_names(struct source *source, enum pin pin, uint64_t taken,
                                  uint64_t *named)
{
    const struct channel *best[MAX_NAMED_PER_PIN];
    size_t count = 0;
    enum name_match best_match = NAME_UNRELATED;
    unsigned best_depth = 0;
    for (size_t i = 0; i < source->channel_count; i++) {
        const struct channel *channel = &source->channels[i];
        enum name_match match =
            channel->width == 1 ? match_name(channel->name, pin) : NAME_UNRELATED;
        if (match == NAME_UNRELATED || match > best_match || is_taken(source, taken, channel))
            continue;
        unsigned depth = channel_depth(channel);
        if (match < best_match || depth < best_depth) {
            best_match = match;
            best_depth = depth;
            count = 0;
        }
        if (depth == best_depth && count < MAX_NAMED_PER_PIN)
            best[count++] = channel;
    }
    for (size_t i = 0; i < count; i++)
        *named |= add_probe(source, best[i], 0);
    return best_match;
}

/* Single bits before the bits of ports, and each from the outermost scope inwards. */
static void add_other_probes(struct source *source)
{
    enum { MAX_DEPTH = 8 };
    for (unsigned pass = 0; pass < 2 * MAX_DEPTH; pass++) {
        for (size_t i = 0; i < source->channel_count && source->probe_count < MAX_PROBES; i++) {
            const struct channel *channel = &source->channels[i];
            if (channel->width > MAX_PORT_WIDTH || (channel->width > 1) != (pass >= MAX_DEPTH) ||
                channel_depth(channel) != pass % MAX_DEPTH)
                continue;
            for (unsigned bit = 0; bit < channel->width; bit++)
                add_probe(source, channel, bit);
        }
    }
}

bool candidates_find(struct candidates *candidates, struct source *source,
                     const ht162x_channels *flags, struct error *error)
{
    const char *wanted[PIN_COUNT] = {flags->cs, flags->wr, flags->rd, flags->data, flags->osc};
    *candidates = (struct candidates){0};
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (wanted[pin] && !take_flag(candidates, source, pin, wanted[pin], error))
            return false;

    uint64_t flagged = source->watched;
    uint64_t claimed = 0;
    bool settled[PIN_COUNT];
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        /* OSCI goes by name alone, as any clock would pass for it. */
        settled[pin] = wanted[pin] ||
                       take_names(source, pin, flagged, &candidates->named[pin]) <= NAME_OF_INPUT ||
                       pin == PIN_OSC;
        claimed |= settled[pin] ? candidates->named[pin] : 0;
    }
    if (memchr(settled, false, sizeof settled))
        add_other_probes(source);
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        candidates->possible[pin] =
            settled[pin] ? candidates->named[pin] : source->watched & ~claimed;
    return true;
}
