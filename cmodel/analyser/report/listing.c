#include "analyser/report/listing.h"

#include <stdio.h>

#include "analyser/report/display_log.h"
#include "analyser/report/wording.h"

static void on_display_change(void *context, const struct display *display)
{
    struct listing *listing = context;
    const ht162x_host *host = listing->host;
    const ht162x_state state = {.time_ns = display->time_ns,
                                .chip = listing->options->chip,
                                .panel = listing->options->panel,
                                .ram = display->ram,
                                .ram_known = display->ram_known,
                                .settings = display->settings,
                                .driven = display->driven,
                                .joined_late = listing->watch.sim->config.assume_init,
                                .pixels = display->pixels,
                                .unknown = display->unknown,
                                .time_is_made_up = listing->capture &&
                                                   capture_info(listing->capture)->lacks_times};
    if (!listing->listed_lit_picture && (host->csv.write || host->listing.write))
        listing->listed_lit_picture = pixel_count(&display->pixels) > 0;
    if (host->csv.write)
        display_log_csv_row(&host->csv, &state);
    if (host->listing.write) {
        transcript_start_display_line(&listing->transcript, display->time_ns);
        display_log_words(&host->listing, &state, &listing->last_listed);
        listing->last_listed = display->pixels;
    }
    if (host->on_reading && !*listing->refusal.text)
        host_agrees(host->on_reading(host->context, &state), &listing->refusal);
}

bool listing_start(struct listing *listing, const ht162x_options *options, const ht162x_host *host,
                   const ht162x_sim *sim, const struct capture *capture, struct error *error)
{
    bool can_settle = !capture || !capture_info(capture)->cannot_settle;
    *listing = (struct listing){
        .options = options,
        .host = host,
        .capture = capture,
        .transcript = {&host->listing, options->chip, .rd_not_probed = sim->config.rd_not_probed},
        .watch = {sim, options->panel, can_settle ? options->settle_ns : 0, on_display_change,
                  .context = listing},
    };
    display_watch_start(&listing->watch);
    const ht162x_channels *channels = capture ? &capture_info(capture)->channels : NULL;
    if (host->on_start && !host_agrees(host->on_start(host->context, channels), error))
        return false;
    const ht162x_state first = report_of_sim(sim, options->panel);
    display_log_csv_header(&host->csv, &first);
    if (capture)
        put_format(&host->report, "%s\n\n", capture_info(capture)->description);
    return true;
}

void listing_event(struct listing *listing, const ht162x_event *event)
{
    const ht162x_host *host = listing->host;
    if (host->on_transaction)
        host->on_transaction(host->context, event);
    if (host->listing.write)
        transcript_event(&listing->transcript, event);
    listing->understood = listing->understood || event_is_understood(listing->options->chip, event);
    display_watch_event(&listing->watch, event);
}

void listing_show_finished_picture(struct listing *listing)
{
    if (!listing->watch.in_frame)
        display_watch_until(&listing->watch, UINT64_MAX);
}

bool listing_conclude(struct listing *listing, struct error *error)
{
    if (*listing->refusal.text)
        return FAIL(error, "%s", listing->refusal.text);
    const ht162x_host *host = listing->host;
    struct conclusion conclusion;
    const ht162x_state *report = &conclusion.report;
    conclusion_draw(&conclusion, listing->watch.sim, listing->capture, listing->options->panel);
    conclusion_judge(&conclusion, listing->understood ? TRAFFIC_UNDERSTOOD : TRAFFIC_NOT_UNDERSTOOD,
                     listing->options->allow);
    for (size_t i = 0; listing->known_cause && i < report->diagnostic_count; i++)
        if (&conclusion.diagnostics[i] == report_diagnostic(report, "nothing-understood"))
            snprintf(conclusion.diagnostics[i].message, sizeof conclusion.diagnostics[i].message,
                     "%s", listing->known_cause);
    conclusion.explains_blank = !listing->listed_lit_picture && !listing->known_cause;
    return conclusion_deliver(&conclusion, listing->capture, host, error);
}
