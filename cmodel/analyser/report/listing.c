#include "analyser/report/listing.h"

#include <signal.h>

#include "analyser/base/units.h"
#include "analyser/report/display_log.h"
#include "analyser/report/wording.h"

bool listing_check(struct listing *listing, struct report_job *job, const char *other_output,
                   struct error *error)
{
    const char *settle = listing->settle;
    listing->job = job;
    if (job->json && output_is_standard(listing->csv_path))
        return FAIL(error, "--json and --csv %s would both write to standard output",
                    listing->csv_path);
    if (!report_job_check(job, listing->csv_path, other_output, error))
        return false;
    if (settle && (!parse_duration(settle, &listing->settle_ns) || listing->settle_ns > INT64_MAX))
        return FAIL(error, "--settle: expected a time such as 20ms, found '%s'", settle);
    listing->prints_text = !job->json && !output_is_standard(listing->csv_path) &&
                           !output_is_standard(job->svg_path) && !output_is_standard(other_output);
    return true;
}

bool listing_prepare(struct listing *listing, struct error *error)
{
    return report_job_prepare(listing->job, error) &&
           output_file_open(&listing->csv, listing->csv_path, error);
}

void listing_end(struct listing *listing)
{
    output_file_discard(&listing->csv);
    if (listing->job)
        report_job_end(listing->job);
}

static void on_display_change(void *context, const struct display *display)
{
    struct listing *listing = context;
    const struct report report = {.chip = listing->job->chip,
                                  .panel = listing->job->panel,
                                  .ram = display->ram,
                                  .driven = display->driven,
                                  .ram_known = display->ram_known,
                                  .joined_late = listing->watch.sim->config.assume_init,
                                  .pixels = display->pixels,
                                  .unknown = display->unknown};
    if (!listing->listed_lit_picture && (listing->csv.stream || listing->transcript.stream))
        listing->listed_lit_picture = pixel_count(&display->pixels) > 0;
    if (listing->csv.stream) {
        if (!listing->prints_text)
            progress_clear(&listing->progress);
        display_log_csv_row(listing->csv.stream, display->time_ns, &report);
        listing->log_failed = ferror(listing->csv.stream);
    }
    if (listing->transcript.stream) {
        transcript_start_display_line(&listing->transcript, display->time_ns);
        display_log_words(listing->transcript.stream, &report, &listing->last_listed);
        listing->last_listed = display->pixels;
    }
}

static bool start_log(struct listing *listing, bool joined_late, struct error *error)
{
    if (!output_file_start_log(&listing->csv, error))
        return false;
    setvbuf(listing->csv.stream, NULL, _IOLBF, 0);
    /* The log goes on when the reader of the listing has left. */
    if (listing->prints_text)
        signal(SIGPIPE, SIG_IGN);
    display_log_csv_header(listing->csv.stream, listing->job->panel, joined_late);
    return true;
}

bool listing_start(struct listing *listing, const ht162x_sim *sim, struct error *error)
{
    listing->watch = (struct display_watch){.sim = sim,
                                            .panel = listing->job->panel,
                                            .settle_ns = listing->settle_ns,
                                            .on_change = on_display_change,
                                            .context = listing};
    display_watch_start(&listing->watch);
    if (listing->prints_text && !listing->quiet)
        listing->transcript = (struct transcript){
            .stream = stdout, .chip = listing->job->chip, .progress = &listing->progress};
    return !listing->csv_path || start_log(listing, sim->config.assume_init, error);
}

void listing_event(struct listing *listing, const ht162x_event *event)
{
    if (listing->transcript.stream)
        transcript_event(&listing->transcript, event);
    report_job_event(listing->job, event);
    display_watch_event(&listing->watch, event);
}

void listing_show_finished_picture(struct listing *listing)
{
    if (!listing->watch.in_frame)
        display_watch_until(&listing->watch, UINT64_MAX);
}

void listing_flush(struct listing *listing)
{
    if (listing->transcript.stream)
        transcript_flush(&listing->transcript);
    progress_clear(&listing->progress);
}

bool listing_save(struct listing *listing, const struct report *report, struct error *error)
{
    return output_file_commit(&listing->csv, error) &&
           report_job_save_svg(listing->job, report, error);
}

void listing_print_report(const struct listing *listing, const struct report *report,
                          const char *program, bool has_caveat)
{
    if (listing->transcript.stream)
        putchar('\n');
    if (listing->prints_text)
        report_print(stdout, report);
    if (!listing->listed_lit_picture)
        report_explain_blank(report, program);
    /* A log or a picture has no room for the diagnosis, which must not be lost with it. */
    if (!listing->prints_text && !listing->job->json && (report_has_warning(report) || has_caveat))
        report_print_diagnosis(stderr, report);
}
