/* Settles which probe is which pin, from flags, then names, then traffic. */
#ifndef ANALYSER_BUS_WIRING_H
#define ANALYSER_BUS_WIRING_H

#include "analyser/bus/capture.h"
#include "analyser/bus/glitch_filter.h"
#include "analyser/bus/spool.h"
#include "analyser/formats/channel_names.h"

struct wiring {
    uint64_t probes[PIN_COUNT]; /* each a set of one, or empty if the capture lacks the pin */
    bool from_traffic[PIN_COUNT];
    unsigned inverted; /* the pins that are read so */
};

/* Reads ahead into the spool as far as it takes, and leaves the source watching just the bus. */
bool wiring_find(struct wiring *wiring, struct glitch_filter *filter, struct spool *spool,
                 const ht162x_chip *chip, const ht162x_options *options, struct error *error);

static inline unsigned wiring_pins(const struct wiring *wiring, uint64_t levels)
{
    const uint64_t *probes = wiring->probes;
    unsigned pins = (levels & probes[PIN_CS] ? HT162X_CS : 0U) |
                    (levels & probes[PIN_WR] ? HT162X_WR : 0U) |
                    (levels & probes[PIN_RD] ? HT162X_RD : 0U) |
                    (levels & probes[PIN_DATA] ? HT162X_DATA : 0U) |
                    (levels & probes[PIN_OSC] ? HT162X_OSC : 0U);
    return (pins ^ wiring->inverted) | (probes[PIN_RD] ? 0 : HT162X_RD);
}

#endif
