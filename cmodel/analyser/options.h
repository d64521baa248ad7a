/* The options of a call, as the stages can rely on them. */
#ifndef ANALYSER_OPTIONS_H
#define ANALYSER_OPTIONS_H

#include "analyser/base/error.h"

const ht162x_chip *default_chip(void);
/* Copies `given`, which may be NULL, with the defaults filled in. Refuses what cannot be used. */
bool options_settle(ht162x_options *options, const ht162x_options *given, struct error *error);
bool options_name_channels(const ht162x_options *options);
/* Whether any is set that only a capture can use. */
bool options_need_capture(const ht162x_options *options);
/* Refuses the options that make no sense for the log of a board. */
bool options_suit_board_log(const ht162x_options *options, const char *name, struct error *error);

#endif
