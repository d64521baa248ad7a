#include "cli/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static struct output_file *volatile open_files;

static void remove_temporaries_and_die(int signal_number)
{
    for (const struct output_file *file = open_files; file; file = file->next_open)
        unlink(file->temporary);
    raise(signal_number);
}

static void clean_up_on_fatal_signals(void)
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ, SIGALRM};
    struct sigaction clean_up = {.sa_handler = remove_temporaries_and_die,
                                 .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction current;
        if (sigaction(fatal[i], NULL, &current) == 0 && current.sa_handler == SIG_DFL)
            sigaction(fatal[i], &clean_up, NULL);
    }
}

static mode_t default_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(struct output_file *file, mode_t mode)
{
    char *name;
    file->destination = output_path_resolve(file->path);
    if (!file->destination || asprintf(&name, "%s.XXXXXX", file->destination) < 0)
        return NULL;
    int descriptor = mkstemp(name);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    file->temporary = name;
    file->next_open = open_files;
    open_files = file;
    clean_up_on_fatal_signals();
    fchmod(descriptor, mode);
    return fdopen(descriptor, "wb");
}

/* A copy of the descriptor shares its position and its appending, as opening it again would not. */
static FILE *open_descriptor(int descriptor)
{
    int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    if (copy < 0)
        return NULL;
    FILE *stream = fdopen(copy, "wb");
    if (!stream) {
        close(copy);
        errno = EBADF;
    } else if (descriptor == STDOUT_FILENO) {
        dup2(STDERR_FILENO, STDOUT_FILENO);
    }
    return stream;
}

static bool give_up(struct output_file *file, struct error *error)
{
    error_set(error, "%s: cannot write: %s", file->path, strerror(errno));
    output_file_discard(file);
    return false;
}

bool output_file_open(struct output_file *file, const char *path, struct error *error)
{
    *file = (struct output_file){.path = path};
    if (!path)
        return true;
    struct stat existing;
    bool exists = stat(path, &existing) == 0;
    int descriptor = output_descriptor(path);
    if (descriptor >= 0)
        file->stream = open_descriptor(descriptor);
    else if (exists && !S_ISREG(existing.st_mode))
        file->stream = fopen(path, "ab");
    else if (!exists || access(path, W_OK) == 0)
        file->stream = open_temporary(file, exists ? existing.st_mode & 0777 : default_mode());
    return file->stream || give_up(file, error);
}

static void release(struct output_file *file)
{
    struct output_file *volatile *link = &open_files;
    while (*link && *link != file)
        link = &(*link)->next_open;
    if (*link)
        *link = file->next_open;
    free(file->temporary);
    free(file->destination);
    *file = (struct output_file){0};
}

bool output_file_start_log(struct output_file *file, struct error *error)
{
    if (!file->temporary)
        return true;
    /* The older file is emptied, not replaced, for the sake of a `tail -f` that has it open. */
    const char *path = file->path;
    output_file_discard(file);
    *file = (struct output_file){.path = path, .stream = fopen(path, "wb")};
    return file->stream || give_up(file, error);
}

bool output_file_commit(struct output_file *file, struct error *error)
{
    if (!file->stream)
        return true;
    bool written = fflush(file->stream) == 0 && !ferror(file->stream);
    written = fclose(file->stream) == 0 && written;
    file->stream = NULL;
    if (!written || (file->temporary && rename(file->temporary, file->destination) != 0))
        return give_up(file, error);
    release(file);
    return true;
}

void output_file_discard(struct output_file *file)
{
    if (file->stream)
        fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    release(file);
}
