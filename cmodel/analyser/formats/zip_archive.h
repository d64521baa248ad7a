/* The zip archive that a .sr, a .sal or a .dsl is. */
#ifndef ANALYSER_FORMATS_ZIP_ARCHIVE_H
#define ANALYSER_FORMATS_ZIP_ARCHIVE_H

#include <zip.h>

#include "analyser/base/input.h"

struct zip_archive {
    const char *name;
    zip_t *zip;
    uint64_t file_size;
    uint64_t packed_size, total_size, hollow_size; /* of the members that have been admitted */
};

/* Any number may be open at once. */
struct zip_member {
    const struct zip_archive *archive;
    zip_file_t *file; /* NULL unless it is open */
    zip_stat_t status;
    uint64_t left;
};

/* NULL on failure. */
struct zip_archive *zip_archive_open(struct input *input, struct error *error);
/* Accepts NULL. Its members must have been closed. */
void zip_archive_close(struct zip_archive *archive);
/* False if there is no such member. */
bool zip_archive_find(const struct zip_archive *archive, const char *name, zip_stat_t *status);
/* Counts a member of samples against the limits, which finds a zip bomb before it is inflated. */
bool zip_archive_admit(struct zip_archive *archive, const zip_stat_t *status, struct error *error);
/* A whole member of at most `limit` bytes, and a terminator. */
bool zip_archive_read_text(const struct zip_archive *archive, const char *name, char *text,
                           size_t limit, struct error *error);

bool zip_member_open(struct zip_member *member, const struct zip_archive *archive,
                     const zip_stat_t *status, struct error *error);
/* Returns how many bytes were stored, or -1. At 0 the member has ended and has been closed. */
ptrdiff_t zip_member_read(struct zip_member *member, void *bytes, size_t room, struct error *error);
/* Accepts one that is not open. */
void zip_member_close(struct zip_member *member);

static inline bool zip_same_content(const zip_stat_t *one, const zip_stat_t *other)
{
    return one->size == other->size && one->comp_size == other->comp_size && one->crc == other->crc;
}

#endif
