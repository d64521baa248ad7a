/* The AVR pins that the user names. */
#ifndef TB_SIMAVR_PIN_NAMES_H
#define TB_SIMAVR_PIN_NAMES_H

#include "common/error.h"
#include "simavr/ht162x_part.h"

/* "PB3", or an Arduino Uno's "11" or "A0". NULL is no connection. */
struct pin_names {
    const char *cs, *wr, *rd, *data, *irq;
};

/* Sets the pins of `wiring`. */
bool choose_pins(const struct pin_names *names, avr_t *avr, ht162x_part_wiring *wiring,
                 struct error *error);

#endif
