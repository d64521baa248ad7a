/* What the steps of learning without labels work on: the pictures arranged by pixel, and the
 * digits found so far. Pixels are numbered along the RAM, counting only the commons in use. */
#ifndef ANALYSER_LEARN_DIGITS_STUDY_H
#define ANALYSER_LEARN_DIGITS_STUDY_H

#include "analyser/base/bits.h"
#include "analyser/learn/numerals.h"
#include "analyser/learn/pictures.h"

enum { COMPACT_SEGS = 4 }; /* the SEGs that a digit needs with two commons */

/* A bit for each picture. Only the study's first `words` are in use. */
typedef uint64_t picture_bits[WORDS_FOR(MAX_PICTURES)];

/* For each glyph, the pictures that could still be showing it, given the strokes chosen so far. */
struct agreement {
    picture_bits with[GLYPHS];
};

/* The pictures in which the next stroke must be lit, or must be dark, to make a glyph. */
struct demand {
    picture_bits lit, dark;
};

struct digit {
    unsigned pixels[DIGIT_STROKES];
    bool by_pattern;          /* found by moving another digit's wiring */
    unsigned tally[SHAPES];   /* of the pictures */
    unsigned changes[SHAPES]; /* the same, but counting a series of like shapes once */
    struct fit fit;           /* of the tally */
    uint8_t *shapes; /* in each picture; NO_SHAPE if a stroke is unknown or the picture unusable */
};

struct study {
    const struct picture_set *set;
    unsigned commons, pixel_count;
    size_t words;
    picture_bits usable; /* neither a dark display nor a lamp test */
    unsigned usable_count;
    picture_bits numeric; /* usable, and no known digit shows a letter or junk */
    uint64_t *lit, *dark; /* `words` for each pixel, of the usable pictures */
    unsigned lit_count[MAX_PIXELS], dark_count[MAX_PIXELS];
    bool taken[MAX_PIXELS];
    struct digit digits[HT162X_MAX_CHARACTERS];
    size_t digit_count;
    bool lacks_memory;
    bool cut_short; /* a search reached its work limit */

    /* Room to work in. */
    struct agreement agreements[DIGIT_STROKES + 1];
    struct demand demands[DIGIT_STROKES];
};

/* NULL on failure. */
struct study *study_new(const struct picture_set *set, struct error *error);
void study_free(struct study *study);

static inline const uint64_t *lit_pictures(const struct study *study, unsigned pixel)
{
    return study->lit + pixel * study->words;
}

static inline bool pixel_varies(const struct study *study, unsigned pixel)
{
    return study->lit_count[pixel] && study->dark_count[pixel];
}

static inline ht162x_pixel panel_pixel(const struct study *study, unsigned pixel)
{
    return HT162X_PIXEL(pixel / study->commons, pixel % study->commons);
}

unsigned count_pictures(const struct study *study, const uint64_t *bits);

/* Before any stroke is chosen, every numeric picture agrees with every glyph. */
void agree_with_all(const struct study *study, struct agreement *agreement);
/* Chooses a pixel for a stroke, and returns how many numerals are still possible. `after` may be
 * `before`. */
unsigned narrow(const struct study *study, const struct agreement *before, unsigned stroke,
                unsigned pixel, struct agreement *after);
void find_demand(const struct study *study, const struct agreement *agreement, unsigned stroke,
                 struct demand *demand);
/* Counts the pictures in which the pixel is not as demanded, and stops above `limit`. Adds the
 * number of words read to `work`, which bounds the time of a search. */
unsigned count_failures(const struct study *study, const struct demand *demand, unsigned pixel,
                        unsigned limit, size_t *work);

/* Measures these pixels as the next digit, which study_keep_digit can then keep. NULL if one of
 * them is taken or the panel is full. */
struct digit *study_try_digit(struct study *study, const unsigned pixels[DIGIT_STROKES]);
void study_keep_digit(struct study *study);

/* Takes the shapes out of the pictures in which some digits only blink, as while they are set. */
void study_drop_blinks(struct study *study);

unsigned first_pixel(const unsigned pixels[DIGIT_STROKES]);
unsigned last_pixel(const unsigned pixels[DIGIT_STROKES]);
/* Whether all the strokes are on one COM. */
bool has_one_com(const struct study *study, const struct digit *digit);
/* How many SEGs there are from its first stroke to its last. */
unsigned segs_spanned(const struct study *study, const struct digit *digit);
/* Whether one's wiring is the other's, moved along the RAM. */
bool same_pattern(const struct digit *one, const struct digit *other);

#endif
