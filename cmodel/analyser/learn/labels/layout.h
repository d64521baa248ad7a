/* Which place on the glass each glyph of a label is in. */
#ifndef ANALYSER_LEARN_LABELS_LAYOUT_H
#define ANALYSER_LEARN_LABELS_LAYOUT_H

#include "analyser/learn/labels/grid.h"

/* Tries the ways in which people write a reading and devices show one, and fills the grid's font
 * and places by the way that fits the pictures best. It distrusts labels that have no place. */
void label_grid_lay_out(struct label_grid *grid);

#endif
