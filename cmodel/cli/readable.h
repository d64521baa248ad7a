/* Waiting for input from a file, pipe or terminal. */
#ifndef CLI_READABLE_H
#define CLI_READABLE_H

#include <stdbool.h>

/* Waits HT162X_WAIT_MS at most, or until a signal. True if it is time to call read, which may
 * then report the end or an error. A negative descriptor only waits. */
bool wait_until_readable(int descriptor);

#endif
