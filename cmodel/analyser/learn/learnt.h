/* What was learnt about a glass, with everything that is unsure about it, and its panel file. */
#ifndef ANALYSER_LEARN_LEARNT_H
#define ANALYSER_LEARN_LEARNT_H

#include <stdio.h>

#include "analyser/base/error.h"
#include "analyser/base/output.h"

enum { DIGIT_STROKES = 7, MAX_DOUBTS = 256, DOUBT_SIZE = 400 };
enum { MAX_PIXELS = HT162X_MAX_SEGS * HT162X_MAX_COMS };

/* Bits 0 to 6 are the strokes a to g. */
enum {
    UNSURE_STROKES = (1 << DIGIT_STROKES) - 1,
    UNSURE_POINT = 1 << 7,
    UNSURE_COLON = 1 << 8,
    UNSURE_PLACE = 1 << 9, /* whether it comes straight after the character before it */
};

/* The bit for any stroke. Those beyond g follow UNSURE_PLACE. */
static inline unsigned unsure_stroke(unsigned stroke)
{
    return stroke < DIGIT_STROKES ? 1U << stroke : (2U * UNSURE_PLACE) << (stroke - DIGIT_STROKES);
}

/* As a panel file spells them. */
extern const char *const STROKE_NAMES[HT162X_STROKES];

struct doubt {
    size_t character;      /* from 1, or 0 for the whole panel */
    char text[DOUBT_SIZE]; /* sentences: what is unsure, and which reading would settle it */
};

/* Starts zeroed. */
struct learnt {
    ht162x_character characters[HT162X_MAX_CHARACTERS]; /* from left to right */
    unsigned unsure[HT162X_MAX_CHARACTERS];
    size_t character_count;
    ht162x_pixel icons[MAX_PIXELS];
    size_t icon_count;
    bool has_letters; /* otherwise the file says prefer_digits */
    bool lacks_labels;
    size_t unread_labels; /* that the panel reads otherwise, though they contradict no others */
    char left_out[DOUBT_SIZE]; /* a list of the labels' units that no character draws */
    struct doubt doubts[MAX_DOUBTS];
    size_t doubt_count;
};

/* `character` counts from 1, and is 0 for the whole panel. */
void learnt_doubt(struct learnt *learnt, size_t character, const char *format, ...) FORMAT_AT(3);
/* Makes an icon of each of these pixels that no character uses. */
void learnt_add_icons(struct learnt *learnt, const ht162x_pixels *ever_lit);
/* The characters alone, for ht162x_panel_text. It points into `learnt`. */
ht162x_panel learnt_panel(const struct learnt *learnt);
/* All of it, for ht162x_panel_free. NULL on failure. */
ht162x_panel *learnt_store(const struct learnt *learnt, struct error *error);
/* A panel file, in which comments mark what is unsure. */
void learnt_write(const ht162x_output *out, const struct learnt *learnt, const ht162x_chip *chip);
/* The doubts, for a terminal. */
void learnt_print_doubts(const ht162x_output *out, const struct learnt *learnt);

struct pixel_name {
    char text[16];
};

/* Such as "SEG4 COM1". */
struct pixel_name pixel_name(ht162x_pixel pixel);

#endif
