/* Learns any wiring from pictures whose readings are known. docs/contributing/architecture.md has
 * the method. */
#ifndef ANALYSER_LEARN_LABELS_SOLVER_H
#define ANALYSER_LEARN_LABELS_SOLVER_H

#include "analyser/learn/labels/labels.h"
#include "analyser/learn/learnt.h"

/* `labels` is not empty, and `pictures` has those of the labels and any others. A label that
 * contradicts the rest is left out. It is named in a doubt about the whole panel, and so is any
 * other that the panel does not read back.
 * False if the labels are too few or do not fit. */
bool learn_from_labels(const struct label_set *labels, const struct picture_set *pictures,
                       struct learnt *learnt, struct error *error);

#endif
