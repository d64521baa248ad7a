/* Shows a saved log of a board's UART, which holds pictures but no frames. */
#ifndef ANALYSER_BOARD_DECODE_H
#define ANALYSER_BOARD_DECODE_H

#include "analyser/base/input.h"

/* Whether the head of a live stream is enough to tell its format. */
bool is_capture_or_board_log(struct input *input);

/* ht162x_decode, for options that are settled. */
bool board_decode(struct input *input, const ht162x_options *options, struct error *error);

#endif
