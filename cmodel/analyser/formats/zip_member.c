#include "analyser/formats/zip_member.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

/* Of all the open members together. Those that do not fit are streamed. */
enum { MAX_HELD_SIZE = 12 << 20 };

static bool read_packed(const struct zip_member *member, unsigned char *packed)
{
    zip_file_t *file =
        zip_fopen_index(member->archive->zip, member->status.index, ZIP_FL_COMPRESSED);
    if (!file)
        return false;
    bool whole =
        zip_fread(file, packed, member->status.comp_size) == (zip_int64_t)member->status.comp_size;
    zip_fclose(file);
    return whole;
}

/* libdeflate is several times as fast as libzip's inflater, but only for a whole member. If it
 * fails, streaming will still give the bytes before the damage, and name the cause. */
static void try_to_hold(struct zip_member *member)
{
    const zip_stat_t *status = &member->status;
    if (status->comp_method != ZIP_CM_DEFLATE || status->comp_size >= status->size ||
        status->size > MAX_HELD_SIZE - member->archive->held_size)
        return;
    size_t size = (size_t)status->size;
    unsigned char *bytes = malloc(size);
    unsigned char *packed = malloc((size_t)status->comp_size);
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    if (bytes && packed && inflater && read_packed(member, packed) &&
        libdeflate_deflate_decompress(inflater, packed, (size_t)status->comp_size, bytes, size,
                                      NULL) == LIBDEFLATE_SUCCESS &&
        libdeflate_crc32(0, bytes, size) == status->crc) {
        member->held = bytes;
        member->archive->held_size += size;
    } else {
        free(bytes);
    }
    libdeflate_free_decompressor(inflater);
    free(packed);
}

/* A fault of the input itself is no damage to the member. */
static bool refuse(const struct zip_member *member, const char *lead, const char *cause,
                   struct error *error)
{
    const struct zip_archive *archive = member->archive;
    return *archive->fault.text
               ? FAIL(error, "%s", archive->fault.text)
               : FAIL(error, "%s: %s%s: %s", archive->name, member->status.name, lead, cause);
}

bool zip_member_open(struct zip_member *member, struct zip_archive *archive,
                     const zip_stat_t *status, struct error *error)
{
    *member = (struct zip_member){.archive = archive, .status = *status, .left = status->size};
    if (status->comp_method != ZIP_CM_STORE && status->comp_method != ZIP_CM_DEFLATE)
        return refuse(member, "", "neither stored nor deflated, as an analyser would have it",
                      error);
    try_to_hold(member);
    if (!member->held)
        member->file = zip_fopen_index(archive->zip, status->index, 0);
    member->is_open = member->held || member->file;
    return member->is_open || refuse(member, "", zip_strerror(archive->zip), error);
}

static ptrdiff_t read_held(const struct zip_member *member, void *bytes, size_t room)
{
    size_t count = member->left < room ? (size_t)member->left : room;
    memcpy(bytes, member->held + (member->status.size - member->left), count);
    return (ptrdiff_t)count;
}

ptrdiff_t zip_member_read(struct zip_member *member, void *bytes, size_t room, struct error *error)
{
    zip_int64_t count =
        member->held ? read_held(member, bytes, room) : zip_fread(member->file, bytes, room);
    const char *cause = NULL;
    if (count < 0)
        cause = zip_file_strerror(member->file);
    else if ((uint64_t)count > member->left)
        cause = "it inflates to more than its stated size, like a zip bomb";
    else if (count == 0 && member->left)
        cause = "cut short";
    if (cause) {
        refuse(member, " is damaged", cause, error);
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
    if (member->held)
        member->archive->held_size -= member->status.size;
    free(member->held);
    member->held = NULL;
    member->file = NULL;
    member->is_open = false;
}

bool zip_member_read_text(struct zip_archive *archive, const char *name, char *text, size_t limit,
                          struct error *error)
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
