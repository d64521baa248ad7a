/* The digits of one number from left to right, and what they read. */
#ifndef ANALYSER_LEARN_DIGITS_NUMBER_H
#define ANALYSER_LEARN_DIGITS_NUMBER_H

#include "analyser/learn/digits/study.h"

enum { NOWHERE = -1, MAX_PLACES = HT162X_MAX_CHARACTERS };

/* Places count from 0. */
struct number {
    struct study *study;
    const struct digit *const *digits;
    int length;
    size_t start;   /* its first character in the panel */
    unsigned shown; /* pictures in which it reads as a number */
    /* For each place, how many of those pictures have their first numeral there, and in how many
     * that numeral is 0. */
    unsigned led_by[MAX_PLACES], led_by_zero[MAX_PLACES];
    int16_t lead[MAX_PICTURES]; /* the place of the first numeral, or NOWHERE */
};

/* Fills in the rest from `study`, `digits` and `length`. */
void read_number(struct number *number);
unsigned value_at(const struct number *number, int place, size_t picture);
/* How many of the pictures with a number light the pixel. */
unsigned count_lit(const struct number *number, unsigned pixel);
/* The pictures of each pair of successive readings, in turn. `at` starts at 0. */
bool next_pair(const struct number *number, size_t *at, size_t pair[2]);
/* How often the pixel comes on or goes off. */
unsigned count_blinks(const struct number *number, unsigned pixel);
bool is_steady(const struct number *number, unsigned lit);
/* Whether the pixel is free, and is not one more stroke of a digit, such as the slash of a 0. */
bool may_be_mark(const struct number *number, unsigned pixel);
/* How far the pixel is in the RAM from the gap to the right of a place. */
unsigned distance_to_gap(const struct number *number, unsigned pixel, int place);
/* The place that the wiring puts on the pixel's left, which is -1 before the first. False if the
 * pixel is not among a digit's own. */
bool place_by_wiring(const struct number *number, unsigned pixel, int *place);

#endif
