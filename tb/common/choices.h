/* Choices that both the command line and scripts make. */
#ifndef TB_COMMON_CHOICES_H
#define TB_COMMON_CHOICES_H

#include <ht162x.h>

#include "common/error.h"

const ht162x_chip *default_chip(void);
/* NULL gives the default chip. */
bool choose_chip(const char *name, const ht162x_chip **chip, struct error *error);
/* The rate of `clk`, as "12MHz" or "12000000". NULL gives 0, which stands for the default. */
bool choose_clock(const char *text, uint32_t *clk_hz, struct error *error);
/* NULL gives 5. */
bool choose_vdd(const char *text, unsigned *vdd, struct error *error);

#endif
