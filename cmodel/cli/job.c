#include "cli/job.h"

#include <string.h>

#include "analyser/report/conclusion.h"
#include "cli/chips.h"
#include "cli/files.h"
#include "cli/interrupt.h"
#include "cli/panel_choice.h"
#include "cli/progress.h"
#include "cli/terminal.h"

bool job_check(struct job *job, const char *output, const char *other_output, struct error *error)
{
    ht162x_options *options = &job->options;
    const char *const outputs[] = {job->svg_path, job->csv_path, output, other_output};
    const size_t count = sizeof outputs / sizeof *outputs;
    job->prints_text = !job->json;
    for (size_t i = 0; i < count; i++) {
        bool is_log = outputs[i] == job->csv_path;
        if (job->json && output_is_standard(outputs[i]))
            return FAIL(error, "--json and %s%s would both write to standard output",
                        is_log ? "--csv " : "another output", is_log ? job->csv_path : "");
        job->prints_text &= !output_is_standard(outputs[i]);
    }
    options->allow = job->allow.values;
    return options_parse(&job->typed, options, error) &&
           choose_chip(job->chip_name, &options->chip, error) &&
           output_paths_check(outputs, count, (const char *[]){job->input_path, job->panel_name}, 2,
                              error);
}

bool job_prepare(struct job *job, struct error *error)
{
    if (job->panel_name) {
        job->options.panel = job->panel = panel_load(job->panel_name, job->options.chip, error);
        if (!job->panel)
            return false;
    }
    return output_file_open(&job->svg, job->svg_path, error) &&
           output_file_open(&job->csv, job->csv_path, error);
}

/* The log takes an older file's place only now that the input has proved readable. */
static const char *start_log(void *context, const ht162x_channels *channels)
{
    struct job *job = context;
    (void)channels;
    if (!output_file_start_log(&job->csv, &job->failure))
        return job->failure.text;
    /* The log goes on when the reader of the listing has left. */
    if (job->prints_text)
        outlive_closed_pipes();
    return NULL;
}

static void write_log(void *context, const char *text, size_t size)
{
    const struct job *job = context;
    if (!job->prints_text) /* so the log may be on the screen */
        progress_clear();
    write_lines(job->csv.stream, text, size);
}

static const char *check_log(void *context, const ht162x_state *state)
{
    struct job *job = context;
    (void)state;
    if (!write_failed(job->csv.stream))
        return NULL;
    error_set(&job->failure, "%s: cannot write: %s", job->csv_path, errno_text());
    return job->failure.text;
}

static const char *save(void *context, const ht162x_state *state)
{
    struct job *job = context;
    return job_save(job, state, &job->failure) ? NULL : job->failure.text;
}

ht162x_host job_host(struct job *job)
{
    ht162x_host host = terminal_host();
    host.context = job;
    host.on_end = save;
    if (job->csv_path) {
        host.on_start = start_log;
        host.on_reading = check_log;
        host.csv = (ht162x_output){.write = write_log, .context = job};
    }
    if (job->json)
        host.json = output_to(stdout);
    if (job->prints_text)
        host.report = output_to(stdout);
    if (!job->quiet)
        host.listing = host.report;
    return host;
}

bool job_save(struct job *job, const ht162x_state *state, struct error *error)
{
    job->has_warning = report_has_warning(state);
    if (!output_file_commit(&job->csv, error))
        return false;
    if (job->svg.stream) {
        const ht162x_output svg = output_to(job->svg.stream);
        ht162x_draw(state, &svg);
    }
    return output_file_commit(&job->svg, error);
}

enum exit_status job_status(const struct job *job)
{
    return job->strict && job->has_warning ? EXIT_CHECK_FAILED : EXIT_FINE;
}

void job_end(struct job *job)
{
    output_file_discard(&job->csv);
    output_file_discard(&job->svg);
    ht162x_panel_free(job->panel);
}
