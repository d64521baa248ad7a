#include "tests/capture/recording.h"

#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ht162x/script/sender.h"

enum { SAMPLE_NS = 1000 };

struct recorder {
    struct recording *recording;
    const char *wires; /* the letters that carry CS, WR and DATA */
    bool joins;        /* the next change comes in the same sample as the last */
};

static unsigned mask_of(char letter)
{
    return 1U << (strchr(CHANNEL_LETTERS, tolower(letter)) - CHANNEL_LETTERS);
}

static void add_step(struct recorder *recorder, struct step step)
{
    struct recording *recording = recorder->recording;
    size_t last = recording->count - 1;
    if (!recorder->joins) {
        assert(recording->count < MAX_STEPS);
        recording->time_ns[recording->count++] =
            recording->time_ns[last] + step.half_bits * recording->step_ns;
    }
    recording->levels[recording->count - 1] = pins_after(recording->levels[last], step);
    recorder->joins = false;
}

static unsigned rewired(const char *wires, unsigned pins)
{
    return (pins & HT162X_CS ? mask_of(wires[0]) : 0) | (pins & HT162X_WR ? mask_of(wires[1]) : 0) |
           (pins & HT162X_DATA ? mask_of(wires[2]) : 0) | (pins & HT162X_RD);
}

static void take(void *context, struct step step)
{
    struct recorder *recorder = context;
    step.low = rewired(recorder->wires, step.low);
    step.high = rewired(recorder->wires, step.high);
    add_step(recorder, step);
}

struct recording *record(const char *traffic, uint64_t step_ns)
{
    static struct recording recording;
    struct recorder recorder = {&recording, "cwd", false};
    recording.step_ns = step_ns;
    recording.count = 1;
    recording.time_ns[0] = 0;
    recording.levels[0] = HT162X_IDLE;
    unsigned inverted = 0;
    if (*traffic == '~')
        while (*++traffic != ' ')
            inverted |= mask_of(*traffic);
    for (const char *at = traffic; *at; at++) {
        if (*at == '<') {
            recorder.wires = at + 1;
            at += strlen("cwd>");
        } else if (*at == '+') {
            recorder.joins = true;
        } else if (*at == '_') {
            add_step(&recorder, (struct step){.half_bits = 1});
        } else if (strchr(CHANNEL_LETTERS, tolower(*at))) {
            add_step(&recorder, (struct step){mask_of(*at), isupper(*at) ? mask_of(*at) : 0, 1});
        } else {
            sender_text((struct sender){.take = take, .context = &recorder}, (char[]){*at, '\0'});
        }
    }
    add_step(&recorder, (struct step){.half_bits = 1});
    for (size_t i = 0; i < recording.count; i++)
        recording.levels[i] ^= inverted;
    return &recording;
}

void start_at(struct recording *recording, size_t first)
{
    uint64_t origin_ns = recording->time_ns[first];
    recording->count -= first;
    for (size_t i = 0; i < recording->count; i++) {
        recording->time_ns[i] = recording->time_ns[first + i] - origin_ns;
        recording->levels[i] = recording->levels[first + i];
    }
}

void sample_every(struct recording *recording, uint64_t period_ns)
{
    for (size_t i = 0; i < recording->count; i++)
        recording->time_ns[i] = (recording->time_ns[i] + period_ns - 1) / period_ns * period_ns;
}

static unsigned level_of(unsigned levels, char column)
{
    return (levels & mask_of(column)) != 0;
}

static void print_row(FILE *file, const struct recording *recording, size_t i, const char *columns,
                      const struct csv_style *style)
{
    char row[256];
    int length = snprintf(row, sizeof row, style->time ? style->time : "",
                          style->first_s + (double)recording->time_ns[i] / 1e9);
    if (style->decimal_comma)
        *strchr(row, '.') = ',';
    for (; *columns; columns++)
        length += sprintf(row + length, style->level, level_of(recording->levels[i], *columns));
    fprintf(file, "%s%s", row + !style->time, style->ending ? style->ending : "\n");
}

static uint64_t samples_in_step(const struct recording *recording, size_t i)
{
    if (i + 1 == recording->count)
        return 1;
    return recording->time_ns[i + 1] / SAMPLE_NS - recording->time_ns[i] / SAMPLE_NS;
}

struct bytes as_csv(const struct recording *recording, const char *columns, struct csv_style style)
{
    struct bytes bytes;
    FILE *file = open_memstream(&bytes.data, &bytes.size);
    fputs(style.above, file);
    for (size_t i = 0; i < recording->count; i++)
        for (uint64_t rows = style.time ? 1 : samples_in_step(recording, i); rows; rows--)
            print_row(file, recording, i, columns, &style);
    fclose(file);
    return bytes;
}

struct bytes as_table(const struct recording *recording, const char *columns, const char *titles)
{
    char above[256];
    snprintf(above, sizeof above, "Time [s],%s\n", titles);
    return as_csv(recording, columns,
                  (struct csv_style){.above = above, .time = "%.9f", .level = ",%u"});
}

struct bytes as_vcd(const struct recording *recording, const char *columns,
                    const char *declarations)
{
    struct bytes bytes;
    FILE *file = open_memstream(&bytes.data, &bytes.size);
    fprintf(file, "%s\n$enddefinitions $end\n", declarations);
    for (size_t i = 0; i < recording->count; i++) {
        fprintf(file, "#%" PRIu64 "\n", recording->time_ns[i]);
        for (const char *column = columns; *column; column++)
            fprintf(file, "%u%c\n", level_of(recording->levels[i], *column), *column);
    }
    fclose(file);
    return bytes;
}

struct bytes as_samples(const struct recording *recording, size_t unit_size, unsigned shift)
{
    struct bytes bytes;
    FILE *file = open_memstream(&bytes.data, &bytes.size);
    for (size_t i = 0; i < recording->count; i++)
        for (uint64_t samples = samples_in_step(recording, i); samples; samples--)
            for (size_t byte = 0; byte < unit_size; byte++)
                fputc((int)((uint64_t)recording->levels[i] << shift >> 8 * byte & 0xFF), file);
    fclose(file);
    return bytes;
}
