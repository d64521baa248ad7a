/* The different pictures that a display showed, and the order in which it showed them. */
#ifndef ANALYSER_LEARN_PICTURES_H
#define ANALYSER_LEARN_PICTURES_H

#include <ht162x.h>

#include "analyser/base/error.h"

/* These bound the memory. What comes after either limit is left out. */
enum { MAX_PICTURES = 1 << 16, MAX_SHOWINGS = 1 << 18 };

struct seen_picture {
    ht162x_pixels lit;   /* only known pixels */
    ht162x_pixels known; /* the others had not been written yet */
};

/* One change of the display. The picture stays until the next showing. */
struct showing {
    uint32_t picture; /* an index */
    uint64_t when;    /* nanoseconds if the set is timed, or else a line number or 0 */
};

struct picture_set {
    const ht162x_chip *chip;
    bool timed; /* from a capture that has times */
    bool full;  /* something was left out */
    size_t count, showing_count;
    struct seen_picture pictures[MAX_PICTURES];
    struct showing showings[MAX_SHOWINGS];
    uint32_t slots[2 * MAX_PICTURES]; /* a hash table of indices plus 1 */
};

/* An empty set for free() to release. NULL on failure. */
struct picture_set *picture_set_new(const ht162x_chip *chip, bool timed, struct error *error);
/* Does nothing if the picture is the one that is showing already. `when` must not decrease. */
void picture_set_add(struct picture_set *set, const struct seen_picture *picture, uint64_t when);
/* `ram` and `known` have a nibble and a flag for each address; a NULL `known` means all. */
struct seen_picture picture_of_ram(const ht162x_chip *chip, const uint8_t *ram, const bool *known,
                                   unsigned commons);
ht162x_pixels picture_set_ever_lit(const struct picture_set *set);

#endif
