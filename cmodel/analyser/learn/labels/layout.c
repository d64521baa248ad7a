#include "analyser/learn/labels/layout.h"

enum { MAX_FIELDS = 32 };

/* In each of these the usual case comes first, and wins a tie. */
enum splitting { AS_WRITTEN, TRIMMED, INTO_WORDS, SPLITTINGS };
enum alignment { RIGHT, NUMBERS_RIGHT, LEFT, ALIGNMENTS };
enum minus { FLOATING, CLOSED_UP, OWN_PLACE, FIRST_DIGIT, MINUSES };

struct style {
    enum alignment alignment;
    enum minus minus;
};

struct layout {
    size_t widest; /* a longer word is a slip */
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

static size_t usual_word_count(const struct label_grid *grid)
{
    size_t labels_with[MAX_LABEL_BYTES] = {0}, usual = 1, unused;
    for (size_t label = 0; label < grid->set->count; label++) {
        struct cells cells;
        label_cells(grid->set->labels[label].text, &cells);
        labels_with[find_word(&cells, 0, &unused, &unused)]++;
    }
    for (size_t count = 2; count <= MAX_FIELDS; count++)
        usual = labels_with[count] >= labels_with[usual] && labels_with[count] ? count : usual;
    return usual;
}

/* False if the word is far too long, or the label has the wrong number of words. */
static bool take_word(const char *text, const struct layout *layout, size_t field,
                      struct cells *cells, struct word *word)
{
    label_cells(text, cells);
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
    return word->count <= layout->widest;
}

static size_t field_width(const struct label_grid *grid, const struct layout *layout, size_t field)
{
    size_t width = 0;
    for (size_t label = 0; label < grid->set->count; label++) {
        struct cells cells;
        struct word word;
        if (!take_word(grid->set->labels[label].text, layout, field, &cells, &word))
            continue;
        size_t count = word.count + (word.has_minus && layout->styles[field].minus != OWN_PLACE);
        width = count > width ? count : width;
    }
    return width;
}

/* `places` are the sign, a spare digit, and then `width` digits. */
static void put_word(struct place *places, size_t width, size_t label, const struct word *word,
                     struct style style)
{
    bool in_a_digit = word->has_minus && style.minus != OWN_PLACE;
    bool to_left =
        style.alignment == LEFT || (style.alignment == NUMBERS_RIGHT && !word->is_number);
    size_t start = 2 + (to_left ? in_a_digit : width - word->count);
    for (size_t i = 0; i < 2 + width; i++) {
        struct cell *cell = &places[i].cells[label];
        *cell = i >= start && i < start + word->count ? word->cells[i - start] : BLANK_CELL;
        /* Nobody writes down a printed point that stands in the middle of "Err". */
        if (!word->is_number)
            cell->marks.dark = 0;
    }
    const size_t sign[MINUSES] = {[CLOSED_UP] = start - 1, [OWN_PLACE] = 0, [FIRST_DIGIT] = 2};
    if (word->has_minus)
        places[sign[style.minus]].cells[label].glyph = '-';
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

/* Well above the length of nine labels in ten. */
static size_t widest_word(const struct label_set *set)
{
    size_t labels_with[MAX_LABEL_BYTES + 1] = {0}, length = 0;
    for (size_t label = 0; label < set->count; label++) {
        struct cells cells;
        label_cells(set->labels[label].text, &cells);
        labels_with[cells.count]++;
    }
    for (size_t shorter = labels_with[0]; shorter < set->count * 9 / 10;)
        shorter += labels_with[++length];
    return length + 8;
}

static struct layout choose_layout(struct label_grid *grid)
{
    struct layout best = {.misfits = SIZE_MAX};
    for (enum splitting splitting = 0; splitting < SPLITTINGS && best.misfits; splitting++) {
        struct layout layout = {widest_word(grid->set), splitting, .field_count = 1};
        if (splitting == INTO_WORDS)
            layout.field_count = usual_word_count(grid);
        if (splitting == INTO_WORDS && layout.field_count == 1)
            continue;
        for (size_t field = 0; field < layout.field_count; field++)
            layout.misfits += choose_style(grid, &layout, field);
        if (layout.misfits < best.misfits)
            best = layout;
    }
    return best;
}

void label_grid_lay_out(struct label_grid *grid)
{
    const struct layout layout = choose_layout(grid);
    grid->place_count = 0;
    for (size_t field = 0; field < layout.field_count; field++)
        add_field(grid, &layout, field);
    for (size_t label = 0; label < grid->set->count; label++) {
        bool is_laid_out = grid->place_count;
        for (size_t i = 0; i < grid->place_count; i++)
            is_laid_out &=
                !grid->places[i].is_sign || grid->places[i].cells[label].glyph != GLYPH_ANY;
        if (!is_laid_out)
            distrust(grid, label);
    }
}
