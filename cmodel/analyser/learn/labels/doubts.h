/* Says what the labels left open about a character, and which reading would settle it. */
#ifndef ANALYSER_LEARN_LABELS_DOUBTS_H
#define ANALYSER_LEARN_LABELS_DOUBTS_H

#include "analyser/learn/labels/grid.h"

/* `place` is that of the last character in `learnt`. */
void add_place_doubts(const struct label_grid *grid, const struct place *place,
                      struct learnt *learnt);

#endif
