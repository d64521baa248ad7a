/* Finds the bus among unknown channels: it tries every three of them as CS, WR and DATA, and counts
 * the frames that would then make sense. */
#ifndef ANALYSER_BUS_BUS_FINDER_H
#define ANALYSER_BUS_BUS_FINDER_H

#include "analyser/bus/bus.h"
#include "analyser/formats/channel_names.h"

struct bus_finder;

/* Three probes, and how well they do as the bus. */
struct bus_guess {
    unsigned cs, wr, data;
    uint64_t frames;
    uint64_t points; /* one for each useful frame, and another if its length is right too */
};

/* `possible` holds a set of probes for each pin, and `inverted` the pins to read so. Release it
 * with free(). NULL if out of memory. */
struct bus_finder *bus_finder_create(const ht162x_chip *chip, const uint64_t possible[PIN_COUNT],
                                     unsigned inverted);
void bus_finder_observe(struct bus_finder *finder, const struct sample *sample);
/* The most frames that any likely bus has carried so far. */
uint64_t bus_finder_frames(const struct bus_finder *finder);
/* Counts the frames that are still open. */
void bus_finder_end(struct bus_finder *finder, uint64_t end_ns);

/* Returns 0 if no probes from these sets make a bus, 1 with the best in guesses[0], or 2 if
 * guesses[1] is as believable. */
unsigned bus_finder_guess(const struct bus_finder *finder, const uint64_t allowed[PIN_COUNT],
                          struct bus_guess guesses[2]);
/* Whether one of them fell while the other was low, as the selects of two chips never do. */
bool bus_finder_overlap(const struct bus_finder *finder, unsigned one, unsigned other);
/* False for a probe that never changes, and for an oscillator. */
bool bus_finder_could_be_bus_pin(const struct bus_finder *finder, unsigned probe);
/* The set without those probes that merely copy an earlier one. */
uint64_t bus_finder_distinct(const struct bus_finder *finder, uint64_t probes);

#endif
