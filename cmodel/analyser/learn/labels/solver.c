#include "analyser/learn/labels/solver.h"

#include <math.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/learn/labels/doubts.h"
#include "analyser/learn/labels/layout.h"
#include "analyser/learn/labels/wiring.h"

enum { MAX_NAMED_LABELS = 20, STROKES_OF_A_START = 4 };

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
    for (unsigned stroke = 0; stroke < grid->font.strokes; stroke++)
        character.strokes[stroke] = pixel_of_spot(grid, place->spot[stroke]);
    /* A middle bar in one piece is g alone. */
    if (character.strokes[HT162X_STROKE_G2] == character.strokes[HT162X_STROKE_G])
        character.strokes[HT162X_STROKE_G2] = 0;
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

/* Reports each dropped label that the panel reads differently, and returns how many there are. One
 * that differs only in its blanks is not wrong. */
static size_t name_wrong_labels(const struct label_grid *grid, struct learnt *learnt)
{
    const ht162x_panel panel = learnt_panel(learnt);
    size_t wrong = 0;
    for (size_t i = 0; i < grid->set->count; i++) {
        const struct label *label = &grid->set->labels[i];
        char reading[HT162X_TEXT_SIZE];
        if (is_trusted(grid, i) ||
            label_agrees(&grid->font, label->text, grid->drops_units,
                         ht162x_panel_text(&panel, &label->picture.lit, reading)))
            continue;
        if (++wrong <= MAX_NAMED_LABELS)
            learnt_doubt(learnt, 0,
                         "The label on line %lu contradicts the rest and was left out. It says "
                         "\"%.100s\", but its image reads \"%.100s\".",
                         label->line, label->text, reading);
    }
    if (wrong > MAX_NAMED_LABELS)
        learnt_doubt(learnt, 0, "Another %zu labels contradict the rest and were left out.",
                     wrong - MAX_NAMED_LABELS);
    return wrong;
}

static bool has_a_settled_digit(const struct label_grid *grid)
{
    for (size_t i = 0; i < grid->place_count; i++)
        if (count_ones(grid->places[i].sure | grid->places[i].by_pattern) >= STROKES_OF_A_START)
            return true;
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

static bool solve(struct label_grid *grid, const struct picture_set *pictures,
                  struct learnt *learnt, struct error *error)
{
    label_grid_lay_out(grid);
    size_t count = grid->set->count, wrong = count, trusted = 0;
    if (label_grid_match(grid)) {
        if (!label_grid_wire(grid, pictures))
            return FAIL(error, "out of memory");
        add_characters(grid, learnt);
        wrong = name_wrong_labels(grid, learnt);
    }
    for (size_t i = 0; i < count; i++)
        trusted += is_trusted(grid, i);

    bool is_chance = could_fit_by_chance(grid, trusted, wrong > 0);
    if (3 * wrong > count || (wrong && is_chance))
        return FAIL(error,
                    "the labels do not fit the images: no wiring was found that agrees with enough "
                    "of the %zu. Check that each label is what the display read at that moment, "
                    "and that --chip is right, or add more labels",
                    count);
    if (is_chance || !has_a_settled_digit(grid))
        return FAIL(error,
                    "too few different labels: with %s%zu, no digit's strokes can be told apart. "
                    "Label about 16 readings in which every digit changes",
                    count > 1 ? "these " : "", count);
    return true;
}

bool learn_from_labels(const struct label_set *labels, const struct picture_set *pictures,
                       struct learnt *learnt, struct error *error)
{
    struct label_grid *grid = label_grid_new(labels, pictures);
    if (!grid)
        return FAIL(error, "out of memory");
    bool solved = solve(grid, pictures, learnt, error);
    label_grid_free(grid);
    return solved;
}
