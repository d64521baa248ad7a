/* Windows has no one way to wait for a pipe, a console and a port, so another thread reads. */
#include "cli/readable.h"

#include <ht162x_analyser.h>
#include <stdlib.h>
#include <string.h>

#include "cli/files.h"
#include "cli/windows/win32.h"

enum { PORT_POLL_MS = 10 };

struct reader {
    struct reader *next;
    int descriptor;
    bool is_port;
    HANDLE filled;   /* an event */
    bool is_filling; /* until then, the other thread owns the rest */
    bool has_ended;
    DWORD failure, taken, count;
    char bytes[1 << 16];
};

static struct reader *readers;

static struct reader **link_to(int descriptor)
{
    struct reader **link = &readers;
    while (*link && (*link)->descriptor != descriptor)
        link = &(*link)->next;
    return link;
}

static struct reader *new_reader(int descriptor)
{
    COMMTIMEOUTS never_wait = {.ReadIntervalTimeout = MAXDWORD};
    struct reader *reader = calloc(1, sizeof *reader);
    if (!reader || !(reader->filled = CreateEventA(NULL, FALSE, FALSE, NULL))) {
        free(reader);
        return NULL;
    }
    reader->descriptor = descriptor;
    reader->is_port = is_port(descriptor) && SetCommTimeouts(handle_of(descriptor), &never_wait);
    return reader;
}

static bool read_some(struct reader *reader)
{
    HANDLE file = handle_of(reader->descriptor);
    while (ReadFile(file, reader->bytes, sizeof reader->bytes, &reader->count, NULL)) {
        if (reader->count || !reader->is_port)
            return true;
        /* A silent port has not ended, unless it has been unplugged. */
        DWORD line_errors;
        if (!ClearCommError(file, &line_errors, &(COMSTAT){0}))
            return false;
        Sleep(PORT_POLL_MS);
    }
    return GetLastError() == ERROR_BROKEN_PIPE;
}

static DWORD WINAPI fill(void *context)
{
    struct reader *reader = context;
    reader->failure = read_some(reader) ? 0 : GetLastError();
    reader->taken = 0;
    reader->has_ended = !reader->count;
    SetEvent(reader->filled);
    return 0;
}

bool wait_until_readable(int descriptor)
{
    if (descriptor < 0) {
        Sleep(HT162X_WAIT_MS);
        return false;
    }
    struct reader **link = link_to(descriptor);
    struct reader *reader = *link = *link ? *link : new_reader(descriptor);
    if (!reader)
        return true;
    if (!reader->is_filling && !reader->has_ended && reader->taken == reader->count) {
        reader->is_filling = true;
        if (!QueueUserWorkItem(fill, reader, WT_EXECUTELONGFUNCTION))
            fill(reader);
    }
    if (reader->is_filling)
        reader->is_filling = WaitForSingleObject(reader->filled, HT162X_WAIT_MS) != WAIT_OBJECT_0;
    return !reader->is_filling;
}

ssize_t read_stream(int descriptor, void *bytes, size_t size)
{
    struct reader *reader = *link_to(descriptor);
    if (!reader || reader->failure) {
        fail_with(reader ? reader->failure : ERROR_NOT_ENOUGH_MEMORY);
        return -1;
    }
    DWORD count = (DWORD)min(size, reader->count - reader->taken);
    memcpy(bytes, reader->bytes + reader->taken, count);
    reader->taken += count;
    return count;
}

void close_stream(int descriptor)
{
    struct reader **link = link_to(descriptor);
    struct reader *reader = *link;
    if (reader) {
        if (reader->is_filling) /* The end of the program will stop it. */
            return;
        *link = reader->next;
        CloseHandle(reader->filled);
        free(reader);
    }
    _close(descriptor);
}

int open_port(const char *path)
{
    return open_for_reading(path);
}

const char PORT_ACCESS_HINT[] = "";

bool is_port(int descriptor)
{
    DCB mode = {.DCBlength = sizeof mode};
    return GetCommState(handle_of(descriptor), &mode);
}

bool set_line_mode(int descriptor)
{
    /* Many boards send nothing over USB until DTR is on. */
    DCB mode = {.DCBlength = sizeof mode,
                .BaudRate = CBR_115200,
                .fBinary = TRUE,
                .fDtrControl = DTR_CONTROL_ENABLE,
                .fRtsControl = RTS_CONTROL_ENABLE,
                .ByteSize = 8,
                .Parity = NOPARITY,
                .StopBits = ONESTOPBIT,
                .XonChar = '\x11', /* unused, but they must differ */
                .XoffChar = '\x13'};
    return SetCommState(handle_of(descriptor), &mode) || fail_with(GetLastError());
}

uint64_t monotonic_ns(void)
{
    LARGE_INTEGER ticks, hz;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&hz);
    return (uint64_t)((double)ticks.QuadPart * 1e9 / (double)hz.QuadPart);
}
