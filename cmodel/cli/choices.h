/* Values that a user gives, with the error for a bad one. */
#ifndef CLI_CHOICES_H
#define CLI_CHOICES_H

#include <stdint.h>

#include "analyser/base/error.h"

/* A clock rate, as "12MHz" or "12000000". NULL gives 0, which stands for the default. */
bool choose_clock(const char *text, uint32_t *clk_hz, struct error *error);
/* The value of --`option`. NULL leaves *ns alone. */
bool choose_time(const char *option, const char *text, const char *example, uint64_t *ns,
                 struct error *error);

#endif
