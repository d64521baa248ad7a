/* What 0.2.0 added to the header of the simavr part. */
#include <ht162x_part.h>

#include "../api.h"

FUNCTION(ht162x_part_allow, bool (*)(ht162x_part *, const char *));
