#include "analyser/learn/digits/number.h"

#include <stdlib.h>

#include "analyser/learn/digits/steps.h"

/* A point may keep in step with a numeral for a few changes of range. */
enum { FEWEST_BLINKS = 6 };

unsigned value_at(const struct number *number, int place, size_t picture)
{
    return value_of_shape(number->digits[place]->shapes[picture]);
}

static int first_numeral(const struct number *number, size_t picture)
{
    int first = NOWHERE;
    for (int place = 0; place < number->length; place++) {
        unsigned value = value_at(number, place, picture);
        if (value == NOT_A_NUMBER || (value == BLANK && first != NOWHERE))
            return NOWHERE;
        if (value != BLANK && first == NOWHERE)
            first = place;
    }
    return first;
}

void read_number(struct number *number)
{
    for (size_t picture = 0; picture < number->study->set->count; picture++) {
        int lead = first_numeral(number, picture);
        number->lead[picture] = (int16_t)lead;
        if (lead != NOWHERE) {
            number->shown++;
            number->led_by[lead]++;
            number->led_by_zero[lead] += value_at(number, lead, picture) == 0;
        }
    }
}

unsigned count_lit(const struct number *number, unsigned pixel)
{
    unsigned count = 0;
    for (size_t picture = 0; picture < number->study->set->count; picture++)
        count += number->lead[picture] != NOWHERE &&
                 bits_have(lit_pictures(number->study, pixel), picture);
    return count;
}

bool next_pair(const struct number *number, size_t *at, size_t pair[2])
{
    const struct picture_set *set = number->study->set;
    for (size_t found = 0; *at < set->showing_count; ++*at) {
        const size_t picture = set->showings[*at].picture;
        if (number->lead[picture] == NOWHERE)
            continue;
        pair[found++] = picture;
        if (found == 2)
            return true;
    }
    return false;
}

unsigned count_blinks(const struct number *number, unsigned pixel)
{
    const uint64_t *lit = lit_pictures(number->study, pixel);
    unsigned blinks = 0;
    for (size_t at = 0, pair[2]; next_pair(number, &at, pair);)
        blinks += bits_have(lit, pair[0]) != bits_have(lit, pair[1]);
    return blinks;
}

bool is_steady(const struct number *number, unsigned lit)
{
    return lit >= number->shown - number->shown / 50;
}

/* Whether some of the digit's numerals always light the pixel, and the others never do. */
static bool follows_numeral(const struct number *number, int place, unsigned pixel)
{
    unsigned numerals[2] = {0};
    for (size_t picture = 0; picture < number->study->set->count; picture++) {
        const unsigned value =
            number->lead[picture] == NOWHERE ? NOT_A_NUMBER : value_at(number, place, picture);
        numerals[bits_have(lit_pictures(number->study, pixel), picture)] |= 1U << value;
        if (numerals[0] & numerals[1] & ~(1U << NOT_A_NUMBER) || numerals[1] >> BLANK & 1)
            return false;
    }
    return count_blinks(number, pixel) >= FEWEST_BLINKS;
}

/* A digit that shows few numerals has the same extra strokes as one that is wired like it. */
bool may_be_mark(const struct number *number, unsigned pixel)
{
    const struct study *study = number->study;
    if (study->taken[pixel] || !study->lit_count[pixel])
        return false;
    for (int place = 0; place < number->length; place++) {
        const struct digit *digit = number->digits[place];
        for (int own = 0; digit->fit.numeral_count >= FEWEST_NUMERALS && own < number->length;
             own++) {
            const unsigned twin = pixel + digit->pixels[0] - number->digits[own]->pixels[0];
            if (twin < study->pixel_count && !study->taken[twin] && study->lit_count[twin] &&
                same_pattern(digit, number->digits[own]) && follows_numeral(number, place, twin))
                return false;
        }
    }
    return true;
}

unsigned distance_to_gap(const struct number *number, unsigned pixel, int place)
{
    const unsigned commons = number->study->commons;
    const unsigned left = number->digits[place]->pixels[HT162X_STROKE_C] / commons;
    const unsigned right = number->digits[place + 1]->pixels[HT162X_STROKE_E] / commons;
    return (unsigned)abs((int)(2 * (pixel / commons) - left - right));
}

/* A SEG line usually serves one side of a digit. A pixel on the same SEG is on that side. */
bool place_by_wiring(const struct number *number, unsigned pixel, int *place)
{
    const unsigned commons = number->study->commons;
    const unsigned left = 1 << HT162X_STROKE_E | 1 << HT162X_STROKE_F;
    const unsigned right = 1 << HT162X_STROKE_B | 1 << HT162X_STROKE_C;
    int sharers = 0;
    for (int at = 0; at < number->length; at++) {
        unsigned strokes = 0;
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            if (number->digits[at]->pixels[stroke] / commons == pixel / commons)
                strokes |= 1U << stroke;
        if (!strokes)
            continue;
        /* Scattered strokes share their SEGs with anything. */
        if (segs_spanned(number->study, number->digits[at]) > COMPACT_SEGS)
            return false;
        sharers++;
        *place = (strokes & (left | right)) == left ? at - 1 : at;
    }
    /* A SEG that lies between two neighbours serves the gap between them. */
    for (int at = 0; !sharers && at + 1 < number->length; at++) {
        const struct digit *one = number->digits[at], *other = number->digits[at + 1];
        if (same_pattern(one, other) && (pixel > one->pixels[0]) != (pixel > other->pixels[0]) &&
            segs_spanned(number->study, one) <= COMPACT_SEGS) {
            *place = at;
            return true;
        }
    }
    return sharers == 1;
}
