/* Shows RAM images as a running display would. They have lines instead of times. */
#ifndef ANALYSER_RAM_DECODE_H
#define ANALYSER_RAM_DECODE_H

#include "analyser/base/error.h"

/* ht162x_decode, for options that are settled. */
bool ram_decode(const ht162x_input *input, const ht162x_options *options, const ht162x_host *host,
                struct error *error);

#endif
