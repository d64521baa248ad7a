#include "analyser/learn/digits/study.h"

#include <stdlib.h>
#include <string.h>

unsigned count_pictures(const struct study *study, const uint64_t *bits)
{
    unsigned count = 0;
    for (size_t word = 0; word < study->words; word++)
        count += count_ones(bits[word]);
    return count;
}

static unsigned commons_in_use(const struct picture_set *set)
{
    unsigned commons = 1;
    for (size_t i = 0; i < set->count; i++)
        while (commons < set->chip->coms && set->pictures[i].known.com[commons])
            commons++;
    return commons;
}

static bool same_pixels(const ht162x_pixels *one, const ht162x_pixels *other)
{
    return memcmp(one, other, sizeof *one) == 0;
}

/* A lamp test lights every pixel that the other pictures use, and more. Returns no pixels if there
 * was no lamp test. */
static ht162x_pixels find_lamp_test(const struct picture_set *set)
{
    const ht162x_pixels all = picture_set_ever_lit(set), none = {{0}};
    ht162x_pixels others = none;
    for (size_t i = 0; i < set->count; i++)
        if (!same_pixels(&set->pictures[i].lit, &all))
            for (size_t com = 0; com < HT162X_MAX_COMS; com++)
                others.com[com] |= set->pictures[i].lit.com[com];
    return same_pixels(&others, &all) ? none : all;
}

static void add_picture(struct study *study, size_t index)
{
    const struct seen_picture *picture = &study->set->pictures[index];
    bits_add(study->usable, index);
    study->usable_count++;
    for (unsigned seg = 0, pixel = 0; seg < study->set->chip->segs; seg++)
        for (unsigned com = 0; com < study->commons; com++, pixel++) {
            uint64_t *pictures = picture->lit.com[com] >> seg & 1 ? study->lit : study->dark;
            if (picture->known.com[com] >> seg & 1)
                bits_add(pictures + pixel * study->words, index);
        }
}

/* A pixel that is never lit counts as dark in every picture, even before it is written. */
static void count_pixel(struct study *study, unsigned pixel)
{
    uint64_t *dark = study->dark + pixel * study->words;
    study->lit_count[pixel] = count_pictures(study, lit_pictures(study, pixel));
    if (!study->lit_count[pixel])
        memcpy(dark, study->usable, study->words * sizeof *dark);
    study->dark_count[pixel] = count_pictures(study, dark);
}

struct study *study_new(const struct picture_set *set, struct error *error)
{
    const size_t words = WORDS_FOR(set->count);
    struct study *study = calloc(1, sizeof *study);
    uint64_t *bits = calloc(2 * words * MAX_PIXELS + 1, sizeof *bits);
    uint8_t *shapes = malloc(HT162X_MAX_CHARACTERS * set->count + 1);
    if (!study || !bits || !shapes) {
        free(shapes);
        free(study);
        free(bits);
        error_set(error, "out of memory");
        return NULL;
    }
    for (size_t i = 0; i < HT162X_MAX_CHARACTERS; i++)
        study->digits[i].shapes = shapes + i * set->count;
    study->set = set;
    study->commons = commons_in_use(set);
    study->pixel_count = study->commons * set->chip->segs;
    study->words = words;
    study->lit = bits;
    study->dark = bits + words * MAX_PIXELS;
    const ht162x_pixels lamp_test = find_lamp_test(set), dark = {{0}};
    for (size_t i = 0; i < set->count; i++)
        if (!same_pixels(&set->pictures[i].lit, &lamp_test) &&
            !same_pixels(&set->pictures[i].lit, &dark))
            add_picture(study, i);
    for (unsigned pixel = 0; pixel < study->pixel_count; pixel++)
        count_pixel(study, pixel);
    memcpy(study->numeric, study->usable, sizeof study->numeric);
    return study;
}

void study_free(struct study *study)
{
    free(study->digits[0].shapes);
    free(study->lit);
    free(study);
}

void agree_with_all(const struct study *study, struct agreement *agreement)
{
    for (size_t glyph = 0; glyph < GLYPHS; glyph++)
        memcpy(agreement->with[glyph], study->numeric, study->words * sizeof(uint64_t));
}

unsigned narrow(const struct study *study, const struct agreement *before, unsigned stroke,
                unsigned pixel, struct agreement *after)
{
    const size_t words = study->words;
    unsigned possible = 0;
    for (size_t glyph = 0; glyph < GLYPHS; glyph++) {
        const uint64_t *right =
            (glyphs[glyph].shape >> stroke & 1 ? study->lit : study->dark) + pixel * words;
        uint64_t any = 0;
        for (size_t word = 0; word < words; word++)
            any |= after->with[glyph][word] = before->with[glyph][word] & right[word];
        if (any)
            possible |= 1U << glyphs[glyph].value;
    }
    return count_ones(possible & ~(1U << BLANK));
}

void find_demand(const struct study *study, const struct agreement *agreement, unsigned stroke,
                 struct demand *demand)
{
    for (size_t word = 0; word < study->words; word++) {
        uint64_t allows[2] = {0};
        for (size_t glyph = 0; glyph < GLYPHS; glyph++)
            allows[glyphs[glyph].shape >> stroke & 1] |= agreement->with[glyph][word];
        demand->lit[word] = allows[1] & ~allows[0];
        demand->dark[word] = allows[0] & ~allows[1];
    }
}

unsigned count_failures(const struct study *study, const struct demand *demand, unsigned pixel,
                        unsigned limit, size_t *work)
{
    const uint64_t *lit = lit_pictures(study, pixel), *dark = study->dark + pixel * study->words;
    unsigned failures = 0;
    size_t word = 0;
    for (; word < study->words && failures <= limit; word++)
        failures += count_ones((demand->lit[word] & dark[word]) | (demand->dark[word] & lit[word]));
    *work += word;
    return failures;
}

/* Puts each of the low eight bits into the lowest bit of a byte of its own. */
static uint64_t spread_bits(uint64_t bits)
{
    const uint64_t ones = 0x0101010101010101;
    return (((bits & 0xFF) * ones & 0x8040201008040201) + 0x7F * ones) >> 7 & ones;
}

/* The shapes in eight pictures from `first` on, a byte each. Most of a search's time goes here. */
static uint64_t eight_shapes(const struct study *study, const unsigned *pixels, size_t first)
{
    uint64_t shapes = 0, known = UINT64_MAX;
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++) {
        const size_t word = pixels[stroke] * study->words + first / 64;
        shapes |= spread_bits(study->lit[word] >> first % 64) << stroke;
        known &= study->lit[word] | study->dark[word];
    }
    const uint64_t unknown = spread_bits(~known >> first % 64);
    return (shapes & ~(unknown * 0xFF)) | unknown * NO_SHAPE;
}

struct digit *study_try_digit(struct study *study, const unsigned pixels[DIGIT_STROKES])
{
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        if (study->taken[pixels[stroke]])
            return NULL;
    if (study->digit_count == HT162X_MAX_CHARACTERS)
        return NULL;
    struct digit *digit = &study->digits[study->digit_count];
    digit->by_pattern = false;
    memcpy(digit->pixels, pixels, sizeof digit->pixels);
    memset(digit->tally, 0, sizeof digit->tally);
    memset(digit->changes, 0, sizeof digit->changes);
    unsigned previous = NO_SHAPE;
    uint64_t shapes = 0;
    for (size_t picture = 0; picture < study->set->count; picture++) {
        shapes = picture % 8 ? shapes >> 8 : eight_shapes(study, pixels, picture);
        const unsigned shape = shapes & 0xFF;
        digit->shapes[picture] = (uint8_t)shape;
        if (shape == NO_SHAPE)
            continue;
        digit->tally[shape]++;
        digit->changes[shape] += shape != previous;
        if (shape != BLANK_SHAPE)
            previous = shape;
    }
    digit->fit = fit_of(digit->tally);
    return digit;
}

void study_keep_digit(struct study *study)
{
    const struct digit *digit = &study->digits[study->digit_count++];
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        study->taken[digit->pixels[stroke]] = true;
    /* Leave out the pictures in which this digit shows a word, unless too few would remain. */
    if (count_pictures(study, study->numeric) < study->usable_count / 2 + digit->fit.odd)
        return;
    for (size_t picture = 0; picture < study->set->count; picture++)
        if (digit->shapes[picture] != NO_SHAPE &&
            value_of_shape(digit->shapes[picture]) == NOT_A_NUMBER)
            bits_remove(study->numeric, picture);
}

/* Whether digits go dark for this one showing, while the others stay as they were. */
static bool is_blink(const struct study *study, size_t showing)
{
    const struct showing *now = &study->set->showings[showing];
    const size_t after = now[showing + 1 < study->set->showing_count ? 1 : -1].picture;
    bool blinks = false;
    for (const struct digit *digit = study->digits; digit < study->digits + study->digit_count;
         digit++) {
        const unsigned before = digit->shapes[now[-1].picture], shape = digit->shapes[now->picture];
        if (shape != before && (shape != BLANK_SHAPE || digit->shapes[after] == BLANK_SHAPE))
            return false;
        blinks |= shape != before && value_of_shape(before) < NUMERALS;
    }
    return blinks;
}

void study_drop_blinks(struct study *study)
{
    picture_bits is_reading = {0};
    for (size_t i = 0; i < study->set->showing_count; i++)
        if (!i || !is_blink(study, i))
            bits_add(is_reading, study->set->showings[i].picture);
    for (size_t picture = 0; picture < study->set->count; picture++)
        for (size_t i = 0; !bits_have(is_reading, picture) && i < study->digit_count; i++)
            study->digits[i].shapes[picture] = NO_SHAPE;
}

unsigned first_pixel(const unsigned pixels[DIGIT_STROKES])
{
    unsigned first = pixels[0];
    for (unsigned stroke = 1; stroke < DIGIT_STROKES; stroke++)
        first = pixels[stroke] < first ? pixels[stroke] : first;
    return first;
}

unsigned last_pixel(const unsigned pixels[DIGIT_STROKES])
{
    unsigned last = pixels[0];
    for (unsigned stroke = 1; stroke < DIGIT_STROKES; stroke++)
        last = pixels[stroke] > last ? pixels[stroke] : last;
    return last;
}

bool has_one_com(const struct study *study, const struct digit *digit)
{
    for (unsigned stroke = 1; stroke < DIGIT_STROKES; stroke++)
        if (digit->pixels[stroke] % study->commons != digit->pixels[0] % study->commons)
            return false;
    return true;
}

unsigned segs_spanned(const struct study *study, const struct digit *digit)
{
    return last_pixel(digit->pixels) / study->commons -
           first_pixel(digit->pixels) / study->commons + 1;
}

bool same_pattern(const struct digit *one, const struct digit *other)
{
    for (unsigned stroke = 1; stroke < DIGIT_STROKES; stroke++)
        if (one->pixels[stroke] + other->pixels[0] != other->pixels[stroke] + one->pixels[0])
            return false;
    return true;
}
