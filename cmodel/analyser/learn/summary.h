/* Tells the user what was learnt, and shows readings to compare with the device. */
#ifndef TB_LEARN_SUMMARY_H
#define TB_LEARN_SUMMARY_H

#include "ht162x/learn/learnt.h"
#include "ht162x/learn/pictures.h"

void print_learnt_summary(FILE *stream, const struct learnt *learnt, const struct picture_set *set);

#endif
