/* A capture of DSView (.dsl): `header` names the channels, and the members L-N/0, L-N/1 and so on
 * hold channel N, one bit a sample. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/units.h"
#include "analyser/formats/key_file.h"
#include "analyser/formats/tracks.h"
#include "analyser/formats/zip_member.h"

#define ADVICE "in DSView, use File > Export and choose CSV"

enum { MAX_HEADER_SIZE = 1 << 16, LOGIC_MODE = 0, SCOPE_MODE = 1 };

struct header {
    char text[MAX_HEADER_SIZE + 1];
    uint64_t version, mode, hz, samples, blocks;
    const char *names[MAX_TRACKS];
};

struct folder {
    uint64_t blocks, next_block;
    uint64_t sample;
    struct zip_member block;
    /* A block that holds nothing but one level need not be inflated twice. */
    bool is_still, level;
    zip_stat_t still[2]; /* by level; of size 0 if there is none */
    size_t bit, bits;    /* the next in `bytes`, and how many it has */
    unsigned char bytes[1 << 14];
};

struct dsview {
    struct tracks tracks;
    struct header header;
    uint64_t samples;
    struct folder folders[MAX_TRACKS];
};

static const char *take_key(void *context, const char *section, const char *key, char *value)
{
    struct header *header = context;
    const struct {
        const char *section, *key;
        uint64_t *number;
    } counts[] = {{"version", "version", &header->version},
                  {"header", "device mode", &header->mode},
                  {"header", "total samples", &header->samples},
                  {"header", "total blocks", &header->blocks}};
    for (size_t i = 0; i < sizeof counts / sizeof counts[0]; i++)
        if (strcmp(section, counts[i].section) == 0 && strcmp(key, counts[i].key) == 0)
            return parse_count(value, counts[i].number) ? NULL : "a whole number";
    uint64_t number;
    if (strcmp(key, "samplerate") == 0) {
        header->hz = parse_sample_rate(value);
        if (!header->hz)
            return "a sample rate from 1 Hz to 10 GHz";
    } else if (strncmp(key, "probe", strlen("probe")) == 0 &&
               parse_count(key + strlen("probe"), &number)) {
        if (number >= MAX_TRACKS)
            return "a probe below the limit of 64";
        header->names[number] = value;
    }
    return NULL;
}

static bool read_header(struct header *header, struct zip_archive *archive, struct error *error)
{
    if (!zip_member_read_text(archive, "header", header->text, MAX_HEADER_SIZE, error) ||
        !key_file_parse(header->text, take_key, header, archive->name, "header", error))
        return false;
    if (header->mode != LOGIC_MODE)
        return FAIL(
            error,
            "%s: a DSView capture in %s mode, which holds volts and no logic levels; " ADVICE,
            archive->name, header->mode == SCOPE_MODE ? "oscilloscope" : "analog");
    return header->version == 2 || header->version == 3 ||
           FAIL(error, "%s: a DSView .dsl of version %" PRIu64 ", whose layout is unknown; " ADVICE,
                archive->name, header->version);
}

static bool find_block(const struct zip_archive *archive, size_t folder, uint64_t block,
                       zip_stat_t *status)
{
    char name[48];
    snprintf(name, sizeof name, "L-%zu/%" PRIu64, folder, block);
    return zip_archive_find(archive, name, status);
}

/* Each folder is taken to go up to its highest block, so that a missing one is noticed. */
static bool count_blocks(struct dsview *dsview, const struct zip_archive *archive,
                         struct error *error)
{
    for (zip_int64_t i = zip_get_num_entries(archive->zip, 0); i-- > 0;) {
        const char *name = zip_get_name(archive->zip, (zip_uint64_t)i, 0);
        if (!name || strncmp(name, "L-", 2) != 0)
            continue;
        char *slash;
        uint64_t number = strtoull(name + 2, &slash, 10);
        uint64_t block;
        if (*slash != '/' || !parse_count(slash + 1, &block))
            continue;
        if (number >= MAX_TRACKS)
            return FAIL(error, "%s: %.40s: beyond the limit of %d channels", archive->name, name,
                        MAX_TRACKS);
        if (block >= dsview->folders[number].blocks)
            dsview->folders[number].blocks = block + 1;
    }
    return true;
}

/* The members' sizes count, but the last may be padded beyond the header's number of samples. */
static bool measure_folder(struct dsview *dsview, struct zip_archive *archive, size_t number,
                           uint64_t *samples, struct error *error)
{
    const struct header *header = &dsview->header;
    uint64_t limit = header->samples ? header->samples : UINT64_MAX;
    *samples = 0;
    for (uint64_t block = 0;
         block < dsview->folders[number].blocks || (block < header->blocks && *samples < limit);
         block++) {
        zip_stat_t status;
        if (!find_block(archive, number, block, &status))
            return FAIL(error, "%s: the samples in L-%zu/%" PRIu64 " are missing", archive->name,
                        number, block);
        if (!zip_archive_admit(archive, &status, error))
            return false;
        *samples += 8 * status.size;
    }
    *samples = *samples < limit ? *samples : limit;
    return true;
}

/* Names and folders may each have gaps, and need not have the same numbers: they pair in order. */
static bool add_channels(struct source *source, struct error *error)
{
    struct dsview *dsview = source->reader;
    const char *names[MAX_TRACKS];
    size_t name_count = 0;
    size_t folder_count = 0;
    for (size_t number = 0; number < MAX_TRACKS; number++) {
        if (dsview->header.names[number])
            names[name_count++] = dsview->header.names[number];
        folder_count += dsview->folders[number].blocks > 0;
    }
    if (name_count && name_count != folder_count)
        return FAIL(error, "%s: damaged: the header names %zu channels, but %zu have samples",
                    source->archive->name, name_count, folder_count);
    for (size_t number = 0, taken = 0; number < MAX_TRACKS; number++) {
        uint64_t samples;
        if (!dsview->folders[number].blocks)
            continue;
        if (!measure_folder(dsview, source->archive, number, &samples, error))
            return false;
        if (taken && samples != dsview->samples)
            return FAIL(error,
                        "%s: cut short or damaged: L-%zu has %" PRIu64
                        " samples, but the channel before it has %" PRIu64,
                        source->archive->name, number, samples, dsview->samples);
        dsview->samples = samples;
        char digits[8];
        snprintf(digits, sizeof digits, "%zu", number);
        const char *name = taken < name_count && *names[taken] ? names[taken] : digits;
        taken++;
        if (!source_add_channel(source, name, number, error))
            return false;
    }
    return true;
}

/* Takes the bits up to the next change of level, or to the end of those that have been read. */
static void take_bits(struct folder *folder)
{
    size_t bit = folder->bit;
    bool level = folder->bytes[bit / 8] >> bit % 8 & 1;
    unsigned char all = level ? 0xFF : 0;
    unsigned changes = (unsigned)(folder->bytes[bit / 8] ^ all) >> bit % 8 << bit % 8;
    size_t byte = bit / 8;
    while (!changes && ++byte < folder->bits / 8)
        changes = folder->bytes[byte] ^ all;
    folder->bit = changes ? 8 * byte + lowest_one(changes) : folder->bits;
    folder->sample += folder->bit - bit;
    folder->is_still &= level == folder->level;
    folder->level = level;
}

/* Reads more bits, or passes over a block that is known to be still. */
static bool refill(struct folder *folder, struct zip_archive *archive, size_t number,
                   struct error *error)
{
    zip_stat_t status;
    if (!folder->block.is_open) {
        if (!find_block(archive, number, folder->next_block++, &status))
            return FAIL(error, "%s: L-%zu is cut short", archive->name, number);
        if (zip_same_content(&status, &folder->still[folder->level])) {
            folder->sample += 8 * status.size;
            return true;
        }
        folder->is_still = true;
        if (!zip_member_open(&folder->block, archive, &status, error))
            return false;
    }
    ptrdiff_t count = zip_member_read(&folder->block, folder->bytes, sizeof folder->bytes, error);
    if (count == 0 && folder->is_still)
        folder->still[folder->level] = folder->block.status;
    folder->bit = 0;
    folder->bits = count > 0 ? 8 * (size_t)count : 0;
    return count >= 0;
}

static enum read_result next_run(struct source *source, size_t track, struct run *run,
                                 struct error *error)
{
    struct dsview *dsview = source->reader;
    struct folder *folder = &dsview->folders[track];
    uint64_t first = folder->sample;
    if (first >= dsview->samples) {
        /* Only at its end is a member's checksum verified. */
        while (folder->block.is_open)
            if (!refill(folder, source->archive, track, error))
                return READ_ERROR;
        return READ_END;
    }
    while (folder->sample == first) {
        if (folder->bit < folder->bits)
            take_bits(folder);
        else if (!refill(folder, source->archive, track, error))
            return READ_ERROR;
    }
    uint64_t end = folder->sample < dsview->samples ? folder->sample : dsview->samples;
    *run = (struct run){first, end, folder->level};
    return READ_OK;
}

static bool dsview_open(struct source *source, struct error *error)
{
    struct dsview *dsview = source->reader;
    if (!read_header(&dsview->header, source->archive, error) ||
        !count_blocks(dsview, source->archive, error) || !add_channels(source, error))
        return false;
    source->sample_hz = dsview->header.hz;
    dsview->tracks.next_run = next_run;
    dsview->tracks.hz = source_settle_rate(source, error);
    return dsview->tracks.hz;
}

static enum read_result dsview_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                    struct error *error)
{
    return tracks_next(&((struct dsview *)source->reader)->tracks, source, time_ns, levels, error);
}

static double dsview_progress(const struct source *source)
{
    const struct dsview *dsview = source->reader;
    return (double)dsview->tracks.now / ((double)dsview->samples + 1);
}

static void dsview_close(struct source *source)
{
    struct dsview *dsview = source->reader;
    for (size_t i = 0; i < MAX_TRACKS; i++)
        zip_member_close(&dsview->folders[i].block);
}

const struct source_format dsview_format = {
    .name = "DSView capture",
    .reader_size = sizeof(struct dsview),
    .open = dsview_open,
    .next = dsview_next,
    .progress = dsview_progress,
    .close = dsview_close,
};
