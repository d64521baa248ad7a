/* Whether the frames on a bus make sense as they are, or only with some of its lines inverted. */
#ifndef ANALYSER_BUS_POLARITY_H
#define ANALYSER_BUS_POLARITY_H

#include "analyser/bus/wiring.h"

struct polarity {
    unsigned inverted; /* the pins to read inverted; the wiring's own unless others do far better */
    uint64_t frames;   /* as read that way */
    bool convincing;   /* most of them are well formed */
};

bool polarity_find(struct polarity *polarity, const struct wiring *wiring, struct spool *spool,
                   const ht162x_chip *chip, struct error *error);

struct invert_text {
    char names[32];  /* "CS, WR and DATA" */
    char option[40]; /* "--invert" or "--invert-only cs,wr" */
};

/* `present` are the pins that the capture has. */
struct invert_text invert_text(unsigned inverted, unsigned present);
/* "cs,wr", in any case and order. */
bool parse_bus_pins(const char *text, unsigned *pins);

#endif
