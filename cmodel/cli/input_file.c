#include "cli/input_file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/files.h"
#include "cli/interrupt.h"
#include "cli/readable.h"
#include "cli/terminal.h"

struct input_file {
    int descriptor;
    bool is_stream;
};

static const char *read_file(void *context, uint64_t offset, void *bytes, size_t *count)
{
    const struct input_file *file = context;
    /* A stream that its writer has made non-blocking would fail with EAGAIN. */
    while (file->is_stream && !wait_until_readable(file->descriptor))
        ;
    ssize_t result = file->is_stream ? read_stream(file->descriptor, bytes, *count)
                                     : read_at_offset(file->descriptor, bytes, *count, offset);
    *count = result < 0 ? 0 : (size_t)result;
    return result < 0 ? errno_text() : NULL;
}

static ht162x_liveness wait_for_stream(void *context)
{
    const struct input_file *file = context;
    bool readable = !interrupted() && wait_until_readable(file->descriptor);
    return interrupted() ? HT162X_STOPPED : readable ? HT162X_READY : HT162X_SILENT;
}

static void close_file(void *context)
{
    struct input_file *file = context;
    if (file && file->descriptor >= 0)
        close_stream(file->descriptor);
    free(file);
}

static bool examine(ht162x_input *input, struct input_file *file, struct error *error)
{
    struct file_status status;
    if (file->descriptor < 0 || !status_of_descriptor(file->descriptor, &status))
        return FAIL(error, "%s: cannot open: %s", input->name, errno_text());
    if (status.kind == FILE_IS_FOLDER)
        return FAIL(error, "%s: is a folder, not a file", input->name);
    if (status.kind == FILE_IS_REGULAR && lseek(file->descriptor, 0, SEEK_CUR) == 0)
        input->size = status.size;
    file->is_stream = !input->size;
    return true;
}

bool input_file_open(ht162x_input *input, const char *path, struct error *error)
{
    bool is_stdin = strcmp(path, "-") == 0;
    struct input_file *file = malloc(sizeof *file);
    *input = (ht162x_input){
        .name = is_stdin ? "standard input" : path, .read = read_file, .context = file};
    if (!file)
        return FAIL(error, "%s: out of memory", input->name);
    file->descriptor = is_stdin ? copy_descriptor(STDIN_FILENO) : open_for_reading(path);
    if (examine(input, file, error))
        return true;
    close_file(file);
    input->context = NULL;
    return false;
}

void input_file_follow(ht162x_input *input)
{
    if (input->size)
        return;
    input->wait = wait_for_stream;
    interrupt_catch();
}

void input_file_close(const ht162x_input *input)
{
    close_file(input->context);
}

struct input *input_open(const char *path, struct error *error)
{
    static ht162x_host host;
    ht162x_input file;
    host = terminal_host();
    struct input *input =
        input_file_open(&file, path, error) ? input_new(&file, &host, NULL, error) : NULL;
    if (input)
        input_release_with(input, close_file);
    else
        input_file_close(&file);
    return input;
}
