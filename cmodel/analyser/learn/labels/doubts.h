/* Says what the labels left open about a character, and which reading would settle it. */
#ifndef TB_LEARN_LABEL_DOUBTS_H
#define TB_LEARN_LABEL_DOUBTS_H

#include "ht162x/learn/label_grid.h"

/* `place` is that of the last character in `learnt`. */
void add_place_doubts(const struct label_grid *grid, const struct place *place,
                      struct learnt *learnt);

#endif
