#include "analyser/formats/seekable.h"

enum { MAX_STREAM_GIB = 4 };

bool seekable_open(struct seekable *file, struct input *input, const char *kind,
                   struct error *error)
{
    file->input = input;
    file->size = input_size(input);
    if (file->size)
        return true;
    char block[1 << 16];
    ptrdiff_t count;
    file->copy.owner = input;
    while ((count = input_bytes(input, block, sizeof block, error)) > 0) {
        file->size += (uint64_t)count;
        if (file->size > (uint64_t)MAX_STREAM_GIB << 30)
            return FAIL(error, "%s: longer than the limit of %d GiB for %s in a stream",
                        input_name(input), MAX_STREAM_GIB, kind);
        if (!scratch_write(&file->copy, block, (size_t)count, error))
            return false;
    }
    return count == 0 && scratch_rewind(&file->copy, error);
}

ptrdiff_t seekable_read(const struct seekable *file, uint64_t offset, void *bytes, size_t room,
                        struct error *error)
{
    size_t size = 0;
    for (ptrdiff_t count = 1; count && size < room; size += (size_t)count) {
        char *to = (char *)bytes + size;
        count = file->copy.owner
                    ? scratch_bytes_at(&file->copy, offset + size, to, room - size, error)
                    : input_bytes_at(file->input, offset + size, to, room - size, error);
        if (count < 0)
            return -1;
    }
    return (ptrdiff_t)size;
}

void seekable_close(struct seekable *file)
{
    scratch_close(&file->copy);
}
