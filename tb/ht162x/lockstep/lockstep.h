/* The RTL and the C model on the same pins, with every output compared on every clock. */
#ifndef TB_LOCKSTEP_LOCKSTEP_H
#define TB_LOCKSTEP_LOCKSTEP_H

#include <ht162x.h>

#include "analyser/base/error.h"
#include "analyser/base/protocol.h"
#include "ht162x/lockstep/ports.h"
#include "ht162x/lockstep/rtl.h"

struct lockstep;

/* Called whenever a pin or an output may have changed. */
struct observer {
    void (*notify)(void *context, const struct lockstep *lockstep);
    void *context;
    struct observer *next;
};

struct mismatch {
    uint64_t clock;
    struct port port;
    unsigned rtl;
    unsigned model;
};

struct lockstep {
    const ht162x_chip *chip;
    uint32_t clk_hz;
    bool block_ram;
    bool supply_osc; /* replace HT162X_OSC with the selected source's nominal clock */

    uint64_t clock; /* edges so far */
    unsigned pins;  /* what the next edge samples */
    ht162x_outputs rtl_outputs;
    ht162x_outputs model_outputs;
    bool differing;
    uint64_t mismatches; /* clocks on which any output differed */
    struct mismatch first_mismatch;

    struct rtl *rtl;
    ht162x_model model;
    struct observer *observers;
};

/* Both sides start just reset, at clock 0. A clk_hz of 0 is the default rate. */
bool lockstep_open(struct lockstep *lockstep, const ht162x_chip *chip,
                   struct rtl_parameters parameters, struct error *error);
void lockstep_close(struct lockstep *lockstep);

void lockstep_set_pins(struct lockstep *lockstep, unsigned pins);
void lockstep_run(struct lockstep *lockstep, uint64_t clocks);

/* The observer is notified at once, and must stay where it is until removed. */
void lockstep_add_observer(struct lockstep *lockstep, struct observer *observer);
void lockstep_remove_observer(struct lockstep *lockstep, const struct observer *observer);

/* Each is the other's inverse: an edge's time is rounded up, and a time's clock down. */
uint64_t lockstep_time_of(const struct lockstep *lockstep, uint64_t clock);
uint64_t lockstep_clock_at(const struct lockstep *lockstep, uint64_t time_ns);

#endif
