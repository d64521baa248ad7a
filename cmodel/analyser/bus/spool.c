/* Each sample is kept as its distance from the one before, seven bits to a byte: about three bytes
 * in all. */
#include "analyser/bus/spool.h"

#include "analyser/base/scratch.h"

enum { MORE = 0x80, MAX_SAMPLE_SIZE = 20 };

static bool in_memory(const struct spool *spool)
{
    return spool->at < SPOOL_BLOCK_SIZE;
}

static void put_number(struct spool *spool, uint64_t number)
{
    do {
        unsigned char byte = (unsigned char)(number % MORE | (number >= MORE ? MORE : 0));
        if (in_memory(spool))
            spool->block[spool->at++] = byte;
        else if (spool->overflow)
            putc_unlocked(byte, spool->overflow);
        number /= MORE;
    } while (number);
}

static uint64_t get_number(struct spool *spool)
{
    uint64_t number = 0;
    int byte = MORE;
    for (unsigned shift = 0; byte >= MORE && shift < 64; shift += 7) {
        byte = in_memory(spool) ? spool->block[spool->at++] : getc_unlocked(spool->overflow);
        number |= (uint64_t)(byte % MORE) << shift;
    }
    return number;
}

static bool check(const struct spool *spool, struct error *error)
{
    return !spool->overflow || !ferror(spool->overflow) || scratch_file_failed(spool->owner, error);
}

bool spool_add(struct spool *spool, const struct sample *sample, struct error *error)
{
    if (!spool->overflow && spool->at + MAX_SAMPLE_SIZE > SPOOL_BLOCK_SIZE) {
        spool->overflow = scratch_file_open(spool->owner, error);
        if (!spool->overflow)
            return false;
    }
    put_number(spool, sample->time_ns - spool->latest.time_ns);
    put_number(spool, sample->levels ^ spool->latest.levels);
    spool->latest = *sample;
    spool->count++;
    return check(spool, error);
}

bool spool_rewind(struct spool *spool, struct error *error)
{
    spool->at = 0;
    spool->replayed = 0;
    spool->latest = (struct sample){0};
    return !spool->overflow || fseek(spool->overflow, 0, SEEK_SET) == 0 ||
           scratch_file_failed(spool->owner, error);
}

enum read_result spool_next(struct spool *spool, struct sample *sample, struct error *error)
{
    if (spool->replayed == spool->count)
        return READ_END;
    spool->replayed++;
    spool->latest.time_ns += get_number(spool);
    spool->latest.levels ^= get_number(spool);
    *sample = spool->latest;
    return check(spool, error) ? READ_OK : READ_ERROR;
}

void spool_close(struct spool *spool)
{
    if (spool->overflow)
        fclose(spool->overflow);
}
