#include "analyser/formats/zip_archive.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "analyser/base/scratch.h"

#define GIB (UINT64_C(1) << 30)

enum {
    MAX_STREAM_GIB = 4,
    MAX_CHUNK_GIB = 4,
    MAX_TOTAL_GIB = 1024,
    /* An idle capture shrinks as much as a zip bomb does, close to deflate's 1032 to 1. But sigrok
     * and DSView save it in chunks of a few MiB, so only the two signs together are held against a
     * file. */
    HOLLOW_RATIO = 900,
    HOLLOW_CHUNK_SIZE = 64 << 20,
    MAX_HOLLOW_GIB = 1,
};

/* A zip archive has its directory at the end, so a stream must be stored first. */
static int store_stream(struct input *input, struct error *error)
{
    FILE *copy = scratch_file_open(input_name(input), error);
    if (!copy)
        return -1;
    char block[1 << 16];
    uint64_t size = 0;
    ptrdiff_t count;
    while ((count = input_bytes(input, block, sizeof block, error)) > 0 &&
           (size += (uint64_t)count) <= MAX_STREAM_GIB * GIB &&
           fwrite(block, (size_t)count, 1, copy) == 1)
        ;
    int file = count == 0 && fflush(copy) == 0 ? dup(fileno(copy)) : -1;
    if (size > MAX_STREAM_GIB * GIB)
        error_set(error, "%s: longer than the limit of %d GiB for a zip archive in a stream",
                  input_name(input), MAX_STREAM_GIB);
    else if (file < 0 && count >= 0)
        scratch_file_failed(input_name(input), error);
    fclose(copy);
    return file;
}

/* An archive ends with a record that only a comment may follow. The file itself is asked, because
 * libzip's code for a missing record depends on its version. */
static bool lacks_end_record(int file, uint64_t file_size)
{
    enum { SIGNATURE_SIZE = 4, RECORD_SIZE = 22 };
    char tail[RECORD_SIZE + UINT16_MAX];
    size_t size = file_size < sizeof tail ? (size_t)file_size : sizeof tail;
    if (pread(file, tail, size, (off_t)(file_size - size)) != (ssize_t)size)
        return false;
    return size < RECORD_SIZE ||
           !memmem(tail, size - RECORD_SIZE + SIGNATURE_SIZE, "PK\5\6", SIGNATURE_SIZE);
}

static bool open_zip(struct zip_archive *archive, struct input *input, struct error *error)
{
    int seekable = input_file(input);
    int file = seekable >= 0 ? dup(seekable) : store_stream(input, error);
    if (file < 0 && seekable >= 0)
        error_set(error, "%s: cannot open: %s", archive->name, strerror(errno));
    if (file < 0)
        return false;
    struct stat status;
    int code = ZIP_ER_OPEN;
    if (fstat(file, &status) == 0 && lseek(file, 0, SEEK_SET) == 0) {
        archive->file_size = (uint64_t)status.st_size;
        archive->zip = zip_fdopen(file, 0, &code);
    }
    if (archive->zip)
        return true;
    zip_error_t cause;
    zip_error_init_with_code(&cause, code);
    if (lacks_end_record(file, archive->file_size))
        error_set(error, "%s: byte %" PRIu64 ": cut short: the zip archive has no directory",
                  archive->name, archive->file_size);
    else
        error_set(error, "%s: zip directory: %s", archive->name, zip_error_strerror(&cause));
    zip_error_fini(&cause);
    close(file);
    return false;
}

struct zip_archive *zip_archive_open(struct input *input, struct error *error)
{
    struct zip_archive *archive = calloc(1, sizeof *archive);
    if (!archive) {
        error_set(error, "%s: out of memory", input_name(input));
        return NULL;
    }
    archive->name = input_name(input);
    if (open_zip(archive, input, error))
        return archive;
    free(archive);
    return NULL;
}

void zip_archive_close(struct zip_archive *archive)
{
    if (archive)
        zip_discard(archive->zip);
    free(archive);
}

bool zip_archive_find(const struct zip_archive *archive, const char *name, zip_stat_t *status)
{
    return zip_stat(archive->zip, name, 0, status) == 0;
}

bool zip_archive_admit(struct zip_archive *archive, const zip_stat_t *status, struct error *error)
{
    if (status->comp_size > archive->file_size - archive->packed_size)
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

bool zip_archive_read_text(const struct zip_archive *archive, const char *name, char *text,
                           size_t limit, struct error *error)
{
    zip_stat_t status;
    struct zip_member member;
    if (!zip_archive_find(archive, name, &status))
        return FAIL(error, "%s: %s is missing", archive->name, name);
    if (status.size > limit)
        return FAIL(error, "%s: %s: larger than the limit of %zu KiB, like a zip bomb",
                    archive->name, name, limit >> 10);
    if (!zip_member_open(&member, archive, &status, error))
        return false;
    size_t size = 0;
    ptrdiff_t count;
    while ((count = zip_member_read(&member, text + size, limit + 1 - size, error)) > 0)
        size += (size_t)count;
    text[size] = '\0';
    zip_member_close(&member);
    return count == 0;
}

bool zip_member_open(struct zip_member *member, const struct zip_archive *archive,
                     const zip_stat_t *status, struct error *error)
{
    *member = (struct zip_member){.archive = archive, .status = *status, .left = status->size};
    if (status->comp_method != ZIP_CM_STORE && status->comp_method != ZIP_CM_DEFLATE)
        return FAIL(error, "%s: %s: neither stored nor deflated, as an analyser would have it",
                    archive->name, status->name);
    member->file = zip_fopen_index(archive->zip, status->index, 0);
    return member->file ||
           FAIL(error, "%s: %s: %s", archive->name, status->name, zip_strerror(archive->zip));
}

ptrdiff_t zip_member_read(struct zip_member *member, void *bytes, size_t room, struct error *error)
{
    zip_int64_t count = zip_fread(member->file, bytes, room);
    const char *cause = NULL;
    if (count < 0)
        cause = zip_file_strerror(member->file);
    else if ((uint64_t)count > member->left)
        cause = "it inflates to more than its stated size, like a zip bomb";
    else if (count == 0 && member->left)
        cause = "cut short";
    if (cause) {
        error_set(error, "%s: %s is damaged: %s", member->archive->name, member->status.name,
                  cause);
        return -1;
    }
    member->left -= (uint64_t)count;
    if (count == 0)
        zip_member_close(member);
    return (ptrdiff_t)count;
}

void zip_member_close(struct zip_member *member)
{
    if (member->file)
        zip_fclose(member->file);
    member->file = NULL;
}
