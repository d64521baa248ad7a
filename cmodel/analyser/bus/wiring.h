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
    unsigned pins = 0;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        pins |= (unsigned)((levels & wiring->probes[pin]) != 0) << pin;
    return (pins ^ wiring->inverted) | (wiring->probes[PIN_RD] ? 0 : HT162X_RD);
}

#endif
