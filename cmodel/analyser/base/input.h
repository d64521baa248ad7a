/* An input file or stream, as UTF-8 lines however it was saved. */
#ifndef ANALYSER_BASE_INPUT_H
#define ANALYSER_BASE_INPUT_H

#include <stddef.h>
#include <stdint.h>

#include "analyser/base/error.h"

/* READ_IDLE means "nothing yet, ask again", and comes only after input_report_pauses. */
enum read_result { READ_ERROR = -1, READ_END = 0, READ_OK = 1, READ_IDLE = 2 };

enum { INPUT_MAX_LINE = 1 << 20, INPUT_HEAD_SIZE = 1 << 14 };

struct input;

/* For NULL, a host that has no callbacks. */
const ht162x_host *host_or_none(const ht162x_host *host);

/* NULL on failure, which includes an input with nothing in it. `host` may be NULL, and must outlive
 * the input. If a live stream is slow to come, its head may be as short as `head_suffices` accepts;
 * that too may be NULL. */
struct input *input_new(const ht162x_input *from, const ht162x_host *host,
                        bool (*head_suffices)(struct input *input), struct error *error);
/* Reads `bytes`, which must outlive the input. */
struct input *input_open_memory(const char *name, const void *bytes, size_t size,
                                struct error *error);
/* Has input_close pass the callbacks' context to `release`. */
void input_release_with(struct input *input, void (*release)(void *context));
/* Accepts NULL. */
void input_close(struct input *input);

/* From now on, input_line returns READ_IDLE now and then while a live stream is silent. */
void input_report_pauses(struct input *input);
/* Roughly how long it has been silent. */
uint64_t input_pause_ns(const struct input *input);
/* For judging how long a live stream has kept its reader waiting. */
int64_t clock_ms(void);

/* From now on, a zero byte reads as '?' and is no error. A serial port gives them at a reset. */
void input_allow_noise(struct input *input);

/* The next line without its ending. The caller may alter it; it lasts until the next call. */
enum read_result input_line(struct input *input, char **line, struct error *error);

const char *input_name(const struct input *input);
const ht162x_host *input_host(const struct input *input);
/* 0 for a stream. */
uint64_t input_size(const struct input *input);
/* Of the line last returned, from 1. */
unsigned long input_line_number(const struct input *input);
/* Whether the line last returned had an ending. One without may have been cut short. */
bool input_line_ended(const struct input *input);
/* How much has been read, from 0 to 1; negative for a stream. */
double input_progress(const struct input *input);

/* Like error_set, with "name:line: " in front. */
void input_error(const struct input *input, struct error *error, const char *format, ...)
    FORMAT_AT(3);
#define INPUT_FAIL(input, error, ...) (input_error((input), (error), __VA_ARGS__), false)

/* These are for telling formats apart and for binary ones, in place of input_line. */

/* Skips the lines of comment that a text starts with. */
const char *past_comments(const char *text);

/* The comments at the top, up to INPUT_MAX_LINE bytes of them, then at least INPUT_HEAD_SIZE bytes
 * or all there are so far, and a terminator. */
const char *input_head(const struct input *input, size_t *size);
/* Returns how many bytes were stored, 0 at the end, or -1 on failure. */
ptrdiff_t input_bytes(struct input *input, void *bytes, size_t room, struct error *error);
/* The same from any place, in an input that has a size. */
ptrdiff_t input_bytes_at(const struct input *input, uint64_t offset, void *bytes, size_t room,
                         struct error *error);

#endif
