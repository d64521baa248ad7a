#include "analyser/learn/digits/clues.h"

#include <math.h>
#include <stdlib.h>

/* Keeps the cost of comparing every pair of digits within bounds. */
enum { MAX_CHANGES = 1 << 14 };
enum { MOVES = NUMERALS * NUMERALS, NO_MOVE = MOVES };

/* For each change of the picture, ten times a digit's old value plus its new one. */
struct moves {
    uint8_t of[MAX_DIGITS][MAX_CHANGES];
    size_t count;
};

static unsigned step_of(unsigned move)
{
    return (NUMERALS + move % NUMERALS - move / NUMERALS) % NUMERALS;
}

static unsigned value_in(const struct clues *clues, size_t digit, size_t picture)
{
    return clues->values[clues->study->digits[digit].shapes[picture]];
}

static bool shows_a_number(const struct clues *clues, size_t picture)
{
    for (size_t digit = 0; digit < clues->study->digit_count; digit++)
        if (value_in(clues, digit, picture) < NUMERALS)
            return true;
    return false;
}

/* A blank counts as 0. Returns whether any digit changed. */
static bool note_moves(struct clues *clues, struct moves *moves, size_t from, size_t to)
{
    bool changed = false;
    for (size_t digit = 0; digit < clues->study->digit_count; digit++) {
        unsigned before = value_in(clues, digit, from), after = value_in(clues, digit, to);
        unsigned move = before % NUMERALS * NUMERALS + after % NUMERALS;
        if (before == NOT_A_NUMBER || after == NOT_A_NUMBER)
            move = NO_MOVE;
        if (moves->count < MAX_CHANGES)
            moves->of[digit][moves->count] = (uint8_t)move;
        double distance = fmin(step_of(move), NUMERALS - step_of(move));
        clues->travel[digit] += distance;
        clues->travel_squared[digit] += distance * distance;
        changed |= distance > 0;
    }
    return changed;
}

static void follow_showings(struct clues *clues, struct moves *moves)
{
    const struct picture_set *set = clues->study->set;
    size_t previous = set->count;
    for (size_t i = 0; i < set->showing_count; i++) {
        size_t picture = set->showings[i].picture;
        if (!shows_a_number(clues, picture))
            continue;
        if (previous < set->count && note_moves(clues, moves, previous, picture))
            moves->count += moves->count < MAX_CHANGES;
        previous = picture;
    }
}

/* The bits needed to store these steps. Adds the degrees of freedom to `freedom`. */
static double bits_of_steps(const unsigned tally[NUMERALS], unsigned *freedom)
{
    unsigned total = 0;
    double bits = 0;
    for (unsigned step = 0; step < NUMERALS; step++) {
        *freedom += total && tally[step];
        total += tally[step];
    }
    for (unsigned step = 0; step < NUMERALS; step++)
        bits += bits_for(tally[step], total);
    return bits;
}

/* A digit goes up by an extra 1 when its right neighbour wraps past 9. So subtract that carry from
 * the steps of `left`. If the two are neighbours, the steps become more regular. */
static double carry_bits(const struct moves *moves, size_t left, size_t right)
{
    bool seen[MOVES + 1][MOVES + 1] = {0}; /* readings that repeat are no new evidence */
    const uint8_t *lefts = moves->of[left], *rights = moves->of[right];
    for (size_t i = 0; i < moves->count; i++)
        seen[lefts[i]][rights[i]] = true;
    unsigned plain[NUMERALS][NUMERALS] = {0}, less_carry[NUMERALS][NUMERALS] = {0};
    unsigned by_step[NUMERALS][MOVES] = {0};
    for (unsigned high = 0; high < MOVES; high++)
        for (unsigned low = 0, step = step_of(high); low < MOVES; low++)
            by_step[step][low] += seen[high][low];
    for (unsigned step = 0; step < NUMERALS; step++)
        for (unsigned low = 0; low < MOVES; low++) {
            bool wrapped = low % NUMERALS < low / NUMERALS;
            plain[step_of(low)][step] += by_step[step][low];
            less_carry[step_of(low)][(step + NUMERALS - wrapped) % NUMERALS] += by_step[step][low];
        }
    double bits = 0;
    unsigned freedom = 0;
    for (unsigned step = 1; step < NUMERALS; step++)
        bits += bits_of_steps(plain[step], &freedom) - bits_of_steps(less_carry[step], &freedom);
    /* Unrelated digits score a little by chance, so ask for about five standard deviations. */
    return bits > 5 * sqrt(freedom + 1) ? bits : 0;
}

static void count_blanks(struct clues *clues, size_t picture)
{
    const size_t count = clues->study->digit_count;
    for (size_t one = 0; one < count; one++)
        if (value_in(clues, one, picture) == BLANK)
            for (size_t other = 0; other < count; other++)
                clues->blank_beside[one][other] += value_in(clues, other, picture) < NUMERALS;
}

struct clues *clues_new(const struct study *study, struct error *error)
{
    struct clues *clues = calloc(1, sizeof *clues);
    struct moves *moves = calloc(1, sizeof *moves);
    if (!clues || !moves) {
        free(clues);
        free(moves);
        error_set(error, "out of memory");
        return NULL;
    }
    clues->study = study;
    for (unsigned shape = 0; shape <= NO_SHAPE; shape++)
        clues->values[shape] = (uint8_t)value_of_shape(shape);
    for (size_t picture = 0; picture < study->set->count; picture++)
        if (bits_have(study->numeric, picture))
            count_blanks(clues, picture);
    follow_showings(clues, moves);
    for (size_t left = 0; left < study->digit_count; left++)
        for (size_t right = 0; right < study->digit_count; right++)
            clues->carry[left][right] = left == right ? 0 : carry_bits(moves, left, right);
    free(moves);
    return clues;
}

/* A digit that is always 0 says nothing: it could be a leading or a trailing zero. */
static bool is_slower(const struct clues *clues, size_t one, size_t other)
{
    double lead = clues->travel[other] - clues->travel[one];
    return clues->study->digits[one].fit.numerals != 1 && lead > clues->travel[other] / 3 &&
           lead > 2.5 * sqrt(clues->travel_squared[one] + clues->travel_squared[other]);
}

enum side side_of(const struct clues *clues, size_t one, size_t other)
{
    const unsigned stray = clues->study->usable_count / 100;
    bool leads = clues->blank_beside[one][other] > stray;
    bool trails = clues->blank_beside[other][one] > stray;
    leads |= is_slower(clues, one, other) && !trails;
    trails |= is_slower(clues, other, one) && !leads;
    if (leads)
        return trails ? IN_ANOTHER_NUMBER : ON_THE_LEFT;
    return trails ? ON_THE_RIGHT : EITHER_SIDE;
}
