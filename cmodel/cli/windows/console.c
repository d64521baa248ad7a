#include "cli/console.h"

#include <fcntl.h>
#include <stdlib.h>

#include "cli/windows/win32.h"

static struct {
    HANDLE screen; /* NULL if nothing is written to a console */
    DWORD mode;
    UINT code_page;
} earlier;

void console_restore(void)
{
    if (!earlier.screen)
        return;
    SetConsoleMode(earlier.screen, earlier.mode);
    SetConsoleOutputCP(earlier.code_page);
}

static void flush_and_restore(void)
{
    fflush(stdout);
    console_restore();
}

static bool take_screen(FILE *stream)
{
    HANDLE screen = handle_of(fileno(stream));
    if (!GetConsoleMode(screen, &earlier.mode))
        return false;
    earlier.code_page = GetConsoleOutputCP();
    earlier.screen = screen;
    SetConsoleMode(screen,
                   earlier.mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    SetConsoleOutputCP(CP_UTF8);
    return true;
}

void console_start(void)
{
    _setmode(fileno(stdin), _O_BINARY);
    _setmode(fileno(stdout), _O_BINARY);
    _setmode(fileno(stderr), _O_BINARY);
    setvbuf(stderr, NULL, _IONBF, 0); /* It may be buffered when it is redirected. */
    /* Standard error comes first, because an output may take over the other and close it. */
    if (take_screen(stderr) || take_screen(stdout))
        atexit(flush_and_restore);
    watch_console_events();
}

/* isatty would say yes to NUL too. */
bool is_terminal(FILE *stream)
{
    DWORD mode;
    return GetConsoleMode(handle_of(fileno(stream)), &mode) &&
           mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING;
}

bool has_own_window(void)
{
    DWORD mode, processes[2];
    return GetConsoleMode(handle_of(fileno(stdin)), &mode) &&
           GetConsoleMode(handle_of(fileno(stdout)), &mode) &&
           GetConsoleProcessList(processes, 2) == 1;
}
