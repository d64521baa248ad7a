#include "analyser/formats/saleae_channel.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    DIGITAL_TYPE = 100,
    LATEST_VERSION = 3,
    START_TIME_SIZE = 16,
    V1_BLOCK_HEADER_SIZE = 48,
    V1_ENTRY_SIZE = 20,
};

static uint64_t bytes_left(const struct saleae_cursor *cursor)
{
    return cursor->member.left + (cursor->end - cursor->at);
}

/* False at the end of the member, by when its checksum has been verified. */
static bool refill(struct saleae_cursor *cursor)
{
    if (cursor->failed || !cursor->member.is_open)
        return false;
    ptrdiff_t count =
        zip_member_read(&cursor->member, cursor->bytes, sizeof cursor->bytes, cursor->error);
    cursor->failed = count < 0;
    cursor->at = 0;
    cursor->end = count > 0 ? (size_t)count : 0;
    return count > 0;
}

static bool has_byte(struct saleae_cursor *cursor)
{
    if (cursor->at < cursor->end || refill(cursor))
        return true;
    if (!cursor->failed)
        error_set(cursor->error, "%s: %s is cut short, at byte %" PRIu64,
                  cursor->member.archive->name, cursor->member.status.name,
                  cursor->member.status.size);
    cursor->failed = true;
    return false;
}

static uint64_t take_integer(struct saleae_cursor *cursor, unsigned size)
{
    uint64_t number = 0;
    for (unsigned i = 0; i < size && has_byte(cursor); i++)
        number |= (uint64_t)cursor->bytes[cursor->at++] << 8 * i;
    return number;
}

static void skip(struct saleae_cursor *cursor, uint64_t size)
{
    while (size && has_byte(cursor)) {
        size_t step = cursor->end - cursor->at < size ? cursor->end - cursor->at : (size_t)size;
        cursor->at += step;
        size -= step;
    }
}

/* Saleae may change the layout, so a file that fails its own checks need not be damaged. */
static bool require(const struct saleae_channel *channel, bool holds, const char *fault)
{
    const struct saleae_cursor *cursor = &channel->cursor;
    if (cursor->failed || channel->scout.failed)
        return false;
    return holds || FAIL(cursor->error,
                         "%s: %s, byte %" PRIu64 ": %s, so this Saleae .sal (version %" PRIu32
                         ") is damaged or has an unknown layout; " SALEAE_ADVICE,
                         cursor->member.archive->name, cursor->member.status.name,
                         cursor->member.status.size - bytes_left(cursor), fault, channel->version);
}

static bool take_trim(struct saleae_channel *channel, uint64_t *limit)
{
    uint64_t is_trimmed = take_integer(&channel->cursor, 1);
    if (is_trimmed == 1)
        *limit = take_integer(&channel->cursor, 8);
    return require(channel, is_trimmed <= 1, "a flag is neither 0 nor 1");
}

bool saleae_channel_open(struct saleae_channel *channel, struct zip_archive *archive,
                         const zip_stat_t *status, struct error *error)
{
    struct saleae_cursor *cursor = &channel->cursor;
    cursor->error = channel->scout.error = error;
    if (!zip_member_open(&cursor->member, archive, status, error))
        return false;
    bool has_magic = true;
    for (const char *letter = SALEAE_MAGIC; *letter; letter++)
        has_magic &= take_integer(cursor, 1) == (uint64_t)*letter;
    channel->version = (uint32_t)take_integer(cursor, 4);
    if (cursor->failed)
        return false;
    if (!has_magic)
        return FAIL(error, "%s: %s is damaged: it does not start with " SALEAE_MAGIC, archive->name,
                    status->name);
    if (channel->version < 1 || channel->version > LATEST_VERSION)
        return FAIL(error,
                    "%s: a Saleae .sal of version %" PRIu32
                    ", whose layout is unknown; " SALEAE_ADVICE,
                    archive->name, channel->version);
    if (!require(channel, take_integer(cursor, 4) == DIGITAL_TYPE, "its type is not digital"))
        return false;
    skip(cursor, 1);
    uint64_t rate_bits = take_integer(cursor, 8);
    double hz;
    memcpy(&hz, &rate_bits, sizeof hz);
    if (!require(channel, hz >= 1 && hz <= MAX_SAMPLE_HZ,
                 "the sample rate is not from 1 Hz to 10 GHz"))
        return false;
    channel->hz = (uint64_t)llround(hz);
    skip(cursor, START_TIME_SIZE);
    channel->kept_end = UINT64_MAX;
    if (!take_trim(channel, &channel->kept_first) || !take_trim(channel, &channel->kept_end))
        return false;
    channel->blocks = take_integer(cursor, 8);
    if (!require(channel, channel->blocks <= bytes_left(cursor),
                 "it counts more blocks than it holds"))
        return false;
    if (channel->version == 1 && !zip_member_open(&channel->scout.member, archive, status, error))
        return false;
    skip(&channel->scout, channel->version == 1 ? status->size - bytes_left(cursor) : 0);
    return !channel->scout.failed;
}

/* Takes the scout through a block of version 1, and returns the level in its first index entry. */
static bool scout_level(struct saleae_channel *channel, uint64_t *level)
{
    struct saleae_cursor *scout = &channel->scout;
    skip(scout, V1_BLOCK_HEADER_SIZE + channel->run_bytes);
    uint64_t entries = take_integer(scout, 8);
    if (!require(channel, entries && entries <= bytes_left(scout) / V1_ENTRY_SIZE,
                 "a block's index is empty or longer than the file"))
        return false;
    skip(scout, V1_ENTRY_SIZE - 4);
    *level = take_integer(scout, 4);
    skip(scout, (entries - 1) * V1_ENTRY_SIZE);
    channel->index_size = 8 + entries * V1_ENTRY_SIZE;
    return true;
}

static bool begin_block(struct saleae_channel *channel)
{
    struct saleae_cursor *cursor = &channel->cursor;
    uint64_t first = take_integer(cursor, 8);
    uint64_t end = take_integer(cursor, 8);
    uint64_t length = end - first;
    uint64_t level = 0;
    if (channel->version == 1) {
        length = take_integer(cursor, 8);
        skip(cursor, 16);
    } else {
        level = take_integer(cursor, 2);
    }
    channel->run_bytes = take_integer(cursor, 8);
    bool adjoins = !channel->blocks_begun++ || first == channel->block_end;
    bool has_samples = first < end || (first == end && channel->blocks_begun == channel->blocks);
    if (!require(channel, adjoins, "a block does not start where the one before it ends") ||
        !require(channel, has_samples && length == end - first, "a block's length is wrong") ||
        !require(channel, channel->run_bytes <= bytes_left(cursor), "a block is cut short") ||
        (channel->version == 1 && !scout_level(channel, &level)))
        return false;
    channel->sample = first;
    channel->block_end = end;
    channel->level = level;
    return require(channel, level <= 1, "a block's level is neither 0 nor 1");
}

static bool take_run(struct saleae_channel *channel, struct run *run)
{
    uint64_t value = 0;
    /* The first byte has one bit fewer than the others. */
    for (unsigned more = 0x40; more;) {
        if (!channel->run_bytes || value >> 57)
            return require(channel, false, "a block's runs do not add up to its length");
        channel->run_bytes--;
        uint64_t byte = take_integer(&channel->cursor, 1);
        if (byte >= 2 * (uint64_t)more)
            return require(channel, false, "a run starts with an unknown code");
        value = value << 7 | (byte & (more - 1));
        more = byte & more ? 0x80 : 0;
    }
    if (!require(channel, value < channel->block_end - channel->sample,
                 "a block's runs do not add up to its length"))
        return false;
    *run = (struct run){channel->sample, channel->sample + value + 1, channel->level};
    channel->sample = run->end;
    channel->level = !channel->level;
    return true;
}

static enum read_result next_stored_run(struct saleae_channel *channel, struct run *run)
{
    struct saleae_cursor *cursor = &channel->cursor;
    while (channel->sample == channel->block_end) {
        if (!require(channel, !channel->run_bytes, "a block's runs do not add up to its length"))
            return READ_ERROR;
        skip(cursor, channel->index_size);
        if (channel->blocks_begun == channel->blocks) {
            bool ends = cursor->at == cursor->end && !refill(cursor);
            return require(channel, ends, "bytes follow the last block") ? READ_END : READ_ERROR;
        }
        if (!begin_block(channel))
            return READ_ERROR;
    }
    return take_run(channel, run) ? READ_OK : READ_ERROR;
}

/* It reads on past the trimmed end, so that the file's checks still apply. */
enum read_result saleae_channel_next(struct saleae_channel *channel, struct run *run,
                                     struct error *error)
{
    channel->cursor.error = channel->scout.error = error;
    struct run stored = {0};
    enum read_result result;
    while ((result = next_stored_run(channel, &stored)) == READ_OK) {
        if (run_clip(stored, channel->kept_first, channel->kept_end, run)) {
            channel->any_kept = true;
            return READ_OK;
        }
    }
    return result == READ_END && require(channel, channel->any_kept || !channel->block_end,
                                         "it is trimmed to samples that it does not hold")
               ? READ_END
               : READ_ERROR;
}

void saleae_channel_close(struct saleae_channel *channel)
{
    zip_member_close(&channel->cursor.member);
    zip_member_close(&channel->scout.member);
}
