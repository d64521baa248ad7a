#include "cli/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/windows/win32.h"

enum { NAME_SIZE = 4096 };

#define DEVICE_PREFIX "\\\\.\\"

bool fail_with(DWORD code)
{
    static const struct {
        DWORD code;
        int number;
    } known[] = {
        {ERROR_FILE_NOT_FOUND, ENOENT},    {ERROR_PATH_NOT_FOUND, ENOENT},
        {ERROR_BAD_NETPATH, ENOENT},       {ERROR_BAD_NET_NAME, ENOENT},
        {ERROR_ACCESS_DENIED, EACCES},     {ERROR_SHARING_VIOLATION, EACCES},
        {ERROR_LOCK_VIOLATION, EACCES},    {ERROR_WRITE_PROTECT, EROFS},
        {ERROR_FILE_EXISTS, EEXIST},       {ERROR_DISK_FULL, ENOSPC},
        {ERROR_INVALID_HANDLE, EBADF},     {ERROR_INVALID_NAME, EILSEQ},
        {ERROR_INVALID_PARAMETER, EINVAL}, {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
    };
    errno = EIO;
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (known[i].code == code)
            errno = known[i].number;
    return false;
}

const char *errno_text(void)
{
    return errno == EACCES   ? "Permission denied, or another program has it open"
           : errno == EILSEQ ? "Not a valid name; wildcards such as * are not expanded"
                             : strerror(errno);
}

/* It opens a folder too, and stands in no other program's way. */
static HANDLE open_shared(const char *path, DWORD access, DWORD creation)
{
    HANDLE file = CreateFileA(path, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              NULL, creation, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE)
        fail_with(GetLastError());
    return file;
}

static int descriptor_of(HANDLE file)
{
    return file == INVALID_HANDLE_VALUE ? -1 : _open_osfhandle((intptr_t)file, _O_BINARY);
}

static uint64_t join(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

static bool describe(HANDLE file, struct file_status *status)
{
    BY_HANDLE_FILE_INFORMATION facts;
    *status = (struct file_status){.kind = FILE_IS_DEVICE};
    if (file == INVALID_HANDLE_VALUE)
        return fail_with(ERROR_INVALID_HANDLE);
    /* Whatever will not describe itself can still be read as a stream. */
    if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &facts))
        return true;
    status->kind =
        facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_IS_FOLDER : FILE_IS_REGULAR;
    status->size = join(facts.nFileSizeHigh, facts.nFileSizeLow);
    status->volume = facts.dwVolumeSerialNumber;
    status->index = join(facts.nFileIndexHigh, facts.nFileIndexLow);
    /* Some network drives number no file. This guess errs towards sparing an input. */
    if (!status->index)
        status->index = status->size ^ join(facts.ftLastWriteTime.dwHighDateTime,
                                            facts.ftLastWriteTime.dwLowDateTime);
    return true;
}

/* Windows itself knows only COM1 to COM9 by their short names. */
static bool names_port(const char *path)
{
    return _strnicmp(path, "COM", 3) == 0 && path[3] && !path[3 + strspn(path + 3, "0123456789")];
}

static bool names_device(const char *path)
{
    char full[NAME_SIZE];
    return names_port(path) || (_fullpath(full, path, sizeof full) &&
                                strncmp(full, DEVICE_PREFIX, strlen(DEVICE_PREFIX)) == 0 &&
                                !strchr(full, ':')); /* \\.\C:\ leads to files */
}

bool status_of_path(const char *path, struct file_status *status)
{
    /* Opening it just to look would reset a board, or use up a named pipe. */
    if (names_device(path)) {
        *status = (struct file_status){.kind = FILE_IS_DEVICE};
        return true;
    }
    HANDLE file = open_shared(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    bool described = describe(file, status);
    CloseHandle(file);
    return described;
}

bool status_of_descriptor(int descriptor, struct file_status *status)
{
    return describe(handle_of(descriptor), status);
}

/* No shell here passes on any others. */
bool is_open_for_writing(int descriptor)
{
    return descriptor == fileno(stdout) || descriptor == fileno(stderr);
}

int open_for_reading(const char *path)
{
    if (!names_port(path))
        return descriptor_of(open_shared(path, GENERIC_READ, OPEN_EXISTING));
    char device[NAME_SIZE];
    snprintf(device, sizeof device, DEVICE_PREFIX "%s", path);
    HANDLE port =
        CreateFileA(device, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
    if (port == INVALID_HANDLE_VALUE)
        fail_with(GetLastError());
    return descriptor_of(port);
}

int copy_descriptor(int descriptor)
{
    return _dup(descriptor);
}

/* A new file gets its permissions from its folder. */
int create_unique(char *name, const char *original)
{
    (void)original;
    static unsigned long serial;
    const size_t size = sizeof "XXXXXX";
    char *blanks = name + strlen(name) + 1 - size;
    int descriptor;
    do {
        snprintf(blanks, size, "%06lX", (GetCurrentProcessId() * 256 + serial++) & 0xFFFFFF);
        descriptor = descriptor_of(open_shared(name, GENERIC_READ | GENERIC_WRITE, CREATE_NEW));
    } while (descriptor < 0 && errno == EEXIST);
    return descriptor;
}

ssize_t read_at_offset(int descriptor, void *bytes, size_t size, uint64_t offset)
{
    if (_lseeki64(descriptor, (int64_t)offset, SEEK_SET) < 0)
        return -1;
    return _read(descriptor, bytes, size < INT_MAX ? (unsigned)size : INT_MAX);
}

bool replace_file(const char *replacement, const char *original)
{
    return MoveFileExA(replacement, original, MOVEFILE_REPLACE_EXISTING) ||
           fail_with(GetLastError());
}

char *absolute_path(const char *path)
{
    char name[NAME_SIZE];
    HANDLE file = open_shared(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING);
    if (file != INVALID_HANDLE_VALUE) {
        DWORD length = GetFinalPathNameByHandleA(file, name, sizeof name, 0);
        CloseHandle(file);
        if (length && length < sizeof name)
            return _strdup(name);
    }
    return _fullpath(name, path, sizeof name) ? _strdup(name) : NULL;
}

bool same_absolute_path(const char *one, const char *other)
{
    return lstrcmpiA(one, other) == 0;
}

const char *usual_temporary_folder(void)
{
    static char folder[NAME_SIZE];
    return GetTempPathA(sizeof folder, folder) ? folder : ".";
}
