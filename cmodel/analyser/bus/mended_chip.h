/* A second chip, which gets the capture without its spikes. Its diagnosis has the host's own
 * faults, and none that only follow from a spike. */
#ifndef ANALYSER_BUS_MENDED_CHIP_H
#define ANALYSER_BUS_MENDED_CHIP_H

#include "analyser/bus/spikes.h"

struct mended_chip {
    struct spikes spikes;
    ht162x_sim sim; /* which has yet to get `changes` */
    /* May be NULL. Until the first spike, `sim` is copied from it, which saves playing all twice.
     */
    const ht162x_sim *original;

    struct stretch stretch; /* the end of `changes` */
    unsigned pins;
    uint64_t cs_rose_ns;
    size_t wr_edges, frames; /* in the stretch */
    struct pin_change changes[2 * MAX_STRETCH_CHANGES];
};

/* The chip starts as zero. */
void mended_chip_start(struct mended_chip *chip, const ht162x_sim_config *config);
/* Call it before the original gets the change. */
void mended_chip_take(struct mended_chip *chip, struct pin_change change);
void mended_chip_end(struct mended_chip *chip, uint64_t end_ns);

#endif
