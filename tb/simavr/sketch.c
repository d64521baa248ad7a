#include "simavr/sketch.h"

#include <errno.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "simavr/boards.h"

/* NOLINTNEXTLINE(readability-redundant-declaration): only some systems' headers declare it */
extern char **environ;
extern const unsigned char build_sketch_script[];

enum { FIXED_ARGUMENTS = 6, SCRIPT_COULD_NOT_START = 2, SCRIPT_FOUND_OTHER_PROCESSOR = 3 };

bool is_sketch(const char *path)
{
    struct stat status;
    const char *ending = strrchr(path, '.');
    return (ending && (strcmp(ending, ".ino") == 0 || strcmp(ending, ".pde") == 0)) ||
           (stat(path, &status) == 0 && S_ISDIR(status.st_mode));
}

static bool run_script(const char *path, const struct cli_list *libraries, FILE *elf,
                       struct error *error)
{
    const char *arguments[FIXED_ARGUMENTS + CLI_LIST_SIZE + 1] = {
        "bash", "-c", (const char *)build_sketch_script, "ht162x-avr", path, "-"};
    for (size_t i = 0; i < libraries->count; i++)
        arguments[FIXED_ARGUMENTS + i] = libraries->values[i];

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(elf), STDOUT_FILENO);
    pid_t child;
    int failure = posix_spawnp(&child, "bash", &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    int status;
    if (failure || waitpid(child, &status, 0) < 0)
        return FAIL(error, "%s: cannot run bash to compile it: %s", path,
                    strerror(failure ? failure : errno));
    if (WIFEXITED(status) && WEXITSTATUS(status) == SCRIPT_COULD_NOT_START)
        return FAIL(error, "nothing was compiled");
    if (WIFEXITED(status) && WEXITSTATUS(status) == SCRIPT_FOUND_OTHER_PROCESSOR)
        return FAIL(error, "%s did not compile, and seems to be for another processor. " AVR_ONLY,
                    path);
    return status == 0 ||
           FAIL(error,
                "%s did not compile; if a header is missing, give its library with --library",
                path);
}

FILE *sketch_compile(const char *path, const struct cli_list *libraries, const char *fqbn,
                     uint32_t hz, struct error *error)
{
    char rate[sizeof "4294967295"];
    snprintf(rate, sizeof rate, "%" PRIu32, hz);
    setenv("SKETCH_HZ", rate, true);
    setenv("FQBN", fqbn, true);
    FILE *elf = tmpfile();
    if (!elf) {
        error_set(error, "cannot make a temporary file: %s", strerror(errno));
    } else if (!run_script(path, libraries, elf, error)) {
        fclose(elf);
        return NULL;
    }
    return elf;
}
