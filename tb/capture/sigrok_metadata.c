#include "capture/sigrok_metadata.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

#include "capture/source.h"
#include "common/units.h"

struct parse {
    struct sigrok_metadata *metadata;
    uint64_t total_probes;
    bool any_name;
    const char *expected; /* in place of the first bad value */
};

static bool refuse(struct parse *parse, const char *expected)
{
    if (!parse->expected)
        parse->expected = expected;
    return false;
}

static int take_key(void *context, const char *section, const char *key, const char *value)
{
    struct parse *parse = context;
    struct sigrok_metadata *metadata = parse->metadata;
    uint64_t number;
    if (strcmp(section, "device 1") != 0)
        return true;
    if (strcmp(key, "capturefile") == 0) {
        snprintf(metadata->capture_file, sizeof metadata->capture_file, "%s", value);
    } else if (strcmp(key, "samplerate") == 0) {
        metadata->sample_hz = parse_sample_rate(value);
        if (!metadata->sample_hz && strcmp(value, "0 Hz") != 0 && strcmp(value, "0") != 0)
            return refuse(parse, "a sample rate from 1 Hz to 10 GHz");
    } else if (strcmp(key, "unitsize") == 0) {
        if (!parse_count(value, &number) || number < 1 || number > SIGROK_MAX_UNIT_SIZE)
            return refuse(parse, "a unitsize from 1 to 32");
        metadata->unit_size = (unsigned)number;
    } else if (strcmp(key, "total probes") == 0) {
        if (!parse_count(value, &parse->total_probes))
            return refuse(parse, "a number of probes");
    } else if (strncmp(key, "probe", strlen("probe")) == 0) {
        if (!parse_count(key + strlen("probe"), &number) || number < 1 ||
            number > SIGROK_MAX_PROBES)
            return refuse(parse, "a probe from 1 to 256");
        snprintf(metadata->names[number - 1], sizeof metadata->names[0], "%s", value);
        parse->any_name = true;
    }
    return true;
}

/* Hands inih each line without its indent, which it would take for a continued value, and cut to
 * the length that it can hold. */
static char *next_line(char *line, int room, void *context)
{
    const char **rest = context;
    if (!**rest)
        return NULL;
    *rest += strspn(*rest, " \t");
    size_t length = strcspn(*rest, "\n");
    snprintf(line, (size_t)room, "%.*s", (int)length, *rest);
    *rest += length + ((*rest)[length] == '\n');
    return line;
}

bool sigrok_metadata_parse(struct sigrok_metadata *metadata, const char *text,
                           const char *file_name, struct error *error)
{
    memset(metadata, 0, sizeof *metadata);
    struct parse parse = {.metadata = metadata};
    int bad_line = ini_parse_stream(next_line, &text, take_key, &parse);
    if (bad_line)
        return FAIL(error, "%s: metadata, line %d: expected %s", file_name, bad_line,
                    parse.expected ? parse.expected : "'key = value' or '[section]'");
    if (!*metadata->capture_file)
        return FAIL(error, "%s: metadata: no capturefile, so no logic channels", file_name);
    if (!metadata->unit_size)
        return FAIL(error, "%s: metadata: no unitsize", file_name);
    for (unsigned bit = 0; bit < SIGROK_MAX_PROBES; bit++) {
        if (bit >= 8 * metadata->unit_size)
            *metadata->names[bit] = '\0';
        else if (!parse.any_name && bit < parse.total_probes)
            snprintf(metadata->names[bit], sizeof metadata->names[bit], "%u", bit);
    }
    return true;
}
