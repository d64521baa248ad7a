#include "cli/serial_port.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/files.h"
#include "cli/readable.h"

static bool attach(struct serial_port *port)
{
    port->descriptor = open_port(port->path);
    if (port->descriptor < 0)
        return false;
    port->is_device |= is_port(port->descriptor);
    if (port->is_device && !set_line_mode(port->descriptor)) {
        int cause = errno;
        serial_port_close(port);
        errno = cause;
    }
    return port->descriptor >= 0;
}

bool serial_port_open(struct serial_port *port, const char *path, struct error *error)
{
    *port = (struct serial_port){.path = path, .descriptor = STDIN_FILENO};
    return strcmp(path, "-") == 0 || attach(port) ||
           FAIL(error, "%s: cannot open: %s%s", path, errno_text(),
                errno == EACCES ? PORT_ACCESS_HINT : "");
}

ssize_t serial_port_read(struct serial_port *port, uint8_t *bytes, size_t size, struct error *error)
{
    /* While the port is unplugged, the wait paces the attempts to open it again. */
    if (!wait_until_readable(port->descriptor)) {
        if (port->descriptor < 0)
            attach(port);
        return 0;
    }
    ssize_t count = read_stream(port->descriptor, bytes, size);
    if (count > 0)
        return count;
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
        return 0;
    if (port->is_device) {
        serial_port_close(port);
        return 0;
    }
    if (count == 0)
        return SERIAL_END;
    error_set(error, "%s: cannot read: %s", port->path, errno_text());
    return SERIAL_ERROR;
}

void serial_port_close(struct serial_port *port)
{
    if (port->descriptor > STDIN_FILENO)
        close_stream(port->descriptor);
    port->descriptor = -1;
}
