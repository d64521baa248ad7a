/* An input file or stream, as UTF-8 lines however it was saved. */
#ifndef TB_COMMON_INPUT_H
#define TB_COMMON_INPUT_H

#include <stddef.h>

#include "common/error.h"

enum read_result { READ_ERROR = -1, READ_END = 0, READ_OK = 1 };

struct input;

/* "-" is standard input. NULL on failure. */
struct input *input_open(const char *path, struct error *error);
/* Reads `bytes`, which must outlive the input. */
struct input *input_open_memory(const char *name, const void *bytes, size_t size,
                                struct error *error);
void input_close(struct input *input);

/* The next line without its ending. The caller may alter it; it lasts until the next call. */
enum read_result input_line(struct input *input, char **line, struct error *error);

const char *input_name(const struct input *input);
/* Of the line last returned, from 1. */
unsigned long input_line_number(const struct input *input);

#endif
