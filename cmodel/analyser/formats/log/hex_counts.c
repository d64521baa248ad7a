#include "analyser/formats/log/hex_counts.h"

#include <string.h>

#include "analyser/base/protocol.h"

/* One line may be the tail of a frame, as the first from a serial port often is. */
enum { SURE_EVIDENCE = 2 };

static unsigned id_at(const struct hex_line *line, size_t byte)
{
    return line->bytes[byte] >> (8 - ID_BITS);
}

static bool frame_starts_at(const struct hex_line *line, size_t byte)
{
    return byte + 2 <= line->count && id_at(line, byte) >= ID_COMMAND &&
           id_at(line, byte) <= ID_READ;
}

static bool frame_follows_lead(const struct hex_line *line)
{
    return line->lead_bytes && frame_starts_at(line, line->lead_bytes);
}

void hex_counts_weigh(struct hex_counts *counts, const struct hex_line *line)
{
    uint64_t lead = 0;
    for (size_t i = 0; i < line->lead_bytes; i++)
        lead = lead << 8 | line->bytes[i];
    if (line->has_count || (frame_follows_lead(line) && !frame_starts_at(line, 0)))
        counts->evidence++;
    else if (!frame_follows_lead(line))
        counts->evidence -= frame_starts_at(line, 0);
    else if (id_at(line, 0) != ID_COMMAND) /* which only a count in hex can look like */
        counts->evidence -= lead != counts->last_lead + 1;
    else if (counts->frames)
        counts->trend += lead > counts->last_lead ? 1 : -1;
    counts->last_lead = lead;
    counts->frames++;
}

enum hex_lead hex_counts_apply(const struct hex_counts *counts, struct hex_line *line)
{
    bool is_counted = (counts->evidence ? counts->evidence : counts->trend) > 0;
    bool may_be_count = frame_follows_lead(line) || (line->lead_is_decimal && line->lead_bytes &&
                                                     line->lead_bytes < line->count);
    if (!is_counted || !may_be_count)
        return !counts->evidence && frame_follows_lead(line) && id_at(line, 0) == ID_COMMAND
                   ? LEAD_TAKEN_AS_BYTES
                   : LEAD_IS_CLEAR;
    line->has_count = true;
    line->count -= line->lead_bytes;
    memmove(line->bytes, line->bytes + line->lead_bytes, line->count);
    return counts->evidence < SURE_EVIDENCE ? LEAD_TAKEN_AS_COUNT : LEAD_IS_CLEAR;
}
