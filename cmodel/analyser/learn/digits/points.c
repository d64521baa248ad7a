/* Looks for decimal points among the pixels that no digit uses. A point never follows a blank, and
 * a number below 1 shows a 0 just before it. Failing that, the wiring gives a hint. */
#include "analyser/learn/digits/steps.h"

enum { NOWHERE = -1, MAX_PLACES = HT162X_MAX_CHARACTERS };

struct number {
    const struct study *study;
    const struct digit *const *digits;
    int length;
    unsigned shown; /* pictures in which it reads as a number */
    /* For each place, how many of those pictures have their first numeral there, and in how many
     * that numeral is 0. */
    unsigned led_by[MAX_PLACES], led_by_zero[MAX_PLACES];
    int16_t lead[MAX_PICTURES]; /* the place of the first numeral, or NOWHERE */
};

/* A pixel that may be a point. Places count from 0, and a point is to the right of its digit. */
struct suspect {
    unsigned pixel, lit;
    int earliest;  /* it would follow a blank in any place before this */
    int by_zero;   /* where leading zeros put it */
    int by_wiring; /* where its neighbours in the RAM put it */
};

static int first_numeral(const struct number *number, size_t picture)
{
    int first = NOWHERE;
    for (int place = 0; place < number->length; place++) {
        unsigned value = value_of_shape(number->digits[place]->shapes[picture]);
        if (value == NOT_A_NUMBER || (value == BLANK && first != NOWHERE))
            return NOWHERE;
        if (value != BLANK && first == NOWHERE)
            first = place;
    }
    return first;
}

static bool starts_with_zero(const struct number *number, size_t picture)
{
    return number->digits[number->lead[picture]]->shapes[picture] == glyphs[0].shape;
}

static void read_number(struct number *number)
{
    for (size_t picture = 0; picture < number->study->set->count; picture++) {
        int lead = first_numeral(number, picture);
        number->lead[picture] = (int16_t)lead;
        if (lead != NOWHERE) {
            number->shown++;
            number->led_by[lead]++;
            number->led_by_zero[lead] += starts_with_zero(number, picture);
        }
    }
}

/* A SEG line usually serves one side of a digit. A point on the same SEG is on that side. */
static int place_by_wiring(const struct number *number, unsigned pixel)
{
    const unsigned commons = number->study->commons;
    const unsigned left = 1 << HT162X_STROKE_E | 1 << HT162X_STROKE_F;
    const unsigned right = 1 << HT162X_STROKE_B | 1 << HT162X_STROKE_C;
    int found = NOWHERE, sharers = 0;
    for (int place = 0; place < number->length; place++) {
        unsigned strokes = 0;
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            if (number->digits[place]->pixels[stroke] / commons == pixel / commons)
                strokes |= 1U << stroke;
        sharers += strokes != 0;
        if (strokes && segs_spanned(number->study, number->digits[place]) <= COMPACT_SEGS)
            found = (strokes & (left | right)) == left ? place - 1 : place;
    }
    return sharers == 1 ? found : NOWHERE;
}

static struct suspect examine(const struct number *number, unsigned pixel)
{
    struct suspect suspect = {pixel, 0, 0, NOWHERE, place_by_wiring(number, pixel)};
    unsigned zeros[MAX_PLACES] = {0};
    for (size_t picture = 0; picture < number->study->set->count; picture++) {
        int lead = number->lead[picture];
        if (lead == NOWHERE || !bits_have(lit_pictures(number->study, pixel), picture))
            continue;
        suspect.lit++;
        suspect.earliest = lead > suspect.earliest ? lead : suspect.earliest;
        zeros[lead] += starts_with_zero(number, picture);
    }
    /* Zeros mean nothing in a number that is padded with them. */
    int place = suspect.earliest;
    if (number->led_by[0] < number->shown && zeros[place] &&
        zeros[place] == number->led_by_zero[place])
        suspect.by_zero = place;
    return suspect;
}

static bool is_steady(const struct number *number, const struct suspect *suspect)
{
    return suspect->lit >= number->shown - number->shown / 50;
}

/* Whether two pixels take turns, as the points of a meter with several ranges do. */
static bool take_turns(const struct number *number, const struct suspect *one,
                       const struct suspect *other)
{
    const uint64_t *first = lit_pictures(number->study, one->pixel);
    const uint64_t *second = lit_pictures(number->study, other->pixel);
    for (size_t word = 0; word < number->study->words; word++)
        if (first[word] & second[word])
            return false;
    return (double)one->lit * other->lit >= 5.0 * number->shown;
}

/* 0 for no point, 1 if only the wiring suggests one, and 2 to 4 if a leading zero does. Sets
 * `place` to where it would be. */
static unsigned merit_of(const struct number *number, const struct suspect *suspects, size_t count,
                         const struct suspect *suspect, int *place)
{
    bool wired = suspect->by_wiring != NOWHERE, ranging = false;
    unsigned steady_and_wired = 0;
    int correction = 0;
    for (const struct suspect *other = suspects; wired && other < suspects + count; other++) {
        if (other->by_wiring == NOWHERE)
            continue;
        steady_and_wired += is_steady(number, other);
        if (other->by_wiring != suspect->by_wiring && take_turns(number, suspect, other)) {
            ranging = true;
            correction = other->by_zero == NOWHERE ? correction : other->by_zero - other->by_wiring;
        }
    }
    bool steady = is_steady(number, suspect);
    if (suspect->by_zero != NOWHERE) {
        *place = suspect->by_zero;
        bool near = wired && suspect->by_wiring >= *place - 1 && suspect->by_wiring <= *place + 1;
        bool beyond_luck =
            bits_for(suspect->lit, number->shown) / suspect->lit * number->led_by_zero[*place] > 12;
        return steady || ranging || beyond_luck ? 2U + near + (suspect->by_wiring == *place) : 0;
    }
    *place = suspect->by_wiring + correction;
    return ranging || (wired && steady && steady_and_wired == 1);
}

static void attach_to_number(struct number *number, size_t start, bool taken[],
                             struct learnt *learnt)
{
    const struct study *study = number->study;
    struct suspect suspects[MAX_PIXELS];
    size_t count = 0;
    read_number(number);
    for (unsigned pixel = 0; pixel < study->pixel_count; pixel++)
        if (!taken[pixel] && study->lit_count[pixel]) {
            suspects[count] = examine(number, pixel);
            count += suspects[count].lit > 0;
        }

    struct {
        unsigned pixel, merit, equals;
    } best[MAX_PLACES] = {0};
    for (size_t i = 0; i < count; i++) {
        int place;
        unsigned merit = merit_of(number, suspects, count, &suspects[i], &place);
        if (!merit || place < suspects[i].earliest || place >= number->length - 1 ||
            merit < best[place].merit)
            continue;
        best[place].equals = merit == best[place].merit;
        best[place].merit = merit;
        best[place].pixel = suspects[i].pixel;
    }
    for (size_t place = 0; place < (size_t)number->length; place++) {
        if (!best[place].merit)
            continue;
        ht162x_pixel point = panel_pixel(study, best[place].pixel);
        taken[best[place].pixel] = true;
        learnt->characters[start + place].point = point;
        if (best[place].merit > 2 && !best[place].equals &&
            !(learnt->unsure[start + place + 1] & UNSURE_PLACE))
            continue;
        learnt->unsure[start + place] |= UNSURE_POINT;
        learnt_doubt(
            learnt, start + place + 1,
            best[place].merit > 1
                ? "A leading 0 shows that it has a point, but %s may be an icon that was lit "
                  "at the same times. A reading without the point would settle it."
                : "%s is taken for its point because of the wiring, but may be an icon or a "
                  "neighbour's point. A reading below 1, such as 0.5, would settle it.",
            pixel_name(point).text);
    }
}

void attach_points(const struct study *study, const struct digit *const placed[],
                   struct learnt *learnt)
{
    bool taken[MAX_PIXELS];
    for (unsigned pixel = 0; pixel < MAX_PIXELS; pixel++)
        taken[pixel] = study->taken[pixel];
    for (size_t start = 0, end; start < learnt->character_count; start = end) {
        for (end = start + 1; end < learnt->character_count && !learnt->characters[end].starts_row;)
            end++;
        struct number number = {
            .study = study, .digits = placed + start, .length = (int)(end - start)};
        attach_to_number(&number, start, taken, learnt);
    }
}
