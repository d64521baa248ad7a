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
    unsigned shown;      /* pictures with anything but a blank or a minus sign */
    unsigned odd;        /* those of them with no numeral, or a rarer 6, 7 or 9 */
    unsigned odd_shapes; /* different shapes that were not numerals */
    unsigned garbled;    /* pictures with neither a numeral nor a letter */
};

struct fit fit_of(const unsigned tally[SHAPES]);
/* How strongly the shapes suggest a digit. It is the number of bits saved by storing them as one
 * digit's numerals instead of as seven unrelated pixels. */
double bits_saved(const unsigned tally[SHAPES]);
/* The bits that an ideal code spends on a symbol that occurs `count` times in `total`. */
double bits_for(unsigned count, unsigned total);

#endif
