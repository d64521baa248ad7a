/* A table with a row for each label and a column, or place, for each character of the glass. The
 * parts of a place are its strokes, point and colon. Each part has the pixels that fit it. */
#ifndef ANALYSER_LEARN_LABELS_GRID_H
#define ANALYSER_LEARN_LABELS_GRID_H

#include "analyser/base/bits.h"
#include "analyser/learn/labels/text.h"
#include "analyser/learn/learnt.h"

enum { MAX_PLACES = HT162X_MAX_CHARACTERS, NO_SPOT = -1 };

/* A spot is a pixel's number, SEG * commons + COM, so that a regular wiring has a fixed step. */
struct spots {
    uint64_t words[WORDS_FOR(MAX_PIXELS)];
};

struct place {
    struct cell *cells; /* one for each label */
    bool starts_row;
    bool is_sign;  /* a minus sign that is no digit's stroke */
    bool is_spare; /* left of the longest label, in case the glass has another digit */

    /* From the labels that are trusted. Those of type unsigned have a bit for each part. */
    bool showed[GLYPHS], showed_a_numeral;
    unsigned lit;    /* in some label */
    unsigned varies; /* lit, and also dark beside a numeral */
    struct spots fitting[PARTS];

    /* The outcome. */
    unsigned sure;
    unsigned contested; /* another part needs the same pixel */
    unsigned by_pattern;
    unsigned numerals; /* a bit for each that it shows in any picture */
    bool is_in_step;   /* wired like a neighbour, and evenly spaced with it */
    int spot[PARTS];
};

/* The pixels that are still in question for each part of a place. */
typedef struct spots choices[PARTS];

/* Sets of labels have a bit for each, in `words` words. */
struct label_grid {
    const struct label_set *set;
    const struct label_font *font;
    unsigned commons;
    int spot_count;
    size_t words;
    uint64_t *lit, *dark; /* a set of labels for each spot */
    uint64_t *trusted;
    float *blame;
    struct place places[MAX_PLACES];
    size_t place_count;
};

/* NULL if out of memory. */
struct label_grid *label_grid_new(const struct label_set *set, const struct label_font *font,
                                  const struct picture_set *pictures);
void label_grid_free(struct label_grid *grid);
ht162x_pixel pixel_of_spot(const struct label_grid *grid, int spot);
bool is_trusted(const struct label_grid *grid, size_t label);
void distrust(struct label_grid *grid, size_t label);
/* Whether the stroke is the second half of a level bar that the glass does not split. */
bool is_in_one_piece(const struct place *place, unsigned stroke);

/* How many times the labels are contradicted if each part of the place takes its best pixel. */
size_t place_misfits(const struct label_grid *grid, const struct place *place);
/* Drops the worst labels until the rest agree, and then finds the pixels that fit each part. False
 * if they never agree. */
bool label_grid_match(struct label_grid *grid);
/* How many pixels change among the trusted labels and are not in `used`. */
unsigned count_stray_spots(const struct label_grid *grid, const struct spots *used);

static inline bool spots_have(const struct spots *spots, int spot)
{
    return spot >= 0 && spot < MAX_PIXELS && bits_have(spots->words, (size_t)spot);
}

static inline void spots_add(struct spots *spots, int spot)
{
    bits_add(spots->words, (size_t)spot);
}

static inline void spots_remove(struct spots *spots, int spot)
{
    bits_remove(spots->words, (size_t)spot);
}

static inline unsigned spots_count(const struct spots *spots)
{
    unsigned count = 0;
    for (size_t word = 0; word < WORDS_FOR(MAX_PIXELS); word++)
        count += spots->words[word] ? count_ones(spots->words[word]) : 0;
    return count;
}

/* The first one above `spot`, or NO_SPOT. */
static inline int spots_next(const struct spots *spots, int spot)
{
    size_t next = bits_next(spots->words, MAX_PIXELS, (size_t)spot + 1);
    return next < MAX_PIXELS ? (int)next : NO_SPOT;
}

/* NO_SPOT unless there is exactly one. */
static inline int spots_only(const struct spots *spots)
{
    int first = spots_next(spots, NO_SPOT);
    return spots_next(spots, first) == NO_SPOT ? first : NO_SPOT;
}

#define FOR_EACH_SPOT(spot, spots)                                                                 \
    for (int(spot) = spots_next(spots, NO_SPOT); (spot) != NO_SPOT;                                \
         (spot) = spots_next(spots, spot))

#endif
