/* FST comes from GTKWave's own converter, vcd2fst, since its library is not packaged. */
#ifndef TB_COMMON_FST_H
#define TB_COMMON_FST_H

#include "cli/output_file.h"

/* A nameless file for the VCD. Fails early if the converter is missing. */
FILE *fst_open_scratch(const struct output_file *output, struct error *error);
bool fst_convert(FILE *vcd, const struct output_file *output, struct error *error);

#endif
