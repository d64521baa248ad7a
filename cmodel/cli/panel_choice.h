/* The choice of a panel on the command line. */
#ifndef CLI_PANEL_CHOICE_H
#define CLI_PANEL_CHOICE_H

#include "analyser/panel/panel_file.h"

/* A built-in panel or a panel file, for ht162x_panel_free. It is checked against the chip's pins
 * unless `chip` is NULL. NULL on failure. */
ht162x_panel *panel_load(const char *name_or_path, const ht162x_chip *chip, struct error *error);

#endif
