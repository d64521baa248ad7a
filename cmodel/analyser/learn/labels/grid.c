#include "analyser/learn/labels/grid.h"

#include <stdlib.h>
#include <string.h>

/* A limit on the rounds keeps the time linear. The later rounds drop more labels at once. */
enum { CAREFUL_ROUNDS = 12, MAX_ROUNDS = 24 };
/* Besides a pixel, a part may be missing from the glass, and a mark may be printed on it. */
enum { PRINTED = -2, MISSING = -1 };

/* The trusted labels that want one part lit, and dark. */
struct demand {
    unsigned part;
    bool is_ever_lit;
    uint64_t lit[WORDS_FOR(MAX_LABELS)], dark[WORDS_FOR(MAX_LABELS)];
};

bool is_trusted(const struct label_grid *grid, size_t label)
{
    return bits_have(grid->trusted, label);
}

void distrust(struct label_grid *grid, size_t label)
{
    bits_remove(grid->trusted, label);
}

bool is_in_one_piece(const struct place *place, unsigned stroke)
{
    return other_half(stroke) != stroke && stroke != HT162X_STROKE_L &&
           place->spot[stroke] == place->spot[other_half(stroke)];
}

ht162x_pixel pixel_of_spot(const struct label_grid *grid, int spot)
{
    if (spot < 0)
        return 0;
    return HT162X_PIXEL((unsigned)spot / grid->commons, (unsigned)spot % grid->commons);
}

static void sort_pictures_by_spot(struct label_grid *grid)
{
    for (size_t label = 0; label < grid->set->count; label++) {
        const struct seen_picture *picture = &grid->set->labels[label].picture;
        bits_add(grid->trusted, label);
        for (int spot = 0; spot < grid->spot_count; spot++) {
            ht162x_pixel pixel = pixel_of_spot(grid, spot);
            uint64_t *sets = ht162x_pixel_lit(&picture->lit, pixel) ? grid->lit : grid->dark;
            if (ht162x_pixel_lit(&picture->known, pixel))
                bits_add(sets + (size_t)spot * grid->words, label);
        }
    }
}

struct label_grid *label_grid_new(const struct label_set *set, const struct label_font *font,
                                  const struct picture_set *pictures)
{
    struct label_grid *grid = calloc(1, sizeof *grid);
    if (!grid)
        return NULL;
    const ht162x_pixels ever_lit = picture_set_ever_lit(pictures);
    for (grid->commons = pictures->chip->coms; grid->commons > 1; grid->commons--)
        if (ever_lit.com[grid->commons - 1])
            break;
    grid->set = set;
    grid->font = font;
    grid->spot_count = (int)(pictures->chip->segs * grid->commons);
    grid->words = WORDS_FOR(set->count);
    grid->lit = calloc((size_t)grid->spot_count * grid->words, sizeof *grid->lit);
    grid->dark = calloc((size_t)grid->spot_count * grid->words, sizeof *grid->dark);
    grid->trusted = calloc(grid->words, sizeof *grid->trusted);
    grid->blame = calloc(set->count, sizeof *grid->blame);
    struct cell *cells = calloc(MAX_PLACES * set->count, sizeof *cells);
    grid->places[0].cells = cells;
    if (!grid->lit || !grid->dark || !grid->trusted || !grid->blame || !cells) {
        label_grid_free(grid);
        return NULL;
    }
    for (size_t i = 0; i < MAX_PLACES; i++)
        grid->places[i].cells = cells + i * set->count;
    sort_pictures_by_spot(grid);
    return grid;
}

void label_grid_free(struct label_grid *grid)
{
    free(grid->places[0].cells);
    free(grid->lit);
    free(grid->dark);
    free(grid->trusted);
    free(grid->blame);
    free(grid);
}

static void find_demand(const struct label_grid *grid, const struct place *place, unsigned part,
                        struct demand *demand)
{
    demand->part = part;
    demand->is_ever_lit = false;
    memset(demand->lit, 0, grid->words * sizeof *demand->lit);
    memset(demand->dark, 0, grid->words * sizeof *demand->dark);
    if (part >= grid->font->strokes && part < PART_POINT)
        return;
    for (size_t label = 0; label < grid->set->count; label++) {
        if (!is_trusted(grid, label))
            continue;
        struct shape shape = cell_shape(grid->font, place->cells[label]);
        if (shape.lit >> part & 1) {
            bits_add(demand->lit, label);
            demand->is_ever_lit = true;
        } else if (shape.dark >> part & 1) {
            bits_add(demand->dark, label);
        }
    }
}

/* One word of the set of labels that would be wrong if the part were `spot`. */
static uint64_t misfit_word(const struct label_grid *grid, const struct demand *demand, int spot,
                            size_t word)
{
    if (spot < 0)
        return spot == PRINTED ? demand->dark[word] : demand->lit[word];
    size_t at = (size_t)spot * grid->words + word;
    return (demand->lit[word] & grid->dark[at]) | (demand->dark[word] & grid->lit[at]);
}

/* Stops counting above `limit`. */
static size_t count_misfits(const struct label_grid *grid, const struct demand *demand, int spot,
                            size_t limit)
{
    if (spot == PRINTED && demand->part < PART_POINT)
        return SIZE_MAX;
    size_t count = 0;
    bool lights = spot < 0 || !demand->is_ever_lit;
    for (size_t word = 0; word < grid->words && count <= limit; word++) {
        count += count_ones(misfit_word(grid, demand, spot, word));
        lights = lights || demand->lit[word] & grid->lit[(size_t)spot * grid->words + word];
    }
    /* Otherwise a pixel that was never written would fit everything. */
    return lights ? count : SIZE_MAX;
}

static size_t fewest_misfits(const struct label_grid *grid, const struct demand *demand)
{
    size_t fewest = SIZE_MAX;
    for (int spot = PRINTED; spot < grid->spot_count && fewest; spot++) {
        size_t count = count_misfits(grid, demand, spot, fewest);
        fewest = count < fewest ? count : fewest;
    }
    return fewest;
}

size_t place_misfits(const struct label_grid *grid, const struct place *place)
{
    size_t sum = 0;
    for (unsigned part = 0; part < PARTS; part++) {
        struct demand demand;
        find_demand(grid, place, part, &demand);
        sum += fewest_misfits(grid, &demand);
    }
    return sum;
}

/* Blames the labels that contradict the best pixel for a part. Pixels that tie share the vote. */
static void blame_labels(struct label_grid *grid, const struct demand *demand)
{
    size_t fewest = fewest_misfits(grid, demand), count = 0;
    int best[MAX_PIXELS - PRINTED];
    for (int spot = PRINTED; fewest && spot < grid->spot_count; spot++)
        if (count_misfits(grid, demand, spot, fewest) == fewest)
            best[count++] = spot;
    for (size_t i = 0; i < count; i++)
        for (size_t word = 0; word < grid->words; word++)
            for (uint64_t rest = misfit_word(grid, demand, best[i], word); rest; rest &= rest - 1)
                grid->blame[64 * word + lowest_one(rest)] += 1 / (float)count;
}

/* Distrusts the labels with at least this share of the highest blame. False if none has any. */
static bool distrust_worst(struct label_grid *grid, float share)
{
    memset(grid->blame, 0, grid->set->count * sizeof *grid->blame);
    for (size_t i = 0; i < grid->place_count; i++)
        for (unsigned part = 0; part < PARTS; part++) {
            struct demand demand;
            find_demand(grid, &grid->places[i], part, &demand);
            blame_labels(grid, &demand);
        }
    float worst = 0;
    for (size_t label = 0; label < grid->set->count; label++)
        worst = grid->blame[label] > worst ? grid->blame[label] : worst;
    for (size_t label = 0; worst > 0 && label < grid->set->count; label++)
        if (grid->blame[label] >= share * worst)
            distrust(grid, label);
    return worst > 0;
}

static void match_place(const struct label_grid *grid, struct place *place)
{
    for (size_t label = 0; label < grid->set->count; label++) {
        if (!is_trusted(grid, label))
            continue;
        struct cell cell = place->cells[label];
        struct shape shape = cell_shape(grid->font, cell);
        place->showed[(int)cell.glyph] = true;
        place->showed_a_numeral |= is_numeral(cell.glyph);
        place->lit |= shape.lit;
        place->varies |= is_numeral(cell.glyph) ? shape.dark : 0;
    }
    place->varies &= place->lit;
    for (unsigned part = 0; part < PARTS; part++) {
        struct demand demand;
        find_demand(grid, place, part, &demand);
        for (int spot = 0; spot < grid->spot_count; spot++)
            if (count_misfits(grid, &demand, spot, 0) == 0)
                spots_add(&place->fitting[part], spot);
    }
}

bool label_grid_match(struct label_grid *grid)
{
    for (unsigned round = 0; distrust_worst(grid, round < CAREFUL_ROUNDS ? 0.99F : 0.4F); round++)
        if (round == MAX_ROUNDS)
            return false;
    for (size_t i = 0; i < grid->place_count; i++)
        match_place(grid, &grid->places[i]);
    return true;
}

unsigned count_stray_spots(const struct label_grid *grid, const struct spots *used)
{
    unsigned count = 0;
    for (int spot = 0; spot < grid->spot_count; spot++) {
        uint64_t lit = 0, dark = 0;
        for (size_t word = 0; word < grid->words; word++) {
            lit |= grid->lit[(size_t)spot * grid->words + word] & grid->trusted[word];
            dark |= grid->dark[(size_t)spot * grid->words + word] & grid->trusted[word];
        }
        count += lit && dark && !spots_have(used, spot);
    }
    return count;
}
