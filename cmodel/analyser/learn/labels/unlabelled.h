/* A picture without a label still says something: each digit in it must show a known shape. */
#ifndef ANALYSER_LEARN_LABELS_UNLABELLED_H
#define ANALYSER_LEARN_LABELS_UNLABELLED_H

#include "analyser/learn/labels/grid.h"

/* Corrects the guessed strokes of a place if other fitting pixels read far better, and makes them
 * sure if they show all ten numerals. A spare place keeps its strokes only if it shows one. */
void consult_unlabelled(struct label_grid *grid, struct place *place,
                        const struct picture_set *pictures);

#endif
