#include "analyser/formats/sigrok_metadata.h"

#include <stdio.h>
#include <string.h>

#include "analyser/base/units.h"
#include "analyser/formats/key_file.h"
#include "analyser/formats/source.h"

struct parse {
    struct sigrok_metadata *metadata;
    uint64_t total_probes;
    bool any_name;
};

/* Decodes the escapes of a GLib key file. A backslash that starts no escape stands for itself. */
static void unescape(char *value)
{
    static const char escapes[] = "\\sntr";
    static const char meanings[] = "\\ \n\t\r";
    char *to = value;
    for (const char *from = value; *from; from++) {
        const char *escape = from[0] == '\\' && from[1] ? strchr(escapes, from[1]) : NULL;
        *to++ = *(escape ? &meanings[escape - escapes] : from);
        from += escape != NULL;
    }
    *to = '\0';
}

static const char *take_key(void *context, const char *section, const char *key, char *value)
{
    struct parse *parse = context;
    struct sigrok_metadata *metadata = parse->metadata;
    uint64_t number;
    if (strcmp(section, "device 1") != 0)
        return NULL;
    unescape(value);
    if (strcmp(key, "capturefile") == 0) {
        if (strlen(value) >= sizeof metadata->capture_file)
            return "a capturefile of at most 63 bytes";
        snprintf(metadata->capture_file, sizeof metadata->capture_file, "%s", value);
    } else if (strcmp(key, "samplerate") == 0) {
        metadata->sample_hz = parse_sample_rate(value);
        if (!metadata->sample_hz && strcmp(value, "0 Hz") != 0 && strcmp(value, "0") != 0)
            return "a sample rate from 1 Hz to 10 GHz";
    } else if (strcmp(key, "unitsize") == 0) {
        if (!parse_count(value, &number) || number < 1 || number > SIGROK_MAX_UNIT_SIZE)
            return "a unitsize from 1 to 32";
        metadata->unit_size = (unsigned)number;
    } else if (strcmp(key, "total probes") == 0) {
        if (!parse_count(value, &parse->total_probes))
            return "a number of probes";
    } else if (strncmp(key, "probe", strlen("probe")) == 0) {
        if (!parse_count(key + strlen("probe"), &number) || number < 1 ||
            number > SIGROK_MAX_PROBES)
            return "a probe from 1 to 256";
        metadata->names[number - 1] = *value ? value : NULL;
        parse->any_name = true;
    }
    return NULL;
}

bool sigrok_metadata_parse(struct sigrok_metadata *metadata, const char *file_name,
                           struct error *error)
{
    struct parse parse = {.metadata = metadata};
    if (!key_file_parse(metadata->text, take_key, &parse, file_name, "metadata", error))
        return false;
    if (!*metadata->capture_file)
        return FAIL(error, "%s: metadata: no capturefile, so no logic channels", file_name);
    if (!metadata->unit_size)
        return FAIL(error, "%s: metadata: no unitsize", file_name);
    for (unsigned bit = 0; bit < SIGROK_MAX_PROBES; bit++) {
        if (bit >= 8 * metadata->unit_size) {
            metadata->names[bit] = NULL;
        } else if (!parse.any_name && bit < parse.total_probes) {
            snprintf(metadata->numbers[bit], sizeof metadata->numbers[bit], "%u", bit);
            metadata->names[bit] = metadata->numbers[bit];
        }
    }
    return true;
}
