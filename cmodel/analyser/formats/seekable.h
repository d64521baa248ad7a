/* A binary input that can be read at any place. A stream is stored first. */
#ifndef ANALYSER_FORMATS_SEEKABLE_H
#define ANALYSER_FORMATS_SEEKABLE_H

#include "analyser/base/scratch.h"

struct seekable {
    struct input *input;
    uint64_t size;
    struct scratch copy; /* of a stream */
};

/* It starts as zero, and needs seekable_close even if this fails. `kind` is for the error, as in
 * "a zip archive". */
bool seekable_open(struct seekable *file, struct input *input, const char *kind,
                   struct error *error);
/* Fills the room, unless the file ends first. Returns how many bytes, or -1. */
ptrdiff_t seekable_read(const struct seekable *file, uint64_t offset, void *bytes, size_t room,
                        struct error *error);
void seekable_close(struct seekable *file);

#endif
