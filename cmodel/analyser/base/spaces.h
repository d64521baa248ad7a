/* Text pasted from a web page or a PDF holds no-break, thin and zero-width spaces. */
#ifndef ANALYSER_BASE_SPACES_H
#define ANALYSER_BASE_SPACES_H

#include <stddef.h>

/* The bytes in the space or invisible mark at the start of UTF-8 text; 0 if there is none. */
size_t space_length(const char *text);
/* The bytes in all of those at the start. */
size_t spaces_span(const char *text);

/* Both work in place. This returns the text without the spaces around it. */
char *spaces_trim(char *text);
/* Turns each of them within the first `length` bytes into an ASCII space. */
void spaces_make_plain(char *text, size_t length);

#endif
