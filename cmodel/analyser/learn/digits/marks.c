/* Looks for a clock's colon, and for a sign or half digit in front of a number. */
#include <limits.h>
#include <string.h>

#include "analyser/learn/digits/steps.h"

enum { CLOCK_NUMERALS = 0x3F, FEWEST_TICKS = 3 };

/* What happened between one reading and the next. */
struct changes {
    unsigned count, ticks; /* a tick is a step of one minute or second, up or down */
    unsigned wraps;        /* ticks between 59 and 00 */
};

/* The pictures of each pair of successive readings, in turn. `at` starts at 0. */
static bool next_pair(const struct number *number, size_t *at, size_t pair[2])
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

/* The two digits after a place, as one value. */
static unsigned pair_after(const struct number *number, int place, size_t picture)
{
    return value_at(number, place + 1, picture) % NUMERALS * NUMERALS +
           value_at(number, place + 2, picture) % NUMERALS;
}

static struct changes count_changes(const struct number *number, int place)
{
    struct changes changes = {0};
    for (size_t at = 0, pair[2]; next_pair(number, &at, pair);) {
        const unsigned from = pair_after(number, place, pair[0]);
        const unsigned to = pair_after(number, place, pair[1]);
        const unsigned distance = from > to ? from - to : to - from;
        changes.count += distance > 0;
        changes.ticks += distance == 1 || distance == 59;
        changes.wraps += distance == 59;
    }
    return changes;
}

/* How often the pixel comes on or goes off. */
static unsigned count_blinks(const struct number *number, unsigned pixel)
{
    const uint64_t *lit = lit_pictures(number->study, pixel);
    unsigned blinks = 0;
    for (size_t at = 0, pair[2]; next_pair(number, &at, pair);)
        blinks += bits_have(lit, pair[0]) != bits_have(lit, pair[1]);
    return blinks;
}

/* A time ticks, its tens stop at 5, and either it wraps there or its colon blinks. */
static bool attach_colon_at(const struct number *number, int place, struct learnt *learnt)
{
    const struct changes changes = count_changes(number, place);
    if (number->digits[place + 1]->fit.numerals & ~(unsigned)CLOCK_NUMERALS ||
        4 * changes.ticks < 3 * changes.count ||
        (place + 3 == number->length && changes.ticks < FEWEST_TICKS))
        return false;
    unsigned best = 0, least = UINT_MAX;
    for (unsigned pixel = 0; pixel < number->study->pixel_count; pixel++) {
        if (!may_be_mark(number, pixel))
            continue;
        const bool blinks = count_blinks(number, pixel) >= changes.count + !changes.count;
        const bool may_stay = changes.wraps || place + 3 < number->length;
        const unsigned rank = distance_to_gap(number, pixel, place) + (blinks ? 0 : MAX_PIXELS);
        if (rank < least && (blinks || (may_stay && is_steady(number, count_lit(number, pixel))))) {
            least = rank;
            best = pixel;
        }
    }
    if (least == UINT_MAX)
        return false;
    const size_t index = number->start + (size_t)place;
    number->study->taken[best] = true;
    learnt->characters[index].colon = panel_pixel(number->study, best);
    learnt->unsure[index] |= UNSURE_COLON;
    learnt_doubt(learnt, index + 1,
                 "The number counts like a clock, so %s is taken for a colon. It may be a point or "
                 "an icon.",
                 pixel_name(learnt->characters[index].colon).text);
    return true;
}

bool attach_colons(const struct number *number, struct learnt *learnt)
{
    int place = number->length - 3;
    while (place >= 0 && attach_colon_at(number, place, learnt))
        place -= 2;
    return place < number->length - 3;
}

/* A half digit comes on as the next digit wraps from 9 to 0, and is never followed by a blank. */
static bool is_half_digit(const struct number *number, unsigned pixel)
{
    const uint64_t *lit = lit_pictures(number->study, pixel);
    unsigned changes = 0, wraps = 0;
    for (size_t at = 0, pair[2]; next_pair(number, &at, pair);) {
        const bool was_lit = bits_have(lit, pair[0]);
        if (was_lit == bits_have(lit, pair[1]))
            continue;
        const unsigned with = value_at(number, 0, pair[!was_lit]);
        const unsigned without = value_at(number, 0, pair[was_lit]);
        if (with == BLANK)
            return false;
        changes++;
        wraps += with <= 1 && without >= 8 && without != BLANK;
    }
    return changes && wraps == changes;
}

/* A sign never changes while the rest of the reading stays the same, unless that is 0. */
static bool is_sign(const struct number *number, unsigned pixel)
{
    const uint64_t *lit = lit_pictures(number->study, pixel);
    unsigned changes = 0;
    for (size_t at = 0, pair[2]; next_pair(number, &at, pair);) {
        if (bits_have(lit, pair[0]) == bits_have(lit, pair[1]))
            continue;
        bool moved = false, is_small = true;
        for (int place = 0; place < number->length; place++) {
            moved |= value_at(number, place, pair[0]) != value_at(number, place, pair[1]);
            is_small &= place + 2 >= number->length || !(value_at(number, place, pair[0]) % NUMERALS);
        }
        if (!moved && !is_small)
            return false;
        changes++;
    }
    for (int place = 0; place < number->length; place++)
        if (number->digits[place]->tally[MINUS_SHAPE] && !number->digits[number->length - 1]->tally[MINUS_SHAPE])
            return false;
    return changes > 0;
}

static void insert_character(struct learnt *learnt, size_t index, ht162x_character character,
                             unsigned unsure)
{
    const size_t later = learnt->character_count++ - index;
    memmove(learnt->characters + index + 1, learnt->characters + index,
            later * sizeof *learnt->characters);
    memmove(learnt->unsure + index + 1, learnt->unsure + index, later * sizeof *learnt->unsure);
    character.starts_row = learnt->characters[index].starts_row;
    learnt->characters[index + 1].starts_row = false;
    learnt->characters[index] = character;
    learnt->unsure[index] = unsure;
    learnt->unsure[index + 1] |= UNSURE_PLACE;
    for (size_t i = 0; i < learnt->doubt_count; i++)
        learnt->doubts[i].character += learnt->doubts[i].character > index;
}

void attach_leader(const struct number *number, struct learnt *learnt)
{
    for (unsigned pixel = 0; pixel < number->study->pixel_count; pixel++) {
        int place;
        if (learnt->character_count == HT162X_MAX_CHARACTERS || !may_be_mark(number, pixel) ||
            !place_by_wiring(number, pixel, &place) || place > 0)
            continue;
        const bool is_half = is_half_digit(number, pixel);
        if (!is_half && (place == 0 || !is_sign(number, pixel)))
            continue;
        const ht162x_pixel found = panel_pixel(number->study, pixel);
        ht162x_character leader = {0};
        if (is_half)
            leader.strokes[HT162X_STROKE_B] = leader.strokes[HT162X_STROKE_C] = found;
        else
            leader.strokes[HT162X_STROKE_G] = found;
        number->study->taken[pixel] = true;
        insert_character(learnt, number->start, leader, UNSURE_STROKES | UNSURE_PLACE);
        learnt_doubt(learnt, number->start + 1,
                     "%s is wired in front of the number and behaves like %s, but may be an icon.",
                     pixel_name(found).text, is_half ? "a leading 1" : "a minus sign");
        return;
    }
}
