/* The samples of a sigrok session file (.sr). */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/formats/sigrok_metadata.h"
#include "analyser/formats/source.h"
#include "analyser/formats/zip_member.h"

enum { WORD = sizeof(uint64_t), BLOCK_SIZE = 1 << 18, MAX_LIFELESS_SIZE = 128 << 20 };
enum { IDLE_SAMPLES = 32 * WORD };

struct sigrok {
    struct zip_archive *archive;
    struct sigrok_metadata metadata;
    bool chunked; /* samples are in logic-1-1, logic-1-2 ... rather than logic-1 */
    struct zip_member chunk;
    size_t unit;
    uint64_t hz;
    uint64_t next_chunk;
    bool any_change;
    bool ended;
    uint64_t masked_for;
    unsigned char mask[WORD * SIGROK_MAX_UNIT_SIZE]; /* the watched bits of successive samples */
    uint64_t levels_of[SIGROK_MAX_UNIT_SIZE][256];   /* for each byte of a sample, and its value */

    /* A chunk that does nothing but repeat the present sample need not be inflated twice. */
    bool chunk_is_still;
    zip_stat_t still_chunk; /* of size 0 if there is none */

    /* The sample that ends at `at` is the latest seen, and the bytes up to `end` are new. */
    uint64_t block_offset; /* in the whole run of samples */
    size_t at, end;
    unsigned char block[BLOCK_SIZE + WORD]; /* so that a word may be read at any byte */
};

/* Chunks count from 0. False if there is no such chunk. */
static bool find_chunk(const struct sigrok *sigrok, uint64_t chunk, zip_stat_t *status)
{
    const char *stem = sigrok->metadata.capture_file;
    if (!sigrok->chunked)
        return chunk == 0 && zip_archive_find(sigrok->archive, stem, status);
    char name[sizeof sigrok->metadata.capture_file + 24];
    snprintf(name, sizeof name, "%s-%" PRIu64, stem, chunk + 1);
    return zip_archive_find(sigrok->archive, name, status);
}

static bool check_chunks(struct sigrok *sigrok, struct error *error)
{
    struct zip_archive *archive = sigrok->archive;
    const char *stem = sigrok->metadata.capture_file;
    zip_stat_t chunk;
    sigrok->chunked = !zip_archive_find(archive, stem, &chunk);
    uint64_t count = 0;
    for (; find_chunk(sigrok, count, &chunk); count++)
        if (!zip_archive_admit(archive, &chunk, error))
            return false;
    size_t length = strlen(stem);
    bool missing = count == 0;
    zip_int64_t members = sigrok->chunked ? zip_get_num_entries(archive->zip, 0) : 0;
    for (zip_int64_t i = 0; i < members && !missing; i++) {
        const char *name = zip_get_name(archive->zip, (zip_uint64_t)i, 0);
        missing = name && strncmp(name, stem, length) == 0 && name[length] == '-' &&
                  strtoull(name + length + 1, NULL, 10) > count;
    }
    return !missing || FAIL(error, "%s: the samples in %s-%" PRIu64 " are missing", archive->name,
                            stem, count + 1);
}

static bool sigrok_open(struct source *source, struct error *error)
{
    struct sigrok *sigrok = source->reader;
    struct sigrok_metadata *metadata = &sigrok->metadata;
    sigrok->archive = source->archive;
    if (!zip_member_read_text(source->archive, "metadata", metadata->text, SIGROK_MAX_METADATA_SIZE,
                              error) ||
        !sigrok_metadata_parse(metadata, source->archive->name, error) ||
        !check_chunks(sigrok, error))
        return false;
    sigrok->unit = metadata->unit_size;
    source->sample_hz = metadata->sample_hz;
    sigrok->hz = source_settle_rate(source, error);
    if (!sigrok->hz)
        return false;
    for (unsigned bit = 0; bit < SIGROK_MAX_PROBES; bit++)
        if (metadata->names[bit] && !source_add_channel(source, metadata->names[bit], bit, error))
            return false;
    return true;
}

static enum read_result open_next_chunk(struct sigrok *sigrok, struct error *error)
{
    if (sigrok->chunk_is_still)
        sigrok->still_chunk = sigrok->chunk.status;
    zip_stat_t chunk;
    while (find_chunk(sigrok, sigrok->next_chunk, &chunk)) {
        sigrok->next_chunk++;
        bool aligned = sigrok->at == sigrok->end && chunk.size % sigrok->unit == 0;
        if (aligned && zip_same_content(&chunk, &sigrok->still_chunk)) {
            sigrok->block_offset += chunk.size;
            continue;
        }
        sigrok->chunk_is_still = aligned;
        return zip_member_open(&sigrok->chunk, sigrok->archive, &chunk, error) ? READ_OK
                                                                               : READ_ERROR;
    }
    return READ_END;
}

/* Reads until there is a whole new sample. */
static enum read_result refill(struct sigrok *sigrok, struct error *error)
{
    size_t spent = sigrok->at ? sigrok->at - sigrok->unit : 0;
    memmove(sigrok->block, sigrok->block + spent, sigrok->end - spent);
    sigrok->block_offset += spent;
    sigrok->at -= spent;
    sigrok->end -= spent;
    while (sigrok->end - sigrok->at < sigrok->unit) {
        enum read_result result = sigrok->chunk.is_open ? READ_OK : open_next_chunk(sigrok, error);
        if (result != READ_OK)
            return result;
        ptrdiff_t count = zip_member_read(&sigrok->chunk, sigrok->block + sigrok->end,
                                          BLOCK_SIZE - sigrok->end, error);
        if (count < 0)
            return READ_ERROR;
        sigrok->end += (size_t)count;
    }
    return READ_OK;
}

static void mask_watched_bits(const struct source *source, struct sigrok *sigrok)
{
    memset(sigrok->mask, 0, sizeof sigrok->mask);
    memset(sigrok->levels_of, 0, sigrok->unit * sizeof *sigrok->levels_of);
    sigrok->masked_for = source->watched;
    for (uint64_t left = source->watched; left;) {
        unsigned probe = take_probe(&left);
        uint64_t bit = source->probes[probe].channel->signal;
        for (unsigned value = 0; value < 256; value++)
            sigrok->levels_of[bit / 8][value] |= (uint64_t)(value >> bit % 8 & 1) << probe;
        for (uint64_t byte = bit / 8; byte < sizeof sigrok->mask; byte += sigrok->unit)
            sigrok->mask[byte] |= (unsigned char)(1 << bit % 8);
    }
}

/* The first byte is the lowest. Compilers make one load of this. */
static inline uint64_t word_at(const unsigned char *bytes)
{
    return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
           (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
           (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
}

/* For a multiple of IDLE_SAMPLES bytes. In WebAssembly, memcmp goes a byte at a time. */
static bool are_same(const unsigned char *one, const unsigned char *other, size_t size)
{
    uint64_t differences = 0;
    for (size_t block = 0; block < size; block += IDLE_SAMPLES)
        for (size_t at = 0; at < IDLE_SAMPLES; at += WORD) {
            uint64_t words[2];
            memcpy(&words[0], one + block + at, WORD);
            memcpy(&words[1], other + block + at, WORD);
            differences |= words[0] ^ words[1];
        }
    return !differences;
}

/* How many new bytes have the same watched bits as the byte one sample earlier. */
static size_t repeated_bytes(const struct sigrok *sigrok)
{
    const unsigned char *bytes = sigrok->block + sigrok->at;
    const unsigned char *earlier = bytes - sigrok->unit;
    size_t size = sigrok->end - sigrok->at;
    size_t phase = 0;
    size_t stride = IDLE_SAMPLES * sigrok->unit;
    for (size_t count = 0; count < size; count += WORD) {
        /* After a while with no change, the bus is likely idle, which whole strides pass faster. */
        if (count == stride)
            while (count + stride < size && are_same(bytes + count, earlier + count, stride))
                count += stride;
        uint64_t changed =
            (word_at(bytes + count) ^ word_at(earlier + count)) & word_at(sigrok->mask + phase);
        if (changed) {
            count += lowest_one(changed) / 8;
            return count < size ? count : size;
        }
        phase = phase + WORD == WORD * sigrok->unit ? 0 : phase + WORD;
    }
    return size;
}

/* Moves `at` past the next sample in which a watched probe changes. */
static enum read_result find_change(const struct source *source, struct error *error)
{
    struct sigrok *sigrok = source->reader;
    size_t unit = sigrok->unit;
    if (sigrok->masked_for != source->watched)
        mask_watched_bits(source, sigrok);
    for (;;) {
        if (sigrok->at) {
            size_t same = repeated_bytes(sigrok);
            sigrok->at += unit > 1 ? same - same % unit : same;
        }
        if (sigrok->end - sigrok->at >= unit)
            break;
        source_show_progress(source);
        enum read_result result = refill(sigrok, error);
        if (result != READ_OK)
            return result;
    }
    sigrok->any_change = sigrok->at != 0;
    sigrok->chunk_is_still = false;
    sigrok->still_chunk.size = 0;
    sigrok->at += unit;
    return READ_OK;
}

static uint64_t latest_levels(const struct sigrok *sigrok)
{
    const unsigned char *sample = sigrok->block + sigrok->at - sigrok->unit;
    uint64_t levels = 0;
    for (size_t byte = 0; byte < sigrok->unit; byte++)
        levels |= sigrok->levels_of[byte][sample[byte]];
    return levels;
}

static enum read_result sigrok_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                    struct error *error)
{
    struct sigrok *sigrok = source->reader;
    enum read_result result = sigrok->ended ? READ_END : find_change(source, error);
    if (result == READ_ERROR || sigrok->ended || !sigrok->at)
        return result;
    /* The last sample comes again at the time when it ends. */
    sigrok->ended = result == READ_END;
    uint64_t bytes = sigrok->block_offset + sigrok->at;
    uint64_t index = (sigrok->unit > 1 ? bytes / sigrok->unit : bytes) - !sigrok->ended;
    *levels = latest_levels(sigrok);
    if (sigrok->ended && !sigrok->any_change && sigrok->archive->total_size > MAX_LIFELESS_SIZE)
        error_set(error,
                  "%s: %" PRIu64 " MiB of samples that never change: a zip bomb, or no probe "
                  "was connected",
                  sigrok->archive->name, sigrok->archive->total_size >> 20);
    else if (!sample_time(index, sigrok->hz, time_ns))
        error_set(error, "%s: the time of sample %" PRIu64 " is out of range",
                  sigrok->archive->name, index);
    else
        return READ_OK;
    return READ_ERROR;
}

static double sigrok_progress(const struct source *source)
{
    const struct sigrok *sigrok = source->reader;
    return (double)(sigrok->block_offset + sigrok->at) / (double)sigrok->archive->total_size;
}

static void sigrok_close(struct source *source)
{
    zip_member_close(&((struct sigrok *)source->reader)->chunk);
}

const struct source_format sigrok_format = {
    .name = "sigrok session",
    .reader_size = sizeof(struct sigrok),
    .open = sigrok_open,
    .next = sigrok_next,
    .progress = sigrok_progress,
    .close = sigrok_close,
};
