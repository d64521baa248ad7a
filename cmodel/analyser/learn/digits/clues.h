/* What the behaviour of two digits says about their places in a number. Digits are given by their
 * indices in the study. */
#ifndef ANALYSER_LEARN_DIGITS_CLUES_H
#define ANALYSER_LEARN_DIGITS_CLUES_H

#include "analyser/learn/digits/study.h"

enum { MAX_DIGITS = HT162X_MAX_CHARACTERS };

struct clues {
    const struct study *study;
    uint8_t values[NO_SHAPE + 1]; /* value_of_shape, for speed */
    /* [left][right]: how strongly `right` seems to carry into `left`, in bits. 0 if too weak. */
    double carry[MAX_DIGITS][MAX_DIGITS];
    /* [one][other]: how often `one` is blank while `other` is a numeral. */
    unsigned blank_beside[MAX_DIGITS][MAX_DIGITS];
    double travel[MAX_DIGITS], travel_squared[MAX_DIGITS]; /* sums of the sizes of its steps */
};

/* For free() to release. NULL on failure. */
struct clues *clues_new(const struct study *study, struct error *error);

enum side { ON_THE_RIGHT = -1, EITHER_SIDE, ON_THE_LEFT, IN_ANOTHER_NUMBER };

/* Which side of `other` the digit `one` is on. Leading digits go blank, and change slowly. */
enum side side_of(const struct clues *clues, size_t one, size_t other);

#endif
