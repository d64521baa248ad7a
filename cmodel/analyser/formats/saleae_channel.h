/* One digital-N.bin of a Saleae .sal, as runs. Saleae publishes no layout; this one is what public
 * files show. Numbers are little-endian.
 *
 * Header:    "<SALEAE>", u32 version, u32 100, a byte, f64 rate, 16 bytes of start time, the first
 *            sample and the end that trimming kept, u64 number of blocks. Each limit of trimming is
 *            a byte 0, or a byte 1 and a u64. The blocks still hold what was trimmed away.
 * Block, v2: u64 first sample, u64 end, u16 first level, u64 size of the runs, the runs. Version 3
 *            is the same.
 * Block, v1: u64 first sample, u64 end, u64 length, 16 bytes, u64 size of the runs, the runs,
 *            u64 number of index entries, and for each a u64 sample, a u64 offset and a u32 level.
 * Run:       its length less one, top bits first: 6 in the first byte and 7 in each other, with the
 *            bit above them set if a byte follows. The level changes after each run of a block. */
#ifndef ANALYSER_FORMATS_SALEAE_CHANNEL_H
#define ANALYSER_FORMATS_SALEAE_CHANNEL_H

#include "analyser/formats/tracks.h"
#include "analyser/formats/zip_member.h"

#define SALEAE_MAGIC  "<SALEAE>"
#define SALEAE_ADVICE "in Logic 2, use File > Export Data and choose CSV"

/* A place in the member. After a failure it gives only zeros, and `error` has the cause. */
struct saleae_cursor {
    struct zip_member member;
    struct error *error;
    bool failed;
    size_t at, end;
    unsigned char bytes[1 << 13];
};

struct saleae_channel {
    uint32_t version;
    uint64_t hz;
    uint64_t kept_first, kept_end;
    bool any_kept;
    uint64_t blocks, blocks_begun;
    uint64_t sample, block_end;
    uint64_t run_bytes;  /* that are left in this block */
    uint64_t index_size; /* of what follows them */
    bool level;
    struct saleae_cursor cursor;
    /* Version 1 has a block's level after its runs, so a second cursor goes ahead to fetch it. */
    struct saleae_cursor scout;
};

/* The channel starts as zero, and needs saleae_channel_close even if this fails. */
bool saleae_channel_open(struct saleae_channel *channel, struct zip_archive *archive,
                         const zip_stat_t *status, struct error *error);
enum read_result saleae_channel_next(struct saleae_channel *channel, struct run *run,
                                     struct error *error);
void saleae_channel_close(struct saleae_channel *channel);

#endif
