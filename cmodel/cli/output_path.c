#include "cli/output_path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "analyser/base/units.h"
#include "cli/files.h"

enum { DESCRIPTORS_SEARCHED = 256 };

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

static bool status_of(const char *output, struct file_status *status)
{
    int descriptor = descriptor_by_name(output);
    return descriptor < 0 ? status_of_path(output, status)
                          : status_of_descriptor(descriptor, status);
}

/* A device such as /dev/null can be opened any number of times without harm. */
static bool same_file(const struct file_status *one, const struct file_status *other)
{
    return one->kind != FILE_IS_DEVICE && one->volume == other->volume &&
           one->index == other->index;
}

int output_descriptor(const char *path)
{
    struct file_status wanted;
    struct file_status status;
    int named = descriptor_by_name(path);
    if (named >= 0 || !status_of_path(path, &wanted))
        return named;
    for (int descriptor = STDOUT_FILENO; descriptor < DESCRIPTORS_SEARCHED; descriptor++)
        if (is_open_for_writing(descriptor) && status_of_descriptor(descriptor, &status) &&
            same_file(&wanted, &status))
            return descriptor;
    return -1;
}

bool output_is_standard(const char *path)
{
    return path && output_descriptor(path) == STDOUT_FILENO;
}

static bool overwrites(const char *output, const char *input)
{
    struct file_status written;
    struct file_status read;
    return status_of(output, &written) && written.kind == FILE_IS_REGULAR &&
           (strcmp(input, "-") == 0 ? status_of_descriptor(STDIN_FILENO, &read)
                                    : status_of_path(input, &read)) &&
           same_file(&written, &read);
}

static bool same_destination(const char *one, const char *other)
{
    struct file_status statuses[2];
    if (status_of(one, &statuses[0]) && status_of(other, &statuses[1]))
        return same_file(&statuses[0], &statuses[1]);
    char *first = absolute_path(one);
    char *second = absolute_path(other);
    bool same = first && second && same_absolute_path(first, second);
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
