/* A small HT1621 display for a test to show readings on, and what learn makes of it. */
#ifndef TB_TESTS_LEARN_SKETCH_H
#define TB_TESTS_LEARN_SKETCH_H

#include "analyser/learn/labels/labels.h"
#include "analyser/learn/learnt.h"
#include "tests/unit.h"

enum { SKETCH_CHARACTERS = 6 };

extern struct sketch {
    ht162x_character glass[SKETCH_CHARACTERS];
    bool is_starburst;
    uint8_t icon_ram[HT162X_MAX_NIBBLES];
    struct picture_set *pictures;
    struct label_set labels;
    struct learnt learnt;
    struct error error;
} sketch;

/* Starts afresh with regular glass: character n, from 0, has a to d on SEG 2n, and e to g on the
 * next SEG. That SEG also has the point on its left. */
void sketch_start(void);
int sketch_set_up(void **state);
int sketch_tear_down(void **state);
#define SKETCH_TEST(name) TEST_BETWEEN(name, sketch_set_up, sketch_tear_down)

/* Rewires the glass with no pattern, and gives each character 14 strokes, a point and a colon. */
void scatter_wiring(void);
/* Sets an icon for the pictures that follow. No character uses SEG28 to SEG31. */
void set_icon(ht162x_pixel icon, bool lit);

/* A reading is written as it looks, such as " -1.5". A # is a shape that means nothing, and a ? is
 * a character that the host has not written yet. */
void show(const char *format, ...) __attribute__((format(printf, 1, 2)));
void count_up(const char *format, int first, int last);
void label(const char *shown, const char *text);
/* Shows and labels thirty varied numbers below `limit`. */
void label_numbers(const char *shown_format, const char *label_format, int limit);
/* The same for thirty pairs of numbers below 100. */
void label_pairs(const char *shown_format, const char *label_format);
bool read_label_file(const char *bytes, size_t size);

/* Learns from the labels, or without them if there are none. */
void learn(void);
/* The same, where it must fail. Returns the reason. */
const char *refusal(void);
/* What the learnt panel reads when the display shows this. */
const char *reading_of(const char *shown);
#define assert_reads(shown) assert_string_equal(reading_of(shown), shown)
/* A line for each doubt, such as "Character 2: It showed only 1 ...". */
const char *doubts(void);
const char *panel_file(void);
const char *summary(void);

#endif
