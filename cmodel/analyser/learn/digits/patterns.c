/* Most glass wires all the digits of a number alike, at a fixed step through the RAM. That finds
 * digits that showed too little to be found by themselves. */
#include <stdlib.h>

#include "analyser/learn/digits/steps.h"

static unsigned count_changes(const struct digit *digit)
{
    unsigned count = 0;
    for (unsigned shape = 1; shape < SHAPES; shape++)
        count += digit->changes[shape];
    return count;
}

static bool is_slow(const struct study *study, const struct digit *digit)
{
    for (size_t i = 0; i < study->digit_count; i++)
        if (count_changes(&study->digits[i]) > 2 * count_changes(digit))
            return true;
    return false;
}

/* A minus sign changes when the reading is near zero, or when its slow leading digit jumps. An icon
 * changes at any time. */
static bool acts_as_sign(const struct study *study, const struct digit *sign,
                         const struct digit *beside)
{
    unsigned changes = 0, near_zero = 0, jumps = 0;
    for (size_t i = 1; i < study->set->showing_count; i++) {
        size_t before = study->set->showings[i - 1].picture,
               after = study->set->showings[i].picture;
        if ((sign->shapes[before] ^ sign->shapes[after]) != MINUS_SHAPE)
            continue;
        changes++;
        if (value_of_shape(beside->shapes[after]) % NUMERALS == 0)
            near_zero++;
        else
            jumps += beside->shapes[before] != beside->shapes[after];
    }
    return changes && beside->fit.numeral_count > 1 &&
           (near_zero == changes ||
            (4 * (near_zero + jumps) >= 3 * changes && is_slow(study, beside)));
}

static bool fits_well(const struct digit *digit)
{
    const struct fit *fit = &digit->fit;
    if (fit->numeral_count >= FEWEST_NUMERALS)
        return 3 * fit->odd <= fit->shown && 8 * fit->garbled <= fit->shown &&
               bits_saved(digit->tally) > 0;
    /* Random pixels often look like a letter, so accept at most two different letters. */
    return 50 * fit->odd <= fit->shown ||
           (!fit->garbled && fit->odd_shapes <= 2 && 2 * fit->odd <= fit->shown);
}

static bool try_moved(struct study *study, const struct digit *model, int step, unsigned numerals)
{
    unsigned pixels[DIGIT_STROKES], varying = 0;
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++) {
        pixels[stroke] = model->pixels[stroke] + (unsigned)step;
        if (pixels[stroke] >= study->pixel_count || study->taken[pixels[stroke]])
            return false;
        varying += pixel_varies(study, pixels[stroke]);
    }
    if (numerals && varying < TELLING_NUMERALS)
        return false;
    struct digit *digit = study_try_digit(study, pixels);
    if (!digit || digit->fit.numeral_count < numerals || !fits_well(digit) ||
        (!digit->fit.shown && !acts_as_sign(study, digit, model)))
        return false;
    /* Slow icons or an upside-down digit often look like numerals, so allow few other shapes. */
    if (numerals && 12 * digit->fit.odd > digit->fit.shown)
        return false;
    digit->by_pattern = true;
    study_keep_digit(study);
    return true;
}

/* The distance to the nearest digit that is wired alike, or 0. */
static int step_seen(const struct study *study, const struct digit *digit)
{
    int nearest = 0;
    for (size_t i = 0; i < study->digit_count; i++) {
        int step = abs((int)(study->digits[i].pixels[0] - digit->pixels[0]));
        if (step && same_pattern(&study->digits[i], digit) && (!nearest || step < nearest))
            nearest = step;
    }
    return nearest;
}

/* The likely distance to the next digit: one COM if each digit has its own COM, or else the SEGs
 * that this digit covers. 0 if its pixels are scattered. */
static int step_expected(const struct study *study, const struct digit *digit)
{
    if (has_one_com(study, digit))
        return 1;
    unsigned segs = segs_spanned(study, digit);
    return segs <= COMPACT_SEGS ? (int)(segs * study->commons) : 0;
}

void repeat_pattern(struct study *study, const struct digit *model, unsigned numerals)
{
    for (int step = -(int)study->pixel_count; step < (int)study->pixel_count; step++)
        try_moved(study, model, step, numerals);
}

static void take_steps(struct study *study)
{
    for (size_t i = 0; i < study->digit_count; i++) {
        const struct digit *digit = &study->digits[i];
        int seen = step_seen(study, digit), expected = step_expected(study, digit);
        const int steps[] = {seen < expected ? seen : expected, seen < expected ? expected : seen};
        for (size_t k = 0; k < 2 && digit->fit.shown; k++) {
            try_moved(study, digit, steps[k], 0);
            try_moved(study, digit, -steps[k], 0);
        }
    }
}

/* A SEG for a colon or for icons may lie between two digits. */
static void skip_a_seg(struct study *study)
{
    for (size_t i = 0, count = study->digit_count; i < count; i++) {
        const struct digit *digit = &study->digits[i];
        const int step = step_expected(study, digit) + (int)study->commons;
        if (step > 1 + (int)study->commons && digit->fit.shown) {
            try_moved(study, digit, step, 0);
            try_moved(study, digit, -step, 0);
        }
    }
}

void continue_patterns(struct study *study, bool at_any_step)
{
    take_steps(study);
    if (!at_any_step)
        return;
    for (size_t i = 0; i < study->digit_count; i++)
        if (!study->digits[i].by_pattern && step_expected(study, &study->digits[i]))
            repeat_pattern(study, &study->digits[i], TELLING_NUMERALS);
    take_steps(study);
    skip_a_seg(study);
    take_steps(study);
}
