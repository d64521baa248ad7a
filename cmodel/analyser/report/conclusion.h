/* The last state of an input with its whole diagnosis: what the chip, the capture and the picture
 * each have to say. */
#ifndef ANALYSER_REPORT_CONCLUSION_H
#define ANALYSER_REPORT_CONCLUSION_H

#include "analyser/bus/capture.h"
#include "analyser/report/findings.h"

struct conclusion {
    ht162x_state report; /* whose diagnosis is in `diagnostics` */
    ht162x_diagnostic diagnostics[2 * HT162X_MAX_DIAGNOSTICS + MAX_FINDINGS];
    bool has_spikes;     /* so their warning stays first */
    bool explains_blank; /* because no picture was listed */
};

/* Describes the chip as `sim` has it. `capture` adds its notes; it and `panel` may be NULL. */
void conclusion_draw(struct conclusion *conclusion, const ht162x_sim *sim,
                     const struct capture *capture, const ht162x_panel *panel);

/* Whether the event shows that a frame made sense to the chip. */
bool event_is_understood(const ht162x_chip *chip, const ht162x_event *event);

/* Silence is only a note in a script, which need not use the bus at all. */
enum traffic { TRAFFIC_UNDERSTOOD, TRAFFIC_NOT_UNDERSTOOD, TRAFFIC_NOT_NEEDED };

/* Adds the findings, and marks what the list allows. */
void conclusion_judge(struct conclusion *conclusion, enum traffic traffic,
                      const char *const *allow);

/* Gives the host the last state, and writes it to the host's outputs. `capture` may be NULL. */
bool conclusion_deliver(const struct conclusion *conclusion, const struct capture *capture,
                        const ht162x_host *host, struct error *error);

/* Whether the diagnosis has a warning that is not allowed. */
bool report_has_warning(const ht162x_state *report);
/* If the picture shows nothing, says why among the host's messages. */
void report_explain_blank(const ht162x_state *report, const ht162x_host *host);

#endif
