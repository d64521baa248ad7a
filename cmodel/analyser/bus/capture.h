/* A logic-analyser or simulator capture, as a stream of changes on the chip's pins. */
#ifndef ANALYSER_BUS_CAPTURE_H
#define ANALYSER_BUS_CAPTURE_H

#include "analyser/base/input.h"

struct pin_change {
    uint64_t time_ns; /* from the start of the capture; never decreases, and may repeat */
    unsigned pins;    /* HT162X_CS and so on; an absent bus pin is high, an absent OSCI low */
};

enum { BUS_PINS = HT162X_CS | HT162X_WR | HT162X_RD | HT162X_DATA };

struct capture_info {
    const char *description;  /* one line: the format, and which channel became which pin */
    ht162x_channels channels; /* as chosen; NULL for a pin that the capture lacks */
    bool has_osc;
    bool has_read_data;    /* DATA carries a chip's answers; final at the end */
    bool lacks_bus_timing; /* as a hex dump does */
    bool lacks_times;      /* not even the frames have true ones */
    bool cannot_settle;    /* or theirs are too coarse for the options' settle_ns */
    bool assume_init; /* the chip is taken to have been running, even if the user does not say so */
    uint64_t resolution_ns;
    uint64_t end_ns; /* as far as is known; final once capture_next has returned READ_END */
};

struct capture;

/* Whether the content is meant as a capture rather than a script. Consumes nothing. */
bool capture_recognises(struct input *input);

/* The input must outlive the capture. NULL on failure. */
struct capture *capture_open(struct input *input, const ht162x_chip *chip,
                             const ht162x_options *options, struct error *error);
/* Leaves `change` alone unless it returns READ_OK. From a stream, a change may repeat the pins, to
 * show that time has passed. */
enum read_result capture_next(struct capture *capture, struct pin_change *change,
                              struct error *error);
const struct capture_info *capture_info(const struct capture *capture);
/* Names a sim that gets each change before the next is asked for. This only saves time. */
void capture_follow(struct capture *capture, const ht162x_sim *sim);
/* If a spike spoilt a frame, stores the warning, and returns the chip as it would be without any.
 * Otherwise NULL. */
const ht162x_sim *capture_without_spikes(const struct capture *capture, ht162x_diagnostic *warning);
/* From now on capture_next tells the host of its progress, also while the bus is idle. */
void capture_show_progress(struct capture *capture, const char *stage);
/* Findings on the capture itself, such as a cut frame. Returns how many were stored. */
size_t capture_notes(const struct capture *capture, ht162x_diagnostic *list, size_t room);
/* Whether a unit or a channel was guessed, or the input was cut. Every output should then say so.
 */
bool capture_has_caveat(const struct capture *capture);
/* The ids that capture_notes can give; NULL past the last. */
const char *capture_note_id(size_t index);
/* Accepts NULL. */
void capture_close(struct capture *capture);

/* The config of a sim that is to play the capture, or a script if `capture` is NULL. */
ht162x_sim_config sim_config_for(const ht162x_options *options, const struct capture *capture);

#endif
