/* Tells the host what happens while traffic plays into a sim, and what it came to. */
#ifndef ANALYSER_REPORT_LISTING_H
#define ANALYSER_REPORT_LISTING_H

#include "analyser/report/conclusion.h"
#include "analyser/report/display_watch.h"
#include "analyser/report/transcript.h"

struct listing {
    const ht162x_options *options;
    const ht162x_host *host;
    const struct capture *capture; /* may be NULL */
    struct transcript transcript;
    struct display_watch watch;
    bool understood; /* some frame made sense to the chip */
    /* Why none did, if the caller knows. It replaces the usual guess, and the caller reports it. */
    const char *known_cause;
    ht162x_pixels last_listed;
    bool listed_lit_picture;
    struct error refusal; /* empty unless the host has refused a reading */
};

/* Call it only once the input has proved readable. `capture` is NULL for other traffic. */
bool listing_start(struct listing *listing, const ht162x_options *options, const ht162x_host *host,
                   const ht162x_sim *sim, const struct capture *capture, struct error *error);
/* To be called with each event of the sim. Tell `watch` about the time in between. */
void listing_event(struct listing *listing, const ht162x_event *event);
/* For traffic that has stopped without ending. Inside a frame the picture may be half written. */
void listing_show_finished_picture(struct listing *listing);
/* After the last event, and the transcript's flush: the last state and its diagnosis. */
bool listing_conclude(struct listing *listing, struct error *error);

#endif
