/* Zip archives in memory, from which tests make .sr files. */
#ifndef TB_TESTS_CAPTURE_ARCHIVE_H
#define TB_TESTS_CAPTURE_ARCHIVE_H

#include <stddef.h>

struct bytes {
    char *data;
    size_t size;
};

struct member {
    const char *name;
    const void *data;
    size_t size;
};

/* The list ends with a zeroed entry. The caller frees `data`. */
struct bytes archive_of(const struct member *members);
/* The same by one of libzip's methods, such as ZIP_CM_STORE. */
struct bytes archive_packed(const struct member *members, int method);

#endif
