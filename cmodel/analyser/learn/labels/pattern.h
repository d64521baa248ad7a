/* Most glass wires its characters alike, so the labels of one say something about all of them. */
#ifndef ANALYSER_LEARN_LABELS_PATTERN_H
#define ANALYSER_LEARN_LABELS_PATTERN_H

#include "analyser/learn/labels/grid.h"

/* Gathers the places that can be wired alike into families, and gives each family the strokes that
 * read its pictures best. A seven-segment digit that is like no other is left as it is. Narrows
 * `open` to match. */
void follow_patterns(struct label_grid *grid, choices *open, const struct picture_set *pictures);

#endif
