#include "analyser/learn/labels/wiring.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/labels/pattern.h"
#include "analyser/learn/labels/unlabelled.h"

enum { UNLABELLED_PASSES = 3 };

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
            bool may_share = i == owner && grid->font->strokes > DIGIT_STROKES && part < PART_POINT;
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
    return (place->lit & STROKE_PARTS) | place->varies;
}

void eliminate(const struct label_grid *grid, choices *open)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < grid->place_count; i++)
            for (unsigned part = 0; part < PARTS; part++)
                if (has_bit(parts_with_a_pixel(&grid->places[i]), part))
                    changed |= claim(grid, open, i, part);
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

/* A guess may have taken the last pixel that fits a stroke. The labels still need the stroke. */
static void share_if_need_be(struct place *place)
{
    for (unsigned part = 0; part < PARTS; part++)
        if (has_bit(parts_with_a_pixel(place), part) && place->spot[part] == NO_SPOT) {
            place->spot[part] = spots_next(&place->fitting[part], NO_SPOT);
            place->sure &= ~(1U << part);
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
        grid->font->strokes > DIGIT_STROKES ||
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
    follow_patterns(grid, open, pictures);
    pick_spots(grid, open);
    free(open);
    /* Repeat, because a place may take a pixel from one that was already done. */
    for (int pass = 0; pass < UNLABELLED_PASSES; pass++)
        for (size_t i = grid->place_count; i-- > 0;)
            consult_unlabelled(grid, &grid->places[i], pictures);
    for (size_t i = 0; i < grid->place_count; i++) {
        share_if_need_be(&grid->places[i]);
        pick_steady_mark(grid, &grid->places[i], PART_POINT, pictures);
        pick_steady_mark(grid, &grid->places[i], PART_COLON, pictures);
    }
    return true;
}
