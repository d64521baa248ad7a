/* Works out why the chip heard nothing, from what the firmware did with all of its pins. */
#ifndef TB_SIMAVR_SILENCE_H
#define TB_SIMAVR_SILENCE_H

#include "analyser/base/error.h"
#include "simavr/ht162x_part.h"

enum { SILENCE_PORTS = 'L' - 'A' + 1 };

struct silence {
    struct port_activity {
        uint8_t port, ddr, driven_low;
        uint64_t edges[8];
    } ports[SILENCE_PORTS];
    bool sent_spi;
};

/* It must stay where it is for as long as the AVR is used. */
void silence_attach(struct silence *silence, avr_t *avr);
/* Whether the firmware has sent enough on WR for a whole command. */
bool silence_wr_was_clocked(const struct silence *silence, const ht162x_part_wiring *wiring);
/* The likeliest cause, and what to do about it, as a clause without a full stop. */
void silence_explain(const struct silence *silence, const ht162x_part_wiring *wiring,
                     uint64_t run_ns, struct error *advice);

#endif
