#include "analyser/learn/labels/wiring.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/labels/unlabelled.h"

enum { ALL_STROKES = (1 << DIGIT_STROKES) - 1, PATTERN_PASSES = 3, UNLABELLED_PASSES = 3 };

/* The pixels that are still in question for each part of each place. */
typedef struct spots choices[PARTS];

static bool has_bit(unsigned bits, unsigned bit)
{
    return bits >> bit & 1;
}

/* If a part has only one pixel left, removes it from the choices of the other parts. A part that
 * needs it too keeps it. */
static bool claim(const struct label_grid *grid, choices *open, size_t owner, unsigned owner_part)
{
    int spot = spots_only(&open[owner][owner_part]);
    bool changed = false;
    for (size_t i = 0; spot != NO_SPOT && i < grid->place_count; i++)
        for (unsigned part = 0; part < PARTS; part++) {
            bool is_lit = has_bit(grid->places[i].lit, part);
            /* The strokes of a starburst often share a pixel. */
            bool may_share = i == owner && grid->font.strokes > DIGIT_STROKES && is_lit;
            if (may_share || !spots_have(&open[i][part], spot) ||
                (is_lit && spots_only(&open[i][part]) == spot))
                continue;
            spots_remove(&open[i][part], spot);
            changed = true;
        }
    return changed;
}

/* A mark that is never dark may be printed, and so has no claim to a pixel. */
static unsigned parts_with_a_pixel(const struct place *place)
{
    return (place->lit & ((1 << PART_POINT) - 1)) | place->varies;
}

static void eliminate(const struct label_grid *grid, choices *open)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < grid->place_count; i++)
            for (unsigned part = 0; part < PARTS; part++)
                if (has_bit(parts_with_a_pixel(&grid->places[i]), part))
                    changed |= claim(grid, open, i, part);
    }
}

/* Those of `spots` that lie `step` after one of `others`. */
static struct spots in_step(const struct spots *spots, const struct spots *others, int step)
{
    struct spots kept = {{0}};
    FOR_EACH_SPOT (spot, spots)
        if (spots_have(others, spot - step))
            spots_add(&kept, spot);
    return kept;
}

static bool is_empty(struct spots spots)
{
    return spots_next(&spots, NO_SPOT) == NO_SPOT;
}

/* Whether the digit after `left` can be wired like it, `step` further on. */
static bool step_fits(choices *open, size_t left, int step)
{
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        if (is_empty(in_step(&open[left + 1][stroke], &open[left][stroke], step)))
            return false;
    return step != 0;
}

/* 0 unless exactly one step fits. */
static int only_step(const struct label_grid *grid, choices *open, size_t left)
{
    for (size_t i = left; i <= left + 1; i++)
        if (count_ones(grid->places[i].lit & ALL_STROKES) < 2)
            return 0;
    int found = 0;
    for (int step = -grid->spot_count; step < grid->spot_count; step++) {
        if (!step_fits(open, left, step))
            continue;
        if (found)
            return 0;
        found = step;
    }
    return found;
}

static bool is_last_digit(const struct label_grid *grid, size_t index)
{
    return index + 1 == grid->place_count || grid->places[index + 1].is_sign ||
           !grid->places[index + 1].lit;
}

static void copy_pattern(struct label_grid *grid, choices *open, size_t to, size_t from, int step)
{
    struct place *place = &grid->places[to];
    const struct place *model = &grid->places[from];
    /* A point that moves is likely to have places that the labels have not shown. */
    bool copies_point =
        has_bit(model->varies | model->by_pattern, PART_POINT) && !is_last_digit(grid, to);
    for (unsigned part = 0; part <= PART_POINT; part++) {
        if (part >= grid->font.strokes && (part < PART_POINT || !copies_point))
            continue;
        struct spots kept = in_step(&open[to][part], &open[from][part], step);
        if (!is_empty(kept))
            open[to][part] = kept;
        if (spots_only(&kept) != NO_SPOT)
            place->by_pattern |= 1U << part;
    }
}

/* Finds the distance in the RAM between each pair of neighbouring digits, and copies the wiring
 * across. If the labels leave a distance open, that of the nearest other pair is tried. */
static void follow_pattern(struct label_grid *grid, choices *open)
{
    int steps[MAX_PLACES] = {0};
    size_t pairs = grid->place_count - 1;
    for (size_t left = 0; left < pairs; left++)
        steps[left] = only_step(grid, open, left);
    for (size_t turn = 0; turn < 2 * pairs; turn++) {
        size_t left = turn < pairs ? turn : 2 * pairs - 1 - turn;
        if (grid->places[left].is_sign || grid->places[left + 1].is_sign)
            continue;
        for (size_t try = 0; try < 2 * pairs; try++) {
            size_t lender = try % 2 ? left + (try + 1) / 2 : left - try / 2;
            if (lender >= pairs || !steps[lender] || !step_fits(open, left, steps[lender]))
                continue;
            copy_pattern(grid, open, left + 1, left, steps[lender]);
            copy_pattern(grid, open, left, left + 1, -steps[lender]);
            break;
        }
    }
}

struct spots used_spots(const struct label_grid *grid, const struct place *except)
{
    struct spots used = {{0}};
    for (const struct place *place = grid->places; place < grid->places + grid->place_count;
         place++)
        for (unsigned part = 0; part < PARTS; part++)
            if (place != except && place->spot[part] != NO_SPOT)
                spots_add(&used, place->spot[part]);
    return used;
}

/* Strokes that touch on the glass tend to have pins side by side. */
static int distance_to_neighbours(const struct label_grid *grid, const struct place *place,
                                  unsigned part, int spot)
{
    static const char *const touching[DIGIT_STROKES] = {"bf", "ag", "dg", "ce", "dg", "ag", "bcef"};
    int sum = 0, commons = (int)grid->commons;
    for (const char *name = part < DIGIT_STROKES ? touching[part] : "cd"; *name; name++) {
        int other = place->spot[*name - 'a'];
        if (other != NO_SPOT)
            sum += abs(spot / commons - other / commons) + abs(spot % commons - other % commons);
    }
    return sum;
}

/* Strokes of one character share a pixel only if they must. */
static int nearest_free_spot(const struct label_grid *grid, const struct place *place,
                             unsigned part, const struct spots *spots)
{
    const struct spots used = used_spots(grid, NULL), by_others = used_spots(grid, place);
    int best = NO_SPOT, least = INT_MAX;
    FOR_EACH_SPOT (spot, spots) {
        bool is_used = spots_have(&used, spot);
        if (is_used && (spots_have(&by_others, spot) || part >= PART_POINT ||
                        spot == place->spot[PART_POINT] || spot == place->spot[PART_COLON]))
            continue;
        int distance = distance_to_neighbours(grid, place, part, spot) + is_used * MAX_PIXELS;
        if (distance < least) {
            least = distance;
            best = spot;
        }
    }
    return best;
}

/* Parts with only one choice go first. Each guess then removes a choice from the other parts. */
static void pick_spots(struct label_grid *grid, choices *open)
{
    enum { SETTLED, OPEN, NEVER_LIT, RANKS };
    for (int rank = 0; rank < RANKS; rank++)
        for (size_t i = 0; i < grid->place_count; i++)
            for (unsigned part = 0; part < PARTS; part++) {
                struct place *place = &grid->places[i];
                bool is_due = rank == NEVER_LIT
                                  ? has_bit(place->by_pattern & ~place->lit, part)
                                  : has_bit(parts_with_a_pixel(place), part) &&
                                        (rank == OPEN || spots_only(&open[i][part]) != NO_SPOT);
                if (!is_due || place->spot[part] != NO_SPOT)
                    continue;
                place->spot[part] = nearest_free_spot(grid, place, part, &open[i][part]);
                if (rank != OPEN || place->spot[part] == NO_SPOT)
                    continue;
                open[i][part] = (struct spots){{0}};
                spots_add(&open[i][part], place->spot[part]);
                eliminate(grid, open);
            }
}

/* The fitting pixels that are dark in every label without the mark, such as Err. None if every
 * label has the mark. */
static struct spots dark_in_words(const struct label_grid *grid, const struct place *place,
                                  unsigned part)
{
    struct spots dark = place->fitting[part];
    bool has_word = false;
    for (size_t i = 0; i < grid->set->count; i++) {
        const struct cell *cell = &place->cells[i];
        if (!is_trusted(grid, i) || cell->glyph == GLYPH_ANY || has_bit(cell->marks.lit, part))
            continue;
        has_word = true;
        FOR_EACH_SPOT (spot, &dark)
            if (ht162x_pixel_lit(&grid->set->labels[i].picture.lit, pixel_of_spot(grid, spot)))
                spots_remove(&dark, spot);
    }
    return has_word ? dark : (struct spots){{0}};
}

/* A point or colon that is in every number gets a leftover pixel. The first choice is one that goes
 * dark for words such as Err, and the second is one that is always lit. */
static void pick_steady_mark(const struct label_grid *grid, struct place *place, unsigned part,
                             const struct picture_set *pictures)
{
    if (!has_bit(place->lit & ~place->varies, part))
        return;
    struct spots steady = place->fitting[part];
    for (size_t i = 0; i < pictures->count; i++)
        FOR_EACH_SPOT (spot, &steady)
            if (!ht162x_pixel_lit(&pictures->pictures[i].lit, pixel_of_spot(grid, spot)))
                spots_remove(&steady, spot);
    const struct spots by_choice[] = {dark_in_words(grid, place, part), steady,
                                      place->fitting[part]};
    for (size_t i = 0; i < sizeof by_choice / sizeof by_choice[0] && place->spot[part] == NO_SPOT;
         i++)
        place->spot[part] = nearest_free_spot(grid, place, part, &by_choice[i]);
}

/* Whether another part needs the same pixel, which suggests a typo. Sharing is normal in a
 * starburst, and in a digit that only ever shows 1 or only 0. */
static bool is_contested(const struct label_grid *grid, choices *open, size_t owner,
                         unsigned owner_part)
{
    unsigned numerals = 0;
    for (int glyph = '0'; glyph <= '9'; glyph++)
        numerals += grid->places[owner].showed[glyph];
    bool may_share =
        grid->font.strokes > DIGIT_STROKES ||
        (numerals == 1 && (grid->places[owner].showed['0'] || grid->places[owner].showed['1']));
    int spot = spots_only(&open[owner][owner_part]);
    for (size_t i = 0; i < grid->place_count; i++)
        for (unsigned part = 0; part < PARTS; part++)
            if (has_bit(parts_with_a_pixel(&grid->places[i]), part) &&
                spots_only(&open[i][part]) == spot &&
                (i != owner || (part != owner_part && !may_share)))
                return true;
    return false;
}

bool label_grid_wire(struct label_grid *grid, const struct picture_set *pictures)
{
    choices *open = calloc(MAX_PLACES, sizeof *open);
    if (!open)
        return false;
    for (size_t i = 0; i < grid->place_count; i++)
        memcpy(open[i], grid->places[i].fitting, sizeof *open);
    eliminate(grid, open);
    for (size_t i = 0; i < grid->place_count; i++) {
        struct place *place = &grid->places[i];
        memcpy(place->fitting, open[i], sizeof *open);
        for (unsigned part = 0; part < PARTS; part++) {
            place->spot[part] = NO_SPOT;
            if (!has_bit(parts_with_a_pixel(place), part) || spots_only(&open[i][part]) == NO_SPOT)
                continue;
            *(is_contested(grid, open, i, part) ? &place->contested : &place->sure) |= 1U << part;
        }
    }
    for (int pass = 0; pass < PATTERN_PASSES && grid->place_count; pass++) {
        follow_pattern(grid, open);
        eliminate(grid, open);
    }
    pick_spots(grid, open);
    free(open);
    /* Repeat, because a place may take a pixel from one that was already done. */
    for (int pass = 0; pass < UNLABELLED_PASSES; pass++)
        for (size_t i = grid->place_count; i-- > 0;)
            consult_unlabelled(grid, &grid->places[i], pictures);
    for (size_t i = 0; i < grid->place_count; i++) {
        pick_steady_mark(grid, &grid->places[i], PART_POINT, pictures);
        pick_steady_mark(grid, &grid->places[i], PART_COLON, pictures);
    }
    return true;
}
