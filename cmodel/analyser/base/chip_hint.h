/* What to suggest for the name of a chip that is not known. */
#ifndef ANALYSER_BASE_CHIP_HINT_H
#define ANALYSER_BASE_CHIP_HINT_H

#include <ht162x.h>

/* The model whose number the name has, as "gn1621" and "aip31621e" have 1621; otherwise NULL. */
const ht162x_chip *chip_with_same_number(const char *name);

#endif
