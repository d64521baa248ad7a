/* A line on stderr that shows how far a long run has got. Only a terminal sees it. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>

struct progress {
    const char *label;
    bool wanted;
    bool visible;
    double started_s;
    double due_s;
};

/* `label` says what is going on, such as "decoding", and must outlive the struct. */
void progress_start(struct progress *progress, const char *label);
/* `fraction` is from 0 to 1, or negative if unknown. This reads the clock and seldom prints,
 * so it can be called a million times a second. */
void progress_update(struct progress *progress, double fraction);
/* Wipes the line: call it before printing anything else, and at the end. */
void progress_clear(struct progress *progress);

#endif
