#include "analyser/learn/labels/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/learn/labels/doubts.h"
#include "analyser/learn/labels/layout.h"
#include "analyser/learn/labels/read_back.h"
#include "analyser/learn/labels/units.h"
#include "analyser/learn/labels/wiring.h"

enum { STROKES_OF_A_START = 4, GLYPHS_OF_A_START = 3 };

static bool is_printed(const struct place *place, unsigned part)
{
    return (place->lit & ~place->varies) >> part & 1 && place->spot[part] == NO_SPOT;
}

static bool point_is_in_colon(const struct label_grid *grid, const struct place *place,
                              ht162x_pixel point)
{
    for (size_t i = 0; i < grid->set->count; i++)
        if (is_trusted(grid, i) && place->cells[i].marks.lit >> PART_COLON & 1 &&
            !ht162x_pixel_lit(&grid->set->labels[i].picture.lit, point))
            return false;
    return place->spot[PART_COLON] != NO_SPOT;
}

static ht162x_character character_of(const struct label_grid *grid, const struct place *place)
{
    ht162x_character character = {0};
    for (unsigned stroke = 0; stroke < grid->font->strokes; stroke++)
        if (!is_in_one_piece(place, stroke))
            character.strokes[stroke] = pixel_of_spot(grid, place->spot[stroke]);
    character.point = is_printed(place, PART_POINT) ? HT162X_PRINTED
                                                    : pixel_of_spot(grid, place->spot[PART_POINT]);
    character.colon = is_printed(place, PART_COLON) ? HT162X_PRINTED
                                                    : pixel_of_spot(grid, place->spot[PART_COLON]);
    if (point_is_in_colon(grid, place, character.point)) {
        character.upper_dot = character.colon;
        character.colon = 0;
    }
    return character;
}

static bool is_on_glass(const struct place *place)
{
    unsigned wired = 0;
    for (unsigned part = 0; part < PARTS; part++)
        wired += place->spot[part] != NO_SPOT;
    return place->lit ? wired || is_printed(place, PART_POINT) || is_printed(place, PART_COLON)
                      : wired >= DIGIT_STROKES;
}

/* A shape that the font lacks can make a wrong pixel the only one that fits. */
static void doubt_odd_starbursts(struct label_grid *grid)
{
    for (struct place *place = grid->places; place < grid->places + grid->place_count; place++)
        for (size_t i = 0; place->sure & STROKE_PARTS && i < grid->set->count; i++) {
            unsigned pattern = 0;
            for (unsigned stroke = 0; stroke < STARBURST_STROKES; stroke++)
                if (ht162x_pixel_lit(&grid->set->labels[i].picture.lit,
                                     pixel_of_spot(grid, place->spot[stroke])))
                    pattern |= 1U << stroke;
            if (strokes_amiss(grid->font, place->cells[i].glyph, pattern))
                place->sure &= ~(unsigned)STROKE_PARTS;
        }
}

static void add_characters(const struct label_grid *grid, struct learnt *learnt)
{
    bool after_gap = false;
    for (const struct place *place = grid->places; place < grid->places + grid->place_count;
         place++) {
        after_gap |= place->starts_row;
        if (!is_on_glass(place)) {
            /* A blank in the same place in every label separates two numbers. */
            after_gap |= !place->is_sign && !place->is_spare && place->showed[' '] &&
                         learnt->character_count && !place[-1].is_spare;
            continue;
        }
        ht162x_character *character = &learnt->characters[learnt->character_count++];
        *character = character_of(grid, place);
        character->starts_row = after_gap && learnt->character_count > 1;
        after_gap = false;
        for (int glyph = 0; glyph < GLYPHS; glyph++)
            learnt->has_letters |= place->showed[glyph] && is_alpha(glyph);
        add_place_doubts(grid, place, learnt);
    }
}

/* Letters that are not wired in step with a neighbour, and pixels that two places use. */
static size_t count_makeshifts(const struct label_grid *grid)
{
    size_t count = 0;
    for (const struct place *place = grid->places; place < grid->places + grid->place_count;
         place++) {
        const struct spots by_others = used_spots(grid, place);
        count += !place->showed_a_numeral && !place->is_in_step && count_ones(place->lit) > 1;
        for (unsigned part = 0; part < PARTS; part++)
            count += spots_have(&by_others, place->spot[part]);
    }
    return count;
}

static bool has_a_settled_digit(const struct label_grid *grid)
{
    for (const struct place *place = grid->places; place < grid->places + grid->place_count;
         place++) {
        unsigned glyphs = 0;
        for (int glyph = 0; glyph < GLYPHS; glyph++)
            glyphs += place->showed[glyph];
        if (count_ones(place->sure) >= STROKES_OF_A_START ||
            (place->by_pattern && glyphs >= GLYPHS_OF_A_START))
            return true;
    }
    return false;
}

/* Each label halves the odds that an unrelated pixel fits a stroke. If some labels were dropped,
 * the rest were picked to agree, so the test is stricter. */
static bool could_fit_by_chance(const struct label_grid *grid, size_t trusted, bool were_picked)
{
    const struct spots used = used_spots(grid, NULL);
    double odds = ldexp(count_stray_spots(grid, &used) + were_picked, -(int)trusted);
    return odds > (were_picked ? 1.0 / 16 : 1.0 / 2);
}

/* One way to take the labels, and what came of it. */
struct attempt {
    enum unit_style style;
    bool solved;
    size_t read_back, trusted, makeshifts;
    struct learnt learnt;
    struct error error;
};

struct solver {
    const struct label_set *labels;
    const struct picture_set *pictures;
    struct units units;
    struct label_set restyled;
    struct label_font font;
    struct attempt best, next;
    bool lacks_memory;
};

static bool solve(struct solver *solver, struct label_grid *grid, struct attempt *attempt)
{
    struct error *error = &attempt->error;
    label_grid_lay_out(grid);
    size_t count = grid->set->count, wrong = count;
    if (label_grid_match(grid)) {
        solver->lacks_memory |= !label_grid_wire(grid, solver->pictures);
        if (solver->lacks_memory)
            return false;
        if (grid->font->strokes > DIGIT_STROKES)
            doubt_odd_starbursts(grid);
        add_characters(grid, &attempt->learnt);
        attempt->makeshifts = count_makeshifts(grid);
        wrong = read_labels_back(grid, solver->labels, &attempt->learnt);
        attempt->read_back = count - wrong - attempt->learnt.unread_labels;
    }
    for (size_t i = 0; i < count; i++)
        attempt->trusted += is_trusted(grid, i);

    bool is_chance = could_fit_by_chance(grid, attempt->trusted, wrong > 0);
    if (3 * wrong > count || (wrong && is_chance))
        return FAIL(error,
                    "the labels do not fit the images: no wiring was found that agrees with enough "
                    "of the %zu. Check that each label is what the display read at that moment, "
                    "and that --chip is right, or add more labels",
                    count);
    if (is_chance || !has_a_settled_digit(grid))
        return FAIL(error,
                    "too few different labels: with %s%zu, no digit's strokes can be told apart. "
                    "Label about 16 readings that differ as much as they can",
                    count > 1 ? "these " : "", count);
    return true;
}

/* Fills `solver->next`. */
static void try_style(struct solver *solver, enum unit_style style)
{
    struct attempt *attempt = memset(&solver->next, 0, sizeof solver->next);
    attempt->style = style;
    for (size_t i = 0; i < solver->labels->count; i++) {
        solver->restyled.labels[i] = solver->labels->labels[i];
        restyle_units(solver->restyled.labels[i].text, &solver->units, style);
    }
    struct label_grid *grid = label_grid_new(&solver->restyled, &solver->font, solver->pictures);
    solver->lacks_memory |= !grid;
    if (!grid)
        return;
    attempt->solved = solve(solver, grid, attempt);
    label_grid_free(grid);
}

/* Any few icons can pass for a unit's strokes, so its characters must be wired like the digits. */
static bool is_better(const struct attempt *next, const struct attempt *best, size_t labels_needed)
{
    if (!next->solved || next->read_back < labels_needed)
        return false;
    if (!best->solved || next->read_back > best->read_back + 1)
        return true;
    const bool adds_characters = next->learnt.character_count > best->learnt.character_count;
    if (adds_characters && next->style != best->style && next->makeshifts)
        return false;
    if (next->read_back != best->read_back)
        return next->read_back > best->read_back;
    return adds_characters || next->trusted > best->trusted;
}

/* More strokes can explain a typo away, so one contradicted label is no reason for them. */
static void try_font(struct solver *solver, unsigned strokes)
{
    const struct attempt *best = &solver->best;
    const size_t needed = best->solved ? best->read_back + 1 + !best->learnt.unread_labels : 0;
    if (needed > solver->labels->count)
        return;
    label_font_init(&solver->font, strokes);
    for (enum unit_style style = 0; style < UNIT_STYLES; style++) {
        if (!is_worth_trying(&solver->units, style))
            continue;
        try_style(solver, style);
        if ((strokes == DIGIT_STROKES && !style) || is_better(&solver->next, best, needed))
            solver->best = solver->next;
    }
}

bool learn_from_labels(const struct label_set *labels, const struct picture_set *pictures,
                       struct learnt *learnt, struct error *error)
{
    struct solver *solver = calloc(1, sizeof *solver);
    struct label *copies = malloc(labels->count * sizeof *copies);
    bool solved = false;
    if (solver && copies) {
        solver->labels = labels;
        solver->pictures = pictures;
        for (size_t i = 0; i < labels->count; i++)
            add_units(&solver->units, labels->labels[i].text);
        solver->restyled = (struct label_set){.labels = copies, .count = labels->count};
        try_font(solver, DIGIT_STROKES);
        try_font(solver, STARBURST_STROKES);
        *learnt = solver->best.learnt;
        *error = solver->best.error;
        solved = solver->best.solved;
    }
    if (!solver || !copies || solver->lacks_memory)
        solved = FAIL(error, "out of memory");
    free(copies);
    free(solver);
    return solved;
}
