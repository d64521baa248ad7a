/* Finds a clocked serial bus by its shape alone, for traffic whose frames make no sense: the clock
 * moves only while the select is at one level, and the data moves at most once for each clock. */
#ifndef ANALYSER_BUS_BUS_SHAPE_H
#define ANALYSER_BUS_BUS_SHAPE_H

#include "analyser/bus/bus_finder.h"
#include "analyser/bus/spool.h"

struct shaped_buses {
    size_t count;
    struct bus_guess guesses[MAX_PROBES]; /* one for each clock; a point for each bit in step */
};

/* Looks among the `allowed` probes, in either polarity. */
bool bus_shape_find(struct shaped_buses *buses, struct spool *spool,
                    const uint64_t allowed[PIN_COUNT], struct error *error);

#endif
