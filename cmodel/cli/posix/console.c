#include "cli/console.h"

#include <fcntl.h>
#include <unistd.h>

/* The next file opened would take a closed stream's number, and get its text. The stand-in is
 * opened the wrong way round, so that using it still fails. */
void console_start(void)
{
    for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

bool is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

bool has_own_window(void)
{
    return false;
}
