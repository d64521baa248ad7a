#include "tests/capture/reading.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MAX_LISTED = 8 };

struct reading *reading_from(struct input *input, const ht162x_options *options)
{
    struct reading *reading = calloc(1, sizeof *reading);
    struct source *source = &reading->source;
    assert_non_null(input);
    reading->input = input;
    bool opened = source_open(source, input, options, &reading->error);
    assert_int_equal(opened, !*reading->error.text);
    source->chip = ht162x_chip_find("ht1621");
    for (size_t i = 0; i < source->channel_count; i++)
        for (unsigned bit = source->channels[i].width; bit-- && source->probe_count < MAX_PROBES;) {
            source->watched |= probe_mask(source->probe_count);
            source->probes[source->probe_count++] = (struct probe){&source->channels[i], bit};
        }
    return reading;
}

struct reading *reading_open(struct bytes bytes, const ht162x_options *options)
{
    struct error error;
    struct reading *reading =
        reading_from(input_open_memory("in", bytes.data, bytes.size, &error), options);
    reading->bytes = bytes;
    return reading;
}

void reading_close(struct reading *reading)
{
    source_close(&reading->source);
    input_close(reading->input);
    free(reading->bytes.data);
    free(reading);
}

void print_sample(FILE *out, const struct source *source, struct sample sample)
{
    fprintf(out, " %" PRIu64 ":", sample.time_ns);
    for (unsigned probe = 0; probe < source->probe_count; probe++)
        fputc(sample.levels & probe_mask(probe) ? '1' : '0', out);
}

static void print_channels(FILE *out, const struct source *source)
{
    bool many = source->channel_count > MAX_LISTED;
    for (size_t i = 0; i < source->channel_count; i += many ? source->channel_count - 1 : 1) {
        const struct channel *channel = &source->channels[i];
        fprintf(out, "%s%s%s", !i ? "" : many ? ".." : ",", channel->scope, channel->name);
        if (channel->width != 1)
            fprintf(out, "/%u", channel->width);
    }
}

static void print_facts(FILE *out, const struct source *source, uint64_t last_change_ns)
{
    if (source->end_ns != last_change_ns)
        fprintf(out, " end=%" PRIu64, source->end_ns);
    if (source->time_step_ns != 1)
        fprintf(out, " step=%" PRIu64, source->time_step_ns);
    if (source->sample_hz)
        fprintf(out, " hz=%" PRIu64, source->sample_hz);
    if (source->times_assumed)
        fputs(" assumed", out);
    if (source->unitless_title)
        fprintf(out, " unitless='%s'", source->unitless_title);
    if (source->cut_line)
        fprintf(out, " cut=%lu", source->cut_line);
}

void print_reading(FILE *out, struct bytes bytes, const ht162x_options *options)
{
    struct reading *reading = reading_open(bytes, options);
    struct source *source = &reading->source;
    if (*reading->error.text) {
        fprintf(out, "!%s", reading->error.text);
    } else {
        struct sample sample = {0};
        enum read_result result;
        print_channels(out, source);
        while ((result = source_next(source, &sample, &reading->error)) == READ_OK)
            print_sample(out, source, sample);
        assert_int_equal(result, *reading->error.text ? READ_ERROR : READ_END);
        if (result == READ_END)
            print_facts(out, source, sample.time_ns);
        else
            fprintf(out, " !%s", reading->error.text);
    }
    reading_close(reading);
}

void reading_of_text(FILE *out, const char *given)
{
    print_reading(out, text(given), NULL);
}

void print_verdict(FILE *out, struct bytes bytes)
{
    struct reading *reading = reading_open(bytes, NULL);
    struct sample sample;
    enum read_result result = *reading->error.text ? READ_ERROR : READ_OK;
    while (result == READ_OK)
        result = source_next(&reading->source, &sample, &reading->error);
    assert_int_equal(result, *reading->error.text ? READ_ERROR : READ_END);
    fputs(*reading->error.text ? reading->error.text : "read", out);
    reading_close(reading);
}
