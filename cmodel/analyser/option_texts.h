/* The options whose values need parsing, as a user typed them in a terminal or on the page. */
#ifndef ANALYSER_OPTION_TEXTS_H
#define ANALYSER_OPTION_TEXTS_H

#include "analyser/base/error.h"

/* Each is named after its flag, and is NULL or false if that was not given. */
struct option_texts {
    const char *vdd, *settle, *glitch, *invert_only, *time_unit, *sample_rate, *ram, *ram_notation;
    bool invert;
};

/* Also checks the options' thresholds, so that a mistake is found before any file is opened. */
bool options_parse(const struct option_texts *typed, ht162x_options *options, struct error *error);

#endif
