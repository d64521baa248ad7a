#include "tests/capture/recording.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ht162x/script/sender.h"
#include "tests/capture/rows.h"

enum { SAMPLE_NS = 1000, SECOND_DEVICE_SHIFT = 6 };

struct recorder {
    struct recording *recording;
    unsigned own_pins;
};

static unsigned rewired(unsigned pins, unsigned own_pins)
{
    return (pins & ~own_pins) | (pins & own_pins) << SECOND_DEVICE_SHIFT;
}

static void take(void *context, struct step step)
{
    const struct recorder *recorder = context;
    struct recording *recording = recorder->recording;
    size_t next = recording->count++;
    assert(next < MAX_STEPS);
    step.low = rewired(step.low, recorder->own_pins);
    step.high = rewired(step.high, recorder->own_pins);
    recording->time_ns[next] = recording->time_ns[next - 1] + step.half_bits * recording->step_ns;
    recording->levels[next] = pins_after(recording->levels[next - 1], step);
}

struct recording *add_device(struct recording *recording, unsigned own_pins, const char *traffic)
{
    struct recorder recorder = {recording, own_pins};
    char *whole = expanded(traffic);
    for (size_t i = 0; i < recording->count; i++)
        recording->levels[i] |= own_pins << SECOND_DEVICE_SHIFT;
    sender_text((struct sender){.take = take, .context = &recorder}, whole);
    take(&recorder, (struct step){.half_bits = 1});
    free(whole);
    return recording;
}

struct recording *record(const char *traffic, uint64_t step_ns)
{
    static struct recording recording;
    recording.step_ns = step_ns;
    recording.count = 1;
    recording.time_ns[0] = 0;
    recording.levels[0] = HT162X_IDLE;
    return add_device(&recording, 0, traffic);
}

struct recording *invert(struct recording *recording, unsigned pins)
{
    for (size_t i = 0; i < recording->count; i++)
        recording->levels[i] ^= pins;
    return recording;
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
    return levels >> (strchr(CHANNEL_LETTERS, column) - CHANNEL_LETTERS) & 1;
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
