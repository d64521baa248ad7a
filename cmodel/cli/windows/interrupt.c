#include "cli/interrupt.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "cli/windows/win32.h"

/* The status is the one that Unix shells give after SIGPIPE. */
enum { GRACE_MS = 5000, EXIT_CLOSED_PIPE = 141 };

static atomic_bool catching, caught;
static void (*_Atomic clean_up)(void);
static bool outlives_pipes;

static void prepare_to_die(void)
{
    if (clean_up)
        clean_up();
    console_restore();
}

/* It runs in a thread of its own. Returning false ends the program. */
static BOOL WINAPI on_console_event(DWORD event)
{
    bool is_key = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
    bool is_first = !atomic_exchange(&caught, true);
    if (catching && is_key && is_first)
        return TRUE;
    if (catching && !is_key) /* The window is closing. */
        Sleep(GRACE_MS);
    prepare_to_die();
    return FALSE;
}

void watch_console_events(void)
{
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

void interrupt_catch(void)
{
    catching = true;
}

bool interrupted(void)
{
    return caught;
}

void clean_up_on_fatal_signals(void (*function)(void))
{
    clean_up = function;
}

bool write_failed(FILE *stream)
{
    if (!ferror(stream))
        return false;
    if (GetFileType(handle_of(fileno(stream))) != FILE_TYPE_PIPE)
        return true;
    errno = EPIPE;
    if (outlives_pipes)
        return true;
    prepare_to_die();
    _exit(EXIT_CLOSED_PIPE);
}

void outlive_closed_pipes(void)
{
    outlives_pipes = true;
}
