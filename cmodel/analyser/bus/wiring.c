#include "analyser/bus/wiring.h"

#include <stdio.h>
#include <stdlib.h>

#include "analyser/bus/bus_finder.h"
#include "analyser/bus/bus_shape.h"
#include "analyser/bus/candidates.h"
#include "analyser/bus/polarity.h"

_Static_assert(HT162X_CS == 1 << PIN_CS && HT162X_WR == 1 << PIN_WR && HT162X_RD == 1 << PIN_RD &&
                   HT162X_DATA == 1 << PIN_DATA && HT162X_OSC == 1 << PIN_OSC,
               "a pin's number is its bit");

/* Reading ahead counts frames, so that neither an idle start nor a busy clock can use it up. */
enum {
    ENOUGH_FRAMES = 1000,
    ENOUGH_LIVE_FRAMES = 2,
    ENOUGH_LIVE_CHANGES = 100,
    NEEDED_PINS = 3,
    SHORT_PATIENCE_MS = 300,
    LONG_PATIENCE_MS = 2000,
    MAX_CHANGES_AHEAD = 1 << 26,
};

/* Fewer frames than this may be well formed by chance. */
enum { SURE_FRAMES = 16 };

struct search {
    struct source *source;
    struct glitch_filter *filter;
    struct spool *spool;
    const ht162x_chip *chip;
    unsigned inverted;
    uint64_t clock_changes; /* on the channels that are named like WR */
    struct candidates candidates;
    struct bus_finder *finder;
};

/* A stream that is slow to come is taken to be live, with someone waiting for the output. */
static bool seen_enough(const struct search *search, int64_t started_ms)
{
    uint64_t frames = bus_finder_frames(search->finder);
    if (frames >= ENOUGH_FRAMES || search->spool->count >= MAX_CHANGES_AHEAD)
        return true;
    if (!search->source->is_stream)
        return false;
    const uint64_t *named = search->candidates.named;
    bool bus_is_named = named[PIN_CS] && named[PIN_WR] && named[PIN_DATA];
    bool enough = bus_is_named ? frames || search->clock_changes >= ENOUGH_LIVE_CHANGES
                               : frames >= ENOUGH_LIVE_FRAMES;
    bool little_to_choose = bus_is_named || search->source->probe_count <= NEEDED_PINS;
    return enough &&
           clock_ms() - started_ms >= (little_to_choose ? SHORT_PATIENCE_MS : LONG_PATIENCE_MS);
}

static bool take_sample(struct search *search, const struct sample *sample, struct error *error)
{
    uint64_t changed = sample->levels ^ search->spool->latest.levels;
    if (!changed && search->spool->count)
        return true;
    search->clock_changes += (changed & search->candidates.named[PIN_WR]) != 0;
    bus_finder_observe(search->finder, sample);
    return spool_add(search->spool, sample, error);
}

static bool read_ahead(struct search *search, struct error *error)
{
    struct source *source = search->source;
    source_start_stage(source, "looking for the bus");
    source->urgent = search->candidates.named[PIN_CS];
    int64_t started_ms = clock_ms();
    enum read_result result;
    do {
        struct sample sample;
        result = glitch_filter_next(search->filter, &sample, error);
        if (result == READ_OK && !take_sample(search, &sample, error))
            result = READ_ERROR;
    } while (result > READ_END && !seen_enough(search, started_ms));
    source->stage = NULL;
    bus_finder_end(search->finder, source->end_ns);
    /* The source will report its fault again, after the frames before it have been used. */
    return result != READ_ERROR || (*source->fault.text && bus_finder_frames(search->finder));
}

static struct name_text name_of(const struct search *search, unsigned probe)
{
    return probe_name(search->source, &search->source->probes[probe]);
}

static bool refuse_two_buses(const struct search *search, const struct bus_guess guesses[2],
                             struct error *error)
{
    char flags[2][256];
    for (size_t i = 0; i < 2; i++)
        snprintf(flags[i], sizeof flags[i], "--cs '%.70s' --wr '%.70s' --data '%.70s'",
                 name_of(search, guesses[i].cs).text, name_of(search, guesses[i].wr).text,
                 name_of(search, guesses[i].data).text);
    return FAIL(error, "%s: the bus is ambiguous: choose %s or %s; the channels are %s",
                input_name(search->source->input), flags[0], flags[1],
                channel_list(search->source).text);
}

static bool refuse_pin(const struct search *search, enum pin pin, struct error *error)
{
    bool optional = pin == PIN_RD || pin == PIN_OSC;
    return FAIL(error,
                "%s: cannot tell which channel is %s, by name or from the traffic: choose %s%s "
                "from %s",
                input_name(search->source->input), pin_labels[pin].name,
                optional ? pin_labels[pin].flag : "--cs, --wr and --data",
                optional ? " (or 'none')" : "", channel_list(search->source).text);
}

static void wire(struct wiring *wiring, const struct bus_guess *guess)
{
    wiring->probes[PIN_CS] = probe_mask(guess->cs);
    wiring->probes[PIN_WR] = probe_mask(guess->wr);
    wiring->probes[PIN_DATA] = probe_mask(guess->data);
}

static bool try_guess(const struct search *search, const struct bus_guess *guess,
                      struct polarity *polarity, struct error *error)
{
    struct wiring wiring = {.inverted = search->inverted};
    wire(&wiring, guess);
    return polarity_find(polarity, &wiring, search->spool, search->chip, error);
}

/* Two readings of the same wires, rather than two devices. */
static bool are_one_bus(const struct search *search, const struct bus_guess *one,
                        const struct bus_guess *other)
{
    return one->cs == other->cs || ((one->wr == other->wr || one->data == other->data) &&
                                    bus_finder_overlap(search->finder, one->cs, other->cs));
}

/* Replaces the `count` guesses with the bus that has the best shape, if any has. A bus whose frames
 * make sense in some polarity goes first, and then one that was guessed from its IDs. A
 * `convincing` guess gives way only to a better reading of its own wires. */
static bool guess_by_shape(const struct search *search, const uint64_t allowed[PIN_COUNT],
                           bool convincing, struct bus_guess guesses[2], unsigned *count,
                           struct error *error)
{
    struct shaped_buses buses;
    if (!bus_shape_find(&buses, search->spool, allowed, error))
        return false;
    const struct bus_guess *best = NULL;
    unsigned best_rank = 0;
    for (const struct bus_guess *bus = buses.guesses; bus < buses.guesses + buses.count; bus++) {
        struct polarity polarity;
        if (!try_guess(search, bus, &polarity, error))
            return false;
        bool has_ids = *count && bus->wr == guesses[0].wr && bus->data == guesses[0].data;
        unsigned rank = polarity.convincing ? 2 : has_ids;
        /* Under one select, a wrong clock can give good IDs by chance, but it is less in step. */
        bool by_points =
            best && (rank == best_rank || (bus->cs == best->cs && bus->points != best->points));
        if (!best || (by_points ? bus->points > best->points : rank > best_rank)) {
            best = bus;
            best_rank = rank;
        }
    }
    if (best && (!convincing || are_one_bus(search, best, &guesses[0]))) {
        guesses[0] = *best;
        *count = 1;
    }
    return true;
}

/* Keeps those probes that pulse as RD would: in whole nibbles, and only where a chip can be read.
 * Pins may wander at start-up, so nothing counts before the first frame has ended. */
static bool keep_read_clocks(const struct wiring *wiring, const struct search *search,
                             uint64_t *probes, struct error *error)
{
    uint64_t pulses[MAX_PROBES] = {0};
    int64_t merit[MAX_PROBES] = {0};
    struct bus bus = {.pins = HT162X_IDLE};
    bool any_frame = false;
    uint64_t levels = 0;
    struct sample sample;
    enum read_result result;
    if (!spool_rewind(search->spool, error))
        return false;
    while ((result = spool_next(search->spool, &sample, error)) == READ_OK) {
        bus_step(&bus, wiring_pins(wiring, sample.levels));
        sample.levels ^= wiring->inverted & HT162X_RD ? UINT64_MAX : 0;
        for (uint64_t fell = *probes & levels & ~sample.levels; fell;) {
            unsigned probe = take_probe(&fell);
            if (bus_is_readable(&bus, search->chip))
                pulses[probe]++;
            else
                merit[probe] -= any_frame && bus_selected(&bus);
        }
        levels = sample.levels;
        for (uint64_t left = bus.rose & HT162X_CS ? *probes : 0; left;) {
            unsigned probe = take_probe(&left);
            if (pulses[probe])
                merit[probe] += pulses[probe] % NIBBLE_BITS == 0 ? 1 : -1;
            pulses[probe] = 0;
            any_frame |= bus.frame.bits > 0;
        }
    }
    for (unsigned probe = 0; probe < MAX_PROBES; probe++)
        if (merit[probe] <= 0 || !bus_finder_could_be_bus_pin(search->finder, probe))
            *probes &= ~probe_mask(probe);
    return result == READ_END;
}

/* By its shape, RD in a long read is a better clock than WR. */
static bool rule_out_read_clocks(const struct search *search, const struct bus_guess *guess,
                                 uint64_t *clocks, struct error *error)
{
    struct wiring wiring = {.inverted = search->inverted};
    wire(&wiring, guess);
    uint64_t read_clocks = *clocks & ~wiring.probes[PIN_WR];
    bool read = !read_clocks || keep_read_clocks(&wiring, search, &read_clocks, error);
    *clocks &= ~read_clocks;
    return read;
}

/* Names are tried first. They stand even if no traffic makes sense: the driver may be broken. */
static bool choose_bus(struct wiring *wiring, const struct search *search, struct error *error)
{
    const struct candidates *candidates = &search->candidates;
    uint64_t by_name[PIN_COUNT];
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        by_name[pin] = candidates->named[pin] ? candidates->named[pin] : candidates->possible[pin];
    struct bus_guess guesses[2];
    unsigned count = bus_finder_guess(search->finder, by_name, guesses);
    if (!count)
        count = bus_finder_guess(search->finder, candidates->possible, guesses);
    struct polarity polarity = {0};
    if (count && !try_guess(search, &guesses[0], &polarity, error))
        return false;
    /* By chance, an unrelated channel can pass for a pin in a frame or two. */
    bool two_buses = count == 2 && guesses[0].cs != guesses[1].cs && polarity.convincing &&
                     (guesses[0].wr != guesses[1].wr
                          ? guesses[0].data != guesses[1].data
                          : !bus_finder_overlap(search->finder, guesses[0].cs, guesses[1].cs));
    bool sure = count == 1 && polarity.convincing && polarity.frames >= SURE_FRAMES;
    if (!sure && polarity.convincing &&
        !rule_out_read_clocks(search, &guesses[0], &by_name[PIN_WR], error))
        return false;
    if (!sure && !two_buses &&
        !guess_by_shape(search, by_name, polarity.convincing, guesses, &count, error))
        return false;
    if (count == 2)
        return refuse_two_buses(search, guesses, error);
    if (count == 1) {
        wire(wiring, &guesses[0]);
        return true;
    }
    static const enum pin needed[] = {PIN_CS, PIN_WR, PIN_DATA};
    uint64_t taken = 0;
    for (size_t i = 0; i < sizeof needed / sizeof needed[0]; i++) {
        uint64_t named = candidates->named[needed[i]] & ~taken;
        if (probes_in(named) != 1)
            return refuse_pin(search, needed[i], error);
        taken |= wiring->probes[needed[i]] = named;
    }
    return true;
}

static bool choose_rd_and_osc(struct wiring *wiring, const struct search *search,
                              struct error *error)
{
    const struct candidates *candidates = &search->candidates;
    uint64_t spare = ~(wiring->probes[PIN_CS] | wiring->probes[PIN_WR] | wiring->probes[PIN_DATA]);
    uint64_t rd = candidates->named[PIN_RD] & spare;
    if (probes_in(rd) != 1) {
        rd = bus_finder_distinct(search->finder, rd ? rd : candidates->possible[PIN_RD] & spare);
        if (rd && !keep_read_clocks(wiring, search, &rd, error))
            return false;
    }
    wiring->probes[PIN_RD] = rd;
    wiring->probes[PIN_OSC] = candidates->named[PIN_OSC] & spare & ~rd;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (probes_in(wiring->probes[pin]) > 1)
            return refuse_pin(search, pin, error);
    return true;
}

static bool choose(struct wiring *wiring, struct search *search, struct error *error)
{
    uint64_t *named = search->candidates.named;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        named[pin] = bus_finder_distinct(search->finder, named[pin]);
    if (!choose_bus(wiring, search, error) || !choose_rd_and_osc(wiring, search, error))
        return false;
    search->source->watched = 0;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        wiring->from_traffic[pin] = wiring->probes[pin] && wiring->probes[pin] != named[pin];
        search->source->watched |= wiring->probes[pin];
    }
    search->source->urgent = wiring->probes[PIN_CS];
    search->filter->exempt = wiring->probes[PIN_OSC];
    return true;
}

static bool has_enough_channels(const struct source *source, struct error *error)
{
    size_t count = 0;
    for (size_t i = 0; i < source->channel_count; i++)
        count += source->channels[i].width;
    return count >= NEEDED_PINS ||
           FAIL(error,
                "%s: has only %zu channel%s (%s), and the bus needs three: record CS, WR and DATA "
                "together, in one file",
                input_name(source->input), count, count == 1 ? "" : "s", channel_list(source).text);
}

bool wiring_find(struct wiring *wiring, struct glitch_filter *filter, struct spool *spool,
                 const ht162x_chip *chip, const ht162x_options *options, struct error *error)
{
    struct source *source = filter->source;
    struct search search = {.source = source,
                            .filter = filter,
                            .spool = spool,
                            .chip = chip,
                            .inverted = options->inverted};
    *wiring = (struct wiring){.inverted = options->inverted};
    if (!has_enough_channels(source, error) ||
        !candidates_find(&search.candidates, source, &options->channels, error))
        return false;
    filter->exempt = search.candidates.named[PIN_OSC];
    search.finder = bus_finder_create(chip, search.candidates.possible, options->inverted);
    if (!search.finder)
        return FAIL(error, "%s: out of memory", input_name(source->input));
    bool found = read_ahead(&search, error) && choose(wiring, &search, error);
    free(search.finder);
    if (!found && *source->fault.text)
        *error = source->fault;
    return found;
}
