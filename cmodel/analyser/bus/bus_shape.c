#include "analyser/bus/bus_shape.h"

#include <stdlib.h>

enum { MIN_FRAME_EDGES = 6, MIN_DATA_MERIT = 2 };

/* An edge of the clock inside a frame is worth 1. A frame's own worth makes the true select beat a
 * slow signal that spans all the frames. */
enum { STRAY_EDGE_COST = 3, FRAME_WORTH = 4, EMPTY_FRAME_COST = 1 };

/* One probe as the select and another as the clock. */
struct framing {
    int64_t edges;    /* since the select last moved */
    int64_t merit[2]; /* by the level that selects */
    uint64_t frames[2];
};

struct framings {
    struct framing of[MAX_PROBES][MAX_PROBES]; /* by select, then clock */
};

static void end_span(struct framing *framing, unsigned level, bool whole)
{
    if (framing->edges >= MIN_FRAME_EDGES) {
        framing->merit[level] += framing->edges + (whole ? FRAME_WORTH : 0);
        framing->frames[level]++;
    } else {
        framing->merit[level] -= framing->edges + (whole ? EMPTY_FRAME_COST : 0);
    }
    /* Pins wander at start-up, and a clock may return to its rest after the frame. */
    if (framing->edges > (whole ? 1 : 2))
        framing->merit[!level] -= STRAY_EDGE_COST * framing->edges;
    framing->edges = 0;
}

/* `moved` gets the probes that ever change. */
static bool weigh_selects(struct framings *framings, struct spool *spool,
                          const uint64_t allowed[PIN_COUNT], uint64_t *moved, struct error *error)
{
    struct sample sample = {0};
    if (!spool_rewind(spool, error))
        return false;
    enum read_result result = spool_next(spool, &sample, error);
    uint64_t levels = sample.levels;
    while (result != READ_ERROR) {
        result = spool_next(spool, &sample, error);
        bool last = result != READ_OK;
        uint64_t changed = last ? 0 : levels ^ sample.levels;
        for (uint64_t selects = allowed[PIN_CS]; selects;) {
            unsigned cs = take_probe(&selects);
            bool ends = last || changed >> cs & 1;
            for (uint64_t clocks = allowed[PIN_WR] & (ends ? UINT64_MAX : changed); clocks;) {
                struct framing *framing = &framings->of[cs][take_probe(&clocks)];
                if (ends)
                    end_span(framing, levels >> cs & 1, !last && *moved >> cs & 1);
                else
                    framing->edges++;
            }
        }
        if (last)
            break;
        *moved |= changed;
        levels = sample.levels;
    }
    return result != READ_ERROR;
}

/* One probe as the data. */
struct stepping {
    unsigned changes;   /* since the clock last rose */
    bool phase;         /* the clock's level after the latest of them */
    int64_t in_step[2]; /* by phase */
    int64_t out_of_step;
};

static void end_bit(struct stepping *stepping, bool inside_frame)
{
    /* Between frames, the data may go to its rest and come back. */
    if (stepping->changes > (inside_frame ? 1 : 3))
        stepping->out_of_step += stepping->changes - 1;
    else if (stepping->changes && inside_frame)
        stepping->in_step[stepping->phase]++;
    stepping->changes = 0;
}

/* Fills in the guess's data and points. */
static bool choose_data(struct bus_guess *guess, unsigned selecting, struct spool *spool,
                        uint64_t allowed, struct error *error)
{
    struct stepping steppings[MAX_PROBES] = {0};
    struct sample sample = {0};
    bool clocked = false;
    if (!spool_rewind(spool, error) || spool_next(spool, &sample, error) == READ_ERROR)
        return false;
    enum read_result result;
    for (uint64_t levels = sample.levels; (result = spool_next(spool, &sample, error)) == READ_OK;
         levels = sample.levels) {
        uint64_t changed = levels ^ sample.levels;
        bool selected = (sample.levels >> guess->cs & 1) == selecting;
        bool clock = sample.levels >> guess->wr & 1;
        for (uint64_t left = changed & allowed; left;) {
            struct stepping *stepping = &steppings[take_probe(&left)];
            stepping->changes++;
            stepping->phase = clock;
        }
        bool bit_ends = selected && clock && changed >> guess->wr & 1;
        for (uint64_t left = bit_ends ? allowed : 0; left;)
            end_bit(&steppings[take_probe(&left)], clocked);
        clocked = selected && (clocked || bit_ends);
    }
    while (allowed) {
        unsigned data = take_probe(&allowed);
        struct stepping *stepping = &steppings[data];
        end_bit(stepping, false);
        int64_t merit = llabs(stepping->in_step[0] - stepping->in_step[1]) - stepping->out_of_step;
        if (merit > (int64_t)guess->points) {
            guess->data = data;
            guess->points = (uint64_t)merit;
        }
    }
    return result == READ_END;
}

/* Fills in the guess's select and frames, and returns the level that selects. */
static unsigned choose_select(struct bus_guess *guess, const struct framings *framings,
                              uint64_t allowed)
{
    int64_t best = 0;
    unsigned selecting = 0;
    while (allowed) {
        unsigned cs = take_probe(&allowed);
        const struct framing *framing = &framings->of[cs][guess->wr];
        for (unsigned level = 0; level < 2; level++) {
            if (framing->merit[level] <= best)
                continue;
            best = framing->merit[level];
            selecting = level;
            guess->cs = cs;
            guess->frames = framing->frames[level];
        }
    }
    return selecting;
}

bool bus_shape_find(struct shaped_buses *buses, struct spool *spool,
                    const uint64_t allowed[PIN_COUNT], struct error *error)
{
    struct framings *framings = calloc(1, sizeof *framings);
    if (!framings)
        return FAIL(error, "%s: out of memory", input_name(spool->scratch.owner));
    uint64_t moved = 0;
    bool read = weigh_selects(framings, spool, allowed, &moved, error);
    buses->count = 0;
    for (uint64_t clocks = allowed[PIN_WR] & moved; read && clocks;) {
        struct bus_guess guess = {.wr = take_probe(&clocks)};
        uint64_t others = moved & ~probe_mask(guess.wr);
        unsigned selecting = choose_select(&guess, framings, allowed[PIN_CS] & others);
        if (guess.frames)
            read = choose_data(&guess, selecting, spool,
                               allowed[PIN_DATA] & others & ~probe_mask(guess.cs), error);
        if (guess.points >= MIN_DATA_MERIT)
            buses->guesses[buses->count++] = guess;
    }
    free(framings);
    return read;
}
