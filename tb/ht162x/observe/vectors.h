/* The pins and the model's outputs as text, for tb/icarus/replay.v to check any simulator or
 * netlist against. docs/contributing/verification.md has the format. */
#ifndef TB_OBSERVE_VECTORS_H
#define TB_OBSERVE_VECTORS_H

#include <stdio.h>

#include "ht162x/lockstep/lockstep.h"

struct vectors {
    FILE *stream;
    const ht162x_chip *chip;
    bool block_ram;
    uint64_t clock;
    unsigned next_pins;

    /* The line being gathered. */
    uint64_t clocks;
    unsigned pins;
    ht162x_outputs outputs;

    struct observer observer;
};

/* Begins with a clock of reset, so that runs can follow each other in one stream. */
void vectors_attach(struct vectors *vectors, FILE *stream, struct lockstep *lockstep);
/* A reset keeps block RAM, so a run in that form ends with a frame that empties it. Does nothing to
 * zeroed vectors that were never attached. */
void vectors_end(struct vectors *vectors);

#endif
