/* Looks for decimal points among the pixels that no digit uses. A point never follows a blank, and
 * a number below 1 shows a 0 just before it. Failing that, the wiring gives a hint. */
#include <limits.h>

#include "analyser/learn/digits/steps.h"

enum { HALVES = 1 << 0 | 1 << 5, NOT_WIRED = -2 };

/* A pixel that may be a point, to the right of some place. */
struct suspect {
    unsigned pixel, lit;
    int earliest;  /* it would follow a blank in any place before this */
    int by_zero;   /* where leading zeros put it, or NOWHERE */
    int by_wiring; /* where its neighbours in the RAM put it, or NOT_WIRED */
};

struct suspects {
    struct suspect all[MAX_PIXELS];
    size_t count;
    unsigned steady_count;
};

static struct suspect examine(const struct number *number, unsigned pixel)
{
    struct suspect suspect = {pixel, 0, 0, NOWHERE, NOT_WIRED};
    if (!place_by_wiring(number, pixel, &suspect.by_wiring))
        suspect.by_wiring = NOT_WIRED;
    unsigned zeros[MAX_PLACES] = {0};
    for (size_t picture = 0; picture < number->study->set->count; picture++) {
        int lead = number->lead[picture];
        if (lead == NOWHERE || !bits_have(lit_pictures(number->study, pixel), picture))
            continue;
        suspect.lit++;
        suspect.earliest = lead > suspect.earliest ? lead : suspect.earliest;
        zeros[lead] += value_at(number, lead, picture) == 0;
    }
    /* Zeros mean nothing in a number that is padded with them. */
    int place = suspect.earliest;
    if (number->led_by[0] < number->shown && zeros[place] &&
        zeros[place] == number->led_by_zero[place])
        suspect.by_zero = place;
    return suspect;
}

static bool fits_at(const struct number *number, const struct suspect *suspect, int place)
{
    return place >= suspect->earliest && place < number->length - 1;
}

static void attach(const struct number *number, const struct suspect *suspect, int place,
                   bool is_sure, struct learnt *learnt)
{
    const size_t index = number->start + (size_t)place;
    const ht162x_pixel point = panel_pixel(number->study, suspect->pixel);
    if (learnt->characters[index].point)
        return;
    number->study->taken[suspect->pixel] = true;
    learnt->characters[index].point = point;
    if (is_sure && suspect->by_zero == place && !(learnt->unsure[index + 1] & UNSURE_PLACE))
        return;
    learnt->unsure[index] |= UNSURE_POINT;
    learnt_doubt(learnt, index + 1,
                 suspect->by_zero == place
                     ? "A leading 0 shows that it has a point, but %s may be an icon that was lit "
                       "at the same times."
                     : "%s is taken for its point, but may be an icon or a neighbour's point.",
                 pixel_name(point).text);
}

static bool take_turns(const struct number *number, const struct suspect *one,
                       const struct suspect *other)
{
    const uint64_t *first = lit_pictures(number->study, one->pixel);
    const uint64_t *second = lit_pictures(number->study, other->pixel);
    for (size_t picture = 0; picture < number->study->set->count; picture++)
        if (number->lead[picture] != NOWHERE && bits_have(first, picture) &&
            bits_have(second, picture))
            return false;
    return true;
}

static bool are_wired_alike(const struct number *number, const struct suspect *one,
                            const struct suspect *other)
{
    const struct digit *ones = number->digits[one->by_wiring],
                       *others = number->digits[other->by_wiring];
    return ones != others && (!same_pattern(ones, others) ||
                              one->pixel + others->pixels[0] == other->pixel + ones->pixels[0]);
}

/* The points of a meter with several ranges take turns, and are wired alike, each to its digit. */
struct team {
    const struct suspect *members[MAX_PLACES];
    size_t size;
};

/* Empty if `first` is in no such team. */
static struct team form_team(const struct number *number, const struct suspects *suspects,
                             const struct suspect *first)
{
    struct team team = {.size = 0};
    unsigned lit = 0;
    for (const struct suspect *next = first; next < suspects->all + suspects->count; next++) {
        bool joins = next->by_wiring >= 0 && (team.size || next == first);
        for (size_t i = 0; joins && i < team.size; i++)
            joins = are_wired_alike(number, team.members[i], next) &&
                    take_turns(number, team.members[i], next);
        if (joins) {
            team.members[team.size++] = next;
            lit += next->lit;
        }
    }
    /* Icons may miss each other by chance, but they seldom cover every reading between them. */
    const bool beyond_luck =
        team.size > 2 || (double)first->lit * (lit - first->lit) >= 5.0 * number->shown;
    if (!is_steady(number, lit) && !(beyond_luck && 2 * lit > number->shown))
        team.size = 0;
    return team;
}

/* Some glass wires each point with the digit after it, and then all are one place to the left. */
static bool is_shifted(const struct number *number, const struct team *team)
{
    int votes = 0;
    for (size_t i = 0; i < team->size; i++) {
        const struct suspect *member = team->members[i];
        const int place = member->by_wiring;
        votes += 2 * (fits_at(number, member, place - 1) - fits_at(number, member, place));
        votes += (member->by_zero == place - 1 && place) - (member->by_zero == place);
    }
    return votes > 0;
}

/* The icons of the ranges take turns too, so choose the team that fits in the most places. */
static bool attach_ranges(const struct number *number, const struct suspects *suspects,
                          struct learnt *learnt)
{
    struct team best = {.size = 0};
    size_t most = 0;
    for (const struct suspect *one = suspects->all; one < suspects->all + suspects->count; one++) {
        const struct team team = form_team(number, suspects, one);
        const int shift = is_shifted(number, &team);
        size_t merit = 0;
        for (size_t i = 0; i < team.size; i++)
            merit += fits_at(number, team.members[i], team.members[i]->by_wiring - shift)
                         ? 3U - (unsigned)shift
                         : 0;
        if (team.size > 1 && merit > most) {
            most = merit;
            best = team;
        }
    }
    const int shift = is_shifted(number, &best);
    for (size_t i = 0; i < best.size; i++)
        if (fits_at(number, best.members[i], best.members[i]->by_wiring - shift))
            attach(number, best.members[i], best.members[i]->by_wiring - shift, true, learnt);
    return best.size;
}

/* How likely a pixel is to be the one point of a number, at this place. 0 for not at all. */
static unsigned merit_of(const struct number *number, const struct suspect *suspect, int place,
                         unsigned steady_count)
{
    const int decimals = number->length - 1 - place;
    const bool is_own = suspect->by_wiring == place, is_next = suspect->by_wiring == place + 1;
    if (!fits_at(number, suspect, place))
        return 0;
    if (suspect->by_zero == place) {
        bool beyond_luck =
            bits_for(suspect->lit, number->shown) / suspect->lit * number->led_by_zero[place] > 12;
        return is_steady(number, suspect->lit) || beyond_luck ? 10U + 2U * is_own + is_next : 0;
    }
    if (!is_steady(number, suspect->lit))
        return 0;
    /* A meter that pads its reading with zeros has an icon for its range or unit too. */
    if (number->length > 3 && number->led_by_zero[0] && steady_count == 1)
        return 0;
    if (is_own)
        return decimals == 1 ? 7 : decimals == 2 ? 5 : 3;
    /* Most readings have one decimal, and a last digit that is only ever 0 or 5 is for halves. */
    if (decimals > 1)
        return 0;
    if (number->digits[place + 1]->fit.numerals == HALVES && (is_next || steady_count > 1))
        return 4;
    if (is_next && place > suspect->earliest)
        return 2;
    /* If a pixel is left for the unit, 215 is likelier to be 21.5. */
    return steady_count > 1 && number->length == 3 && !suspect->earliest && !number->led_by_zero[0];
}

static void attach_one_point(const struct number *number, const struct suspects *suspects,
                             struct learnt *learnt)
{
    const struct suspect *best = NULL;
    unsigned most = 0, equals = 0, nearest = UINT_MAX;
    int best_place = 0;
    for (const struct suspect *one = suspects->all; one < suspects->all + suspects->count; one++)
        for (int place = 0; place < number->length - 1; place++) {
            const unsigned merit = merit_of(number, one, place, suspects->steady_count);
            const unsigned distance = distance_to_gap(number, one->pixel, place);
            equals = merit > most ? 0 : equals + (merit == most);
            if (merit > most || (merit && merit == most && distance < nearest)) {
                best = one;
                best_place = place;
                most = merit;
                nearest = distance;
            }
        }
    if (best)
        attach(number, best, best_place, !equals && best->by_wiring == best_place, learnt);
}

bool attach_points(const struct number *number, struct learnt *learnt)
{
    struct suspects suspects = {.count = 0};
    for (unsigned pixel = 0; pixel < number->study->pixel_count; pixel++)
        if (may_be_mark(number, pixel)) {
            suspects.all[suspects.count] = examine(number, pixel);
            suspects.steady_count += is_steady(number, suspects.all[suspects.count].lit);
            suspects.count += suspects.all[suspects.count].lit > 0;
        }
    if (attach_ranges(number, &suspects, learnt))
        return true;
    attach_one_point(number, &suspects, learnt);
    return false;
}
