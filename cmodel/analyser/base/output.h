/* Writing to an output of the host's. One that is not wanted takes nothing. */
#ifndef ANALYSER_BASE_OUTPUT_H
#define ANALYSER_BASE_OUTPUT_H

#include "analyser/base/error.h"

void put_bytes(const ht162x_output *out, const char *bytes, size_t size);
void put_text(const ht162x_output *out, const char *text);
void put_char(const ht162x_output *out, char character);
/* Takes up to 2 KiB at once. A fraction must come through decimal.h. */
void put_format(const ht162x_output *out, const char *format, ...) FORMAT_AT(2);

#endif
