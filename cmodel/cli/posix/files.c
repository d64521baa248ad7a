#include "cli/files.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool describe(const struct stat *file, struct file_status *status)
{
    *status = (struct file_status){.kind = S_ISREG(file->st_mode)   ? FILE_IS_REGULAR
                                           : S_ISDIR(file->st_mode) ? FILE_IS_FOLDER
                                           : S_ISCHR(file->st_mode) ? FILE_IS_DEVICE
                                                                    : FILE_IS_OTHER,
                                   .size = (uint64_t)file->st_size,
                                   .volume = (uint64_t)file->st_dev,
                                   .index = file->st_ino};
    return true;
}

bool status_of_path(const char *path, struct file_status *status)
{
    struct stat file;
    return stat(path, &file) == 0 && describe(&file, status);
}

bool status_of_descriptor(int descriptor, struct file_status *status)
{
    struct stat file;
    return fstat(descriptor, &file) == 0 && describe(&file, status);
}

bool is_open_for_writing(int descriptor)
{
    int flags = fcntl(descriptor, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

int open_for_reading(const char *path)
{
    return open(path, O_RDONLY | O_CLOEXEC);
}

int copy_descriptor(int descriptor)
{
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

static mode_t mode_for(const char *path)
{
    struct stat existing;
    if (stat(path, &existing) == 0)
        return existing.st_mode & 0777;
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

int create_unique(char *name, const char *original)
{
    int descriptor = mkstemp(name);
    if (descriptor >= 0 && original)
        fchmod(descriptor, mode_for(original));
    return descriptor;
}

ssize_t read_at_offset(int descriptor, void *bytes, size_t size, uint64_t offset)
{
    return pread(descriptor, bytes, size, (off_t)offset);
}

bool replace_file(const char *replacement, const char *original)
{
    return rename(replacement, original) == 0;
}

char *absolute_path(const char *path)
{
    char *resolved = realpath(path, NULL);
    if (resolved || errno != ENOENT)
        return resolved;
    char for_folder[PATH_MAX];
    char for_name[PATH_MAX];
    char folder[PATH_MAX];
    snprintf(for_folder, sizeof for_folder, "%s", path);
    snprintf(for_name, sizeof for_name, "%s", path);
    if (!realpath(dirname(for_folder), folder) ||
        asprintf(&resolved, "%s/%s", folder, basename(for_name)) < 0)
        return NULL;
    return resolved;
}

bool same_absolute_path(const char *one, const char *other)
{
    return strcmp(one, other) == 0;
}

const char *usual_temporary_folder(void)
{
    return "/tmp";
}

const char *errno_text(void)
{
    return strerror(errno);
}
