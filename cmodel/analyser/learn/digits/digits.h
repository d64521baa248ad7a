/* Learns the seven-segment digits of a display from its pictures alone. */
#ifndef ANALYSER_LEARN_DIGITS_DIGITS_H
#define ANALYSER_LEARN_DIGITS_DIGITS_H

#include "analyser/learn/learnt.h"
#include "analyser/learn/pictures.h"

/* Fills a zeroed `learnt`, but for its icons. If there are no digits, `error` says why. */
bool learn_digits(const struct picture_set *set, struct learnt *learnt, struct error *error);

#endif
