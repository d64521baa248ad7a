#include "analyser/learn/labels/pattern.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "analyser/learn/labels/family.h"
#include "analyser/learn/labels/wiring.h"

struct matcher {
    struct label_grid *grid;
    choices *open;
    bool is_done[MAX_PLACES];
    struct family family;
    int step; /* from a member to the one on its right; 0 until there are two */
};

/* Those of `spots` that have one of `others` at `shift` from them. */
static struct spots in_step(const struct spots *spots, const struct spots *others, int shift)
{
    struct spots kept = {{0}};
    FOR_EACH_SPOT (spot, spots)
        if (spots_have(others, spot + shift))
            spots_add(&kept, spot);
    return kept;
}

static bool is_candidate(const struct matcher *matcher, size_t index)
{
    const struct place *place = &matcher->grid->places[index];
    return !matcher->is_done[index] && count_ones(place->lit & STROKE_PARTS) >= 2;
}

/* The place of which the labels say the most, or MAX_PLACES if none is left. */
static size_t best_known_place(const struct matcher *matcher)
{
    size_t best = MAX_PLACES;
    double least = INFINITY;
    for (size_t i = 0; i < matcher->grid->place_count; i++) {
        double bits = 0;
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            bits += log2(1 + spots_count(&matcher->open[i][stroke]));
        if (is_candidate(matcher, i) && bits < least) {
            least = bits;
            best = i;
        }
    }
    return best;
}

/* Whether the place can be wired like the family at this shift. If so, `joined` has it too. */
static bool can_join(const struct matcher *matcher, size_t index, int shift, struct family *joined)
{
    const struct family *family = &matcher->family;
    const unsigned strokes = matcher->grid->font->strokes;
    for (size_t i = 0; i < family->count; i++)
        if (family->members[i].shift == shift)
            return false;
    joined->members[family->count].place = index;
    joined->members[family->count].shift = shift;
    joined->count = family->count + 1;
    joined->lit = family->lit | matcher->grid->places[index].lit;
    for (unsigned stroke = 0; stroke < strokes; stroke++) {
        joined->options[stroke] =
            in_step(&family->options[stroke], &matcher->open[index][stroke], shift);
        if (joined->lit >> stroke & 1 && !spots_count(&joined->options[stroke]))
            return false;
    }
    return family_match(joined, strokes);
}

/* Lower is likelier. `gap` is the distance in the RAM from the left one of two neighbours. */
static int rank_of_gap(const struct matcher *matcher, int gap)
{
    const int commons = (int)matcher->grid->commons, step = matcher->step;
    const bool keeps_its_coms = gap % commons == 0 || abs(gap) < commons;
    return gap == step ? 0 : abs(gap) + (keeps_its_coms && gap * step >= 0 ? 0 : 2 * MAX_PIXELS);
}

/* `beside` is the member that is nearest on the glass, and becomes the new one. */
static void try_to_join(struct matcher *matcher, size_t index, size_t *beside)
{
    struct family *family = &matcher->family, joined = *family;
    const int side = index > family->members[*beside].place ? 1 : -1;
    const int from = family->members[*beside].shift, reach = matcher->grid->spot_count;
    int best = 0, best_rank = INT_MAX;
    for (int shift = -reach; shift < reach; shift++) {
        int rank = rank_of_gap(matcher, side * (shift - from));
        if (rank < best_rank && can_join(matcher, index, shift, &joined)) {
            best = shift;
            best_rank = rank;
        }
    }
    if (!best || !can_join(matcher, index, best, &joined))
        return;
    *family = joined;
    *beside = family->count - 1;
    matcher->is_done[index] = true;
    const int gap = side * (best - from), commons = (int)matcher->grid->commons;
    const bool is_near = abs(gap) <= STARBURST_STROKES + commons;
    /* There may be a SEG for icons between two digits, or a whole dark digit. */
    const bool is_even = abs(gap - matcher->step) <= commons || gap == 2 * matcher->step;
    struct place *first = &matcher->grid->places[family->members[0].place];
    struct place *place = &matcher->grid->places[index];
    if (first->showed_a_numeral && (place->showed_a_numeral ? (matcher->step ? is_even : is_near)
                                                            : matcher->step && is_even && side > 0))
        first->is_in_step = place->is_in_step = true;
    if (!matcher->step && is_near)
        matcher->step = gap;
}

/* Works outwards from the first member. False if the labels light a stroke that has no pixel. */
static bool gather_family(struct matcher *matcher, size_t first)
{
    struct family *family = &matcher->family;
    *family = (struct family){{{first, 0}}, 1, .lit = matcher->grid->places[first].lit};
    for (unsigned stroke = 0; stroke < STARBURST_STROKES; stroke++)
        family->options[stroke] = matcher->open[first][stroke];
    matcher->step = 0;
    matcher->is_done[first] = true;
    size_t leftmost = 0, rightmost = 0;
    for (size_t distance = 1; distance < matcher->grid->place_count; distance++) {
        if (distance <= first && is_candidate(matcher, first - distance))
            try_to_join(matcher, first - distance, &leftmost);
        if (first + distance < matcher->grid->place_count &&
            is_candidate(matcher, first + distance))
            try_to_join(matcher, first + distance, &rightmost);
    }
    return family_match(family, matcher->grid->font->strokes);
}

static void wire_place(struct matcher *matcher, size_t index, int shift)
{
    struct place *place = &matcher->grid->places[index];
    for (unsigned stroke = 0; stroke < matcher->grid->font->strokes; stroke++) {
        const int spot = matcher->family.spot[stroke];
        if (spot == NO_SPOT)
            continue;
        place->spot[stroke] = spot + shift;
        place->by_pattern |= (unsigned)(matcher->family.count > 1) << stroke;
        matcher->open[index][stroke] = (struct spots){{0}};
        spots_add(&matcher->open[index][stroke], spot + shift);
    }
}

/* A digit beside the family that no label lights with two strokes, such as the spare one. */
static void wire_quiet_place(struct matcher *matcher, size_t index, int shift)
{
    const struct spots used = used_spots(matcher->grid, NULL);
    if (matcher->is_done[index] || is_candidate(matcher, index) ||
        matcher->grid->places[index].is_sign)
        return;
    for (unsigned stroke = 0; stroke < matcher->grid->font->strokes; stroke++) {
        const int spot = matcher->family.spot[stroke];
        if (spot != NO_SPOT && (spots_have(&used, spot + shift) ||
                                !spots_have(&matcher->open[index][stroke], spot + shift)))
            return;
    }
    matcher->is_done[index] = true;
    wire_place(matcher, index, shift);
}

/* A point that moves is likely to have places that the labels have not shown. */
static void share_points(struct matcher *matcher)
{
    const struct family *family = &matcher->family;
    struct label_grid *grid = matcher->grid;
    struct spots common = {{0}};
    bool moves = false;
    for (size_t i = 0; i < family->count; i++) {
        const size_t index = family->members[i].place;
        if (!(grid->places[index].varies >> PART_POINT & 1))
            continue;
        for (int spot = 0; !moves && spot < grid->spot_count; spot++)
            spots_add(&common, spot);
        common = in_step(&common, &matcher->open[index][PART_POINT], family->members[i].shift);
        moves = true;
    }
    for (size_t i = 0; i < family->count; i++) {
        const size_t index = family->members[i].place;
        struct spots *open = &matcher->open[index][PART_POINT];
        const struct spots kept = in_step(open, &common, -family->members[i].shift);
        bool is_last = index + 1 == grid->place_count || grid->places[index + 1].is_sign ||
                       !grid->places[index + 1].lit;
        if (is_last || !spots_count(&kept))
            continue;
        *open = kept;
        grid->places[index].by_pattern |= (unsigned)(spots_count(&kept) == 1) << PART_POINT;
    }
}

void follow_patterns(struct label_grid *grid, choices *open, const struct picture_set *pictures)
{
    struct matcher matcher = {.grid = grid, .open = open};
    const struct family *family = &matcher.family;
    for (size_t first; (first = best_known_place(&matcher)) < MAX_PLACES;) {
        if (!gather_family(&matcher, first) ||
            (family->count == 1 && grid->font->strokes == DIGIT_STROKES))
            continue;
        family_improve(&matcher.family, grid, pictures);
        for (size_t i = 0; i < family->count; i++)
            wire_place(&matcher, family->members[i].place, family->members[i].shift);
        for (size_t i = 0; matcher.step && i < family->count; i++) {
            int shift = family->members[i].shift;
            for (size_t index = family->members[i].place; index-- && !matcher.is_done[index];) {
                wire_quiet_place(&matcher, index, shift -= matcher.step);
                if (!matcher.is_done[index])
                    break;
            }
        }
        share_points(&matcher);
        /* A lone starburst is mostly guesses, which must not bind the others. */
        if (family->count > 1)
            eliminate(grid, open);
    }
}
