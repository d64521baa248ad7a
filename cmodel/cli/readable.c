#include "cli/readable.h"

#include <errno.h>
#include <ht162x_analyser.h>
#include <stddef.h>
#include <sys/select.h>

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
