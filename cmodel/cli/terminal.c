#include "cli/terminal.h"

#include <stdlib.h>
#include <string.h>

#include "cli/console.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/temporary_files.h"

static bool is_live;

static bool wants_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return is_terminal(stream) && !(no_colour && *no_colour) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

void terminal_go_live(void)
{
    is_live = true;
}

void write_lines(FILE *stream, const char *text, size_t size)
{
    fwrite(text, 1, size, stream);
    if (memchr(text, '\n', size))
        fflush(stream);
}

static void write_text(void *stream, const char *text, size_t size)
{
    progress_clear();
    if (is_live)
        write_lines(stream, text, size);
    else
        fwrite(text, 1, size, stream);
    (void)write_failed(stream); /* for a closed pipe */
}

/* fwrite may hand a console one byte at a time, which breaks up the characters of UTF-8. */
static void show_text(void *stream, const char *text, size_t size)
{
    progress_clear();
    fprintf(stream, "%.*s", (int)size, text);
}

static void write_message(void *context, const char *text, size_t size)
{
    (void)context;
    fflush(stdout);
    show_text(stderr, text, size);
}

ht162x_output output_to(FILE *stream)
{
    return (ht162x_output){is_terminal(stream) ? show_text : write_text, stream,
                           wants_colour(stream)};
}

static void show_progress(void *context, const char *stage, double fraction)
{
    (void)context;
    progress_show(stage, fraction);
}

ht162x_host terminal_host(void)
{
    return (ht162x_host){.scratch = temporary_files,
                         .on_progress = show_progress,
                         .messages = {write_message, NULL, wants_colour(stderr)}};
}
