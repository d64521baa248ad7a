/* The RTL and the C model of the analog front end (AFE) on the same inputs, compared after every
 * change. */
#ifndef TB_HT82V24_LOCKSTEP_H
#define TB_HT82V24_LOCKSTEP_H

#include <ht82v24.h>
#include <stddef.h>

#include "analyser/base/error.h"

struct afe_mismatch {
    uint64_t step;
    uint64_t time_ns;
    const char *signal;
    unsigned rtl;
    unsigned model;
};

struct afe_lockstep {
    ht82v24_inputs inputs; /* change these, then call afe_step */
    ht82v24_outputs rtl_outputs;
    ht82v24_outputs model_outputs;
    uint64_t time_ns;
    uint64_t steps;
    uint64_t mismatches;
    struct afe_mismatch first_mismatch;
    struct afe_wave *wave; /* optional, and the caller's own */

    const char *variant;
    struct afe_rtl *rtl;
    ht82v24_model model;
};

/* `variant` names a build of the RTL; the model takes the same latencies. */
bool afe_open(struct afe_lockstep *afe, const char *variant, struct error *error);
/* Accepts a zeroed struct. */
void afe_close(struct afe_lockstep *afe);
/* Takes both back to their power-on state. Time and the counts go on. */
void afe_power_cycle(struct afe_lockstep *afe);

/* Gives both the inputs at one instant, compares their outputs, and lets `hold_ns` pass. */
void afe_step(struct afe_lockstep *afe, unsigned hold_ns);

static inline void afe_set_pins(struct afe_lockstep *afe, unsigned pins, bool high)
{
    afe->inputs.pins = high ? afe->inputs.pins | pins : afe->inputs.pins & ~pins;
}

#endif
