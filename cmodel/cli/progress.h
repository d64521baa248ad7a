/* A line on stderr that shows how far a long run has got. Only a terminal sees it. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

/* `stage` is a lasting text such as "decoding", and a new one starts the clock again. `fraction` is
 * from 0 to 1, or negative if unknown. This seldom prints, so it can be called a million times a
 * second. */
void progress_show(const char *stage, double fraction);
/* Wipes the line: call it before printing anything else, and at the end. */
void progress_clear(void);

#endif
