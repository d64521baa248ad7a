/* Whether the lines of a hex dump start with a count. "90 A0 5B" alone may be a command, or line 90
 * and a write, so the other lines have to tell. */
#ifndef ANALYSER_FORMATS_LOG_HEX_COUNTS_H
#define ANALYSER_FORMATS_LOG_HEX_COUNTS_H

#include "analyser/formats/log/hex_line.h"

/* Starts zeroed. */
struct hex_counts {
    unsigned long frames;
    long evidence; /* the lines that need a count to make sense, less those that cannot have one */
    long trend;    /* of the lines that make sense both ways, those that rise, less the others */
    uint64_t last_lead;
};

/* Both take a line that is a frame. */
void hex_counts_weigh(struct hex_counts *counts, const struct hex_line *line);

enum hex_lead { LEAD_IS_CLEAR, LEAD_TAKEN_AS_COUNT, LEAD_TAKEN_AS_BYTES };

/* Drops the first word if the dump has counts. Returns what was guessed, if anything. */
enum hex_lead hex_counts_apply(const struct hex_counts *counts, struct hex_line *line);

#endif
