/* What `run` plays: a script or a capture, told apart by content. */
#ifndef TB_CLI_RUN_INPUT_H
#define TB_CLI_RUN_INPUT_H

#include "analyser/bus/capture.h"
#include "cli/job.h"
#include "ht162x/cli/player.h"

struct run_input {
    struct input *file;
    struct capture *capture; /* NULL for a script */
    struct script script;
    uint64_t limit_ns;
    uint64_t duration_ns; /* roughly; 0 for a stream */
};

/* Takes the chip from a script that names one. The input must start zeroed but for limit_ns. */
bool run_input_open(struct run_input *input, struct job *job, struct error *error);
bool run_input_play(struct run_input *input, struct player *player, struct error *error);
void run_input_close(struct run_input *input);

#endif
