/* Finds a pulse that is far shorter than its neighbours, in a frame that makes sense without it.
 * The model has a check of its own, but it cannot try a frame twice, so it needs a narrower pulse.
 */
#ifndef ANALYSER_BUS_SPIKES_H
#define ANALYSER_BUS_SPIKES_H

#include "analyser/bus/bus.h"
#include "analyser/bus/capture.h"

enum { MAX_STRETCH_CHANGES = 8192 };

/* The changes from a fall of CS to the next, or to a later one if CS was only briefly high. */
struct stretch {
    unsigned pins_before;
    uint64_t cs_rose_ns; /* before it; 0 if it never has */
    struct pin_change *changes;
    size_t count;
};

struct spikes {
    const ht162x_chip *chip;

    unsigned lines; /* the pins that had any */
    uint64_t count, first_ns, longest_ns;
    uint64_t glitch_ns; /* a time for --glitch that drops them all */

    /* What the frames that made sense show of the host: whether it sends whole bytes, and its
     * shortest gap between frames, pulse of WR, and pulse of any kind that a frame needs. */
    bool host_pads;
    uint64_t host_gap_ns, host_wr_ns, host_pulse_ns;

    struct pin_change trial[MAX_STRETCH_CHANGES];
};

/* The spikes start as zero. */
void spikes_start(struct spikes *spikes, const ht162x_chip *chip);
/* Takes any spikes out of the stretch, and counts them. */
void spikes_mend(struct spikes *spikes, const struct stretch *stretch);
/* The warning, if there was a spike. Returns whether there was. */
bool spikes_warn(const struct spikes *spikes, ht162x_diagnostic *entry);

#endif
