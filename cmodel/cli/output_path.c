#include "cli/output_path.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "analyser/base/units.h"

enum { DESCRIPTORS_SEARCHED = 256 };

char *output_path_resolve(const char *path)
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

static int descriptor_by_name(const char *path)
{
    static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
        if (strcmp(path, streams[descriptor]) == 0)
            return descriptor;
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        size_t length = strlen(folders[i]);
        uint64_t number;
        if (strncmp(path, folders[i], length) == 0 && parse_count(path + length, &number) &&
            number <= INT_MAX)
            return (int)number;
    }
    return strcmp(path, "-") == 0 ? STDOUT_FILENO : -1;
}

static bool status_of(const char *output, struct stat *status)
{
    int descriptor = descriptor_by_name(output);
    return (descriptor < 0 ? stat(output, status) : fstat(descriptor, status)) == 0;
}

/* A device such as /dev/null can be opened any number of times without harm. */
static bool same_file(const struct stat *one, const struct stat *other)
{
    return !S_ISCHR(one->st_mode) && one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

int output_descriptor(const char *path)
{
    struct stat wanted;
    struct stat status;
    int named = descriptor_by_name(path);
    if (named >= 0 || stat(path, &wanted) != 0)
        return named;
    for (int descriptor = STDOUT_FILENO; descriptor < DESCRIPTORS_SEARCHED; descriptor++)
        if (fstat(descriptor, &status) == 0 && same_file(&wanted, &status) &&
            (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY)
            return descriptor;
    return -1;
}

bool output_is_standard(const char *path)
{
    return path && output_descriptor(path) == STDOUT_FILENO;
}

static bool overwrites(const char *output, const char *input)
{
    struct stat written;
    struct stat read;
    int failed = strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &read) : stat(input, &read);
    return !failed && status_of(output, &written) && S_ISREG(written.st_mode) &&
           same_file(&written, &read);
}

static bool same_destination(const char *one, const char *other)
{
    struct stat statuses[2];
    if (status_of(one, &statuses[0]) && status_of(other, &statuses[1]))
        return same_file(&statuses[0], &statuses[1]);
    char *first = output_path_resolve(one);
    char *second = output_path_resolve(other);
    bool same = first && second && strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

bool output_paths_check(const char *const outputs[], size_t output_count,
                        const char *const inputs[], size_t input_count, struct error *error)
{
    for (size_t out = 0; out < output_count; out++) {
        if (!outputs[out])
            continue;
        for (size_t in = 0; in < input_count; in++)
            if (inputs[in] && overwrites(outputs[out], inputs[in]))
                return FAIL(error, "%s: this is an input; name another file for the output",
                            outputs[out]);
        for (size_t earlier = 0; earlier < out; earlier++) {
            if (output_is_standard(outputs[earlier]) && output_is_standard(outputs[out]))
                return FAIL(error, "two outputs would both write to standard output; name a file "
                                   "for one of them");
            if (outputs[earlier] && same_destination(outputs[out], outputs[earlier]))
                return FAIL(error, "%s: named for two outputs", outputs[out]);
        }
    }
    return true;
}
