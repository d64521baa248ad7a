#include "analyser/base/scratch.h"

#include <stdlib.h>
#include <string.h>

enum { MEMORY_SIZE = 1 << 20, BLOCK_SIZE = 1 << 16 };

static const ht162x_scratch *files_of(const struct scratch *scratch)
{
    return &input_host(scratch->owner)->scratch;
}

static bool succeeded(const struct scratch *scratch, const char *cause, struct error *error)
{
    return !cause ||
           FAIL(error, "%s: cannot use a temporary file: %s", input_name(scratch->owner), cause);
}

static bool flush(struct scratch *scratch, struct error *error)
{
    const ht162x_scratch *files = files_of(scratch);
    if (!scratch->has_file &&
        !succeeded(scratch, files->open(input_host(scratch->owner)->context, &scratch->file),
                   error))
        return false;
    scratch->has_file = true;
    size_t size = scratch->end;
    scratch->end = 0;
    return succeeded(scratch, files->append(scratch->file, scratch->block, size), error);
}

static bool make_room(struct scratch *scratch, size_t size, struct error *error)
{
    if (scratch->end + size > MEMORY_SIZE && files_of(scratch)->open && !flush(scratch, error))
        return false;
    if (scratch->end + size <= scratch->room)
        return true;
    size_t room = scratch->room + (size > scratch->room ? size + BLOCK_SIZE : scratch->room);
    unsigned char *larger = room > scratch->room ? realloc(scratch->block, room) : NULL;
    if (!larger)
        return FAIL(error, "%s: out of memory", input_name(scratch->owner));
    scratch->block = larger;
    scratch->room = room;
    return true;
}

bool scratch_write(struct scratch *scratch, const void *bytes, size_t size, struct error *error)
{
    if (size > scratch->room - scratch->end && !make_room(scratch, size, error))
        return false;
    memcpy(scratch->block + scratch->end, bytes, size);
    scratch->end += size;
    scratch->size += size;
    return true;
}

bool scratch_rewind(struct scratch *scratch, struct error *error)
{
    if (scratch->has_file && !scratch->is_sealed && !flush(scratch, error))
        return false;
    scratch->is_sealed = true;
    scratch->block_offset = scratch->at = 0;
    if (scratch->has_file)
        scratch->end = 0;
    return true;
}

ptrdiff_t scratch_bytes_at(const struct scratch *scratch, uint64_t offset, void *bytes, size_t room,
                           struct error *error)
{
    if (offset >= scratch->size)
        return 0;
    size_t count = scratch->size - offset < room ? (size_t)(scratch->size - offset) : room;
    if (!scratch->has_file) {
        memcpy(bytes, scratch->block + offset, count);
        return (ptrdiff_t)count;
    }
    const char *cause = files_of(scratch)->read(scratch->file, offset, bytes, &count);
    return succeeded(scratch, cause || count ? cause : "it was cut short", error) ? (ptrdiff_t)count
                                                                                  : -1;
}

enum read_result scratch_read(struct scratch *scratch, void *bytes, size_t size,
                              struct error *error)
{
    if (scratch->block_offset + scratch->at + size > scratch->size)
        return READ_END;
    for (unsigned char *to = bytes; size;) {
        if (scratch->at == scratch->end) {
            scratch->block_offset += scratch->end;
            ptrdiff_t count =
                scratch_bytes_at(scratch, scratch->block_offset, scratch->block, BLOCK_SIZE, error);
            scratch->at = 0;
            scratch->end = count < 0 ? 0 : (size_t)count;
            if (count < 0)
                return READ_ERROR;
        }
        size_t count = scratch->end - scratch->at < size ? scratch->end - scratch->at : size;
        memcpy(to, scratch->block + scratch->at, count);
        scratch->at += count;
        to += count;
        size -= count;
    }
    return READ_OK;
}

void scratch_close(struct scratch *scratch)
{
    if (scratch->has_file)
        files_of(scratch)->close(scratch->file);
    free(scratch->block);
}
