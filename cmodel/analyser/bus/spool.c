/* Each sample is kept as its distance from the one before, seven bits to a byte: about three bytes
 * in all. */
#include "analyser/bus/spool.h"

enum { MORE = 0x80, MAX_SAMPLE_SIZE = 20 };

/* Returns the end of what it wrote. */
static unsigned char *put_number(unsigned char *bytes, uint64_t number)
{
    for (; number >= MORE; number /= MORE)
        *bytes++ = (unsigned char)(number % MORE | MORE);
    *bytes = (unsigned char)number;
    return bytes + 1;
}

static bool get_number(struct spool *spool, uint64_t *number, struct error *error)
{
    unsigned char byte = MORE;
    *number = 0;
    for (unsigned shift = 0; byte >= MORE && shift < 64; shift += 7) {
        if (scratch_read_byte(&spool->scratch, &byte, error) == READ_ERROR)
            return false;
        *number |= (uint64_t)(byte % MORE) << shift;
    }
    return true;
}

bool spool_add(struct spool *spool, const struct sample *sample, struct error *error)
{
    unsigned char bytes[MAX_SAMPLE_SIZE];
    unsigned char *end = put_number(bytes, sample->time_ns - spool->latest.time_ns);
    end = put_number(end, sample->levels ^ spool->latest.levels);
    spool->latest = *sample;
    spool->count++;
    return scratch_write(&spool->scratch, bytes, (size_t)(end - bytes), error);
}

bool spool_rewind(struct spool *spool, struct error *error)
{
    spool->replayed = 0;
    spool->latest = (struct sample){0};
    return scratch_rewind(&spool->scratch, error);
}

enum read_result spool_next(struct spool *spool, struct sample *sample, struct error *error)
{
    if (spool->replayed == spool->count)
        return READ_END;
    spool->replayed++;
    struct sample step;
    if (!get_number(spool, &step.time_ns, error) || !get_number(spool, &step.levels, error))
        return READ_ERROR;
    spool->latest.time_ns += step.time_ns;
    spool->latest.levels ^= step.levels;
    *sample = spool->latest;
    return READ_OK;
}
