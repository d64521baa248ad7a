/* The report of `run`: the shared one, with expectations and the lock-step verdict. */
#ifndef TB_CLI_RUN_REPORT_H
#define TB_CLI_RUN_REPORT_H

#include "ht162x/cli/run_input.h"
#include "ht162x/observe/glass.h"

/* `wave_path` is the waveform that was written, or NULL. */
void run_report_print(const ht162x_state *report, const struct glass_reading *glass,
                      const struct run_input *input, const struct player *player,
                      const char *wave_path);
bool run_report_print_json(const ht162x_state *report, const struct glass_reading *glass,
                           const struct run_input *input, const struct player *player,
                           struct error *error);

#endif
