/* The steps of learning without labels, in the order in which learn_digits takes them. */
#ifndef ANALYSER_LEARN_DIGITS_STEPS_H
#define ANALYSER_LEARN_DIGITS_STEPS_H

#include "analyser/learn/digits/study.h"

/* A digit must show FEWEST_NUMERALS to be found by itself. Wired like a known digit, it must show
 * TELLING_NUMERALS to be told from icons, unless it is at that wiring's step. */
enum { FEWEST_NUMERALS = 6, TELLING_NUMERALS = 3 };

/* Adds the digits, wired in any way, that showed `numerals` or more and something else in at most
 * `tolerance` pictures. Returns whether there were any. */
bool search_for_digits(struct study *study, unsigned numerals, unsigned tolerance);
/* Adds the digits, anywhere, that are wired like `model` and showed `numerals` or more. */
void repeat_pattern(struct study *study, const struct digit *model, unsigned numerals);
/* Adds digits that showed little, where the wiring's step leads from a known one. */
void continue_patterns(struct study *study, bool at_any_step);

/* Sets the characters, and gives each one's digit in `placed`. */
bool order_digits(const struct study *study, struct learnt *learnt, const struct digit *placed[],
                  struct error *error);
void attach_points(const struct study *study, const struct digit *const placed[],
                   struct learnt *learnt);
void doubt_strokes(struct study *study, const struct digit *digit, struct learnt *learnt,
                   size_t index);

#endif
