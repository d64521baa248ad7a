/* The last check of a learnt panel: it must read its own labels. */
#ifndef ANALYSER_LEARN_LABELS_READ_BACK_H
#define ANALYSER_LEARN_LABELS_READ_BACK_H

#include "analyser/learn/labels/grid.h"

/* Names each label that the panel reads otherwise, both as the grid has it and as it was `written`.
 * Returns how many of them contradict the rest, and counts the others in `learnt`. It also
 * lists there the units that the readings lack. */
size_t read_labels_back(const struct label_grid *grid, const struct label_set *written,
                        struct learnt *learnt);

#endif
