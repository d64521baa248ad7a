/* A capture of Saleae Logic 1 (.logicdata), as a track of runs for each channel. */
#include <inttypes.h>
#include <stdio.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/logicdata/contents.h"

enum { TITLE_RANGE = 32 };

/* How far a channel has been read. */
struct walk {
    struct logicdata_cursor runs[RUN_KINDS], index;
    uint64_t runs_taken[RUN_KINDS], rows_taken;
    unsigned kind;    /* of the array that the latest row named, counted from 0 */
    uint64_t row_end; /* the sample at which the next row starts */
    struct run latest;
    bool ended;
};

struct logicdata {
    struct logicdata_file file;
    struct logicdata_contents contents;
    struct tracks tracks;
    struct walk walks[MAX_TRACKS];
};

static bool logicdata_recognises(const char *head, size_t size)
{
    return *head == '\x7F' &&
           contains_bytes(head, size < TITLE_RANGE ? size : TITLE_RANGE, "Data save");
}

/* A row's first field is taken with the row before it, whose end it is. */
static void take_row_end(struct walk *walk, const struct logicdata_channel *channel)
{
    walk->row_end = walk->rows_taken < channel->index.count ? logicdata_take(&walk->index, 8)
                                                            : channel->last_run.first;
}

/* The rest of a row: a place in an array, 8 spare bytes, the array's kind, and 4 more spare. */
static bool take_row(struct walk *walk, const struct logicdata_channel *channel)
{
    uint64_t place = logicdata_take(&walk->index, 8);
    walk->index.offset += 8;
    uint64_t kind = logicdata_take(&walk->index, 4);
    walk->index.offset += 4;
    walk->rows_taken++;
    take_row_end(walk, channel);
    walk->kind = (unsigned)kind - 1;
    return logicdata_require(&walk->index,
                             walk->kind < RUN_KINDS && place == walk->runs_taken[walk->kind] &&
                                 walk->row_end >= walk->latest.end,
                             "a row of an index is out of step with the runs");
}

/* The top bit of an item is the level, and the others are the length. */
static bool take_stored_run(struct walk *walk, const struct logicdata_channel *channel,
                            struct run *run)
{
    struct logicdata_cursor *cursor = &walk->runs[walk->kind];
    unsigned size = 1U << walk->kind;
    uint64_t top_bit = UINT64_C(1) << (8 * size - 1);
    uint64_t item = logicdata_take(cursor, size);
    uint64_t length = item & ~top_bit;
    *run = (struct run){walk->latest.end, walk->latest.end + length, item & top_bit};
    return logicdata_require(cursor,
                             walk->rows_taken &&
                                 walk->runs_taken[walk->kind]++ < channel->runs[walk->kind].count &&
                                 length && length <= walk->row_end - run->first,
                             "a channel's runs do not add up");
}

static bool take_last_run(struct walk *walk, const struct logicdata_channel *channel,
                          struct run *run)
{
    bool all_taken = !walk->rows_taken || channel->last_kind == walk->kind + 1;
    for (unsigned kind = 0; kind < RUN_KINDS; kind++)
        all_taken &= walk->runs_taken[kind] == channel->runs[kind].count;
    *run = channel->last_run;
    walk->ended = true;
    return logicdata_require(&walk->index, all_taken, "a channel's runs do not add up");
}

static bool take_run(struct walk *walk, const struct logicdata_channel *channel)
{
    while (walk->latest.end == walk->row_end && walk->rows_taken < channel->index.count)
        if (!take_row(walk, channel))
            return false;
    struct run run;
    if (!(walk->latest.end == walk->row_end ? take_last_run : take_stored_run)(walk, channel, &run))
        return false;
    bool alternates = !run.first || run.level != walk->latest.level;
    walk->latest = run;
    return logicdata_require(&walk->runs[walk->kind], alternates, "two runs have the same level");
}

static enum read_result next_run(struct source *source, size_t track, struct run *run,
                                 struct error *error)
{
    struct logicdata *logicdata = source->reader;
    const struct logicdata_contents *contents = &logicdata->contents;
    struct walk *walk = &logicdata->walks[track];
    while (!walk->ended) {
        if (!take_run(walk, &contents->channels[track])) {
            *error = logicdata->file.fault;
            return READ_ERROR;
        }
        if (run_clip(walk->latest, contents->first, contents->end, run))
            return READ_OK;
    }
    return READ_END;
}

static bool open_channel(struct source *source, size_t track, struct error *error)
{
    struct logicdata *logicdata = source->reader;
    const struct logicdata_channel *channel = &logicdata->contents.channels[track];
    struct walk *walk = &logicdata->walks[track];
    for (unsigned kind = 0; kind < RUN_KINDS; kind++) {
        walk->runs[kind].file = &logicdata->file;
        walk->runs[kind].offset = channel->runs[kind].offset;
    }
    walk->index.file = &logicdata->file;
    walk->index.offset = channel->index.offset;
    take_row_end(walk, channel);
    char usual_name[32];
    snprintf(usual_name, sizeof usual_name, "Channel %" PRIu64, channel->number);
    return source_add_channel(source, *channel->name ? channel->name : usual_name, track, error);
}

static bool logicdata_open(struct source *source, struct error *error)
{
    struct logicdata *logicdata = source->reader;
    if (!seekable_open(&logicdata->file.bytes, source->input, "a .logicdata", error))
        return false;
    if (!logicdata_read_contents(&logicdata->contents, &logicdata->file)) {
        *error = logicdata->file.fault;
        return false;
    }
    for (size_t track = 0; track < logicdata->contents.channel_count; track++)
        if (!open_channel(source, track, error))
            return false;
    source->sample_hz = logicdata->contents.hz;
    logicdata->tracks.next_run = next_run;
    logicdata->tracks.hz = source_settle_rate(source, error);
    return logicdata->tracks.hz;
}

static enum read_result logicdata_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                       struct error *error)
{
    return tracks_next(&((struct logicdata *)source->reader)->tracks, source, time_ns, levels,
                       error);
}

static double logicdata_progress(const struct source *source)
{
    const struct logicdata *logicdata = source->reader;
    uint64_t first = logicdata->contents.first;
    uint64_t now = logicdata->tracks.now;
    return now > first ? (double)(now - first) / (double)(logicdata->contents.end - first) : 0;
}

static void logicdata_close(struct source *source)
{
    seekable_close(&((struct logicdata *)source->reader)->file.bytes);
}

const struct source_format logicdata_format = {
    .name = "Saleae Logic 1 capture",
    .reader_size = sizeof(struct logicdata),
    .recognises = logicdata_recognises,
    .open = logicdata_open,
    .next = logicdata_next,
    .progress = logicdata_progress,
    .close = logicdata_close,
};
