/* What lock-step found, in words and in JSON. */
#ifndef TB_CLI_VERDICT_H
#define TB_CLI_VERDICT_H

#include <cJSON.h>
#include <stdio.h>

#include "ht162x/lockstep/lockstep.h"

/* The totals and, after a mismatch, its clock, time, signal and values. */
void verdict_print(FILE *stream, const struct lockstep *lockstep);
/* After a mismatch, the flags of `run` that write a waveform of the time around it. */
void verdict_print_wave_flags(FILE *stream, const struct lockstep *lockstep);

/* Adds `mismatches` and, if there was one, `first_mismatch`. */
void verdict_add_json(cJSON *object, const struct lockstep *lockstep);

#endif
