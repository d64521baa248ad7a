/* What the files in this folder share. The manifest makes the functions whose names end in A, and
 * the C library's, take UTF-8. */
#ifndef CLI_WINDOWS_WIN32_H
#define CLI_WINDOWS_WIN32_H

#define WIN32_LEAN_AND_MEAN
#include <io.h>
#include <stdbool.h>
#include <windows.h>

static inline HANDLE handle_of(int descriptor)
{
    return (HANDLE)_get_osfhandle(descriptor); /* NOLINT(performance-no-int-to-ptr) */
}

/* Sets errno from an error of GetLastError, and returns false. */
bool fail_with(DWORD code);

/* For Ctrl-C, Ctrl-Break and the closing of the window. */
void watch_console_events(void);
/* The console's settings outlive the program, so this must come before any way out of it. */
void console_restore(void);

#endif
