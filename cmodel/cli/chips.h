/* The choice of a chip, on the command line or in a script. */
#ifndef CLI_CHIPS_H
#define CLI_CHIPS_H

#include <ht162x.h>

#include "analyser/options.h"

/* NULL gives the default chip. For the name of a package or clone, it says on stderr which model
 * is used. It does so only for a program's first name, as the command line overrides any file. */
bool choose_chip(const char *name, const ht162x_chip **chip, struct error *error);
/* The part of --help that lists the models and their aliases. */
void print_chips(void);

#endif
