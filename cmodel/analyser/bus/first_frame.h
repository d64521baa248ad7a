/* A capture that starts with CS low was either triggered by its fall or began inside a frame.
 * The tail of a frame can look like any other, so this weighs the first against those after it. */
#ifndef ANALYSER_BUS_FIRST_FRAME_H
#define ANALYSER_BUS_FIRST_FRAME_H

#include "analyser/bus/bus.h"

/* Starts zeroed but for `chip`. */
struct first_frame {
    const ht162x_chip *chip;
    bool started;
    bool open; /* CS has been low since the start */
    struct frame frame;
    uint64_t lead_ns; /* up to the first bit */
    uint64_t shortest_bit_ns, longest_bit_ns;

    uint64_t mark_ns; /* of the latest bit, or of CS falling */
    uint64_t later_frames;
    uint64_t later_lead_ns; /* the shortest */
    uint64_t later_bits;    /* 0 unless they are all writes of one length */
    bool later_padded;
    bool repeated;
};

void first_frame_observe(struct first_frame *first, uint64_t time_ns, const struct bus *bus);
bool first_frame_is_cut(const struct first_frame *first, uint64_t resolution_ns);

#endif
