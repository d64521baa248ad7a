/* Tells the user what was learnt, and shows readings to compare with the device. */
#ifndef ANALYSER_LEARN_SUMMARY_H
#define ANALYSER_LEARN_SUMMARY_H

#include "analyser/learn/learnt.h"
#include "analyser/learn/pictures.h"

void print_learnt_summary(const ht162x_output *out, const struct learnt *learnt,
                          const struct picture_set *set);

#endif
