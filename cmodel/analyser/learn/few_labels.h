/* A first few labels can teach less than the pictures alone, and must not make the panel worse. */
#ifndef ANALYSER_LEARN_FEW_LABELS_H
#define ANALYSER_LEARN_FEW_LABELS_H

#include "analyser/learn/labels/labels.h"
#include "analyser/learn/learnt.h"

/* Replaces `learnt`, and returns true, if the digits that are found without the labels read them
 * all back and account for more pixels. `is_solved` says whether the labels gave a panel. */
bool prefer_unlabelled(const struct label_set *labels, const struct picture_set *pictures,
                       bool is_solved, struct learnt *learnt);

#endif
