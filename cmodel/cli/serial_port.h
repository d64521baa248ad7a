/* A serial port that may be unplugged and plugged in again, or a log of one. */
#ifndef CLI_SERIAL_PORT_H
#define CLI_SERIAL_PORT_H

#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "analyser/base/error.h"

struct serial_port {
    const char *path;
    int descriptor; /* -1 while unplugged */
    bool is_device;
};

enum { SERIAL_END = -1, SERIAL_ERROR = -2 };

/* "-" is standard input. A terminal device is set to 115200 baud, 8N1. */
bool serial_port_open(struct serial_port *port, const char *path, struct error *error);
/* Waits a tenth of a second at most, and returns how many bytes came. Only a log ends or fails. */
ssize_t serial_port_read(struct serial_port *port, uint8_t *bytes, size_t size,
                         struct error *error);
void serial_port_close(struct serial_port *port);

#endif
