/* A place in a Saleae Logic 1 .logicdata file, from which its bytes are read in order. */
#ifndef ANALYSER_FORMATS_LOGICDATA_CURSOR_H
#define ANALYSER_FORMATS_LOGICDATA_CURSOR_H

#include "analyser/formats/seekable.h"

#define LOGICDATA_ADVICE "in Logic 1, use Options > Export Data and choose CSV or VCD"

/* What all the cursors share. After a failure they give only zeros. */
struct logicdata_file {
    struct seekable bytes;
    struct error fault; /* empty unless reading has failed */
};

struct logicdata_cursor {
    struct logicdata_file *file;
    uint64_t offset; /* of the next byte */
    uint64_t block_offset;
    size_t block_size;
    unsigned char block[1 << 11];
};

/* A little-endian number of up to 8 bytes. */
uint64_t logicdata_take(struct logicdata_cursor *cursor, unsigned size);
/* Fails the file with this fault unless the condition holds. False after any failure. */
bool logicdata_require(const struct logicdata_cursor *cursor, bool holds, const char *fault);

#endif
