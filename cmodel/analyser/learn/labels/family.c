#include "analyser/learn/labels/family.h"

#include <string.h>

#include "analyser/base/random.h"
#include "analyser/learn/labels/wiring.h"
#include "analyser/learn/neatness.h"

/* These bound the time, however many labels and pictures there are. */
enum { MAX_SAMPLES = 1024, MAX_ROUNDS = 8, MAX_STARTS = 6 };
/* What a wiring pays for each fault, beside its untidiness. */
enum { WRONG_STROKE = 400, UNREADABLE = 100, STOLEN_PIXEL = 60, SHARED_PIXEL = 40, SPLIT_BAR = 12 };

/* One member in one picture. */
struct sample {
    const ht162x_pixels *lit;
    int shift;
    char glyph; /* GLYPH_ANY without a label */
    unsigned pattern;
};

struct climb {
    const struct label_grid *grid;
    struct family *family;
    struct spots used; /* by other places */
    struct sample samples[2 * MAX_SAMPLES];
    size_t sample_count;
};

/* Finds the stroke a spot, if need be by moving the stroke that has it.
 * NOLINTNEXTLINE(misc-no-recursion): it goes seven deep. */
static bool augment(struct family *family, unsigned stroke, struct spots *tried)
{
    FOR_EACH_SPOT (spot, &family->options[stroke]) {
        if (spots_have(tried, spot))
            continue;
        spots_add(tried, spot);
        unsigned owner = 0;
        while (owner < DIGIT_STROKES && family->spot[owner] != spot)
            owner++;
        if (owner == DIGIT_STROKES || augment(family, owner, tried)) {
            family->spot[stroke] = spot;
            return true;
        }
    }
    return false;
}

/* Where a stroke has one option left, no stroke of another member may fall on its pixel. */
static void avoid_overlaps(struct family *family, unsigned strokes)
{
    for (unsigned settled = 0; settled < strokes; settled++) {
        const int spot =
            family->lit >> settled & 1 ? spots_only(&family->options[settled]) : NO_SPOT;
        for (size_t i = 0; spot != NO_SPOT && i < family->count * family->count; i++) {
            const int apart =
                family->members[i / family->count].shift - family->members[i % family->count].shift;
            for (unsigned stroke = 0; apart && stroke < strokes; stroke++)
                if (spots_have(&family->options[stroke], spot + apart))
                    spots_remove(&family->options[stroke], spot + apart);
        }
    }
}

bool family_match(struct family *family, unsigned strokes)
{
    avoid_overlaps(family, strokes);
    for (unsigned stroke = 0; stroke < STARBURST_STROKES; stroke++)
        family->spot[stroke] = NO_SPOT;
    for (unsigned stroke = 0; stroke < strokes; stroke++) {
        if (!(family->lit >> stroke & 1))
            continue;
        if (strokes > DIGIT_STROKES)
            family->spot[stroke] = spots_next(&family->options[stroke], NO_SPOT);
        else
            augment(family, stroke, &(struct spots){{0}});
        if (family->spot[stroke] == NO_SPOT)
            return false;
    }
    return true;
}

static void take_samples(struct climb *climb, const struct picture_set *pictures)
{
    const struct label_grid *grid = climb->grid;
    const size_t room = MAX_SAMPLES / climb->family->count;
    const size_t labelled = grid->set->count < room ? grid->set->count : room;
    const size_t others = pictures->count < room / 2 ? pictures->count : room / 2;
    for (size_t member = 0; member < climb->family->count; member++) {
        const struct cell *cells = grid->places[climb->family->members[member].place].cells;
        const int shift = climb->family->members[member].shift;
        for (size_t i = 0; i < labelled; i++) {
            size_t label = i * grid->set->count / labelled;
            if (is_trusted(grid, label))
                climb->samples[climb->sample_count++] = (struct sample){
                    &grid->set->labels[label].picture.lit, shift, cells[label].glyph, 0};
        }
        for (size_t i = 0; i < others; i++)
            climb->samples[climb->sample_count++] = (struct sample){
                &pictures->pictures[i * pictures->count / others].lit, shift, GLYPH_ANY, 0};
    }
}

static void move_stroke(struct climb *climb, unsigned stroke, int spot)
{
    climb->family->spot[stroke] = spot;
    for (struct sample *at = climb->samples; at < climb->samples + climb->sample_count; at++) {
        bool lit = spot != NO_SPOT &&
                   ht162x_pixel_lit(at->lit, pixel_of_spot(climb->grid, spot + at->shift));
        at->pattern = (at->pattern & ~(1U << stroke)) | (unsigned)lit << stroke;
    }
}

static int cost_of_reading(const struct label_font *font, const struct sample *sample)
{
    if (sample->glyph == GLYPH_ANY)
        return bits_have(font->readable, sample->pattern) ? 0 : UNREADABLE;
    return WRONG_STROKE * (int)strokes_amiss(font, sample->glyph, sample->pattern);
}

/* Two halves of a bar often share a pixel. Other strokes seldom do. */
static int cost_of_sharing(const struct climb *climb)
{
    const struct family *family = climb->family;
    struct spots used = climb->used;
    int cost = 0;
    for (unsigned stroke = 0; stroke < climb->grid->font->strokes; stroke++) {
        const int spot = family->spot[stroke];
        unsigned first = 0;
        while (family->spot[first] != spot)
            first++;
        if (spot != NO_SPOT && first < stroke)
            cost += (first == other_half(stroke) ? SPLIT_BAR : SHARED_PIXEL) * (int)family->count;
        for (size_t i = 0; spot != NO_SPOT && first == stroke && i < family->count; i++) {
            cost += spots_have(&used, spot + family->members[i].shift) ? STOLEN_PIXEL : 0;
            spots_add(&used, spot + family->members[i].shift);
        }
    }
    return cost;
}

/* Stops adding at `limit`. */
static int cost_of_wiring(const struct climb *climb, int limit)
{
    int cost = cost_of_sharing(climb) +
               untidiness(climb->family->spot, climb->grid->font->strokes, climb->grid->commons);
    for (size_t i = 0; i < climb->sample_count && cost < limit; i++)
        cost += cost_of_reading(climb->grid->font, &climb->samples[i]);
    return cost;
}

static bool may_take(const struct family *family, unsigned stroke, int spot)
{
    return spot == NO_SPOT ? !(family->lit >> stroke & 1)
                           : spots_have(&family->options[stroke], spot);
}

/* Gives the stroke this spot, and `other` the one that it leaves. Undoes that if it is no gain. */
static bool try_move(struct climb *climb, unsigned stroke, unsigned other, int spot, int *cost)
{
    const int old = climb->family->spot[stroke], others_old = climb->family->spot[other];
    if (other != stroke)
        move_stroke(climb, other, old);
    move_stroke(climb, stroke, spot);
    int new_cost = cost_of_wiring(climb, *cost);
    if (new_cost < *cost) {
        *cost = new_cost;
        return true;
    }
    if (other != stroke)
        move_stroke(climb, other, others_old);
    move_stroke(climb, stroke, old);
    return false;
}

static bool improve_stroke(struct climb *climb, unsigned stroke, int *cost)
{
    const struct family *family = climb->family;
    bool improved = false;
    for (int spot = NO_SPOT; spot < climb->grid->spot_count; spot++)
        for (unsigned other = 0; other < climb->grid->font->strokes; other++)
            if (spot != family->spot[stroke] && may_take(family, stroke, spot) &&
                (other == stroke || (spot != NO_SPOT && family->spot[other] == spot &&
                                     may_take(family, other, family->spot[stroke]))))
                improved |= try_move(climb, stroke, other, spot, cost);
    return improved;
}

/* Returns the cost at which no move helps. */
static int climb_from(struct climb *climb, const int spots[STARBURST_STROKES])
{
    const unsigned strokes = climb->grid->font->strokes;
    for (unsigned stroke = 0; stroke < strokes; stroke++)
        move_stroke(climb, stroke, spots[stroke]);
    int cost = cost_of_wiring(climb, INT32_MAX);
    bool improved = true;
    for (int round = 0; improved && round < MAX_ROUNDS; round++) {
        improved = false;
        for (unsigned stroke = 0; stroke < strokes; stroke++)
            improved |= improve_stroke(climb, stroke, &cost);
    }
    return cost;
}

static int any_option(const struct spots *options, struct random *random)
{
    int spot = spots_next(options, NO_SPOT);
    for (unsigned skipped = random_below(random, spots_count(options)); skipped; skipped--)
        spot = spots_next(options, spot);
    return spot;
}

/* A wiring may need two strokes to move at once, so start afresh while it reads badly. */
void family_improve(struct family *family, const struct label_grid *grid,
                    const struct picture_set *pictures)
{
    struct climb climb = {.grid = grid, .family = family, .used = used_spots(grid, NULL)};
    struct random random = {0};
    int start[STARBURST_STROKES], best[STARBURST_STROKES], least = INT32_MAX;
    take_samples(&climb, pictures);
    memcpy(start, family->spot, sizeof start);
    memcpy(best, start, sizeof best);
    for (int turn = 0; turn < MAX_STARTS && least >= WRONG_STROKE; turn++) {
        const int cost = climb_from(&climb, start);
        if (cost < least) {
            least = cost;
            memcpy(best, family->spot, sizeof best);
        }
        for (unsigned stroke = 0; stroke < grid->font->strokes; stroke++)
            if (start[stroke] != NO_SPOT)
                start[stroke] = any_option(&family->options[stroke], &random);
    }
    memcpy(family->spot, best, sizeof best);
}
