#include "common/fst.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/temporary_files.h"

/* POSIX leaves this declaration to the program, though glibc has one too. */
extern char **environ; /* NOLINT(readability-redundant-declaration) */

static bool run_converter(char *const arguments[], FILE *input)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (input)
        posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    int status;
    bool succeeded = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) == 0 &&
                     waitpid(child, &status, 0) == child && status == 0;
    posix_spawn_file_actions_destroy(&actions);
    return succeeded;
}

FILE *fst_open_scratch(const struct output_file *output, struct error *error)
{
    if (!run_converter((char *[]){"vcd2fst", "--help", NULL}, NULL)) {
        error_set(error, "%s: FST needs GTKWave's vcd2fst; install it, or write a .vcd",
                  output->path);
        return NULL;
    }
    FILE *scratch = tmpfile();
    if (!scratch)
        error_set(error, "%s: cannot make a scratch file: %s", output->path, strerror(errno));
    return scratch;
}

static bool convert_to(char *path, FILE *vcd)
{
    return run_converter((char *[]){"vcd2fst", "-v", "-", "-f", path, NULL}, vcd);
}

/* The converter seeks in what it writes, so a pipe gets a copy of the finished file. */
static bool convert_and_copy(FILE *vcd, FILE *stream)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/wave.XXXXXX", temporary_folder());
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return false;
    close(descriptor);
    FILE *fst = convert_to(path, vcd) ? fopen(path, "rb") : NULL;
    unlink(path);
    if (!fst)
        return false;
    char block[BUFSIZ];
    while (!feof(fst) && !ferror(fst))
        fwrite(block, 1, fread(block, 1, sizeof block, fst), stream);
    bool copied = !ferror(fst);
    fclose(fst);
    return copied;
}

bool fst_convert(FILE *vcd, const struct output_file *output, struct error *error)
{
    if (fflush(vcd) != 0 || ferror(vcd) || lseek(fileno(vcd), 0, SEEK_SET) != 0)
        return FAIL(error, "%s: cannot write a scratch file: %s", output->path, strerror(errno));
    return (output->temporary ? convert_to(output->temporary, vcd)
                              : convert_and_copy(vcd, output->stream)) ||
           FAIL(error, "%s: vcd2fst failed", output->path);
}
