#include "analyser/learn/labels/layout.h"

#include <string.h>

#include "analyser/base/ascii.h"

enum { MAX_FIELDS = 32 };

/* In each of these the usual case comes first, and wins a tie. */
enum splitting { AS_WRITTEN, TRIMMED, INTO_WORDS, SPLITTINGS };
enum alignment { RIGHT, NUMBERS_RIGHT, LEFT, ALIGNMENTS };
enum minus { FLOATING, OWN_PLACE, FIRST_DIGIT, MINUSES };

struct style {
    enum alignment alignment;
    enum minus minus;
};

struct layout {
    bool drops_units;
    enum splitting splitting;
    size_t field_count;
    struct style styles[MAX_FIELDS];
    size_t misfits;
};

/* What one label has in one field. */
struct word {
    const struct cell *cells;
    size_t count;
    bool is_number;
    bool has_minus; /* which is then not among the cells */
};

static size_t skip_blanks(const struct cells *cells, size_t at)
{
    while (at < cells->count && is_blank_cell(cells->at[at]))
        at++;
    return at;
}

/* A minus sign belongs to the number after it, even across blanks. */
static size_t skip_minus(const struct cells *cells, size_t at)
{
    if (at == cells->count || cells->at[at].glyph != '-' || cells->at[at].marks.lit)
        return at;
    size_t next = skip_blanks(cells, at + 1);
    return next < cells->count && is_numeral(cells->at[next].glyph) ? next : at;
}

/* Returns how many words there are, and the bounds of the one that is `wanted`. */
static size_t find_word(const struct cells *cells, size_t wanted, size_t *start, size_t *end)
{
    size_t count = 0;
    for (size_t at = skip_blanks(cells, 0); at < cells->count; at = skip_blanks(cells, at)) {
        size_t first = at;
        for (at = skip_minus(cells, at); at < cells->count && !is_blank_cell(cells->at[at]);)
            at++;
        if (count++ == wanted) {
            *start = first;
            *end = at;
        }
    }
    return count;
}

static size_t usual_word_count(const struct label_grid *grid, bool drops_units)
{
    size_t labels_with[MAX_LABEL_BYTES] = {0}, usual = 1, unused;
    for (size_t label = 0; label < grid->set->count; label++) {
        struct cells cells;
        label_cells(grid->set->labels[label].text, drops_units, &cells);
        labels_with[find_word(&cells, 0, &unused, &unused)]++;
    }
    for (size_t count = 2; count <= MAX_FIELDS; count++)
        usual = labels_with[count] >= labels_with[usual] && labels_with[count] ? count : usual;
    return usual;
}

/* False if the label has the wrong number of words, because its fields cannot then be matched. */
static bool take_word(const char *text, const struct layout *layout, size_t field,
                      struct cells *cells, struct word *word)
{
    label_cells(text, layout->drops_units, cells);
    size_t start = 0, end = cells->count;
    if (layout->splitting == INTO_WORDS) {
        if (find_word(cells, field, &start, &end) != layout->field_count)
            return false;
    } else if (layout->splitting == TRIMMED) {
        start = skip_blanks(cells, 0);
        while (end > start && is_blank_cell(cells->at[end - 1]))
            end--;
    }
    size_t first = skip_blanks(cells, start), number = skip_minus(cells, first);
    *word = (struct word){.has_minus = number > first && layout->styles[field].minus != FLOATING};
    start = word->has_minus ? number : start;
    word->cells = cells->at + start;
    word->count = end - start;
    for (size_t i = 0; i < word->count; i++)
        word->is_number |= is_numeral(word->cells[i].glyph);
    return true;
}

static size_t field_width(const struct label_grid *grid, const struct layout *layout, size_t field)
{
    size_t width = 0;
    for (size_t label = 0; label < grid->set->count; label++) {
        struct cells cells;
        struct word word;
        if (!take_word(grid->set->labels[label].text, layout, field, &cells, &word))
            continue;
        size_t count = word.count + (word.has_minus && layout->styles[field].minus == FIRST_DIGIT);
        width = count > width ? count : width;
    }
    return width;
}

/* `places` are the sign, a spare digit, and then `width` digits. */
static void put_word(struct place *places, size_t width, size_t label, const struct word *word,
                     struct style style)
{
    bool in_first_digit = word->has_minus && style.minus == FIRST_DIGIT;
    bool to_left =
        style.alignment == LEFT || (style.alignment == NUMBERS_RIGHT && !word->is_number);
    size_t start = 2 + (to_left ? in_first_digit : width - word->count);
    for (size_t i = 0; i < 2 + width; i++) {
        struct cell *cell = &places[i].cells[label];
        *cell = i >= start && i < start + word->count ? word->cells[i - start] : BLANK_CELL;
        /* Nobody writes down a printed point that stands in the middle of "Err". */
        if (!word->is_number)
            cell->marks.dark = 0;
    }
    if (word->has_minus)
        places[in_first_digit ? 2 : 0].cells[label].glyph = '-';
}

/* Adds the places of a field to the grid, and returns their misfits. */
static size_t add_field(struct label_grid *grid, const struct layout *layout, size_t field)
{
    size_t width = field_width(grid, layout, field), misfits = 0;
    if (grid->place_count + 2 + width > MAX_PLACES)
        return SIZE_MAX / MAX_FIELDS;
    struct place *places = grid->places + grid->place_count;
    grid->place_count += 2 + width;
    for (size_t label = 0; label < grid->set->count; label++) {
        struct cells cells;
        struct word word;
        if (take_word(grid->set->labels[label].text, layout, field, &cells, &word))
            put_word(places, width, label, &word, layout->styles[field]);
        else
            for (size_t i = 0; i < 2 + width; i++)
                places[i].cells[label] = UNKNOWN_CELL;
    }
    for (size_t i = 0; i < 2 + width; i++) {
        places[i].starts_row = i == 0 && field > 0;
        places[i].is_sign = i == 0;
        places[i].is_spare = i == 1;
        misfits += place_misfits(grid, &places[i]);
    }
    return misfits;
}

static size_t choose_style(struct label_grid *grid, struct layout *layout, size_t field)
{
    size_t fewest = SIZE_MAX;
    struct style best = {0};
    for (enum alignment alignment = 0; alignment < ALIGNMENTS; alignment++)
        for (enum minus minus = 0; minus < MINUSES && fewest; minus++) {
            layout->styles[field] = (struct style){alignment, minus};
            grid->place_count = 0;
            size_t misfits = add_field(grid, layout, field);
            if (misfits < fewest) {
                fewest = misfits;
                best = layout->styles[field];
            }
        }
    layout->styles[field] = best;
    return fewest;
}

static bool has_letters(const struct label_set *set)
{
    for (size_t label = 0; label < set->count; label++)
        for (const char *at = set->labels[label].text; *at; at++)
            if (is_alpha(*at) || *at == '%' || *at & 0x80)
                return true;
    return false;
}

static struct layout choose_layout(struct label_grid *grid, unsigned strokes)
{
    label_font_init(&grid->font, strokes);
    struct layout best = {.misfits = SIZE_MAX};
    for (int drops_units = 0; drops_units <= has_letters(grid->set); drops_units++)
        for (enum splitting splitting = 0; splitting < SPLITTINGS && best.misfits; splitting++) {
            struct layout layout = {drops_units, splitting, .field_count = 1};
            if (splitting == INTO_WORDS)
                layout.field_count = usual_word_count(grid, drops_units);
            if (splitting == INTO_WORDS && layout.field_count == 1)
                continue;
            for (size_t field = 0; field < layout.field_count; field++)
                layout.misfits += choose_style(grid, &layout, field);
            /* Fewer characters always fit a little better, so dropping units must help a lot. */
            if (layout.misfits < (drops_units > best.drops_units ? best.misfits / 2 : best.misfits))
                best = layout;
        }
    return best;
}

void label_grid_lay_out(struct label_grid *grid)
{
    struct layout layout = choose_layout(grid, DIGIT_STROKES);
    if (layout.misfits && has_letters(grid->set)) {
        struct layout starburst = choose_layout(grid, STARBURST_STROKES);
        if (starburst.misfits < layout.misfits / 2)
            layout = starburst;
        else
            label_font_init(&grid->font, DIGIT_STROKES);
    }
    grid->drops_units = layout.drops_units;
    grid->place_count = 0;
    for (size_t field = 0; field < layout.field_count; field++)
        add_field(grid, &layout, field);
    for (size_t label = 0; label < grid->set->count; label++)
        if (!grid->place_count || grid->places[0].cells[label].glyph == GLYPH_ANY)
            distrust(grid, label);
}
