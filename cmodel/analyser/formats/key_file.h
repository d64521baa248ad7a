/* The INI text in which sigrok and DSView describe a capture. */
#ifndef ANALYSER_FORMATS_KEY_FILE_H
#define ANALYSER_FORMATS_KEY_FILE_H

#include "analyser/base/error.h"

/* Returns NULL, or what it expected in place of a bad value. The value is a part of the text. */
typedef const char *key_file_handler(void *context, const char *section, const char *key,
                                     char *value);

/* Alters the text. The two names are for the error. */
bool key_file_parse(char *text, key_file_handler *handler, void *context, const char *file_name,
                    const char *member_name, struct error *error);

#endif
