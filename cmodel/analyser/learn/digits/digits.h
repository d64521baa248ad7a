/* Learns the seven-segment digits of a display from its pictures alone. */
#ifndef TB_LEARN_DIGITS_H
#define TB_LEARN_DIGITS_H

#include "ht162x/learn/learnt.h"
#include "ht162x/learn/pictures.h"

/* Fills a zeroed `learnt`, but for its icons. If there are no digits, `error` says why. */
bool learn_digits(const struct picture_set *set, struct learnt *learnt, struct error *error);

#endif
