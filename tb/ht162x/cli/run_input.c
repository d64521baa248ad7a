#include "ht162x/cli/run_input.h"

#include <string.h>
#include <sys/stat.h>

#include "analyser/base/units.h"
#include "analyser/options.h"
#include "analyser/panel/panel_file.h"
#include "cli/input_file.h"
#include "cli/progress.h"

/* Long waits go in slices, so that the progress display keeps moving. */
static const uint64_t SLICE_NS = 100000000;

static bool within_limit(const struct run_input *input, uint64_t time_ns, struct error *error)
{
    return time_ns <= input->limit_ns ||
           FAIL(error,
                "%s: the capture goes on to %s, beyond the limit of %s for run; use decode, or "
                "raise --max-time",
                input_name(input->file), format_duration(time_ns).text,
                format_duration(input->limit_ns).text);
}

/* Like capture_next, but at the end `change` holds the capture's last moment. */
static enum read_result next_change(struct run_input *input, struct pin_change *change,
                                    struct error *error)
{
    enum read_result result = capture_next(input->capture, change, error);
    if (result == READ_END)
        change->time_ns = capture_info(input->capture)->end_ns;
    return result != READ_ERROR && within_limit(input, change->time_ns, error) ? result
                                                                               : READ_ERROR;
}

static bool open_file(struct run_input *input, const struct job *job, struct error *error)
{
    input->file = input_open(job->input_path, error);
    if (!input->file)
        return false;
    if (!capture_recognises(input->file))
        return script_read(&input->script, input->file, job->chip_name ? job->options.chip : NULL,
                           error);
    input->capture = capture_open(input->file, job->options.chip, &job->options, error);
    return input->capture != NULL;
}

static bool can_reread(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Reading is far quicker than simulating, so a fault near the end is best found beforehand. */
static bool proofread(struct run_input *input, const struct job *job, struct error *error)
{
    struct pin_change change;
    enum read_result result;
    capture_show_progress(input->capture, "reading");
    do
        result = next_change(input, &change, error);
    while (result == READ_OK);
    progress_clear();
    if (result == READ_ERROR)
        return false;
    input->duration_ns = change.time_ns;
    run_input_close(input);
    return open_file(input, job, error);
}

static bool suits_a_script(const struct run_input *input, const struct job *job,
                           struct error *error)
{
    const char *name = input_name(input->file);
    if (options_name_channels(&job->options))
        return FAIL(error, "%s: this is a script, which has no channels to choose from", name);
    if (options_need_capture(&job->options))
        return FAIL(error,
                    "%s: this is a script, and --glitch, --invert, --time-unit, --sample-rate, "
                    "--frames and --threshold are for captures",
                    name);
    const struct script *script = &input->script;
    if (script->panel && !job->panel_name && !panel_fits_chip(script->panel, script->chip, error))
        return FAIL(error, "%s:%lu: %s", script->name, script->panel_line, error->text);
    return true;
}

bool run_input_open(struct run_input *input, struct job *job, struct error *error)
{
    if (!open_file(input, job, error))
        return false;
    if (input->capture)
        return !can_reread(job->input_path) || proofread(input, job, error);
    job->options.chip = input->script.chip;
    return suits_a_script(input, job, error);
}

static void wait_until(const struct run_input *input, struct rig *rig, uint64_t time_ns)
{
    do {
        rig_wait_until(rig, time_ns - rig->time_ns > SLICE_NS ? rig->time_ns + SLICE_NS : time_ns);
        if (input->duration_ns)
            progress_show("running", (double)rig->time_ns / (double)input->duration_ns);
    } while (rig->time_ns < time_ns && !rig->out_of_time);
}

static bool play_capture(struct run_input *input, struct rig *rig, struct error *error)
{
    struct pin_change change;
    enum read_result result;
    while ((result = next_change(input, &change, error)) != READ_ERROR) {
        wait_until(input, rig, change.time_ns);
        if (result == READ_END)
            return true;
        rig_set_pins(rig, change.pins);
    }
    return false;
}

static bool play_script(struct run_input *input, struct player *player, struct error *error)
{
    struct rig *rig = player->host.rig;
    if (!player_check(player, &input->script, input->limit_ns, &input->duration_ns, error))
        return false;
    /* Counting clocks covers changes that take no time but wait their turn. The margin lets a
     * script that waits right up to the limit look at the result. */
    rig->clock_limit = rig->lockstep.clock +
                       lockstep_clock_at(&rig->lockstep, input->limit_ns + input->limit_ns / 100) +
                       LATENCY_CLOCKS;
    for (size_t i = 0; i < input->script.count; i++) {
        const struct statement *statement = &input->script.statements[i];
        if (statement->kind == STATEMENT_WAIT)
            wait_until(input, rig, rig->time_ns + statement->duration);
        else
            player_play(player, statement);
        if (rig->out_of_time)
            return player_too_long(&input->script, statement, input->limit_ns, error);
    }
    rig->clock_limit = UINT64_MAX;
    return true;
}

bool run_input_play(struct run_input *input, struct player *player, struct error *error)
{
    bool played = input->capture ? play_capture(input, player->host.rig, error)
                                 : play_script(input, player, error);
    progress_clear();
    return played;
}

void run_input_close(struct run_input *input)
{
    script_free(&input->script);
    capture_close(input->capture);
    input_close(input->file);
    input->capture = NULL;
    input->file = NULL;
}
