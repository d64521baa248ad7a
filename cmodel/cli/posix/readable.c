#include "cli/readable.h"

#include <errno.h>
#include <fcntl.h>
#include <ht162x_analyser.h>
#include <sys/select.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

/* This uses select because macOS's poll does not work on terminals and other devices. */
bool wait_until_readable(int descriptor)
{
    if (descriptor >= FD_SETSIZE)
        return true;
    fd_set wanted;
    FD_ZERO(&wanted);
    if (descriptor >= 0)
        FD_SET(descriptor, &wanted);
    int ready = select(descriptor + 1, &wanted, NULL, NULL,
                       &(struct timeval){.tv_usec = HT162X_WAIT_MS * 1000L});
    return ready > 0 || (ready < 0 && errno != EINTR);
}

ssize_t read_stream(int descriptor, void *bytes, size_t size)
{
    return read(descriptor, bytes, size);
}

void close_stream(int descriptor)
{
    close(descriptor);
}

int open_port(const char *path)
{
    return open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
}

const char PORT_ACCESS_HINT[] = " (serial ports usually belong to the group dialout)";

bool is_port(int descriptor)
{
    return isatty(descriptor);
}

bool set_line_mode(int descriptor)
{
    struct termios mode;
    if (tcgetattr(descriptor, &mode) != 0)
        return false;
    cfmakeraw(&mode);
    mode.c_cflag = (mode.c_cflag & ~(tcflag_t)(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
    return cfsetspeed(&mode, B115200) == 0 && tcsetattr(descriptor, TCSANOW, &mode) == 0;
}

uint64_t monotonic_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}
