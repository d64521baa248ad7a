#include <inttypes.h>
#include <stdlib.h>

#include "analyser/base/units.h"
#include "analyser/report/report.h"
#include "cli/chips.h"
#include "cli/choices.h"
#include "cli/job.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/terminal.h"
#include "ht162x/cli/commands.h"
#include "ht162x/cli/verdict.h"
#include "ht162x/lockstep/host.h"
#include "ht162x/observe/bins.h"
#include "ht162x/observe/vectors.h"
#include "ht162x/random/moves.h"

struct campaign {
    struct job job;
    struct rtl_parameters parameters;
    uint64_t seed;
    uint64_t cycles;
    bool no_shrink;
    const char *save_path;
    char default_save_path[64];
    struct output_file vector_file;

    uint64_t cycles_run;
    struct rig rig;
    struct host host;
    struct episode episode;
    struct bins bins;
};

static bool count_option(const char *name, const char *text, uint64_t *count, struct error *error)
{
    return parse_count(text, count) ||
           FAIL(error, "--%s: expected a whole number such as 42 or 1e9, found '%s'", name, text);
}

static bool set_up(struct campaign *campaign, int argc, char **argv, struct error *error)
{
    struct job *job = &campaign->job;
    const char *clock = NULL;
    const char *vectors = NULL;
    const char *seed = "1";
    const char *cycles = "1e7";
    const struct cli_option options[] = {
        JOB_CHIP_OPTION(job),
        CLI_VALUE("seed", "N", &seed, "the same seed gives the same run (default 1)"),
        CLI_VALUE("cycles", "N", &cycles, "how many clocks (default 1e7)"),
        CLI_VALUE("clock", "RATE", &clock, "12MHz (default) or 1048576Hz"),
        CLI_FLAG("block-ram", &campaign->parameters.block_ram,
                 "use the form of the chip that has BLOCK_RAM = 1"),
        CLI_VALUE("save", "FILE", &campaign->save_path,
                  "where a failure goes (default random-CHIP-SEED.ht)"),
        CLI_FLAG("no-shrink", &campaign->no_shrink, "save a failure as it came"),
        CLI_VALUE("vectors", "FILE", &vectors, "write pins and outputs for another simulator"),
        CLI_FLAG("json", &job->json, "print one JSON object for the end of the run"),
        CLI_PANEL(&job->panel_name, "add what this panel reads to the JSON"),
        {0},
    };
    if (!cli_parse(&random_command, (const struct cli_option *const[]){options, NULL}, argc, argv,
                   NULL, error) ||
        !choose_chip(job->chip_name, &campaign->job.options.chip, error) ||
        !choose_clock(clock, &campaign->parameters.clk_hz, error) ||
        !count_option("seed", seed, &campaign->seed, error) ||
        !count_option("cycles", cycles, &campaign->cycles, error))
        return false;
    if (!campaign->cycles)
        return FAIL(error, "--cycles: expected at least 1");
    snprintf(campaign->default_save_path, sizeof campaign->default_save_path,
             "random-%s-%" PRIu64 ".ht", campaign->job.options.chip->name, campaign->seed);
    if (!campaign->save_path)
        campaign->save_path = campaign->default_save_path;
    return job_check(job, campaign->save_path, vectors, error) && job_prepare(job, error) &&
           output_file_open(&campaign->vector_file, vectors, error);
}

static bool open_rig(struct campaign *campaign, struct error *error)
{
    const ht162x_sim_config config = {.chip = campaign->job.options.chip, .osc_from_pin = true};
    return rig_open(&campaign->rig, &config, campaign->parameters, error);
}

static struct device_state state_of(const struct lockstep *lockstep)
{
    return (struct device_state){&lockstep->model, lockstep->clk_hz, lockstep->block_ram,
                                 lockstep->clock,  lockstep->pins,   lockstep->mismatches != 0};
}

static struct device_state power_on(void *context)
{
    struct campaign *campaign = context;
    struct error unused; /* the same chip and clock have opened before */
    rig_close(&campaign->rig);
    open_rig(campaign, &unused);
    host_attach(&campaign->host, &campaign->rig);
    return state_of(&campaign->rig.lockstep);
}

static struct device_state play_statement(void *context, const struct statement *statement)
{
    struct campaign *campaign = context;
    host_perform(&campaign->host, statement);
    return state_of(&campaign->rig.lockstep);
}

static void play_episode(struct campaign *campaign, struct random *random)
{
    struct episode *episode = &campaign->episode;
    struct lockstep *lockstep = &campaign->rig.lockstep;
    episode_begin(episode, (struct device){power_on, play_statement, campaign},
                  campaign->cycles - campaign->cycles_run);
    bins_attach(&campaign->bins, lockstep);
    struct vectors vectors = {0};
    if (campaign->vector_file.stream)
        vectors_attach(&vectors, campaign->vector_file.stream, lockstep);
    moves_play(episode, random);
    vectors_end(&vectors);
    campaign->cycles_run += lockstep->clock;
}

static bool save_failure(struct campaign *campaign, struct error *error)
{
    struct output_file file;
    if (!campaign->no_shrink)
        episode_shrink(&campaign->episode);
    if (!output_file_open(&file, campaign->save_path, error))
        return FAIL(error, "there was a mismatch, but %s", error->text);
    fprintf(file.stream, "# A mismatch found by ht162x random with seed %" PRIu64 ".\n",
            campaign->seed);
    episode_write_script(&campaign->episode, file.stream);
    return output_file_commit(&file, error);
}

static bool play(struct campaign *campaign, struct error *error)
{
    const struct lockstep *lockstep = &campaign->rig.lockstep;
    struct random random = {campaign->seed};
    /* Even sides that differ from the start need an episode to save. */
    do {
        play_episode(campaign, &random);
        progress_show("running", (double)campaign->cycles_run / (double)campaign->cycles);
    } while (campaign->cycles_run < campaign->cycles && !lockstep->mismatches);
    progress_clear();
    return output_file_commit(&campaign->vector_file, error) &&
           (!lockstep->mismatches || save_failure(campaign, error));
}

static bool print_json(const struct campaign *campaign, struct error *error)
{
    const struct rig *rig = &campaign->rig;
    ht162x_state report = report_of_sim(&rig->sim, campaign->job.panel);
    cJSON *object = report_json(&report);
    report_json_add_count(object, "seed", campaign->seed);
    report_json_add_count(object, "cycles", campaign->cycles_run);
    verdict_add_json(object, &rig->lockstep);
    if (rig->lockstep.mismatches)
        cJSON_AddStringToObject(object, "saved", campaign->save_path);
    cJSON_AddItemToObject(object, "bins", bins_json(&campaign->bins));
    const ht162x_output out = output_to(stdout);
    return report_json_print(&out, object, error);
}

static void print_summary(const struct campaign *campaign)
{
    const struct lockstep *lockstep = &campaign->rig.lockstep;
    cJSON *bins = bins_json(&campaign->bins);
    printf("%s%s, seed %" PRIu64 ": %" PRIu64 " clocks, %d of %d bins, %s\n",
           campaign->job.options.chip->name, lockstep->block_ram ? " with block RAM" : "",
           campaign->seed, campaign->cycles_run, cJSON_GetObjectItem(bins, "hit")->valueint,
           cJSON_GetObjectItem(bins, "total")->valueint,
           lockstep->mismatches ? "stopped by a mismatch" : "no mismatch");
    cJSON_Delete(bins);
    if (!lockstep->mismatches)
        return;
    printf("Saved as %s, in which:\n", campaign->save_path);
    verdict_print(stdout, lockstep);
    printf("To see it: ht162x run %s ", campaign->save_path);
    verdict_print_wave_flags(stdout, lockstep);
    putchar('\n');
}

static enum exit_status random_main(int argc, char **argv, struct error *error)
{
    static struct campaign campaign; /* too large for the stack */
    enum exit_status status = EXIT_BAD_INPUT;
    if (set_up(&campaign, argc, argv, error) && open_rig(&campaign, error) &&
        play(&campaign, error) && (!campaign.job.json || print_json(&campaign, error))) {
        if (!campaign.job.json)
            print_summary(&campaign);
        status = campaign.rig.lockstep.mismatches ? EXIT_CHECK_FAILED : EXIT_FINE;
    }
    rig_close(&campaign.rig);
    output_file_discard(&campaign.vector_file);
    job_end(&campaign.job);
    return status;
}

const struct cli_command random_command = {
    .name = "random",
    .summary = "Run the RTL and the C model in lock-step on constrained-random traffic.",
    .details = "Legal and broken frames, glitches, resets, clock switches, and commands timed to\n"
               "the clock of an overflow. A mismatch is cut down to a short script that\n"
               "'ht162x run' replays, and exits with 1.",
    .example = "ht162x random --chip ht1622 --seed 7 --cycles 1e6",
    .main = random_main,
};
