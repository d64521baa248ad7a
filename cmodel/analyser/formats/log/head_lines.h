/* The lines of an input's head, for looking ahead without reading. */
#ifndef ANALYSER_FORMATS_LOG_HEAD_LINES_H
#define ANALYSER_FORMATS_LOG_HEAD_LINES_H

#include "analyser/base/input.h"

/* Set `at` and `left` to the head and its size. */
struct head_lines {
    const char *at;
    size_t left, length;
    char text[INPUT_HEAD_SIZE + 1]; /* as much of the line as fits, with ? for a zero byte */
};

/* False at the end. */
static inline bool head_lines_next(struct head_lines *lines)
{
    if (!lines->left)
        return false;
    const char *at = lines->at, *end = at + lines->left;
    for (lines->length = 0; at < end && *at != '\r' && *at != '\n'; at++)
        if (lines->length < INPUT_HEAD_SIZE)
            lines->text[lines->length++] = (char)(*at ? *at : '?');
    lines->text[lines->length] = '\0';
    at += at < end && *at == '\r';
    lines->at = at + (at < end && *at == '\n');
    lines->left = (size_t)(end - lines->at);
    return true;
}

#endif
