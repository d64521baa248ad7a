/* Turns frames into steps on the pins. It keeps no state and no time: its owner takes each step,
 * on a rig, on a model or into a file. */
#ifndef TB_SCRIPT_SENDER_H
#define TB_SCRIPT_SENDER_H

#include <ht162x.h>

#include "analyser/base/protocol.h"

/* The pins in `low` fall, unless they are also in `high`. The bus then rests. */
struct step {
    unsigned low, high;
    unsigned half_bits; /* the length of the rest, in half periods of WR */
};

struct sender {
    const ht162x_chip *chip; /* for the width of an address */
    void (*take)(void *context, struct step step);
    void *context;
};

static inline unsigned pins_after(unsigned pins, struct step step)
{
    return (pins & ~step.low) | step.high;
}

/* Returns the bus to idle, and then lowers CS. */
void sender_select(struct sender sender);
void sender_deselect(struct sender sender);

/* These need CS low. The highest bit goes first, except in a nibble. */
void sender_bits(struct sender sender, unsigned value, unsigned count);
/* The ID, and for a data frame the address. */
void sender_head(struct sender sender, unsigned id, unsigned address);
void sender_command(struct sender sender, unsigned code);
void sender_nibble(struct sender sender, unsigned nibble);

/* '[' and ']' lower and raise CS, '0' and '1' are written bits, 'L' and 'H' are pulses of RD with
 * DATA at that level, and '.' is a long pause. Blanks are for the eye. */
void sender_text(struct sender sender, const char *text);

#endif
