/* Whether a chip answers the reads in a capture. Without one, DATA rests while RD pulses. */
#ifndef ANALYSER_BUS_ANSWERS_H
#define ANALYSER_BUS_ANSWERS_H

#include "analyser/bus/bus.h"

/* Starts zeroed. */
struct answers {
    bool seen;
    uint64_t bits_asked;
    uint64_t first_asked_ns;
    uint64_t pulses; /* of RD since the host last did anything else */
    bool data_moved;
};

void answers_observe(struct answers *answers, const ht162x_chip *chip, uint64_t time_ns,
                     const struct bus *bus);

#endif
