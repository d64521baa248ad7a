/* Nameless files in $TMPDIR, for what the analyser must keep but cannot fit in memory. */
#ifndef CLI_TEMPORARY_FILES_H
#define CLI_TEMPORARY_FILES_H

#include <ht162x_analyser.h>

extern const ht162x_scratch temporary_files;

const char *temporary_folder(void);

#endif
