/* An AVR with firmware loaded into it. */
#ifndef TB_SIMAVR_ELF_FILE_H
#define TB_SIMAVR_ELF_FILE_H

#include <sim_avr.h>

#include "analyser/base/error.h"

/* `mcu` may be NULL if the file names its own, as those linked with avr-libc 2 do.
 * The AVR never waits for the wall clock. NULL on failure. */
avr_t *avr_from_elf(const char *path, const char *mcu, uint32_t hz, struct error *error);
/* The same for an open descriptor. `name` is for errors. */
avr_t *avr_from_open_elf(int file, const char *name, const char *mcu, uint32_t hz,
                         struct error *error);

#endif
