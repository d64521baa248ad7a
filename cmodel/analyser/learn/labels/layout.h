/* Which place on the glass each glyph of a label is in. */
#ifndef ANALYSER_LEARN_LABELS_LAYOUT_H
#define ANALYSER_LEARN_LABELS_LAYOUT_H

#include "analyser/learn/labels/grid.h"

/* Tries each alignment and position of the minus sign, and fills the grid with the one that
 * fits the pictures best. Labels that cannot be laid out that way are distrusted. */
void label_grid_lay_out(struct label_grid *grid);

#endif
