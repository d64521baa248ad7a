/* The shape that the frames of a dump share. Each line votes for every shape in which it would be
 * a frame, and the lines that do not have the winning one are some other program's. */
#ifndef ANALYSER_FORMATS_LOG_DUMP_SHAPE_H
#define ANALYSER_FORMATS_LOG_DUMP_SHAPE_H

#include "analyser/formats/log/dump_line.h"

enum notation { IN_HEX, IN_DECIMAL, IN_BITS, NOTATIONS };

struct dump_shape {
    enum notation notation;
    size_t counts;  /* the numbers before the frame */
    uint32_t words; /* a hash of those of the prefix; 0 for none */
    char gap;       /* after the frame's first number */

    /* Of the lines that voted for it. */
    unsigned long frames, writes, score;
    unsigned long exact;   /* with no more counts than it has */
    unsigned long stamped; /* with a time stamp that is surely one */
    bool starts_stamped;
    unsigned long leaps, falls; /* of a number with no unit, which an index does not make */
    double last_number;
    bool length_varies;
    size_t last_bits;
    char example[48]; /* what stands before the first frame */
};

enum { MAX_SHAPES = 64 };

/* Starts zeroed, but for `is_exact`. */
struct dump_poll {
    bool is_exact; /* the user has said where the frames start, so there are no counts to find */
    size_t count;
    struct dump_shape shapes[MAX_SHAPES];
    unsigned long writes[NOTATIONS][MAX_COUNTS + 1]; /* whatever their prefix */
};

void dump_poll_vote(struct dump_poll *poll, const struct dump_line *line);
/* NULL until there has been a frame. */
const struct dump_shape *dump_poll_leader(const struct dump_poll *poll);
/* Whether most frames have its prefix. In a list of C arrays, each has its own. */
bool dump_poll_prefix_is_shared(const struct dump_poll *poll, const struct dump_shape *shape);
/* Whether its counts could all be the first bytes of frames. */
bool dump_poll_counts_are_unclear(const struct dump_poll *poll, const struct dump_shape *shape);

enum dump_verdict { DUMP_OTHER, DUMP_FRAME, DUMP_GARBLED, DUMP_TOO_LONG };

struct dump_reading {
    struct frame frame;
    const struct dump_number *first; /* of the frame */
    const char *fault;               /* where a garbled one stops making sense */
};

enum dump_verdict dump_shape_read(const struct dump_shape *shape, bool any_prefix,
                                  const struct dump_line *line, struct dump_reading *reading);
/* Whether the line could be the rest of a frame, which may be any bytes at all. */
bool dump_shape_read_tail(const struct dump_shape *shape, const struct dump_line *line,
                          struct dump_reading *reading);
/* The line's own, unless that is a number which belongs to the frame. */
enum stamp_kind dump_stamp_kind(const struct dump_line *line, const struct dump_reading *reading);

#endif
