/* Compares every edge of every logic channel in a capture with the samples that sigrok-cli prints.
 * Usage: sigrok-cli -i FILE -O bits:width=4096 | same_edges FILE */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "analyser/base/units.h"
#include "cli/input_file.h"
#include "cli/program.h"
#include "tests/sigrok/watch_all.h"

enum { MAX_WIDTH = 4096 };

/* sigrok-cli prints a line for each channel in turn, and then goes on to the next samples. */
struct check {
    struct source source;
    double hz;
    unsigned probe; /* whose line is due */
    uint64_t block[MAX_WIDTH];
    uint64_t samples, changes, levels;
};

static bool is_now(const struct check *check, uint64_t time_ns)
{
    return fabs((double)check->samples * 1e9 / check->hz - (double)time_ns) < 0.51;
}

static bool take_sample(struct check *check, uint64_t levels, struct error *error)
{
    if (!check->samples || levels != check->levels) {
        struct sample read;
        enum read_result result = source_next(&check->source, &read, error);
        if (result == READ_ERROR)
            return false;
        if (result == READ_END || read.levels != levels || !is_now(check, read.time_ns))
            return FAIL(error, "the change to 0x%" PRIX64 " at sample %" PRIu64 " was misread",
                        levels, check->samples);
        check->changes += check->samples > 0;
    }
    check->levels = levels;
    check->samples++;
    return true;
}

static bool take_bits(struct check *check, const char *bits, struct error *error)
{
    if (check->probe == 0)
        memset(check->block, 0, sizeof check->block);
    size_t width = 0;
    for (; *bits && width < MAX_WIDTH; bits++)
        if (*bits != ' ')
            check->block[width++] |= (uint64_t)(*bits == '1') << check->probe;
    check->probe = (check->probe + 1) % check->source.probe_count;
    for (size_t i = 0; check->probe == 0 && i < width; i++)
        if (!take_sample(check, check->block[i], error))
            return false;
    return true;
}

static bool take_line(struct check *check, char *line, struct error *error)
{
    const char *rate = strstr(line, " channels at ");
    if (rate)
        return parse_frequency(rate + strlen(" channels at "), &check->hz) ||
               FAIL(error, "no rate in '%s'", line);
    char *bits = strrchr(line, ':');
    if (!bits || (bits[1] != '0' && bits[1] != '1'))
        return true; /* a heading or an analog reading */
    *bits++ = '\0';
    const char *name = check->source.probes[check->probe].channel->name;
    return strcmp(line, name) == 0 ? take_bits(check, bits, error)
                                   : FAIL(error, "channel '%s' was read as '%s'", line, name);
}

static bool compare(struct check *check, struct input *printed, struct error *error)
{
    char *line;
    enum read_result result;
    while ((result = input_line(printed, &line, error)) == READ_OK)
        if (!take_line(check, line, error))
            return false;
    struct sample surplus;
    if (result != READ_ERROR)
        result = source_next(&check->source, &surplus, error);
    if (result == READ_ERROR)
        return false;
    return (result == READ_END && is_now(check, check->source.end_ns)) ||
           FAIL(error, "it does not end after %" PRIu64 " samples", check->samples);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("Usage: sigrok-cli -i FILE -O bits:width=4096 | same_edges FILE\n", stderr);
        return EXIT_BAD_INPUT;
    }
    struct check check = {.hz = ASSUMED_SAMPLE_HZ};
    struct error error;
    struct input *capture = input_open(argv[1], &error);
    struct input *printed = capture ? input_open("-", &error) : NULL;
    bool same = printed && source_open(&check.source, capture, NULL, &error) &&
                watch_all(&check.source, &error) && compare(&check, printed, &error);
    if (same)
        printf("ok    %s: %u channels, %" PRIu64 " samples, %" PRIu64 " changes\n", argv[1],
               check.source.probe_count, check.samples, check.changes);
    else
        printf("FAIL  %s: %s\n", argv[1], error.text);
    source_close(&check.source);
    input_close(capture);
    input_close(printed);
    return same ? EXIT_FINE : EXIT_CHECK_FAILED;
}
