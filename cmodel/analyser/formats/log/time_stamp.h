/* The time that a terminal or a sniffer puts at the start of a line. */
#ifndef ANALYSER_FORMATS_LOG_TIME_STAMP_H
#define ANALYSER_FORMATS_LOG_TIME_STAMP_H

#include <stdbool.h>
#include <stdint.h>

enum stamp_kind {
    STAMP_NONE,
    STAMP_NUMBER,  /* with no unit, so it may be an index or a part of the frame */
    STAMP_COUNTER, /* such as "1500 ms" */
    STAMP_CLOCK,   /* a time of day */
    STAMP_DATE,    /* the same with a date */
};

struct time_stamp {
    enum stamp_kind kind;
    double count, unit_ns; /* the time of day or the counter is their product */
    double step;           /* what the last digit of `count` is worth */
    int64_t date_ns[2];    /* these differ where either part of 01/02/2024 may be the month */
    const char *number;    /* where a STAMP_NUMBER stands in the line */
};

/* Returns the rest of the line, which still has any number that has no unit after it. */
const char *time_stamp_take(struct time_stamp *stamp, const char *line);

/* Starts zeroed. */
struct stamp_clock {
    struct time_stamp last;
    int64_t elapsed_ns; /* since the first stamp */
};

/* Follows a time of day through midnight. Time stands still across any other step back, such as a
 * sniffer's reset. False beyond MAX_TIME_NS. */
bool stamp_clock_advance(struct stamp_clock *clock, const struct time_stamp *stamp);

#endif
