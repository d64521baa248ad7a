/* Files, on each system. A function that fails sets errno. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

struct file_status {
    enum { FILE_IS_REGULAR, FILE_IS_FOLDER, FILE_IS_DEVICE, FILE_IS_OTHER } kind;
    uint64_t size;
    uint64_t volume, index; /* tell one file from another, unless it is a device */
};

bool status_of_path(const char *path, struct file_status *status);
bool status_of_descriptor(int descriptor, struct file_status *status);
bool is_open_for_writing(int descriptor);

/* These return a descriptor, or -1. */
int open_for_reading(const char *path);
int copy_descriptor(int descriptor);
/* Fills in the XXXXXX that ends the name. The file may be unlinked while it is open. It has the
 * permissions that suit a replacement for `original`, or is private if that is NULL. */
int create_unique(char *name, const char *original);

ssize_t read_at_offset(int descriptor, void *bytes, size_t size, uint64_t offset);
bool replace_file(const char *replacement, const char *original);

/* The name without links, to be freed, of a file that need not exist yet. NULL on failure. */
char *absolute_path(const char *path);
bool same_absolute_path(const char *one, const char *other);
const char *usual_temporary_folder(void);

const char *errno_text(void);

#endif
