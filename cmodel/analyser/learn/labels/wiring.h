/* Chooses one pixel for each part, from those that fit the labels. */
#ifndef ANALYSER_LEARN_LABELS_WIRING_H
#define ANALYSER_LEARN_LABELS_WIRING_H

#include "analyser/learn/labels/grid.h"

/* Fills in the outcome of each place. A part is sure if the labels leave it one pixel, or its digit
 * shows all ten numerals in `pictures`. The others are guessed: from the pattern of the digits
 * beside them, from the unlabelled pictures, and from which pixels lie close together.
 * False if out of memory. */
bool label_grid_wire(struct label_grid *grid, const struct picture_set *pictures);
/* Takes each pixel that is a part's last choice away from the other parts. */
void eliminate(const struct label_grid *grid, choices *open);
/* The pixels that the places have been given, other than those of `except`, which may be NULL. */
struct spots used_spots(const struct label_grid *grid, const struct place *except);

#endif
