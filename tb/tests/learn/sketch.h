/* A display made by hand, for the tests that take one step of learning at a time. Pixels are
 * numbered along the RAM, so with four commons 9 is SEG2 COM1. */
#ifndef TB_TESTS_LEARN_SKETCH_H
#define TB_TESTS_LEARN_SKETCH_H

#include <string.h>

#include "analyser/learn/labels/labels.h"
#include "analyser/learn/learnt.h"
#include "tests/unit.h"

/* A letter for each part of a character, where G is g2. */
#define PART_NAMES "abcdefgGhijklm.:"
enum { SKETCH_DIGITS = 6, SKETCH_POINT = 14, SKETCH_COLON, SKETCH_PARTS, UNWIRED = -1 };

extern struct sketch {
    unsigned commons;
    int wiring[SKETCH_DIGITS][SKETCH_PARTS], sign;
    bool is_starburst;
    struct picture_set *pictures;
    struct label_set labels;
    struct study *study;
    struct learnt learnt;
    struct error error;
} sketch;

/* Starts afresh, with an HT1621 or for eight commons an HT1622. Digit n has a to g on the pixels
 * from 8n, and then its point. */
void sketch_start(unsigned commons);
int sketch_set_up(void **state);
int sketch_tear_down(void **state);
#define SKETCH_TEST(name) TEST_BETWEEN(name, sketch_set_up, sketch_tear_down)

void wire_from(size_t digit, int first);
void wire(size_t digit, const int pixels[DIGIT_STROKES]);
/* Leaves no pattern in any part of the first four characters, or the sign. */
void wire_at_random(void);
ht162x_pixel sketch_pixel(int number);
int number_of_pixel(ht162x_pixel pixel);

/* A glyph for each digit, with any points and colons. b, z and q are the other shapes of 6,
 * 7 and 9, # is unreadable, and x has not been written. ~ lights the sign, and +9 pixel 9. */
struct seen_picture draw(const char *shown);
/* Adds pictures, which commas part. */
void show(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Adds a picture for each glyph, where 1{3} is 111, by putting it in the place of the * in `frame`.
 * A % there counts through the numerals. Pixels from 120 up make all the pictures different. */
void show_each(const char *frame, const char *glyphs_shown);

void label(const char *shown, const char *text);
/* Labels thirty numbers below `limit`, of all lengths. A format may take them whole or in halves.
 */
void label_numbers(const char *shown_format, const char *label_format, int limit);

/* Studies the pictures, with so many of the first digits already found. */
struct study *study_with(size_t digits);
/* Where stroke a is in each digit of the study, as in "0 8". */
const char *digits_found(void);
/* A line for each, after its character's number, as in "2: It showed only 1...". */
const char *doubts(void);

/* Adds to the end of a text. */
#define APPEND(text, ...) snprintf((text) + strlen(text), sizeof(text) - strlen(text), __VA_ARGS__)

#endif
