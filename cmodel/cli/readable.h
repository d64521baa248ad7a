/* Waiting for input from a file, pipe, terminal or serial port, on each system. */
#ifndef CLI_READABLE_H
#define CLI_READABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

/* Waits HT162X_WAIT_MS at most, or until a signal. True if it is time to call read_stream, which
 * may then report the end or an error. A negative descriptor only waits. */
bool wait_until_readable(int descriptor);
/* As read and close, for a descriptor that may have been waited for. */
ssize_t read_stream(int descriptor, void *bytes, size_t size);
void close_stream(int descriptor);

/* As open_for_reading, but a serial port does not wait for a carrier. */
int open_port(const char *path);
/* What to add to the error when access is denied. */
extern const char PORT_ACCESS_HINT[];
bool is_port(int descriptor);
/* 115200 baud, 8N1, raw. */
bool set_line_mode(int descriptor);

uint64_t monotonic_ns(void);

#endif
