#include "analyser/learn/labels/unlabelled.h"

#include <string.h>

enum { PATTERNS = 1 << DIGIT_STROKES, ALL_NUMERALS = (1 << 10) - 1 };
/* These bound the time of the search, however many pictures there are. */
enum { MAX_SAMPLES = 512, MAX_TRIES = 20000 };

struct search {
    const struct label_grid *grid;
    const ht162x_pixels *samples[MAX_SAMPLES];
    size_t sample_count;
    /* [n][pattern]: whether some known shape has this pattern in its strokes 0 to n. */
    bool is_known[DIGIT_STROKES][PATTERNS];
    struct spots options[DIGIT_STROKES];
    bool may_be_missing[DIGIT_STROKES];
    int spots[DIGIT_STROKES], best[DIGIT_STROKES];
    size_t to_beat;
    unsigned tries;
};

static void take_samples(struct search *search, const struct picture_set *pictures)
{
    search->sample_count = pictures->count < MAX_SAMPLES ? pictures->count : MAX_SAMPLES;
    for (size_t i = 0; i < search->sample_count; i++)
        search->samples[i] = &pictures->pictures[i * pictures->count / search->sample_count].lit;
}

static void list_known_shapes(struct search *search, const struct place *place)
{
    for (unsigned pattern = 0; pattern < PATTERNS; pattern++) {
        char read = glyph_of_pattern(pattern, DIGIT_STROKES);
        bool is_known = is_numeral(read) || read == ' ' || read == '-';
        for (int glyph = 0; glyph < GLYPHS; glyph++) {
            struct shape shape = search->grid->font->shapes[glyph];
            is_known |= place->showed[glyph] && read != GLYPH_ANY && shape.lit &&
                        !(shape.lit & ~pattern) && !(shape.dark & pattern);
        }
        for (unsigned stroke = 0; is_known && stroke < DIGIT_STROKES; stroke++)
            search->is_known[stroke][pattern & ((2U << stroke) - 1)] = true;
    }
}

/* Adds one stroke to the patterns, and returns how many of them are then unknown. */
static size_t add_stroke(const struct search *search, unsigned stroke, int spot, uint8_t *patterns)
{
    ht162x_pixel pixel = pixel_of_spot(search->grid, spot);
    size_t unknown = 0;
    for (size_t i = 0; i < search->sample_count; i++) {
        patterns[i] &= (uint8_t)((1U << stroke) - 1);
        patterns[i] |= (uint8_t)(ht162x_pixel_lit(search->samples[i], pixel) << stroke);
        unknown += !search->is_known[stroke][patterns[i]];
    }
    return unknown;
}

static bool is_taken(const struct search *search, unsigned stroke, int spot)
{
    for (unsigned earlier = 0; earlier < stroke; earlier++)
        if (search->spots[earlier] == spot)
            return spot != NO_SPOT && spots_only(&search->options[stroke]) != spot;
    return false;
}

static void try_stroke(struct search *search, unsigned stroke, uint8_t *patterns)
{
    const struct spots *options = &search->options[stroke];
    int spot = NO_SPOT;
    do {
        if ((spot == NO_SPOT && !search->may_be_missing[stroke]) || is_taken(search, stroke, spot))
            continue;
        if (++search->tries > MAX_TRIES)
            return;
        size_t unknown = add_stroke(search, stroke, spot, patterns);
        search->spots[stroke] = spot;
        if (unknown < search->to_beat && stroke + 1 < DIGIT_STROKES) {
            try_stroke(search, stroke + 1, patterns);
        } else if (unknown < search->to_beat) {
            search->to_beat = unknown;
            memcpy(search->best, search->spots, sizeof search->best);
        }
    } while ((spot = spots_next(options, spot)) != NO_SPOT);
}

/* Returns how many samples the place cannot read, and which numerals it shows in the others. */
static size_t read_samples(const struct search *search, const struct place *place,
                           unsigned *numerals)
{
    uint8_t patterns[MAX_SAMPLES] = {0};
    bool seen[PATTERNS] = {false};
    size_t unknown = 0;
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        unknown = add_stroke(search, stroke, place->spot[stroke], patterns);
    for (size_t i = 0; i < search->sample_count; i++)
        seen[patterns[i]] = true;
    *numerals = 0;
    for (unsigned pattern = 0; pattern < PATTERNS; pattern++) {
        int glyph = seen[pattern] ? glyph_of_pattern(pattern, DIGIT_STROKES) : ' ';
        *numerals |= is_numeral((char)glyph) ? 1U << (glyph - '0') : 0;
    }
    return unknown;
}

static void list_options(struct search *search, const struct place *place,
                         const struct picture_set *pictures)
{
    const ht162x_pixels ever_lit = picture_set_ever_lit(pictures);
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++) {
        search->may_be_missing[stroke] = !(place->lit >> stroke & 1);
        FOR_EACH_SPOT (spot, &place->fitting[stroke])
            if (spot != place->spot[PART_POINT] && spot != place->spot[PART_COLON] &&
                ht162x_pixel_lit(&ever_lit, pixel_of_spot(search->grid, spot)))
                spots_add(&search->options[stroke], spot);
    }
}

/* Takes the pixel away from any other place. There it was only a guess, or this place would not
 * have had it as a choice. */
static void take_from_others(struct label_grid *grid, const struct place *place, int spot)
{
    for (struct place *other = grid->places; other < grid->places + grid->place_count; other++)
        for (unsigned part = 0; other != place && part < PARTS; part++)
            if (spot != NO_SPOT && other->spot[part] == spot) {
                other->spot[part] = NO_SPOT;
                other->sure &= ~(1U << part);
            }
}

void consult_unlabelled(struct label_grid *grid, struct place *place,
                        const struct picture_set *pictures)
{
    if (grid->font->strokes > DIGIT_STROKES) {
        for (unsigned part = 0; !place->lit && part < PARTS; part++)
            place->spot[part] = NO_SPOT;
        return;
    }
    struct search search = {.grid = grid};
    take_samples(&search, pictures);
    list_known_shapes(&search, place);
    size_t unknown = read_samples(&search, place, &place->numerals);
    if (!place->lit && (unknown || !place->numerals))
        for (unsigned part = 0; part < PARTS; part++)
            place->spot[part] = NO_SPOT;
    if (!place->lit)
        return;

    /* A few odd shapes, such as those of a word, do not outweigh the other digits' wiring. */
    if (place->is_in_step ? 4 * unknown > search.sample_count : unknown > 0) {
        list_options(&search, place, pictures);
        memcpy(search.best, place->spot, sizeof search.best);
        search.to_beat = (unknown + 1) / 2;
        try_stroke(&search, 0, (uint8_t[MAX_SAMPLES]){0});
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            if (place->spot[stroke] != search.best[stroke]) {
                place->by_pattern &= ~(1U << stroke);
                take_from_others(grid, place, search.best[stroke]);
            }
        memcpy(place->spot, search.best, sizeof search.best);
        unknown = read_samples(&search, place, &place->numerals);
    }
    /* Among few pictures, a stray pixel may stand in for a stroke by chance. */
    enum { ENOUGH_PICTURES = 60 };
    if (!unknown && place->numerals == ALL_NUMERALS && search.sample_count >= ENOUGH_PICTURES &&
        pictures->count > grid->set->count)
        place->sure |= PATTERNS - 1;
}
