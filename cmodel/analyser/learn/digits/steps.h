/* The steps of learning without labels, in the order in which learn_digits takes them. */
#ifndef ANALYSER_LEARN_DIGITS_STEPS_H
#define ANALYSER_LEARN_DIGITS_STEPS_H

#include "analyser/learn/digits/number.h"

/* How many different numerals a digit must show to be found. FEWEST_NUMERALS is for any wiring, and
 * TELLING_NUMERALS for the same wiring as a known digit. If it is also evenly spaced with the known
 * digits, one is enough. */
enum { FEWEST_NUMERALS = 6, TELLING_NUMERALS = 3 };
/* Bits of evidence for a row. */
enum { LIKELY_ROW = 11, CLEAR_ROW = 35 };

/* Adds the digits, however they are wired, that showed at least `numerals` different numerals. Up
 * to `tolerance` pictures may show other shapes. Returns whether it found any. */
bool search_for_digits(struct study *study, unsigned numerals, unsigned tolerance);
/* Adds the digits, anywhere, that are wired like `model` and showed `numerals` or more. */
void repeat_pattern(struct study *study, const struct digit *model, unsigned numerals);
/* Adds digits with few numerals that are wired like known ones and evenly spaced with them. With
 * `at_any_step`, it also looks in the rest of the RAM. */
void continue_patterns(struct study *study, bool at_any_step);
/* Adds the likeliest row of compact digits that are wired alike, however few numerals each showed.
 * Returns whether one had that many bits of evidence. */
bool find_row(struct study *study, double needed);

/* Sets the characters, and gives each one's digit in `placed`. */
bool order_digits(const struct study *study, struct learnt *learnt, const struct digit *placed[],
                  struct error *error);
void doubt_strokes(struct study *study, const struct digit *digit, struct learnt *learnt,
                   size_t index);
/* Adds its colon or points. A minus sign or a half digit becomes a character in front of it. */
void attach_marks(const struct number *number, struct learnt *learnt);
/* Returns whether it has several, one for each range. */
bool attach_points(const struct number *number, struct learnt *learnt);

#endif
