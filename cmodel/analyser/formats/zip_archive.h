/* The zip archive that a .sr, a .sal or a .dsl is. */
#ifndef ANALYSER_FORMATS_ZIP_ARCHIVE_H
#define ANALYSER_FORMATS_ZIP_ARCHIVE_H

#include <zip.h>

#include "analyser/formats/seekable.h"

struct zip_archive {
    const char *name;
    zip_t *zip;
    uint64_t packed_size, total_size, hollow_size; /* of the members that have been admitted */
    uint64_t held_size;                            /* of those that are inflated in memory */

    /* What libzip reads through. */
    struct seekable file;
    uint64_t position;
    zip_error_t zip_error;
    struct error fault; /* empty unless the input could not be read */
};

/* NULL on failure. */
struct zip_archive *zip_archive_open(struct input *input, struct error *error);
/* Accepts NULL. Its members must have been closed. */
void zip_archive_close(struct zip_archive *archive);
/* False if there is no such member. */
bool zip_archive_find(const struct zip_archive *archive, const char *name, zip_stat_t *status);
/* Counts a member of samples against the limits, which finds a zip bomb before it is inflated. */
bool zip_archive_admit(struct zip_archive *archive, const zip_stat_t *status, struct error *error);

#endif
