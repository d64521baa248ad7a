/* Where the name of an output leads. */
#ifndef CLI_OUTPUT_PATH_H
#define CLI_OUTPUT_PATH_H

#include <stddef.h>

#include "analyser/base/error.h"

/* The open descriptor that "-", /dev/stdout, /dev/fd/N or any other name stands for; or -1. */
int output_descriptor(const char *path);
/* Accepts NULL. Ask before the output is opened. */
bool output_is_standard(const char *path);

/* Refuses, before anything is written, an output that is one of the inputs or another output.
 * NULL entries are skipped, and "-" is standard input or standard output. */
bool output_paths_check(const char *const outputs[], size_t output_count,
                        const char *const inputs[], size_t input_count, struct error *error);

#endif
