/* Joins digits into numbers: first by their carries, then along regular wiring, and last by how
 * they blank and how fast they change. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/digits/clues.h"
#include "analyser/learn/digits/steps.h"

enum { NONE = MAX_DIGITS, COMS_A_BANK = 4 };

/* Why a digit follows the one on its left. */
enum reason { STARTS_NUMBER, SURE, WIRING_ALONE, BEST_GUESS };

struct order {
    const struct study *study;
    const struct clues *clues;
    size_t count;
    size_t by_wiring[MAX_DIGITS];
    size_t left[MAX_DIGITS], right[MAX_DIGITS];
    enum reason reason[MAX_DIGITS];
    bool regular[MAX_DIGITS]; /* wired like its neighbour in the RAM */
    int rising;               /* above 0 if most digits go from left to right up the RAM */
};

/* Glass with eight commons may give four to one row of digits and four to another. */
static unsigned position(const struct order *order, size_t index)
{
    const struct study *study = order->study;
    const struct digit *digit = &study->digits[index];
    unsigned bank = digit->pixels[0] % study->commons / COMS_A_BANK;
    for (unsigned stroke = 1; stroke < DIGIT_STROKES; stroke++)
        if (digit->pixels[stroke] % study->commons / COMS_A_BANK != bank ||
            has_one_com(study, digit))
            bank = 0;
    return bank * MAX_PIXELS + first_pixel(digit->pixels);
}

static size_t last_of(const struct order *order, size_t digit)
{
    while (order->right[digit] != NONE)
        digit = order->right[digit];
    return digit;
}

static bool can_join(const struct order *order, size_t left, size_t right)
{
    return order->right[left] == NONE && order->left[right] == NONE &&
           last_of(order, right) != left;
}

static void join(struct order *order, size_t left, size_t right, enum reason reason)
{
    order->right[left] = right;
    order->left[right] = left;
    order->reason[right] = reason;
}

static void sort_by_wiring(struct order *order)
{
    for (size_t digit = 0; digit < order->count; digit++) {
        size_t at = digit;
        for (; at && position(order, order->by_wiring[at - 1]) > position(order, digit); at--)
            order->by_wiring[at] = order->by_wiring[at - 1];
        order->by_wiring[at] = digit;
        order->left[digit] = order->right[digit] = NONE;
    }
}

static bool carry_has_rival(const struct order *order, size_t left, size_t right)
{
    const struct clues *clues = order->clues;
    double close = 0.7 * clues->carry[left][right];
    for (size_t other = 0; other < order->count; other++)
        if ((other != right && clues->carry[left][other] > close) ||
            (other != left && clues->carry[other][right] > close))
            return true;
    return false;
}

static bool join_strongest_carry(struct order *order)
{
    size_t best_left = NONE, best_right = NONE;
    double best = 0;
    for (size_t left = 0; left < order->count; left++)
        for (size_t right = 0; right < order->count; right++) {
            /* Nearness in the RAM only breaks ties. */
            double bits = order->clues->carry[left][right];
            if (bits > 0)
                bits -= 1e-6 * abs((int)(position(order, left) - position(order, right)));
            if (bits > best && can_join(order, left, right)) {
                best = bits;
                best_left = left;
                best_right = right;
            }
        }
    if (best_left != NONE)
        join(order, best_left, best_right,
             carry_has_rival(order, best_left, best_right) ? BEST_GUESS : SURE);
    return best_left != NONE;
}

/* Index 0 counts for numbers that go down the RAM, and 1 for those that go up. */
struct votes {
    unsigned carries[2], sides[2];
    unsigned step; /* the smallest distance between neighbours */
    bool mixed;    /* the run holds more than one number */
};

static struct votes count_votes(const struct order *order, const size_t *run, size_t length)
{
    struct votes votes = {.step = UINT_MAX};
    for (size_t i = 1; i < length; i++) {
        size_t low = run[i - 1], high = run[i];
        enum side side = side_of(order->clues, low, high);
        if (order->right[low] == high || order->right[high] == low)
            votes.carries[order->right[low] == high]++;
        else if (side == ON_THE_LEFT || side == ON_THE_RIGHT)
            votes.sides[side == ON_THE_LEFT]++;
        votes.mixed |= side == IN_ANOTHER_NUMBER;
        unsigned step = position(order, high) - position(order, low);
        votes.step = step < votes.step ? step : votes.step;
    }
    return votes;
}

static bool may_precede(const struct order *order, size_t left, size_t right)
{
    enum side side = side_of(order->clues, left, right);
    return can_join(order, left, right) && (side == ON_THE_LEFT || side == EITHER_SIDE);
}

/* `run` is digits that are wired alike and are neighbours in the RAM. */
static void join_along_wiring(struct order *order, const size_t *run, size_t length)
{
    const struct votes votes = count_votes(order, run, length);
    const double *travel = order->clues->travel;
    bool up = travel[run[length - 1]] >= 0.7 * travel[run[0]];
    if (votes.carries[0] != votes.carries[1])
        up = votes.carries[1] > votes.carries[0];
    else if (votes.sides[0] != votes.sides[1])
        up = votes.sides[1] > votes.sides[0];
    bool shown = !votes.carries[!up] &&
                 (votes.carries[up] || (votes.sides[up] && !votes.sides[!up] && !votes.mixed));
    bool one_number = !votes.sides[!up] && !votes.mixed;
    order->rising += up ? (int)length : -(int)length;
    for (size_t i = 1; i < length; i++) {
        size_t left = run[up ? i - 1 : i], right = run[up ? i : i - 1];
        order->regular[left] = order->regular[right] = true;
        bool even = position(order, run[i]) - position(order, run[i - 1]) == votes.step;
        /* If other pairs carry and this one does not, it may be where two numbers meet. */
        bool borne_out =
            (one_number && !votes.carries[up]) || side_of(order->clues, left, right) == ON_THE_LEFT;
        if (may_precede(order, left, right))
            join(order, left, right, !shown ? WIRING_ALONE : even && borne_out ? SURE : BEST_GUESS);
    }
}

static void join_regular_digits(struct order *order)
{
    const struct digit *digits = order->study->digits;
    const size_t *sorted = order->by_wiring;
    for (size_t start = 0, end; start < order->count; start = end) {
        for (end = start + 1;
             end < order->count && same_pattern(&digits[sorted[start]], &digits[sorted[end]]);)
            end++;
        if (end - start > 1)
            join_along_wiring(order, sorted + start, end - start);
    }
}

/* The first digit of each number, in the order of the wiring. Returns how many there are. */
static size_t list_numbers(const struct order *order, size_t firsts[MAX_DIGITS])
{
    size_t count = 0;
    for (size_t i = 0; i < order->count; i++) {
        size_t digit = order->by_wiring[order->rising < 0 ? order->count - 1 - i : i];
        if (order->left[digit] == NONE)
            firsts[count++] = digit;
    }
    return count;
}

static void join_scattered_digits(struct order *order)
{
    size_t firsts[MAX_DIGITS], count = list_numbers(order, firsts);
    for (size_t i = 1; i < count; i++) {
        size_t digit = firsts[i], place = 0;
        while (place < i && side_of(order->clues, digit, firsts[place]) != ON_THE_LEFT)
            place++;
        memmove(firsts + place + 1, firsts + place, (i - place) * sizeof *firsts);
        firsts[place] = digit;
    }
    for (size_t i = 1; i < count; i++)
        for (size_t earlier = i; earlier-- > 0;) {
            size_t left = last_of(order, firsts[earlier]), right = firsts[i];
            if (!(order->regular[left] && order->regular[right]) && may_precede(order, left, right))
                join(order, left, right, BEST_GUESS);
        }
}

static void doubt_order(const struct order *order, size_t first, size_t index,
                        struct learnt *learnt)
{
    size_t length = 0, by_wiring = 0;
    for (size_t digit = first; digit != NONE; digit = order->right[digit], length++) {
        by_wiring += order->reason[digit] == WIRING_ALONE;
        if (order->reason[digit] == BEST_GUESS)
            learnt_doubt(learnt, index + length + 1,
                         "No carry shows that it comes straight after the character before it.");
    }
    if (by_wiring)
        learnt_doubt(learnt, index + 1,
                     "The %zu digits from here are in the order of their wiring, which may run the "
                     "other way or hold several numbers.",
                     length);
}

static void place_number(const struct order *order, size_t first, struct learnt *learnt,
                         const struct digit *placed[])
{
    const size_t start = learnt->character_count;
    doubt_order(order, first, start, learnt);
    for (size_t digit = first; digit != NONE; digit = order->right[digit]) {
        size_t index = learnt->character_count++;
        placed[index] = &order->study->digits[digit];
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            learnt->characters[index].strokes[stroke] =
                panel_pixel(order->study, placed[index]->pixels[stroke]);
        learnt->characters[index].starts_row = start && digit == first;
        if (index && order->reason[digit] != SURE)
            learnt->unsure[index] |= UNSURE_PLACE;
        if (order->reason[digit] == WIRING_ALONE)
            learnt->unsure[start] |= UNSURE_PLACE;
    }
}

bool order_digits(const struct study *study, struct learnt *learnt, const struct digit *placed[],
                  struct error *error)
{
    struct clues *clues = clues_new(study, error);
    if (!clues)
        return false;
    struct order order = {.study = study, .clues = clues, .count = study->digit_count};
    sort_by_wiring(&order);
    while (join_strongest_carry(&order))
        continue;
    join_regular_digits(&order);
    join_scattered_digits(&order);

    size_t firsts[MAX_DIGITS], count = list_numbers(&order, firsts), numbers = 0;
    for (size_t i = 0; i < count; i++)
        /* A minus sign with no digit after it is really an icon. */
        if (study->digits[last_of(&order, firsts[i])].fit.shown) {
            place_number(&order, firsts[i], learnt, placed);
            numbers++;
        }
    if (numbers > 1) {
        learnt->unsure[0] |= UNSURE_PLACE;
        learnt_doubt(
            learnt, 0,
            "The digits behave as %zu separate numbers, and each is given a row. No reading "
            "can show where they are on the glass, so compare them with the device.",
            numbers);
    }
    free(clues);
    return true;
}
