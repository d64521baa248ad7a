/* A picture without a label still says something: each digit in it must show a known shape. */
#ifndef ANALYSER_LEARN_LABELS_UNLABELLED_H
#define ANALYSER_LEARN_LABELS_UNLABELLED_H

#include "analyser/learn/labels/grid.h"

/* Replaces the guessed strokes of a place if other pixels make far more pictures readable. The
 * strokes become sure if they show all ten numerals. A spare place is kept only if it shows a
 * numeral. */
void consult_unlabelled(struct label_grid *grid, struct place *place,
                        const struct picture_set *pictures);

#endif
