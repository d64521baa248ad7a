#include "analyser/base/scratch.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *folder(void)
{
    const char *chosen = getenv("TMPDIR");
    return chosen && *chosen ? chosen : "/tmp";
}

FILE *scratch_file_open(const char *owner, struct error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/ht162x.XXXXXX", folder());
    int descriptor = mkstemp(path);
    FILE *file = descriptor >= 0 && unlink(path) == 0 ? fdopen(descriptor, "w+b") : NULL;
    if (!file)
        scratch_file_failed(owner, error);
    if (!file && descriptor >= 0)
        close(descriptor);
    return file;
}

bool scratch_file_failed(const char *owner, struct error *error)
{
    return FAIL(error, "%s: cannot use a temporary file in %s (set TMPDIR): %s", owner, folder(),
                strerror(errno));
}
