/* Glitches: isolated pulses far shorter than the host's own.
 *
 * Traffic is judged a stretch at a time. A stretch is a frame, or several with only spikes on CS
 * between them. If it proves to hold a glitch, the faults that were found in it are taken back,
 * because the host did not make them. */
#include <inttypes.h>
#include <string.h>

#include "checks.h"

_Static_assert(sizeof((struct ht162x_stretch){0}.tallies) ==
                   FRAME_FINDINGS * sizeof(struct ht162x_tally),
               "every finding that a glitch can cause needs an entry");

/* More spikes in a row than these are the host's own pace. */
enum { MOST_SPIKES_IN_A_ROW = 3, MOST_CUTS = 3 };

static uint64_t usual_ns(const struct ht162x_pulses *pulses)
{
    return smaller(larger(pulses->last_ns[0][0], pulses->last_ns[0][1]),
                   larger(pulses->last_ns[1][0], pulses->last_ns[1][1]));
}

/* A slow analyser stretches a spike to a whole sample. A pulse of no length is a simulation's. */
static bool is_spike(const ht162x_sim *sim, uint64_t ns, uint64_t usual)
{
    return ns > 0 && ns < sim->glitches.longest_possible_ns &&
           ns <= usual / (ns <= sim->config.resolution_ns ? 4 : 8);
}

static void add_spikes(struct ht162x_spikes *total, struct ht162x_spikes more)
{
    if (total->count == 0)
        total->first_ns = more.first_ns;
    total->count += more.count;
    total->longest_ns = larger(total->longest_ns, more.longest_ns);
}

static void add_spike(const ht162x_sim *sim, struct ht162x_spikes *total, uint64_t ns)
{
    add_spikes(total, (struct ht162x_spikes){1, sim->now_ns - ns, ns});
}

bool ht162x_glitches_take_spike(ht162x_sim *sim, enum line line, bool level, uint64_t ns)
{
    struct ht162x_pulses *pulses = &sim->glitches.pulses[line];
    struct ht162x_stretch *stretch = &sim->glitches.stretch;
    uint64_t usual = usual_ns(pulses);
    if (!is_spike(sim, ns, usual ? usual : usual_ns(&sim->glitches.pulses[LINE_WR])))
        return false;
    if (pulses->in_a_row[level] == MOST_SPIKES_IN_A_ROW) {
        stretch->hasty[line] = true;
        pulses->last_ns[level][0] = ns; /* the caller adds the other */
        return false;
    }
    pulses->in_a_row[level]++;
    /* Ringing is a pair of spikes, and adds one rising edge as a lone spike does. */
    if (sim->now_ns - ns != pulses->unpaired_end_ns) {
        pulses->unpaired_end_ns = sim->now_ns;
        stretch->extra_bits += line == LINE_WR;
    }
    add_spike(sim, &stretch->spikes[line], ns);
    return true;
}

/* Whether a host could have meant a frame of that length. */
static bool well_formed(const ht162x_sim *sim, unsigned id, uint64_t bits)
{
    uint64_t header = ID_BITS + (id == ID_COMMAND ? 0 : sim->config.chip->address_bits);
    if (!valid_id(id) || bits < header)
        return false;
    if (bits % 8 == 0 || bits == header)
        return true;
    return id != ID_READ && (bits - header) % (id == ID_COMMAND ? COMMAND_BITS : NIBBLE_BITS) == 0;
}

void ht162x_glitches_on_frame(ht162x_sim *sim)
{
    struct ht162x_stretch *stretch = &sim->glitches.stretch;
    const struct ht162x_frame *frame = &sim->frame;
    if (frame->bits == 0)
        return;
    if (stretch->bits < ID_BITS)
        stretch->id |= frame_id(frame) >> stretch->bits;
    stretch->lost_id |= stretch->bits > 0 && valid_id(stretch->id) && !valid_id(frame_id(frame));
    stretch->broken |= !well_formed(sim, frame_id(frame), frame->bits);
    stretch->bits += frame->bits;
}

/* A short pulse that its frame needs is the host's, however rare. */
static bool has_glitch(const ht162x_sim *sim, enum line line)
{
    const struct ht162x_stretch *stretch = &sim->glitches.stretch;
    if (stretch->spikes[line].count == 0 || stretch->hasty[line])
        return false;
    if (line == LINE_WR)
        return stretch->broken ||
               well_formed(sim, stretch->id, stretch->bits - stretch->extra_bits);
    if (line == LINE_CS)
        return stretch->lost_id || (stretch->broken && stretch->spikes[line].count <= MOST_CUTS &&
                                    well_formed(sim, stretch->id, stretch->bits));
    return true;
}

static void take_back_faults(ht162x_sim *sim)
{
    const struct ht162x_stretch *stretch = &sim->glitches.stretch;
    memcpy(sim->timing.intervals, stretch->intervals, sizeof stretch->intervals);
    for (size_t i = 0; i < FRAME_FINDINGS; i++) {
        const struct ht162x_tally *tally = &stretch->tallies[i];
        bool same_severity = tally->warning == (sim->found[i].severity == HT162X_WARNING);
        sim->found[i].count = same_severity ? tally->count : 0;
    }
}

static void start_stretch(ht162x_sim *sim)
{
    struct ht162x_stretch *stretch = &sim->glitches.stretch;
    memset(stretch, 0, offsetof(struct ht162x_stretch, intervals));
    memcpy(stretch->intervals, sim->timing.intervals, sizeof stretch->intervals);
    for (size_t i = 0; i < FRAME_FINDINGS; i++)
        stretch->tallies[i] =
            (struct ht162x_tally){sim->found[i].count, sim->found[i].severity == HT162X_WARNING};
}

static void end_stretch(ht162x_sim *sim)
{
    struct ht162x_glitch_check *glitches = &sim->glitches;
    for (enum line line = 0; line < LINES; line++) {
        if (has_glitch(sim, line)) {
            add_spikes(&glitches->total, glitches->stretch.spikes[line]);
            glitches->lines |= 1U << line;
            take_back_faults(sim);
        }
    }
    start_stretch(sim);
}

void ht162x_glitches_on_select(ht162x_sim *sim, uint64_t cs_high_ns)
{
    struct ht162x_stretch *stretch = &sim->glitches.stretch;
    bool hosts_habit = stretch->spikes[LINE_CS].count >= MOST_CUTS && !stretch->broken;
    if (!hosts_habit && is_spike(sim, cs_high_ns, usual_ns(&sim->glitches.pulses[LINE_WR])))
        add_spike(sim, &stretch->spikes[LINE_CS], cs_high_ns);
    else
        end_stretch(sim);
}

void ht162x_glitches_conclude(ht162x_sim *sim)
{
    static const char *const names[1 << LINES] = {"",   "WR",        "RD",        "WR and RD",
                                                  "CS", "CS and WR", "CS and RD", "CS, WR and RD"};
    const struct ht162x_spikes *total = &sim->glitches.total;
    ht162x_glitches_on_frame(sim);
    end_stretch(sim);
    if (total->count == 0)
        return;
    ht162x_report(sim->found, GLITCH, HT162X_WARNING, total->first_ns,
                  "A glitch of up to %" PRIu64 " ns on %s, far shorter than the host's pulses, "
                  "spoilt a frame. If the display suffers too, shorten the wires, check the "
                  "ground, or add a series resistor.",
                  total->longest_ns, names[sim->glitches.lines]);
    sim->found[GLITCH].count = total->count;
}

uint64_t ht162x_sim_longest_glitch_ns(const ht162x_sim *sim)
{
    ht162x_sim ended = *sim;
    ht162x_glitches_conclude(&ended);
    return ended.glitches.total.longest_ns;
}
