/* Prints what a display read during a capture, and then any warnings.
 *
 *     cc readings.c $(pkg-config --cflags --libs ht162x_analyser) -o readings
 *     ./readings pdc6x1 <capture.sr
 */
#include <ht162x_analyser.h>
#include <stdio.h>

static const char *read_stream(void *file, uint64_t offset, void *bytes, size_t *count)
{
    (void)offset; /* an input with no size is read in order */
    *count = fread(bytes, 1, *count, file);
    return ferror(file) ? "the read failed" : NULL;
}

static const char *print_reading(void *context, const ht162x_state *state)
{
    (void)context;
    char text[HT162X_TEXT_SIZE];
    printf("%.3f s: \"%s\"\n", (double)state->time_ns / 1e9,
           ht162x_panel_partial_text(state->panel, &state->pixels, &state->unknown, text));
    return NULL;
}

static const char *print_warnings(void *context, const ht162x_state *state)
{
    (void)context;
    for (size_t i = 0; i < state->diagnostic_count; i++)
        if (state->diagnostics[i].severity == HT162X_WARNING)
            printf("%s: %s\n", state->diagnostics[i].id, state->diagnostics[i].message);
    return NULL;
}

int main(int argc, char **argv)
{
    const ht162x_options options = {.panel = argc == 2 ? ht162x_panel_find(argv[1]) : NULL};
    if (!options.panel) {
        fputs("Name a built-in panel, as in: readings pdc6x1 <capture.sr\n", stderr);
        return 2;
    }
    const ht162x_input input = {.name = "standard input", .read = read_stream, .context = stdin};
    const ht162x_host host = {.on_reading = print_reading, .on_end = print_warnings};
    char error[HT162X_ERROR_SIZE];
    if (ht162x_decode(&input, &options, &host, error) != HT162X_DONE) {
        fprintf(stderr, "%s\n", error);
        return 1;
    }
    return 0;
}
