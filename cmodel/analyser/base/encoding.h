/* The ways in which editors and spreadsheets save text. */
#ifndef ANALYSER_BASE_ENCODING_H
#define ANALYSER_BASE_ENCODING_H

#include <stddef.h>

struct encoding {
    const char *wide_name; /* for iconv; NULL if ASCII stands for itself */
    size_t mark_size;      /* of the byte-order mark */
};

struct encoding encoding_detect(const char *bytes, size_t size);

/* A line that is not UTF-8 is read as Windows-1252, and returned in a new string.
 * NULL means that the line is best left as it is. */
char *encoding_upgrade_legacy(char *line);

#endif
