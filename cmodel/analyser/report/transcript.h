/* The traffic on the bus as timed lines, in the datasheet's names. */
#ifndef ANALYSER_REPORT_TRANSCRIPT_H
#define ANALYSER_REPORT_TRANSCRIPT_H

#include "analyser/base/output.h"

/* What happened to one address. */
struct access {
    uint64_t time_ns;
    unsigned address;
    bool read, written, unanswered;
    unsigned old_value, new_value;
};

/* Starts zeroed but for the first four members. */
struct transcript {
    const ht162x_output *out;
    const ht162x_chip *chip;
    bool rd_not_probed;
    bool unanswered; /* the caller sets this for a read whose value came from no chip */

    bool has_id;
    unsigned id;
    uint64_t frame_start_ns;
    bool frame_has_lines;

    struct access held; /* a read, which a write may yet turn into a read-modify-write */
    struct access first;
    unsigned count; /* of like accesses from `first` on, which make one line */
    size_t length;
    char values[64];
};

void transcript_event(struct transcript *transcript, const ht162x_event *event);
/* Prints what is waiting for more of its frame. */
void transcript_flush(struct transcript *transcript);
/* Starts a line about the glass, for the caller to finish. */
void transcript_start_display_line(struct transcript *transcript, uint64_t time_ns);

#endif
