#include "cli/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/progress.h"
#include "cli/temporary_files.h"

static bool wants_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(no_colour && *no_colour) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

static void write_text(void *stream, const char *text, size_t size)
{
    progress_clear();
    fwrite(text, 1, size, stream);
}

static void write_message(void *context, const char *text, size_t size)
{
    (void)context;
    fflush(stdout);
    write_text(stderr, text, size);
}

ht162x_output output_to(FILE *stream)
{
    return (ht162x_output){write_text, stream, wants_colour(stream)};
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
