/* The bytes of one member of a zip archive. */
#ifndef ANALYSER_FORMATS_ZIP_MEMBER_H
#define ANALYSER_FORMATS_ZIP_MEMBER_H

#include "analyser/formats/zip_archive.h"

/* Any number may be open at once. */
struct zip_member {
    struct zip_archive *archive;
    bool is_open;
    zip_stat_t status;
    uint64_t left;
    unsigned char *held; /* all of it, inflated; or NULL if it is streamed from `file` */
    zip_file_t *file;
};

/* A whole member of at most `limit` bytes, and a terminator. */
bool zip_member_read_text(struct zip_archive *archive, const char *name, char *text, size_t limit,
                          struct error *error);

bool zip_member_open(struct zip_member *member, struct zip_archive *archive,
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
