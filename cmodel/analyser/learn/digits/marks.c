/* Looks for what else belongs to a number: a clock's colon, or points, a sign and a half digit. */
#include <limits.h>
#include <string.h>

#include "analyser/learn/digits/steps.h"

enum { CLOCK_NUMERALS = 0x3F, FEWEST_TICKS = 3, FEWEST_JUMPS = 3 };

/* What happened between one reading and the next. */
struct changes {
    unsigned count, ticks; /* a tick is a step of one minute or second, up or down */
    unsigned wraps;        /* ticks between 59 and 00 */
};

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

static bool attach_colons(const struct number *number, struct learnt *learnt)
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
    int place;
    if (!place_by_wiring(number, pixel, &place) || place > 0)
        return false;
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

static bool is_near_zero(const struct number *number, size_t picture)
{
    for (int place = 0; place + 1 < number->length; place++)
        if (value_at(number, place, picture) % NUMERALS)
            return false;
    return true;
}

static bool is_like_a_stroke(const struct number *number, unsigned pixel)
{
    const struct study *study = number->study;
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        if (memcmp(lit_pictures(study, pixel),
                   lit_pictures(study, number->digits[0]->pixels[stroke]),
                   study->words * sizeof(uint64_t)) == 0)
            return true;
    return false;
}

/* A sign changes as the reading goes through zero. It may also change as the reading jumps. So does
 * an icon, and then the pixel must be wired in front of the number, and unlit at zero. */
static bool is_sign(const struct number *number, unsigned pixel, bool has_ranges)
{
    const uint64_t *lit = lit_pictures(number->study, pixel);
    unsigned crossings = 0, jumps = 0, away_from_zero[2] = {0};
    bool lit_at_zero = false;
    for (size_t at = 0, pair[2]; next_pair(number, &at, pair);) {
        bool moved = false;
        for (int place = 0; place < number->length; place++) {
            moved |= value_at(number, place, pair[0]) != value_at(number, place, pair[1]);
            if (number->digits[place]->shapes[pair[1]] == MINUS_SHAPE)
                return false;
        }
        const bool was_lit = bits_have(lit, pair[0]), was_small = is_near_zero(number, pair[0]);
        away_from_zero[was_lit] += !was_small;
        lit_at_zero |= was_lit && was_small && !value_at(number, number->length - 1, pair[0]);
        if (was_lit == bits_have(lit, pair[1]))
            continue;
        if (was_small && is_near_zero(number, pair[1]))
            crossings++;
        else if (moved)
            jumps++;
        else
            return false;
    }
    int place;
    if (jumps && !(place_by_wiring(number, pixel, &place) && place < 0 &&
                   (has_ranges || (crossings + jumps >= FEWEST_JUMPS && !lit_at_zero))))
        return false;
    return crossings + jumps && away_from_zero[false] && away_from_zero[true] &&
           !is_like_a_stroke(number, pixel);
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

/* Takes the first pixel that is a half digit, or else a sign. 0 if there is none. */
static ht162x_pixel take_leader(const struct number *number, bool is_half, bool has_ranges)
{
    for (unsigned pixel = 0; pixel < number->study->pixel_count; pixel++)
        if (may_be_mark(number, pixel) &&
            (is_half ? is_half_digit(number, pixel) : is_sign(number, pixel, has_ranges))) {
            number->study->taken[pixel] = true;
            return panel_pixel(number->study, pixel);
        }
    return 0;
}

void attach_marks(const struct number *number, struct learnt *learnt)
{
    if (attach_colons(number, learnt))
        return;
    /* The zeros after a half digit would pass for those in front of a point. */
    const ht162x_pixel half = take_leader(number, true, false);
    const bool has_ranges = attach_points(number, learnt);
    const ht162x_pixel sign = take_leader(number, false, has_ranges);
    if (!(half || sign) || learnt->character_count == HT162X_MAX_CHARACTERS)
        return;
    const ht162x_character leader = {
        .strokes = {[HT162X_STROKE_B] = half, [HT162X_STROKE_C] = half, [HT162X_STROKE_G] = sign}};
    insert_character(learnt, number->start, leader, UNSURE_STROKES | UNSURE_PLACE);
    learnt_doubt(learnt, number->start + 1, "It behaves like %s, but may be an icon.",
                 !sign  ? "a leading 1"
                 : half ? "a minus sign and a leading 1"
                        : "a minus sign");
}
