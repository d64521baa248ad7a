#include "analyser/learn/digits/number.h"

#include <stdlib.h>

#include "analyser/learn/digits/steps.h"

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

bool is_steady(const struct number *number, unsigned lit)
{
    return lit >= number->shown - number->shown / 50;
}

/* Whether some of the digit's numerals always light the pixel, and the others never do. */
static bool follows_numeral(const struct number *number, int place, unsigned pixel)
{
    unsigned numerals[2] = {0};
    for (size_t picture = 0; picture < number->study->set->count; picture++) {
        const unsigned value = number->lead[picture] == NOWHERE ? NOT_A_NUMBER
                                                                : value_at(number, place, picture);
        numerals[bits_have(lit_pictures(number->study, pixel), picture)] |= 1U << value;
        if (numerals[0] & numerals[1] & ~(1U << NOT_A_NUMBER) || numerals[1] >> BLANK & 1)
            return false;
    }
    return numerals[0] & ((1U << NUMERALS) - 1) &&
           number->shown >= 2 * number->digits[place]->fit.numeral_count;
}

bool may_be_mark(const struct number *number, unsigned pixel)
{
    if (number->study->taken[pixel] || !number->study->lit_count[pixel])
        return false;
    for (int place = 0; place < number->length; place++)
        if (number->digits[place]->fit.numeral_count >= FEWEST_NUMERALS &&
            follows_numeral(number, place, pixel))
            return false;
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
        sharers++;
        *place = (strokes & (left | right)) == left ? at - 1 : at;
    }
    return sharers == 1;
}
