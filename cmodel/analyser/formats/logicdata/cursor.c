#include "analyser/formats/logicdata/cursor.h"

#include <inttypes.h>

static bool has_byte(struct logicdata_cursor *cursor)
{
    struct logicdata_file *file = cursor->file;
    if (*file->fault.text)
        return false;
    if (cursor->offset - cursor->block_offset < cursor->block_size)
        return true;
    ptrdiff_t count = seekable_read(&file->bytes, cursor->offset, cursor->block,
                                    sizeof cursor->block, &file->fault);
    if (count == 0)
        error_set(&file->fault, "%s: byte %" PRIu64 ": this Saleae .logicdata is cut short",
                  input_name(file->bytes.input), file->bytes.size);
    cursor->block_offset = cursor->offset;
    cursor->block_size = count > 0 ? (size_t)count : 0;
    return count > 0;
}

uint64_t logicdata_take(struct logicdata_cursor *cursor, unsigned size)
{
    uint64_t number = 0;
    for (unsigned i = 0; i < size && has_byte(cursor); i++)
        number |= (uint64_t)cursor->block[cursor->offset++ - cursor->block_offset] << 8 * i;
    return number;
}

bool logicdata_require(const struct logicdata_cursor *cursor, bool holds, const char *fault)
{
    struct logicdata_file *file = cursor->file;
    if (*file->fault.text)
        return false;
    return holds || FAIL(&file->fault,
                         "%s: byte %" PRIu64 ": %s, so this Saleae .logicdata is damaged or has an "
                         "unknown layout; " LOGICDATA_ADVICE,
                         input_name(file->bytes.input), cursor->offset, fault);
}
