#include "analyser/bus/bus_finder.h"

#include <stdlib.h>

enum { MIN_CLOCK_EDGES = 64, MIN_FRAMES_OF_SECOND_BUS = 3, MIN_FRAMES_OF_ANY_BUS = 8 };

/* One probe as CS and another as WR, with all probes at once as DATA. */
struct pairing {
    uint64_t bits, bits_in_all;
    uint64_t id_levels[ID_BITS];
    uint32_t frames;
    uint32_t useful[MAX_PROBES];
    uint32_t well_sized[MAX_PROBES];
};

struct activity {
    uint64_t edges;
    uint64_t last_edge_ns;
    uint64_t longest_rest_ns;
    uint64_t fingerprint;
    uint64_t fell_while_low; /* the other probes that did */
};

struct bus_finder {
    const ht162x_chip *chip;
    uint64_t cs, wr, data;
    uint64_t cs_flip, wr_flip, data_flip; /* all ones for an inverted pin */
    bool started;
    uint64_t levels;
    uint64_t end_ns;
    uint64_t most_frames;
    struct activity activity[MAX_PROBES];
    struct pairing pairings[][MAX_PROBES]; /* by CS, then WR */
};

struct bus_finder *bus_finder_create(const ht162x_chip *chip, const uint64_t possible[PIN_COUNT],
                                     unsigned inverted)
{
    size_t rows = 0;
    for (uint64_t left = possible[PIN_CS]; left; left >>= 1)
        rows++;
    struct bus_finder *finder = calloc(1, sizeof *finder + rows * sizeof finder->pairings[0]);
    if (finder) {
        finder->chip = chip;
        finder->cs = possible[PIN_CS];
        finder->wr = possible[PIN_WR];
        finder->data = possible[PIN_DATA];
        finder->cs_flip = inverted & HT162X_CS ? UINT64_MAX : 0;
        finder->wr_flip = inverted & HT162X_WR ? UINT64_MAX : 0;
        finder->data_flip = inverted & HT162X_DATA ? UINT64_MAX : 0;
    }
    return finder;
}

static void score_frame(struct bus_finder *finder, struct pairing *pairing)
{
    const uint64_t *id_levels = pairing->id_levels;
    pairing->frames++;
    if (probes_in(finder->cs) == 1 && probes_in(finder->wr) == 1)
        finder->most_frames = pairing->frames;
    for (uint64_t left = finder->data & id_levels[0]; left;) {
        unsigned data = take_probe(&left);
        unsigned id = (unsigned)(4 | (id_levels[1] >> data & 1) << 1 | (id_levels[2] >> data & 1));
        if (!frame_is_useful(finder->chip, id, pairing->bits))
            continue;
        uint32_t useful = ++pairing->useful[data];
        pairing->well_sized[data] +=
            frame_is_exact(finder->chip, id, pairing->bits) || pairing->bits % 8 == 0;
        if (useful > pairing->frames / 2 && useful > finder->most_frames)
            finder->most_frames = useful;
    }
}

static bool clocks_only_in_frames(const struct bus_finder *finder, unsigned cs, unsigned wr)
{
    return 2 * finder->pairings[cs][wr].bits_in_all + 2 >= finder->activity[wr].edges;
}

static void end_frames(struct bus_finder *finder, uint64_t selects)
{
    while (selects) {
        unsigned cs = take_probe(&selects);
        for (uint64_t clocks = finder->wr; clocks;) {
            unsigned wr = take_probe(&clocks);
            struct pairing *pairing = &finder->pairings[cs][wr];
            if (pairing->bits >= ID_BITS)
                score_frame(finder, pairing);
            pairing->bits_in_all += pairing->bits;
            pairing->bits = 0;
            /* The frames of a faulty driver count too, once there are enough of them. */
            if (pairing->frames >= MIN_FRAMES_OF_ANY_BUS && pairing->frames > finder->most_frames &&
                clocks_only_in_frames(finder, cs, wr))
                finder->most_frames = pairing->frames;
        }
    }
}

static void note_rest(struct activity *activity, uint64_t time_ns)
{
    if (time_ns - activity->last_edge_ns > activity->longest_rest_ns)
        activity->longest_rest_ns = time_ns - activity->last_edge_ns;
    activity->last_edge_ns = time_ns;
}

void bus_finder_observe(struct bus_finder *finder, const struct sample *sample)
{
    uint64_t before = finder->started ? finder->levels : sample->levels;
    uint64_t moved = sample->levels ^ before;
    uint64_t deselected = sample->levels ^ finder->cs_flip;
    uint64_t fell = moved & ~deselected;
    uint64_t clocked = moved & (sample->levels ^ finder->wr_flip) & finder->wr;
    finder->started = true;
    finder->levels = sample->levels;
    for (uint64_t changed = moved; changed;) {
        struct activity *activity = &finder->activity[take_probe(&changed)];
        activity->edges++;
        activity->fingerprint = activity->fingerprint * 1000003 + sample->time_ns;
        note_rest(activity, sample->time_ns);
    }
    /* In a coarse capture, WR can rise in the same sample as either edge of CS. */
    for (uint64_t selects = finder->cs & (moved | ~deselected); selects;) {
        unsigned cs = take_probe(&selects);
        finder->activity[cs].fell_while_low |= fell & probe_mask(cs) ? 0 : fell;
        for (uint64_t clocks = clocked & ~probe_mask(cs); clocks;) {
            struct pairing *pairing = &finder->pairings[cs][take_probe(&clocks)];
            if (pairing->bits < ID_BITS)
                pairing->id_levels[pairing->bits] = sample->levels ^ finder->data_flip;
            pairing->bits++;
        }
    }
    end_frames(finder, moved & deselected & finder->cs);
}

uint64_t bus_finder_frames(const struct bus_finder *finder)
{
    return finder->most_frames;
}

void bus_finder_end(struct bus_finder *finder, uint64_t end_ns)
{
    finder->end_ns = end_ns;
    end_frames(finder, finder->cs & ~(finder->levels ^ finder->cs_flip));
    for (unsigned probe = 0; probe < MAX_PROBES; probe++)
        note_rest(&finder->activity[probe], end_ns);
}

bool bus_finder_overlap(const struct bus_finder *finder, unsigned one, unsigned other)
{
    return finder->activity[one].fell_while_low & probe_mask(other) ||
           finder->activity[other].fell_while_low & probe_mask(one);
}

/* An oscillator never rests for a whole period; the pins of a bus do, between frames. */
bool bus_finder_could_be_bus_pin(const struct bus_finder *finder, unsigned probe)
{
    const struct activity *activity = &finder->activity[probe];
    return activity->edges && (activity->edges < MIN_CLOCK_EDGES ||
                               activity->longest_rest_ns / 2 >= finder->end_ns / activity->edges);
}

static bool judge(const struct bus_finder *finder, struct bus_guess *guess)
{
    const struct pairing *pairing = &finder->pairings[guess->cs][guess->wr];
    uint64_t useful = pairing->useful[guess->data];
    guess->frames = pairing->frames;
    guess->points = useful + pairing->well_sized[guess->data];
    /* A steady refresh makes CS as regular as an oscillator, and one without pauses WR too. */
    bool wr_only_in_frames = clocks_only_in_frames(finder, guess->cs, guess->wr);
    return useful && 2 * useful >= guess->frames && guess->data != guess->cs &&
           finder->activity[guess->cs].edges &&
           (wr_only_in_frames || bus_finder_could_be_bus_pin(finder, guess->wr)) &&
           bus_finder_could_be_bus_pin(finder, guess->data);
}

static bool is_rival(const struct bus_finder *finder, const struct bus_guess *best,
                     const struct bus_guess *other)
{
    if (other->cs == best->cs && other->wr == best->wr && other->data == best->data)
        return false;
    if (10 * other->points * best->frames < 9 * best->points * other->frames)
        return false;
    if (other->frames >= best->frames)
        return true;
    /* A second chip on the same wires, unless it is some slow signal that spans many frames. */
    if (other->wr == best->wr)
        return !(finder->activity[other->cs].fell_while_low & probe_mask(best->cs));
    return other->frames >= MIN_FRAMES_OF_SECOND_BUS;
}

/* The guess with the most points; with `rival_of`, only among its rivals. */
static bool find_best(const struct bus_finder *finder, const uint64_t allowed[PIN_COUNT],
                      const struct bus_guess *rival_of, struct bus_guess *best)
{
    best->points = 0;
    for (uint64_t selects = allowed[PIN_CS]; selects;) {
        unsigned cs = take_probe(&selects);
        for (uint64_t clocks = allowed[PIN_WR]; clocks;) {
            unsigned wr = take_probe(&clocks);
            for (uint64_t data = allowed[PIN_DATA]; data;) {
                struct bus_guess guess = {.cs = cs, .wr = wr, .data = take_probe(&data)};
                if (judge(finder, &guess) && guess.points > best->points &&
                    (!rival_of || is_rival(finder, rival_of, &guess)))
                    *best = guess;
            }
        }
    }
    return best->points;
}

unsigned bus_finder_guess(const struct bus_finder *finder, const uint64_t allowed[PIN_COUNT],
                          struct bus_guess guesses[2])
{
    if (!find_best(finder, allowed, NULL, &guesses[0]))
        return 0;
    return find_best(finder, allowed, &guesses[0], &guesses[1]) ? 2 : 1;
}

uint64_t bus_finder_distinct(const struct bus_finder *finder, uint64_t probes)
{
    uint64_t distinct = probes;
    while (probes) {
        const struct activity *original = &finder->activity[take_probe(&probes)];
        for (uint64_t later = probes; later;) {
            unsigned probe = take_probe(&later);
            const struct activity *copy = &finder->activity[probe];
            if (copy->edges == original->edges && copy->fingerprint == original->fingerprint)
                distinct &= ~probe_mask(probe);
        }
    }
    return distinct;
}
