#include "cli/output_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/files.h"
#include "cli/interrupt.h"

static struct output_file *volatile open_files;

static void remove_temporaries(void)
{
    for (const struct output_file *file = open_files; file; file = file->next_open)
        unlink(file->temporary);
}

static FILE *open_temporary(struct output_file *file)
{
    file->destination = absolute_path(file->path);
    if (!file->destination)
        return NULL;
    size_t size = strlen(file->destination) + sizeof ".XXXXXX";
    char *name = malloc(size);
    if (!name)
        return NULL;
    snprintf(name, size, "%s.XXXXXX", file->destination);
    int descriptor = create_unique(name, file->destination);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    file->temporary = name;
    file->next_open = open_files;
    open_files = file;
    clean_up_on_fatal_signals(remove_temporaries);
    return fdopen(descriptor, "wb");
}

/* A copy of the descriptor shares its position and its appending, as opening it again would not. */
static FILE *open_descriptor(int descriptor)
{
    int copy = copy_descriptor(descriptor);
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
    error_set(error, "%s: cannot write: %s", file->path, errno_text());
    output_file_discard(file);
    return false;
}

bool output_file_open(struct output_file *file, const char *path, struct error *error)
{
    *file = (struct output_file){.path = path};
    if (!path)
        return true;
    struct file_status existing;
    bool exists = status_of_path(path, &existing);
    int descriptor = output_descriptor(path);
    if (descriptor >= 0)
        file->stream = open_descriptor(descriptor);
    else if (exists && existing.kind != FILE_IS_REGULAR)
        file->stream = fopen(path, "ab");
    else if (!exists || access(path, W_OK) == 0)
        file->stream = open_temporary(file);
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
    fflush(file->stream);
    bool written = !write_failed(file->stream);
    written = fclose(file->stream) == 0 && written;
    file->stream = NULL;
    if (!written || (file->temporary && !replace_file(file->temporary, file->destination)))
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
