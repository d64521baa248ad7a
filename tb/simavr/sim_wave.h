/* The waveform of an ht162x_sim: the bus, IRQ and the name of each transaction. */
#ifndef TB_SIMAVR_SIM_WAVE_H
#define TB_SIMAVR_SIM_WAVE_H

#include <ht162x.h>

#include "common/wave_file.h"

enum { SIM_WAVE_PINS = 5 };

struct sim_wave {
    struct wave_file *file; /* NULL if no waveform is wanted */
    const ht162x_chip *chip;
    struct wave_signal *pins[SIM_WAVE_PINS];
    struct wave_signal *command;
};

/* `path` may be NULL. */
bool sim_wave_open(struct sim_wave *wave, const char *path, const ht162x_chip *chip,
                   struct error *error);
/* For on_levels in the sim's config, if there is a file. Its context is the wave. */
void sim_wave_levels(void *context, uint64_t time_ns, unsigned levels);
void sim_wave_event(struct sim_wave *wave, const ht162x_event *event);
bool sim_wave_commit(struct sim_wave *wave, uint64_t end_ns, struct error *error);
/* Does nothing to a zeroed or committed struct. */
void sim_wave_discard(struct sim_wave *wave);

#endif
