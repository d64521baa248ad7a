/* Compiles an Arduino sketch, with the copy of scripts/build-sketch.sh that is in the program. */
#ifndef TB_SIMAVR_SKETCH_H
#define TB_SIMAVR_SKETCH_H

#include <stdint.h>
#include <stdio.h>

#include "cli/options.h"

/* Whether the path is a folder, or is named like a sketch. */
bool is_sketch(const char *path);
/* Returns the ELF file, which vanishes when it is closed, or NULL. The compiler's messages go to
 * standard error. */
FILE *sketch_compile(const char *path, const struct cli_list *libraries, const char *fqbn,
                     uint32_t hz, struct error *error);

#endif
