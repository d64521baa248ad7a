/* Prints a capture's channel names, and then the time in nanoseconds and the levels at each change,
 * with tabs between them. Usage: list_levels FILE */
#include <inttypes.h>
#include <stdio.h>

#include "cli/input_file.h"
#include "cli/program.h"
#include "tests/sigrok/watch_all.h"

static bool list(struct source *source, struct error *error)
{
    printf("time");
    for (size_t i = 0; i < source->channel_count; i++)
        printf("\t%s", source->channels[i].name);
    struct sample sample;
    enum read_result result;
    while ((result = source_next(source, &sample, error)) == READ_OK) {
        printf("\n%" PRIu64, sample.time_ns);
        for (unsigned probe = 0; probe < source->probe_count; probe++)
            printf("\t%d", (sample.levels & probe_mask(probe)) != 0);
    }
    putchar('\n');
    return result == READ_END;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("Usage: list_levels FILE\n", stderr);
        return EXIT_BAD_INPUT;
    }
    struct source source = {0};
    struct error error;
    struct input *input = input_open(argv[1], &error);
    bool listed = input && source_open(&source, input, NULL, &error) &&
                  watch_all(&source, &error) && list(&source, &error);
    source_close(&source);
    input_close(input);
    return (int)(listed ? EXIT_FINE : error_report(&error, "list_levels"));
}
