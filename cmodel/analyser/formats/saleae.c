/* A capture of Saleae Logic 2 (.sal): meta.json names the channels, and each has its own member. */
#include <cJSON.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/formats/saleae_channel.h"

enum { MAX_META_SIZE = 2 << 20 };

struct saleae {
    struct tracks tracks;
    struct saleae_channel channels[MAX_TRACKS]; /* by the number on the analyser */
};

static const char *text_of(const cJSON *object, const char *key)
{
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
    return text ? text : "";
}

/* -1 if there is none. */
static int channel_number(const cJSON *object)
{
    const cJSON *number = cJSON_GetObjectItem(object, "deviceChannel");
    if (!number)
        number = cJSON_GetObjectItem(object, "index");
    return cJSON_IsNumber(number) ? number->valueint : -1;
}

/* An analog channel has the same number as its digital twin, but a name of its own. */
static const char *given_name(const cJSON *meta, int number)
{
    const cJSON *rows = cJSON_GetObjectItem(cJSON_GetObjectItem(meta, "data"), "rowsSettings");
    for (const cJSON *row = rows ? rows->child : NULL; row; row = row->next) {
        const cJSON *channel = cJSON_GetObjectItem(row, "channel");
        if (channel_number(channel) == number && strcmp(text_of(channel, "type"), "Analog") != 0)
            return text_of(row, "name");
    }
    return "";
}

static bool open_channel(struct source *source, const cJSON *meta, int number, const char *file,
                         struct error *error)
{
    struct saleae_channel *channel = &((struct saleae *)source->reader)->channels[number];
    struct zip_archive *archive = source->archive;
    zip_stat_t status;
    file += strncmp(file, "./", 2) == 0 ? 2 : 0;
    if (!zip_archive_find(archive, file, &status))
        return FAIL(error, "%s: the samples of channel %d, in '%.60s', are missing", archive->name,
                    number, file);
    if (!zip_archive_admit(archive, &status, error) ||
        !saleae_channel_open(channel, archive, &status, error))
        return false;
    if (source->sample_hz && source->sample_hz != channel->hz)
        return FAIL(error, "%s: the digital channels differ in sample rate; " SALEAE_ADVICE,
                    archive->name);
    source->sample_hz = channel->hz;
    char usual_name[24];
    snprintf(usual_name, sizeof usual_name, "Channel %d", number);
    const char *name = given_name(meta, number);
    return source_add_channel(source, *name ? name : usual_name, (uint64_t)number, error);
}

static bool open_channels(struct source *source, const cJSON *meta, struct error *error)
{
    const char *name = source->archive->name;
    const cJSON *list = cJSON_GetObjectItem(meta, "binData");
    if (!cJSON_IsArray(list))
        return FAIL(error,
                    "%s: meta.json lists no channels in 'binData', so this is no Saleae .sal of a "
                    "known version; " SALEAE_ADVICE,
                    name);
    const char *files[MAX_TRACKS] = {0};
    for (const cJSON *entry = list->child; entry; entry = entry->next) {
        int number = channel_number(entry);
        if (strcmp(text_of(entry, "type"), "Digital") != 0)
            continue;
        if (number < 0 || number >= MAX_TRACKS || files[number])
            return FAIL(error,
                        "%s: meta.json: each digital channel needs a number of its own, below the "
                        "limit of %d",
                        name, MAX_TRACKS);
        files[number] = text_of(entry, "file");
    }
    for (int number = 0; number < MAX_TRACKS; number++)
        if (files[number] && !open_channel(source, meta, number, files[number], error))
            return false;
    return source->channel_count ||
           FAIL(
               error,
               "%s: a Saleae .sal with no digital channels; to read its analog ones " SALEAE_ADVICE,
               name);
}

static enum read_result next_run(struct source *source, size_t track, struct run *run,
                                 struct error *error)
{
    return saleae_channel_next(&((struct saleae *)source->reader)->channels[track], run, error);
}

static cJSON *read_meta(struct zip_archive *archive, struct error *error)
{
    char *text = malloc(MAX_META_SIZE + 1);
    cJSON *meta = NULL;
    if (!text) {
        error_set(error, "%s: out of memory", archive->name);
    } else if (zip_member_read_text(archive, "meta.json", text, MAX_META_SIZE, error)) {
        meta = cJSON_Parse(text);
        if (!meta)
            error_set(error, "%s: meta.json is damaged: it is not JSON", archive->name);
    }
    free(text);
    return meta;
}

static bool saleae_open(struct source *source, struct error *error)
{
    struct tracks *tracks = &((struct saleae *)source->reader)->tracks;
    cJSON *meta = read_meta(source->archive, error);
    bool opened = meta && open_channels(source, meta, error);
    cJSON_Delete(meta);
    tracks->next_run = next_run;
    tracks->hz = opened ? source_settle_rate(source, error) : 0;
    return tracks->hz;
}

static enum read_result saleae_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                    struct error *error)
{
    return tracks_next(&((struct saleae *)source->reader)->tracks, source, time_ns, levels, error);
}

static double saleae_progress(const struct source *source)
{
    const struct saleae *saleae = source->reader;
    uint64_t size = 1;
    uint64_t left = 0;
    for (uint64_t probes = source->watched; probes;) {
        uint64_t number = source->probes[take_probe(&probes)].channel->signal;
        size += saleae->channels[number].cursor.member.status.size;
        left += saleae->channels[number].cursor.member.left;
    }
    return 1 - (double)left / (double)size;
}

static void saleae_close(struct source *source)
{
    struct saleae *saleae = source->reader;
    for (size_t i = 0; i < MAX_TRACKS; i++)
        saleae_channel_close(&saleae->channels[i]);
}

const struct source_format saleae_format = {
    .name = "Saleae capture",
    .reader_size = sizeof(struct saleae),
    .open = saleae_open,
    .next = saleae_next,
    .progress = saleae_progress,
    .close = saleae_close,
};
