/* Seeded pseudo-random numbers that are the same on every machine, which rand()'s are not. */
#ifndef ANALYSER_BASE_RANDOM_H
#define ANALYSER_BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

/* Any state is a good seed. */
struct random {
    uint64_t state;
};

/* SplitMix64. */
static inline uint64_t random_next(struct random *random)
{
    uint64_t mixed = random->state += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return mixed ^ mixed >> 31;
}

static inline unsigned random_below(struct random *random, unsigned limit)
{
    return (unsigned)((random_next(random) >> 32) * limit >> 32);
}

static inline bool random_one_in(struct random *random, unsigned odds)
{
    return random_below(random, odds) == 0;
}

#endif
