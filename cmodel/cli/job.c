#include "cli/job.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/panel/panel_file.h"
#include "cli/chips.h"

static bool choose_vdd(const char *text, unsigned *vdd, struct error *error)
{
    if (!text || strcmp(text, "5") == 0)
        *vdd = 5;
    else if (strcmp(text, "3") == 0 || strcmp(text, "3.3") == 0)
        *vdd = 3;
    else
        return FAIL(error, "--vdd %s: the datasheets give limits for 3 and 5 volts", text);
    return true;
}

/* Every id that the command can report; NULL past the last. */
static const char *id_at(const struct report_job *job, size_t index)
{
    const char *(*const sources[])(size_t) = {ht162x_diagnostic_id_at, finding_id_at,
                                              job->own_id_at, NULL};
    for (size_t source = 0; sources[source]; source++)
        for (size_t i = 0; sources[source](i); i++)
            if (index-- == 0)
                return sources[source](i);
    return NULL;
}

/* Moves `list` to its next word and returns the word's length, which is 0 at the end. */
static size_t next_word(const char **list)
{
    *list += strspn(*list, ", ");
    return strcspn(*list, ", ");
}

static bool word_is(const char *word, size_t length, const char *id)
{
    return strlen(id) == length && strncmp(word, id, length) == 0;
}

static bool check_id(const struct report_job *job, const char *word, size_t length,
                     struct error *error)
{
    for (size_t i = 0; id_at(job, i); i++)
        if (word_is(word, length, id_at(job, i)))
            return true;
    error_set(error, "--allow: unknown id '%.*s'; expected one of", length < 40 ? (int)length : 40,
              word);
    for (size_t i = 0; id_at(job, i); i++)
        error_set(error, "%s %s", error->text, id_at(job, i));
    return false;
}

static bool check_allowed(const struct report_job *job, struct error *error)
{
    for (size_t i = 0; i < job->allow.count; i++) {
        const char *word = job->allow.values[i];
        size_t length = next_word(&word);
        do {
            if (!check_id(job, word, length, error))
                return false;
            word += length;
        } while ((length = next_word(&word)));
    }
    return true;
}

static bool is_allowed(const struct report_job *job, const char *id)
{
    for (size_t i = 0; i < job->allow.count; i++) {
        const char *word = job->allow.values[i];
        for (size_t length; (length = next_word(&word)); word += length)
            if (word_is(word, length, id))
                return true;
    }
    return false;
}

bool report_job_check(struct report_job *job, const char *output, const char *other_output,
                      struct error *error)
{
    if (job->json && (output_is_standard(job->svg_path) || output_is_standard(output) ||
                      output_is_standard(other_output)))
        return FAIL(error, "--json and another output would both write to standard output");
    return choose_chip(job->chip_name, &job->chip, error) &&
           choose_vdd(job->volts, &job->vdd, error) && check_allowed(job, error) &&
           output_paths_check((const char *[]){job->svg_path, output, other_output}, 3,
                              (const char *[]){job->input_path, job->glass}, 2, error);
}

bool report_job_prepare(struct report_job *job, struct error *error)
{
    if (job->glass) {
        job->panel = panel_load(job->glass, job->chip, error);
        if (!job->panel)
            return false;
    }
    return output_file_open(&job->svg, job->svg_path, error);
}

bool report_job_save_svg(struct report_job *job, const struct report *report, struct error *error)
{
    if (job->svg.stream)
        report_svg(job->svg.stream, report);
    return output_file_commit(&job->svg, error);
}

bool report_has_warning(const struct report *report)
{
    for (size_t i = 0; i < report->diagnostic_count; i++)
        if (report->diagnostics[i].severity == HT162X_WARNING && !report->diagnostics[i].allowed)
            return true;
    return false;
}

bool report_job_fails_strict(const struct report_job *job, const struct report *report)
{
    return job->strict && report_has_warning(report);
}

void report_job_end(struct report_job *job)
{
    output_file_discard(&job->svg);
    panel_free(job->panel);
}

struct report report_of_sim(const ht162x_sim *sim, const ht162x_panel *panel)
{
    return (struct report){
        .chip = sim->config.chip,
        .ram = ht162x_sim_ram(sim),
        .ram_known = ht162x_sim_ram_known(sim),
        .joined_late = sim->config.assume_init,
        .settings = ht162x_sim_settings(sim),
        .driven = ht162x_sim_driven(sim),
        .pixels = ht162x_sim_pixels(sim),
        .unknown = sim->config.assume_init ? ht162x_sim_unknown_pixels(sim) : (ht162x_pixels){{0}},
        .panel = panel,
    };
}

static int by_time_then_id(const void *left, const void *right)
{
    const ht162x_diagnostic *one = left;
    const ht162x_diagnostic *other = right;
    if (one->time_ns != other->time_ns)
        return one->time_ns < other->time_ns ? -1 : 1;
    return strcmp(one->id, other->id);
}

void report_set_diagnosis(struct report *report, ht162x_diagnostic *list, size_t count)
{
    qsort(list, count, sizeof list[0], by_time_then_id);
    report->diagnostics = list;
    report->diagnostic_count = count;
}

ht162x_pixels report_wired_pixels(const ht162x_panel *panel)
{
    return panel ? ht162x_panel_pixels(panel) : (ht162x_pixels){{0}};
}

void report_job_event(struct report_job *job, const ht162x_event *event)
{
    if (job->understood)
        return;
    if (event->kind == HT162X_EVENT_COMMAND)
        job->understood = ht162x_command_name(job->chip, (uint8_t)event->value) != NULL;
    else if (event->kind == HT162X_EVENT_FRAME_END)
        job->understood = event->has_start_address && event->value == 0;
    else
        job->understood = event->kind != HT162X_EVENT_FRAME_START;
}

void report_job_judge(const struct report_job *job, struct report *report, uint64_t end_ns,
                      ht162x_diagnostic *list)
{
    size_t count = report->diagnostic_count;
    if (!job->understood)
        count +=
            find_nothing_understood(job->is_script ? HT162X_NOTE : HT162X_WARNING, &list[count]);
    count += find_reversed_nibbles(report, end_ns, &list[count]);
    for (size_t i = 0; i < count; i++)
        list[i].allowed = is_allowed(job, list[i].id);
    report_set_diagnosis(report, list, count);
}

void report_explain_blank(const struct report *report, const char *program)
{
    const char *reason = reason_for_blank(report);
    if (!reason)
        return;
    struct error line;
    error_set(&line, "nothing to show. %s", reason);
    error_report(&line, program);
}
