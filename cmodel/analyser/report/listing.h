/* What is shown while traffic plays into a sim, and the report that follows it: a line for each
 * transaction and each picture, and the live log. `decode` and ht162x-avr share it. */
#ifndef ANALYSER_REPORT_LISTING_H
#define ANALYSER_REPORT_LISTING_H

#include "analyser/report/display_watch.h"
#include "analyser/report/transcript.h"
#include "cli/job.h"

struct listing {
    /* As the user gave them. */
    bool quiet;
    const char *csv_path;
    const char *settle;

    struct report_job *job;
    uint64_t settle_ns;
    bool prints_text; /* nothing else has standard output */
    struct output_file csv;
    bool log_failed;
    struct progress progress;
    struct transcript transcript; /* with no stream if it is not wanted */
    struct display_watch watch;
    ht162x_pixels last_listed;
    bool listed_lit_picture; /* in the transcript or the log */
};

/* Rows for a command's table of options. */
/* clang-format off */
#define LISTING_OPTIONS(listing)                                                                   \
    CLI_FLAG("quiet", &(listing)->quiet, "print only the last picture and the diagnosis"),         \
    CLI_VALUE("csv", "FILE", &(listing)->csv_path,                                                 \
              "write a table with a row for each change of the display;\n"                         \
              "with - as FILE, it goes to standard output instead of\n"                            \
              "the report"),                                                                       \
    CLI_VALUE("settle", "TIME", &(listing)->settle,                                                \
              "leave out any picture that stays on the display for less\n"                         \
              "than TIME, such as 20ms, to skip half-updated readings")
/* clang-format on */

/* These three take the place of their report_job namesakes. `other_output` may be NULL. */
bool listing_check(struct listing *listing, struct report_job *job, const char *other_output,
                   struct error *error);
bool listing_prepare(struct listing *listing, struct error *error);
void listing_end(struct listing *listing);

/* Call it only once the input has proved readable, as the log now takes an older file's place. */
bool listing_start(struct listing *listing, const ht162x_sim *sim, struct error *error);
/* To be called with each event of the sim. Tell `watch` about the time in between. */
void listing_event(struct listing *listing, const ht162x_event *event);
/* For traffic that has stopped without ending. Inside a frame the picture may be half written. */
void listing_show_finished_picture(struct listing *listing);
/* After the last event. */
void listing_flush(struct listing *listing);

/* Closes the log and saves the SVG. */
bool listing_save(struct listing *listing, const struct report *report, struct error *error);
/* Prints the report, unless it is wanted as JSON, which is left to the caller. With `has_caveat`,
 * the diagnosis matters even if it holds only notes. */
void listing_print_report(const struct listing *listing, const struct report *report,
                          const char *program, bool has_caveat);

#endif
