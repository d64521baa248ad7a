/* Splits a line of a sniffer's dump as [time stamp] [prefix] numbers [remark]. What the numbers
 * mean is for dump_shape.h to say, since one line cannot tell. */
#ifndef ANALYSER_FORMATS_LOG_DUMP_LINE_H
#define ANALYSER_FORMATS_LOG_DUMP_LINE_H

#include "analyser/formats/log/frame_player.h"
#include "analyser/formats/log/time_stamp.h"

/* Counts are the numbers in front of a frame, such as an index and a length. */
enum { MAX_COUNTS = 3, MAX_DUMP_NUMBERS = MAX_COUNTS + MAX_FRAME_BYTES + 1 };

struct dump_number {
    const char *digits;
    unsigned width;
    uint8_t marked_base; /* 16 for the likes of 0xA0, 2 for 0b101, and otherwise 0 */
    uint8_t least_base;  /* 2, 10 or 16, as its digits need */
    char gap;            /* the mark between it and the next, or a space; 0 after the last */
    bool is_set_apart;   /* from the one before, as by " - " or " [" */
};

struct dump_line {
    bool is_blank; /* or only a comment */
    struct time_stamp stamp;
    const char *prefix;
    size_t prefix_length;
    bool prefix_is_marked; /* it is empty, or ends in a mark such as a colon */
    const char *fault;     /* what follows the numbers, if it is no remark; otherwise NULL */
    size_t count;
    struct dump_number numbers[MAX_DUMP_NUMBERS];
};

/* Alters the text, and points into it. `frames` is the option of that name, and may be NULL; a
 * line that it does not name has no numbers. */
void dump_line_parse(struct dump_line *line, char *text, const char *frames);
/* Whether the numbers from `first` on may be just one in decimal, such as 8000 or 85.2. */
bool dump_line_is_one_value(const struct dump_line *line, size_t first);

#endif
