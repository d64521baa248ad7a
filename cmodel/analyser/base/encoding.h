/* The ways in which editors and spreadsheets save text, and their conversion to UTF-8. */
#ifndef ANALYSER_BASE_ENCODING_H
#define ANALYSER_BASE_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct encoding {
    size_t unit_size; /* 2 for UTF-16, 4 for UTF-32, and 1 if ASCII stands for itself */
    bool big_endian;
    size_t mark_size; /* of the byte-order mark */
};

struct encoding encoding_detect(const char *bytes, size_t size);

/* Converts the whole characters among *size bytes of UTF-16 or UTF-32, and sets *size to the bytes
 * that they took. *text needs room for half as many again, and moves on. False if it stopped at
 * something that is no character. */
bool encoding_narrow(struct encoding encoding, const char *bytes, size_t *size, char **text);

/* A line that is not UTF-8 is read as Windows-1252, and returned in a new string.
 * NULL means that the line is best left as it is. */
char *encoding_upgrade_legacy(const char *line);

/* The length of the UTF-8 character that starts the text; 0 if it is not valid. */
size_t utf8_decode(const char *text, uint32_t *point);

#endif
