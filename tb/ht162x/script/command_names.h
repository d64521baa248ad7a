#ifndef TB_SCRIPT_COMMAND_NAMES_H
#define TB_SCRIPT_COMMAND_NAMES_H

#include <ht162x.h>

#include "analyser/base/error.h"

/* The lowest code with this datasheet name. Case, blanks, '_' and '-' do not matter. */
bool command_by_name(const ht162x_chip *chip, const char *name, uint8_t *code, struct error *error);

#endif
