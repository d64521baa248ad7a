#include "analyser/formats/zip_archive.h"

#include <inttypes.h>
#include <stdlib.h>

#include "analyser/base/ascii.h"

#define GIB (UINT64_C(1) << 30)

enum {
    MAX_CHUNK_GIB = 4,
    MAX_TOTAL_GIB = 1024,
    /* An idle capture shrinks as much as a zip bomb does, close to deflate's 1032 to 1. But sigrok
     * and DSView save it in chunks of a few MiB, so only the two signs together are held against a
     * file. */
    HOLLOW_RATIO = 900,
    HOLLOW_CHUNK_SIZE = 64 << 20,
    MAX_HOLLOW_GIB = 1,
};

/* Fills the room, unless the archive ends first. Returns how many bytes, or -1. */
static ptrdiff_t read_on(struct zip_archive *archive, char *bytes, size_t room)
{
    ptrdiff_t count =
        seekable_read(&archive->file, archive->position, bytes, room, &archive->fault);
    if (count < 0)
        zip_error_set(&archive->zip_error, ZIP_ER_READ, 0);
    else
        archive->position += (uint64_t)count;
    return count;
}

/* As zip_source_function(3) asks of a source that can be read and sought. */
static zip_int64_t serve_libzip(void *context, void *data, zip_uint64_t size,
                                zip_source_cmd_t command)
{
    struct zip_archive *archive = context;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    case ZIP_SOURCE_OPEN:
        archive->position = 0;
        return 0;
    case ZIP_SOURCE_READ:
        return read_on(archive, data, (size_t)size);
    case ZIP_SOURCE_TELL:
        return (zip_int64_t)archive->position;
    case ZIP_SOURCE_SEEK: {
        zip_int64_t position = zip_source_seek_compute_offset(archive->position, archive->file.size,
                                                              data, size, &archive->zip_error);
        if (position < 0)
            return -1;
        archive->position = (uint64_t)position;
        return 0;
    }
    case ZIP_SOURCE_STAT:
        *(zip_stat_t *)data = (zip_stat_t){.valid = ZIP_STAT_SIZE, .size = archive->file.size};
        return sizeof(zip_stat_t);
    case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&archive->zip_error, data, size);
    default: /* closing and freeing */
        return 0;
    }
}

/* An archive ends with a record that only a comment may follow. The file itself is asked, because
 * libzip's code for a missing record depends on its version. */
static bool lacks_end_record(struct zip_archive *archive)
{
    enum { SIGNATURE_SIZE = 4, RECORD_SIZE = 22 };
    char tail[RECORD_SIZE + UINT16_MAX];
    size_t size = archive->file.size < sizeof tail ? (size_t)archive->file.size : sizeof tail;
    archive->position = archive->file.size - size;
    return read_on(archive, tail, size) == (ptrdiff_t)size &&
           (size < RECORD_SIZE ||
            !contains_bytes(tail, size - RECORD_SIZE + SIGNATURE_SIZE, "PK\5\6"));
}

static bool open_zip(struct zip_archive *archive, struct error *error)
{
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source = zip_source_function_create(serve_libzip, archive, &cause);
    archive->zip = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    if (!archive->zip) {
        zip_source_free(source);
        if (lacks_end_record(archive))
            error_set(error, "%s: byte %" PRIu64 ": cut short: the zip archive has no directory",
                      archive->name, archive->file.size);
        else if (*archive->fault.text)
            *error = archive->fault;
        else
            error_set(error, "%s: zip directory: %s", archive->name, zip_error_strerror(&cause));
    }
    zip_error_fini(&cause);
    return archive->zip;
}

struct zip_archive *zip_archive_open(struct input *input, struct error *error)
{
    struct zip_archive *archive = calloc(1, sizeof *archive);
    if (!archive) {
        error_set(error, "%s: out of memory", input_name(input));
        return NULL;
    }
    archive->name = input_name(input);
    zip_error_init(&archive->zip_error);
    if (seekable_open(&archive->file, input, "a zip archive", error) && open_zip(archive, error))
        return archive;
    zip_archive_close(archive);
    return NULL;
}

void zip_archive_close(struct zip_archive *archive)
{
    if (!archive)
        return;
    if (archive->zip)
        zip_discard(archive->zip);
    zip_error_fini(&archive->zip_error);
    seekable_close(&archive->file);
    free(archive);
}

bool zip_archive_find(const struct zip_archive *archive, const char *name, zip_stat_t *status)
{
    return zip_stat(archive->zip, name, 0, status) == 0;
}

bool zip_archive_admit(struct zip_archive *archive, const zip_stat_t *status, struct error *error)
{
    if (status->comp_size > archive->file.size - archive->packed_size)
        return FAIL(error, "%s: %s: overlaps other members, like a zip bomb", archive->name,
                    status->name);
    archive->packed_size += status->comp_size;
    archive->total_size += status->size;
    if (status->size > HOLLOW_CHUNK_SIZE && status->size / HOLLOW_RATIO > status->comp_size)
        archive->hollow_size += status->size;
    if (status->size > MAX_CHUNK_GIB * GIB || archive->hollow_size > MAX_HOLLOW_GIB * GIB)
        return FAIL(error,
                    "%s: %s: a zip bomb: it would inflate to %" PRIu64 " MiB; the limit is %d "
                    "GiB in one piece, or %d GiB of huge pieces that are nearly empty",
                    archive->name, status->name, status->size >> 20, MAX_CHUNK_GIB, MAX_HOLLOW_GIB);
    return archive->total_size <= MAX_TOTAL_GIB * GIB ||
           FAIL(error, "%s: %s: the samples pass the limit of %d GiB, like a zip bomb",
                archive->name, status->name, MAX_TOTAL_GIB);
}
