/* Bytes that are written once and then read any number of times. A few stay in memory, and more go
 * to a temporary file if the host has those. */
#ifndef ANALYSER_BASE_SCRATCH_H
#define ANALYSER_BASE_SCRATCH_H

#include "analyser/base/input.h"

/* Starts zeroed but for `owner`. */
struct scratch {
    const struct input *owner; /* whose host it uses, and which errors name */
    uint64_t size;
    void *file;
    bool has_file, is_sealed;
    uint64_t block_offset;
    size_t at, end, room; /* within the block */
    unsigned char *block;
};

bool scratch_write(struct scratch *scratch, const void *bytes, size_t size, struct error *error);
/* Goes to the start. Call it before the first read; nothing can be written afterwards. */
bool scratch_rewind(struct scratch *scratch, struct error *error);
/* The next `size` bytes; READ_END if there are fewer. */
enum read_result scratch_read(struct scratch *scratch, void *bytes, size_t size,
                              struct error *error);
/* As input_bytes_at. It does not move the place that scratch_read has reached. */
ptrdiff_t scratch_bytes_at(const struct scratch *scratch, uint64_t offset, void *bytes, size_t room,
                           struct error *error);
void scratch_close(struct scratch *scratch);

static inline enum read_result scratch_read_byte(struct scratch *scratch, unsigned char *byte,
                                                 struct error *error)
{
    if (scratch->at == scratch->end)
        return scratch_read(scratch, byte, 1, error);
    *byte = scratch->block[scratch->at++];
    return READ_OK;
}

#endif
