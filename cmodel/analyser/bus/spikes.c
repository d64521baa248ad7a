#include "analyser/bus/spikes.h"

#include <stdio.h>
#include <string.h>

#include "analyser/base/units.h"
#include "analyser/bus/polarity.h"
#include "analyser/formats/channel_names.h"

/* A spike is at most a third of a usual pulse. More than a few in a frame are the host's pace. */
enum { SHORTER_BY = 3, MOST_IN_A_STRETCH = 3 };

/* What a stretch would mean to a chip. */
struct sense {
    bool is_broken, is_padded;
    uint64_t digest; /* of the frames' bits and reads */
    /* The shortest setup of DATA, gap between frames, pulse of WR, and pulse that a frame needs. */
    uint64_t setup_ns, gap_ns, wr_ns, needed_ns;
};

static uint64_t least(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

static void judge_frame(struct sense *sense, const ht162x_chip *chip, const struct frame *frame,
                        uint64_t reads)
{
    unsigned id = frame_id(frame);
    if (!frame->bits)
        return;
    bool is_exact = frame_is_exact(chip, id, frame->bits);
    bool is_padded = !is_exact && frame_is_useful(chip, id, frame->bits) && frame->bits % 8 == 0;
    sense->is_padded |= is_padded;
    sense->is_broken |= !(is_exact || is_padded) || reads % NIBBLE_BITS;
    sense->digest = 31 * (31 * sense->digest + frame->bits) + reads;
}

static struct sense sense_of(const ht162x_chip *chip, const struct stretch *stretch)
{
    struct sense sense = {
        .setup_ns = UINT64_MAX, .gap_ns = UINT64_MAX, .needed_ns = UINT64_MAX, .wr_ns = UINT64_MAX};
    struct bus bus = {.pins = stretch->pins_before};
    uint64_t edge_ns[PIN_COUNT] = {[PIN_CS] = stretch->cs_rose_ns};
    uint64_t gap_ns = 0; /* the longest since the last bit */
    uint64_t reads = 0;
    unsigned needed = 0; /* the pins whose present pulse a frame depends on */
    for (size_t i = 0; i < stretch->count; i++) {
        uint64_t now_ns = stretch->changes[i].time_ns;
        bus_step(&bus, stretch->changes[i].pins);
        unsigned changed = (bus.rose | bus.fell) & BUS_PINS;
        for (uint64_t left = changed; left;) {
            unsigned pin = take_probe(&left);
            uint64_t ns = edge_ns[pin] ? now_ns - edge_ns[pin] : UINT64_MAX;
            edge_ns[pin] = now_ns;
            if (needed >> pin & 1)
                sense.needed_ns = least(sense.needed_ns, ns);
            if (needed >> pin & 1 && pin == PIN_WR)
                sense.wr_ns = least(sense.wr_ns, ns);
            if (pin == PIN_CS && bus_selected(&bus) && ns > gap_ns)
                gap_ns = ns;
        }
        needed &= ~changed;
        if (bus.rose & HT162X_CS) {
            judge_frame(&sense, chip, &bus.frame, reads);
            reads = needed = 0;
        } else if (bus_selected(&bus) && bus.rose & HT162X_WR) {
            sense.digest = 3 * sense.digest + !(bus.pins & HT162X_DATA);
            sense.gap_ns = least(sense.gap_ns, gap_ns ? gap_ns : UINT64_MAX);
            sense.setup_ns = least(sense.setup_ns, now_ns - edge_ns[PIN_DATA]);
            gap_ns = 0;
            needed |= HT162X_WR | HT162X_DATA;
        } else if (bus.frame.bits && bus_selected(&bus)) {
            needed |= changed & HT162X_WR;
        }
        if (changed & HT162X_RD && bus_is_readable(&bus, chip)) {
            reads += !(bus.pins & HT162X_RD);
            needed |= HT162X_RD;
        }
    }
    sense.is_broken |= bus_selected(&bus) || !(stretch->pins_before & HT162X_CS);
    return sense;
}

/* The first change from `index` on in which the line has an edge; past the last if none has. */
static size_t next_edge(const struct stretch *stretch, unsigned line, size_t index)
{
    unsigned before = index ? stretch->changes[index - 1].pins : stretch->pins_before;
    while (index < stretch->count && !((stretch->changes[index].pins ^ before) & line))
        index++;
    return index;
}

/* Steps `edge` from the start of one of the line's pulses to its end. False if it has none. */
static bool take_pulse(const struct stretch *stretch, unsigned line, size_t *edge, uint64_t *ns)
{
    size_t start = *edge;
    if (start < stretch->count)
        *edge = next_edge(stretch, line, start + 1);
    if (*edge == stretch->count)
        return false;
    *ns = stretch->changes[*edge].time_ns - stretch->changes[start].time_ns;
    return true;
}

/* Than three quarters of WR's pulses, so that it holds for both of WR's levels. */
static bool is_far_shorter(const struct stretch *stretch, uint64_t spike_ns)
{
    size_t longer = 0;
    size_t others = 0;
    uint64_t ns;
    for (size_t edge = next_edge(stretch, HT162X_WR, 0);
         4 * others <= stretch->count && take_pulse(stretch, HT162X_WR, &edge, &ns);)
        *(ns / SHORTER_BY >= spike_ns ? &longer : &others) += 1;
    return longer && longer >= 3 * others;
}

static uint64_t shortest_from(const struct stretch *stretch, unsigned line, uint64_t from_ns)
{
    uint64_t shortest_ns = UINT64_MAX;
    uint64_t ns;
    for (size_t edge = next_edge(stretch, line, 0); take_pulse(stretch, line, &edge, &ns);)
        if (ns >= from_ns)
            shortest_ns = least(shortest_ns, ns);
    return shortest_ns;
}

/* The next of 10, 15, 20, 30, 50, 70, 100 and so on. */
static uint64_t round_above(uint64_t ns)
{
    static const uint64_t steps[] = {10, 15, 20, 30, 50, 70};
    for (uint64_t scale = 1;; scale *= 10)
        for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++)
            if (steps[i] * scale > ns)
                return steps[i] * scale;
}

struct dropped {
    uint64_t count, first_ns, longest_ns;
};

/* Does to one line of `trial`, a copy of the stretch, what --glitch would: after a short pulse, the
 * line has the level at which it next rests. */
static struct dropped drop_pulses(const struct stretch *stretch, unsigned line, uint64_t glitch_ns,
                                  struct pin_change *trial)
{
    struct dropped dropped = {0};
    for (size_t edge = next_edge(stretch, line, 0); edge < stretch->count;) {
        size_t first = edge;
        size_t last = edge;
        size_t pulses = 0;
        for (uint64_t ns; take_pulse(stretch, line, &edge, &ns) && ns < glitch_ns; last = edge) {
            dropped.longest_ns = ns > dropped.longest_ns ? ns : dropped.longest_ns;
            pulses++;
        }
        if (!dropped.count)
            dropped.first_ns = trial[first].time_ns;
        dropped.count += (pulses + 1) / 2;
        for (size_t i = first; i < last; i++)
            trial[i].pins = (trial[i].pins & ~line) | (trial[last].pins & line);
    }
    return dropped;
}

static bool is_better(const struct spikes *spikes, unsigned line, const struct sense *with,
                      const struct sense *without)
{
    if (without->is_broken || without->digest == with->digest)
        return false;
    /* A host that always sets DATA this late may also mean a bit that it holds only briefly. */
    if (line == HT162X_DATA)
        return without->setup_ns / 2 > with->setup_ns;
    /* One frame in eight is whole bytes by chance, so that counts only with some other sign. */
    return !without->is_padded || spikes->host_pads || (with->is_broken && line == HT162X_WR);
}

static void count_spikes(struct spikes *spikes, unsigned line, uint64_t glitch_ns,
                         struct dropped dropped)
{
    if (!spikes->count)
        spikes->first_ns = dropped.first_ns;
    spikes->lines |= line;
    spikes->count += dropped.count;
    if (dropped.longest_ns > spikes->longest_ns)
        spikes->longest_ns = dropped.longest_ns;
    if (glitch_ns > spikes->glitch_ns)
        spikes->glitch_ns = glitch_ns;
}

/* Drops the line's shortest pulses, and then longer ones, until the stretch makes sense. */
static void mend_line(struct spikes *spikes, const struct stretch *stretch, unsigned line,
                      struct sense *sense)
{
    struct stretch trial = *stretch;
    size_t size = stretch->count * sizeof *stretch->changes;
    trial.changes = spikes->trial;
    /* Until the host's own gaps are known, several short ones are likely to be those. */
    unsigned most = line == HT162X_CS && spikes->host_gap_ns == UINT64_MAX ? 1 : MOST_IN_A_STRETCH;
    uint64_t glitch_ns = 1;
    for (uint64_t ns; is_far_shorter(stretch, ns = shortest_from(stretch, line, glitch_ns));) {
        glitch_ns = round_above(ns);
        memcpy(trial.changes, stretch->changes, size);
        struct dropped dropped = drop_pulses(stretch, line, glitch_ns, trial.changes);
        if (dropped.count > most)
            return;
        struct sense without = sense_of(spikes->chip, &trial);
        if (is_better(spikes, line, sense, &without)) {
            memcpy(stretch->changes, trial.changes, size);
            *sense = without;
            count_spikes(spikes, line, glitch_ns, dropped);
            return;
        }
    }
}

/* Nearly every stretch holds nothing that the host has not shown before, so this must be quick. */
static bool is_familiar(const struct spikes *spikes, const struct stretch *stretch)
{
    if (spikes->host_wr_ns == UINT64_MAX || spikes->host_gap_ns == UINT64_MAX)
        return false;
    uint64_t edge_ns[PIN_COUNT] = {[PIN_CS] = stretch->cs_rose_ns};
    unsigned pins = stretch->pins_before;
    size_t bits = 0;
    for (size_t i = 0; i < stretch->count; i++) {
        struct pin_change change = stretch->changes[i];
        bits += (change.pins & (~pins | HT162X_CS) & (HT162X_WR | HT162X_CS)) == HT162X_WR;
        for (uint64_t left = (pins ^ change.pins) & BUS_PINS; left;) {
            uint64_t *last_ns = &edge_ns[take_probe(&left)];
            if (change.time_ns - *last_ns < spikes->host_wr_ns)
                return false;
            *last_ns = change.time_ns;
        }
        pins = change.pins;
    }
    return spikes->host_pads || bits % 8;
}

void spikes_start(struct spikes *spikes, const ht162x_chip *chip)
{
    spikes->chip = chip;
    spikes->host_gap_ns = spikes->host_wr_ns = spikes->host_pulse_ns = UINT64_MAX;
}

void spikes_mend(struct spikes *spikes, const struct stretch *stretch)
{
    if (is_familiar(spikes, stretch))
        return;
    struct sense sense = sense_of(spikes->chip, stretch);
    mend_line(spikes, stretch, HT162X_WR, &sense);
    /* Sound frames would often be sound too if they were joined, or lost their reads. */
    if (sense.is_broken)
        mend_line(spikes, stretch, HT162X_CS, &sense);
    if (sense.is_broken)
        mend_line(spikes, stretch, HT162X_RD, &sense);
    mend_line(spikes, stretch, HT162X_DATA, &sense);
    if (sense.is_broken)
        return;
    spikes->host_pads |= sense.is_padded;
    spikes->host_gap_ns = least(spikes->host_gap_ns, sense.gap_ns);
    spikes->host_wr_ns = least(spikes->host_wr_ns, sense.wr_ns);
    spikes->host_pulse_ns = least(spikes->host_pulse_ns, least(sense.gap_ns, sense.needed_ns));
}

/* As an option's value, with no blank before the unit. */
static struct quantity_text as_argument(uint64_t ns)
{
    struct quantity_text time = format_duration(ns);
    char *blank = strchr(time.text, ' ');
    memmove(blank, blank + 1, strlen(blank));
    return time;
}

bool spikes_warn(const struct spikes *spikes, ht162x_diagnostic *entry)
{
    if (!spikes->count)
        return false;
    uint64_t host_ns = spikes->host_pulse_ns;
    char remedy[96];
    if (host_ns > spikes->longest_ns)
        snprintf(remedy, sizeof remedy, "Use --glitch %s to read past it.",
                 as_argument(least(spikes->glitch_ns, host_ns)).text);
    else
        snprintf(remedy, sizeof remedy, "The host needs some as short, so --glitch cannot help.");
    *entry = (ht162x_diagnostic){.id = "glitch",
                                 .severity = HT162X_WARNING,
                                 .count = spikes->count,
                                 .time_ns = spikes->first_ns};
    snprintf(
        entry->message, sizeof entry->message,
        "A glitch of up to %.11s on %.19s, far shorter than the pulses around it, spoilt a "
        "frame. %.54s If the display suffers too, shorten the wires, check the ground, or add a "
        "series resistor.",
        format_duration(spikes->longest_ns).text, invert_text(spikes->lines, BUS_PINS).names,
        remedy);
    return true;
}
