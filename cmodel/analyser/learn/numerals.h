/* The shapes of a seven-segment digit, and how well a tally of shapes agrees with them. */
#ifndef ANALYSER_LEARN_NUMERALS_H
#define ANALYSER_LEARN_NUMERALS_H

#include "analyser/learn/learnt.h"

/* Bits 0 to 6 of a shape are the strokes a to g. */
enum { SHAPES = 1 << DIGIT_STROKES, BLANK_SHAPE = 0, MINUS_SHAPE = 0x40, NO_SHAPE = SHAPES };
/* What a shape is, if it is not one of the numerals 0 to 9. A minus sign counts as a blank. */
enum { NUMERALS = 10, BLANK = NUMERALS, NOT_A_NUMBER };

struct glyph {
    uint8_t shape, value;
};

/* The ten numerals in order, then the other shapes of 6, 7 and 9, the blank and the minus sign. */
enum { OTHER_SHAPES = 3, GLYPHS = NUMERALS + OTHER_SHAPES + 2 };
extern const struct glyph glyphs[GLYPHS];

unsigned value_of_shape(unsigned shape);

struct fit {
    unsigned numerals; /* a bit for each that was shown */
    unsigned numeral_count;
    unsigned shown;      /* how often it was neither a blank nor a minus sign */
    unsigned odd;        /* how many of those were no numeral, or the rarer shape of one */
    unsigned odd_shapes; /* how many different shapes were no numeral */
    unsigned garbled;    /* how many of the odd ones were no letter either */
};

struct fit fit_of(const unsigned tally[SHAPES]);
/* The bits saved by describing the shapes as one digit instead of as seven unrelated pixels. */
double bits_saved(const unsigned tally[SHAPES]);
/* The bits needed to say which of `total` things are the `count` of one kind. */
double bits_for(unsigned count, unsigned total);

#endif
