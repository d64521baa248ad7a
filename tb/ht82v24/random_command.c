#include "cli/progress.h"
#include "ht82v24/job.h"
#include "ht82v24/random_burst.h"
#include "ht82v24/wave.h"

static bool play(struct afe_lockstep *afe, int argc, char **argv, struct error *error)
{
    const char *seed_text = "1";
    const char *steps_text = "1e7";
    const struct cli_option options[] = {
        CLI_VALUE("seed", "N", &seed_text, "the same seed gives the same run (default 1)"),
        CLI_VALUE("steps", "N", &steps_text, "at least so many changes of input (default 1e7)"),
        {0},
    };
    struct random random;
    uint64_t steps;
    if (!afe_job_start(afe, &afe_random_command, options, NULL, argc, argv, error) ||
        !afe_count_option("seed", seed_text, &random.state, error) ||
        !afe_count_option("steps", steps_text, &steps, error))
        return false;
    if (!steps)
        return FAIL(error, "--steps: expected at least 1");

    while (afe->steps < steps && !afe->mismatches) {
        afe_play_burst(afe, &random);
        progress_show("running", (double)afe->steps / (double)steps);
    }
    progress_clear();
    return afe_wave_commit(afe, error);
}

static enum exit_status random_main(int argc, char **argv, struct error *error)
{
    struct afe_lockstep afe = {0};
    enum exit_status status = EXIT_BAD_INPUT;
    if (play(&afe, argc, argv, error))
        status = afe_job_verdict(&afe) ? EXIT_FINE : EXIT_CHECK_FAILED;
    afe_job_end(&afe);
    return status;
}

const struct cli_command afe_random_command = {
    .name = "random",
    .summary = "Run the RTL and the C model in lock-step on random stimulus.",
    .details = "Proper lines in every mode, power cycles, and jumbles of clocks, voltages and\n"
               "serial frames in which many pins change at once. It stops soon after a mismatch.",
    .example = "ht82v24 random --seed 7",
    .main = random_main,
};
