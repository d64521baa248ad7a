#include "analyser/formats/source.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/plain_text.h"
#include "analyser/base/spaces.h"
#include "analyser/formats/zip_archive.h"

enum { READS_BETWEEN_UPDATES = 4096, STREAM_REPEAT_NS = 10000000 };

struct kept_name {
    struct kept_name *earlier;
    char text[];
};

const struct source_format *source_format_of(const struct input *input)
{
    static const struct source_format *const formats[] = {
        &zip_format,       &logicdata_format, &foreign_format, &vcd_format,
        &spi_table_format, &hex_dump_format,  &csv_format};
    size_t size;
    const char *top = input_head(input, &size);
    const char *head = past_comments(top);
    size -= (size_t)(head - top);
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++)
        if (formats[i]->recognises(head, size))
            return formats[i];
    return NULL;
}

static const char *describe_other_content(const struct input *input)
{
    size_t size;
    const char *head = input_head(input, &size);
    if (strlen(head) < size)
        return "binary data, not a VCD, CSV, .sr, .sal, .logicdata or .dsl; export the capture as "
               "VCD or CSV";
    if (strspn(head, " \t\r\n") == size)
        return "blank, where a capture was expected";
    if (strcspn(head, "\r\n") >= INPUT_HEAD_SIZE)
        return "the line is too long to start a VCD or CSV capture";
    return "not a VCD, CSV, .sr, .sal, .logicdata or .dsl capture, nor a hex dump whose lines "
           "start with a "
           "byte from 80 to BF";
}

static bool take_options(struct source *source, const ht162x_options *options, struct error *error)
{
    source->given_frames = options->frames;
    source->given_settle_ns = options->settle_ns;
    source->given_as_rate = options->sample_hz;
    source->given_unit_ns =
        options->sample_hz ? NS_PER_S / (double)options->sample_hz : options->time_unit_ns;
    if (!given_thresholds_parse(&source->given_thresholds, options->thresholds, error))
        return false;
    if (source->given_thresholds.count && source->format != &csv_format)
        return FAIL(error, "%s: --threshold is for a CSV of volts, and this is read as %s",
                    input_name(source->input), source->format->name);
    if (options->frames && source->format != &hex_dump_format)
        return FAIL(error, "%s: --frames is for a sniffer's dump, and this is read as %s",
                    input_name(source->input), source->format->name);
    if (options->sample_hz && source->format == &vcd_format)
        return FAIL(
            error,
            "%s: a VCD has times, so --sample-rate does not apply; --time-unit replaces their unit",
            input_name(source->input));
    return true;
}

bool source_open(struct source *source, struct input *input, const ht162x_options *options,
                 struct error *error)
{
    *source = (struct source){
        .input = input, .format = source_format_of(input), .is_stream = input_progress(input) < 0};
    /* Other lines can hide a dump, or make it look like a table. */
    if (options && options->frames && (!source->format || source->format == &csv_format))
        source->format = &hex_dump_format;
    if (!source->format)
        return FAIL(error, "%s:1: %s", input_name(input), describe_other_content(input));
    if (source->format->unwrap)
        source->format = source->format->unwrap(source, error);
    if (!source->format)
        return false;
    if (options && !take_options(source, options, error))
        return false;
    source->reader = calloc(1, source->format->reader_size);
    if (!source->reader)
        return FAIL(error, "%s: out of memory", input_name(input));
    if (!source->format->open(source, error))
        return false;
    input_report_pauses(input);
    return source->channel_count || FAIL(error, "%s: has no logic channels", input_name(input));
}

enum read_result source_next(struct source *source, struct sample *sample, struct error *error)
{
    if (*source->fault.text) {
        *error = source->fault;
        return READ_ERROR;
    }
    for (;;) {
        int64_t time_ns;
        uint64_t levels;
        enum read_result result = source->format->next(source, &time_ns, &levels, error);
        if (result == READ_END && !source->started) {
            error_set(error, "%s: cut short: it ends before its first sample",
                      input_name(source->input));
            return READ_ERROR;
        }
        if (result == READ_ERROR)
            source->fault = *error;
        if (result != READ_OK)
            return result;
        if (++source->reads % READS_BETWEEN_UPDATES == 0)
            source_show_progress(source);
        bool first = !source->started;
        if (first)
            source->origin_ns = time_ns;
        source->started = true;
        source->end_ns = (uint64_t)(time_ns - source->origin_ns);
        bool repeat = source->is_stream && source->end_ns - source->returned_ns >= STREAM_REPEAT_NS;
        if (first || repeat || (levels ^ source->levels) & source->watched) {
            source->returned_ns = source->end_ns;
            source->levels = levels & source->watched;
            *sample = (struct sample){source->end_ns, source->levels};
            return READ_OK;
        }
    }
}

double source_progress(const struct source *source)
{
    return source->format->progress ? source->format->progress(source)
                                    : input_progress(source->input);
}

void source_show_progress(const struct source *source)
{
    const ht162x_host *host = input_host(source->input);
    if (source->stage && host->on_progress)
        host->on_progress(host->context, source->stage, source_progress(source));
}

void source_start_stage(struct source *source, const char *stage)
{
    const ht162x_host *host = input_host(source->input);
    source->stage = stage;
    if (host->on_progress)
        host->on_progress(host->context, stage, source->is_stream ? -1 : 0);
}

void source_close(struct source *source)
{
    if (source->reader && source->format->close)
        source->format->close(source);
    free(source->reader);
    zip_archive_close(source->archive);
    while (source->names) {
        struct kept_name *name = source->names;
        source->names = name->earlier;
        free(name);
    }
    free(source->channels);
}

const char *source_keep_name(struct source *source, const char *first, const char *second,
                             struct error *error)
{
    size_t size = sizeof(struct kept_name) + strlen(first) + strlen(second) + 1;
    if (size > MAX_NAME_BYTES - source->names_size) {
        input_error(source->input, error, "the channels' names pass the limit of %d MiB",
                    MAX_NAME_BYTES >> 20);
        return NULL;
    }
    struct kept_name *name = malloc(size);
    if (!name) {
        input_error(source->input, error, "out of memory");
        return NULL;
    }
    name->earlier = source->names;
    source->names = name;
    source->names_size += size;
    snprintf(name->text, size - sizeof *name, "%s%s", first, second);
    make_plain_text(name->text);
    return name->text;
}

static bool make_room_for_channel(struct source *source, struct error *error)
{
    if (source->channel_count == MAX_CHANNELS)
        return INPUT_FAIL(source->input, error, "more than the limit of %d channels", MAX_CHANNELS);
    if (source->channel_count < source->channel_room)
        return true;
    source->channel_room = 2 * source->channel_room + 8;
    struct channel *larger = realloc(source->channels, source->channel_room * sizeof *larger);
    if (larger)
        source->channels = larger;
    return larger || INPUT_FAIL(source->input, error, "out of memory");
}

struct channel *source_add_channel(struct source *source, const char *name, uint64_t signal,
                                   struct error *error)
{
    const char *kept = source_keep_name(source, name, "", error);
    if (!kept || !make_room_for_channel(source, error))
        return NULL;
    struct channel *channel = &source->channels[source->channel_count++];
    *channel = (struct channel){.scope = "", .name = kept, .signal = signal, .width = 1};
    return channel;
}

void source_remark(struct source *source, const char *id, const char *format, ...)
{
    struct remark *remark = source->remarks;
    while (remark < &source->remarks[MAX_REMARKS - 1] && remark->id && strcmp(remark->id, id) != 0)
        remark++;
    remark->id = id;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark->text, sizeof remark->text, format, arguments);
    va_end(arguments);
}

/* "24,000,000" or "24 000". Returns what follows; NULL if the digits are not in such groups. */
static const char *take_grouped(const char *text, double *value)
{
    static const char DIGITS[] = "0123456789";
    const char *at = text + strspn(text, DIGITS);
    if (at == text || at - text > 3 || *text == '0')
        return NULL;
    unsigned groups = 0;
    const char mark = *at;
    for (size_t gap; *at == mark && (gap = strspn(at, ",._'") == 1 ? 1 : space_length(at)) &&
                     strspn(at + gap, DIGITS) == 3;
         groups++)
        at += gap + 3;
    /* A spreadsheet may have turned "3.125 MHz" into "3,125 MHz". */
    bool has_prefix = strspn(at + spaces_span(at), "kKmMgG");
    if (!groups || (groups == 1 && (mark == '.' || (mark == ',' && has_prefix))))
        return NULL;
    for (*value = 0; text < at; text++)
        *value = is_digit(*text) ? 10 * *value + (*text - '0') : *value;
    return at;
}

uint64_t parse_sample_rate(const char *text)
{
    static const char *const names[] = {"Hz", "Hertz", "Samples", "Sample", "Sa", "Sps", "S"};
    double hz;
    text += spaces_span(text);
    const char *end = take_grouped(text, &hz);
    end = end ? end : take_double(text, POINT_OR_COMMA, &hz);
    if (!end || (*end == ',' && is_digit(end[1])))
        return 0;
    end += spaces_span(end);
    static const char prefixes[] = "KMG";
    const char *prefix = *end ? strchr(prefixes, to_upper(*end)) : NULL;
    if (prefix) {
        hz *= pow(1e3, (double)(prefix - prefixes + 1));
        end += 1 + spaces_span(end + 1);
    }
    size_t length = 0;
    for (size_t i = 0; !length && i < sizeof names / sizeof names[0]; i++)
        length = starts_with(end, names[i]) ? strlen(names[i]) : 0;
    if (length ? is_alnum(end[length]) : !strchr(",;\"", *end))
        return 0;
    return hz >= 1 && hz <= MAX_SAMPLE_HZ ? (uint64_t)llround(hz) : 0;
}

uint64_t source_settle_rate(struct source *source, struct error *error)
{
    if (source->given_unit_ns > 0) {
        double hz = NS_PER_S / source->given_unit_ns;
        if (hz < 1 || hz > MAX_SAMPLE_HZ) {
            error_set(error, "%s: --time-unit: a sample must last from 100 ps to 1 s",
                      input_name(source->input));
            return 0;
        }
        source->sample_hz = (uint64_t)llround(hz);
    }
    uint64_t hz = source->sample_hz ? source->sample_hz : ASSUMED_SAMPLE_HZ;
    source->times_assumed = !source->sample_hz;
    source->time_step_ns = NS_PER_S / hz;
    return hz;
}

bool sample_time(uint64_t index, uint64_t hz, int64_t *time_ns)
{
    /* Most captures are short enough for one division in place of two. */
    if (index < MAX_TIME_NS / NS_PER_S) {
        *time_ns = (int64_t)((index * NS_PER_S + hz / 2) / hz);
        return true;
    }
    uint64_t seconds = index / hz;
    if (seconds >= MAX_TIME_NS / NS_PER_S)
        return false;
    *time_ns = (int64_t)(seconds * NS_PER_S + (index % hz * NS_PER_S + hz / 2) / hz);
    return true;
}
