/* A waveform of the inputs and both sets of outputs, for tb/views/ht82v24.gtkw. */
#ifndef TB_HT82V24_WAVE_H
#define TB_HT82V24_WAVE_H

#include "ht82v24/lockstep.h"

/* Sets afe->wave. Only what lies between the two times is kept. */
bool afe_wave_open(struct afe_lockstep *afe, const char *path, uint64_t from_ns, uint64_t to_ns,
                   struct error *error);
/* Records the levels that hold until afe->time_ns. */
void afe_wave_record(struct afe_wave *wave, const struct afe_lockstep *afe, bool mismatch);

/* These do nothing without a waveform. */

/* Says what the controller has just done. */
void afe_wave_note(struct afe_lockstep *afe, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool afe_wave_commit(struct afe_lockstep *afe, struct error *error);
void afe_wave_discard(struct afe_lockstep *afe);

#endif
