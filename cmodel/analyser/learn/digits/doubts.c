/* A stroke is sure only if the pictures rule out every other pixel for it. */
#include <stdio.h>
#include <string.h>

#include "analyser/learn/digits/steps.h"

struct list_text {
    char text[64];
};

/* The members of a set of bits as "a, b and c", where `first` names bit 0. */
static struct list_text list_of(unsigned members, char first)
{
    struct list_text list = {""};
    for (int bit = 0, used = 0; members >> bit; bit++) {
        unsigned later = members >> (bit + 1);
        if (members >> bit & 1)
            used += snprintf(list.text + used, sizeof list.text - (size_t)used, "%c%s", first + bit,
                             !later                ? ""
                             : later & (later - 1) ? ", "
                                                   : " and ");
    }
    return list;
}

/* Steps through all the orders of the strokes, and returns false after the last. */
static bool next_order(unsigned order[DIGIT_STROKES])
{
    int pivot = DIGIT_STROKES - 2, larger = DIGIT_STROKES - 1;
    while (pivot >= 0 && order[pivot] > order[pivot + 1])
        pivot--;
    if (pivot < 0)
        return false;
    while (order[larger] < order[pivot])
        larger--;
    unsigned before[DIGIT_STROKES];
    memcpy(before, order, sizeof before);
    order[pivot] = before[larger];
    before[larger] = before[pivot];
    for (int i = pivot + 1; i < DIGIT_STROKES; i++)
        order[i] = before[DIGIT_STROKES + pivot - i];
    return true;
}

static bool fits_as_well(const struct digit *digit, const unsigned order[DIGIT_STROKES])
{
    unsigned odd = 0;
    for (unsigned shape = 1; shape < SHAPES && odd <= digit->fit.odd; shape++) {
        if (!digit->tally[shape])
            continue;
        unsigned moved = 0;
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            moved |= (shape >> stroke & 1) << order[stroke];
        odd += value_of_shape(moved) == NOT_A_NUMBER ? digit->tally[shape] : 0;
    }
    return odd <= digit->fit.odd;
}

static unsigned exchangeable_strokes(const struct digit *digit)
{
    unsigned order[DIGIT_STROKES] = {0, 1, 2, 3, 4, 5, 6}, strokes = 0;
    while (next_order(order))
        if (fits_as_well(digit, order))
            for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
                strokes |= (unsigned)(order[stroke] != stroke) << stroke;
    return strokes;
}

static unsigned numerals_with(const struct study *study, const struct digit *digit, unsigned stroke,
                              unsigned pixel)
{
    unsigned tally[SHAPES] = {0};
    for (size_t picture = 0; picture < study->set->count; picture++)
        if (digit->shapes[picture] != NO_SHAPE && bits_have(study->numeric, picture)) {
            unsigned lit = bits_have(lit_pictures(study, pixel), picture);
            tally[(digit->shapes[picture] & ~(1U << stroke)) | lit << stroke]++;
        }
    return fit_of(tally).numeral_count;
}

/* A pixel outside the digit that would make as good a stroke, or 0. */
static ht162x_pixel find_rival(struct study *study, const struct digit *digit, unsigned stroke)
{
    struct agreement *agreement = &study->agreements[0];
    struct demand *demand = &study->demands[0];
    bool own[MAX_PIXELS] = {0};
    size_t work = 0;
    agree_with_all(study, agreement);
    for (unsigned other = 0; other < DIGIT_STROKES; other++) {
        own[digit->pixels[other]] = true;
        if (other != stroke)
            narrow(study, agreement, other, digit->pixels[other], agreement);
    }
    find_demand(study, agreement, stroke, demand);
    unsigned limit = count_failures(study, demand, digit->pixels[stroke], MAX_PICTURES, &work);
    /* Any pixel that is always lit fits as stroke b, by turning 5 and 6 into 9 and 8. So a rival
     * must also keep nearly all the numerals. */
    unsigned numerals = numerals_with(study, digit, stroke, digit->pixels[stroke]);
    for (unsigned pixel = 0; pixel < study->pixel_count; pixel++)
        if (!own[pixel] && pixel_varies(study, pixel) &&
            count_failures(study, demand, pixel, limit, &work) <= limit &&
            numerals_with(study, digit, stroke, pixel) + 1 >= numerals)
            return panel_pixel(study, pixel);
    return 0;
}

static unsigned doubt_rivals(struct study *study, const struct digit *digit, struct learnt *learnt,
                             size_t index)
{
    unsigned strokes = 0, example = 0;
    ht162x_pixel example_rival = 0;
    for (unsigned stroke = DIGIT_STROKES; stroke-- > 0;) {
        ht162x_pixel rival = find_rival(study, digit, stroke);
        if (rival) {
            strokes |= 1U << stroke;
            example = stroke;
            example_rival = rival;
        }
    }
    if (strokes)
        learnt_doubt(learnt, index + 1,
                     "Another pixel fits just as well for %s, such as %s for %c.",
                     list_of(strokes, 'a').text, pixel_name(example_rival).text, 'a' + example);
    /* With several strokes in doubt, the whole digit may be a mixture of others. */
    return strokes & (strokes - 1) ? UNSURE_STROKES : strokes;
}

/* With fewer than ten numerals, strokes from two digits can look like one digit. So this digit, or
 * one that is wired like it, must have shown all ten. */
static bool showed_enough(const struct study *study, const struct digit *digit)
{
    for (size_t i = 0; i < study->digit_count; i++)
        if (study->digits[i].fit.numeral_count == NUMERALS &&
            same_pattern(&study->digits[i], digit))
            return digit->fit.numeral_count >= FEWEST_NUMERALS;
    return false;
}

static unsigned unsure_strokes(struct study *study, const struct digit *digit,
                               struct learnt *learnt, size_t index)
{
    const struct fit *fit = &digit->fit;
    if (!showed_enough(study, digit)) {
        learnt_doubt(learnt, index + 1,
                     "It showed only %s, so its strokes are %s. If it can show other numerals, "
                     "record those too.",
                     fit->numerals ? list_of(fit->numerals, '0').text : "a minus sign",
                     digit->by_pattern ? "copied from another digit's wiring"
                                       : "the best fit to those");
        return UNSURE_STROKES;
    }
    if (20 * fit->garbled > fit->shown) {
        learnt_doubt(learnt, index + 1,
                     "It is unreadable in %u of the %u pictures that light it, so a stroke may be "
                     "wrong. A capture in which each reading stands for longer would settle it.",
                     fit->garbled, fit->shown);
        return UNSURE_STROKES;
    }
    unsigned exchangeable = exchangeable_strokes(digit);
    if (exchangeable)
        learnt_doubt(learnt, index + 1, "The strokes %s could change places.",
                     list_of(exchangeable, 'a').text);
    return exchangeable | doubt_rivals(study, digit, learnt, index);
}

void doubt_strokes(struct study *study, const struct digit *digit, struct learnt *learnt,
                   size_t index)
{
    unsigned strokes = unsure_strokes(study, digit, learnt, index);
    if (!strokes)
        return;
    /* The order was worked out from what these strokes read. */
    learnt->unsure[index] |= strokes | UNSURE_PLACE;
    if (index + 1 < learnt->character_count)
        learnt->unsure[index + 1] |= UNSURE_PLACE;
}
