/* An output file that appears whole or not at all, unless it is a log. A pipe, a device or an open
 * descriptor is simply written to. */
#ifndef CLI_OUTPUT_FILE_H
#define CLI_OUTPUT_FILE_H

#include <stdio.h>

#include "cli/output_path.h"

struct output_file {
    FILE *stream;
    const char *path;
    char *destination; /* `path` with links resolved */
    char *temporary;   /* NULL if the output is written directly */
    struct output_file *next_open;
};

/* The struct must stay where it is until committed or discarded. A NULL path is an output that was
 * not asked for: it has no stream, and committing it does nothing. An output that takes standard
 * output has it alone: whatever else the program prints there goes to standard error. */
bool output_file_open(struct output_file *file, const char *path, struct error *error);
/* Before the first write: from here on the file grows under its real name, and keeps what it has
 * been given however the program ends. */
bool output_file_start_log(struct output_file *file, struct error *error);
/* Closes the stream and puts the file in place. On failure an older file there is untouched. */
bool output_file_commit(struct output_file *file, struct error *error);
/* Does nothing to a zeroed or committed struct. */
void output_file_discard(struct output_file *file);

#endif
