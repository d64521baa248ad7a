#include "cli/temporary_files.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/files.h"

const char *temporary_folder(void)
{
    const char *chosen = getenv("TMPDIR");
    return chosen && *chosen ? chosen : usual_temporary_folder();
}

static const char *cause(void)
{
    static char text[HT162X_ERROR_SIZE];
    snprintf(text, sizeof text, "%s (set TMPDIR): %s", temporary_folder(), errno_text());
    return text;
}

static const char *open_file(void *context, void **file)
{
    (void)context;
    char path[4096];
    snprintf(path, sizeof path, "%s/ht162x.XXXXXX", temporary_folder());
    int descriptor = create_unique(path, NULL);
    *file = descriptor >= 0 && unlink(path) == 0 ? fdopen(descriptor, "w+b") : NULL;
    const char *failure = *file ? NULL : cause();
    if (failure && descriptor >= 0)
        close(descriptor);
    return failure;
}

static const char *append(void *file, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size && fflush(file) == 0 ? NULL : cause();
}

static const char *read_at(void *file, uint64_t offset, void *bytes, size_t *count)
{
    if (fseeko(file, (off_t)offset, SEEK_SET) != 0)
        return cause();
    *count = fread(bytes, 1, *count, file);
    return ferror(file) ? cause() : NULL;
}

static void close_file(void *file)
{
    fclose(file);
}

const ht162x_scratch temporary_files = {open_file, append, read_at, close_file};
