/* A thermostat or a clock shows too few numerals for any one digit to be found by itself. So look
 * for a row of cells that all show numerals when they are wired alike. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/digits/cells.h"
#include "analyser/learn/digits/steps.h"
#include "analyser/learn/neatness.h"

/* Evidence in bits: for each shape that a cell shows, */
static const double NUMERAL = 3.3, SECOND_SHAPE = -4, LETTER = -1.5, JUNK = -7;
/* for each step between two numerals, */
static const double SMALL_STEP = 1.4, LARGE_STEP = -1;
/* and for the wiring. */
static const double ALONE = -13, SKIPPED_SEG = -2, UNTIDY = -0.35, IN_TURN = -0.7, OUT_OF_TURN = -2;
/* Bounds the time, in wirings tried for one shape of cell. */
enum { WORK_LIMIT = 1000000, MAX_ROW = 12, FEWEST_STATES = 3 };

struct row {
    unsigned firsts[MAX_ROW], count; /* the first pixel of each cell */
    unsigned offsets[DIGIT_STROKES];
    double evidence;
};

struct row_search {
    const struct study *study;
    const struct cell_shape *shape;
    struct cell_history cells[MAX_PIXELS];
    uint8_t values[SHAPES];
    double worth[SHAPES];
    /* [n][shape]: whether a numeral or a common letter has these among its first n + 1 strokes. */
    bool may_start[DIGIT_STROKES][SHAPES];
    unsigned anchor, bits[DIGIT_STROKES]; /* the cell being wired, and each stroke's bit in it */
    size_t work;
    struct row best;
};

static void weigh_shapes(struct row_search *search)
{
    /* Those of Err, OL, Lo, HI, OFF and degrees C. */
    static const uint8_t letters[] = {0x79, 0x50, 0x38, 0x5C, 0x76, 0x71, 0x39, 0x63};
    for (unsigned shape = 0; shape < SHAPES; shape++) {
        const unsigned value = value_of_shape(shape);
        const bool is_letter = memchr(letters, (int)shape, sizeof letters);
        search->values[shape] = (uint8_t)value;
        /* Any two icons make a 1, and any three a 7. */
        search->worth[shape] = value < NUMERALS ? fmin(NUMERAL, count_ones(shape) - 0.5)
                               : value == BLANK ? 0
                               : is_letter      ? LETTER
                                                : JUNK;
        for (unsigned stroke = 0; (is_letter || value != NOT_A_NUMBER) && stroke < DIGIT_STROKES;
             stroke++)
            search->may_start[stroke][shape & ((2U << stroke) - 1)] = true;
    }
}

static unsigned shape_of(const struct row_search *search, unsigned state, unsigned strokes)
{
    unsigned shape = 0;
    for (unsigned stroke = 0; stroke < strokes; stroke++)
        shape |= (state >> search->bits[stroke] & 1) << stroke;
    return shape;
}

/* Readings creep. A clock's tens wrap from 5 to 0, and a digit for halves goes back and forth. */
static double evidence_of_steps(const unsigned followers[NUMERALS])
{
    double evidence = 0;
    for (unsigned from = 0; from < NUMERALS; from++)
        for (unsigned to = 0; to < from; to++)
            if (followers[from] >> to & 1 || followers[to] >> from & 1)
                evidence +=
                    from - to == 1 || (!to && (from == 5 || from == 9)) ? SMALL_STEP : LARGE_STEP;
    return fmax(evidence, LARGE_STEP);
}

/* How much the cell looks like a digit with the present wiring. */
static double evidence_of_cell(const struct row_search *search, const struct cell_history *cell)
{
    unsigned shapes[MAX_STATES], followers[NUMERALS] = {0}, numerals = 0;
    bool seen[SHAPES] = {false};
    double evidence = 0;
    if (shape_of(search, cell->free, DIGIT_STROKES) != SHAPES - 1)
        return 0;
    for (unsigned i = 0; i < cell->state_count; i++) {
        const unsigned shape = shapes[i] = shape_of(search, cell->states[i], DIGIT_STROKES);
        const unsigned numeral = 1U << search->values[shape] & ((1U << NUMERALS) - 1);
        if (!seen[shape])
            evidence += numerals & numeral ? SECOND_SHAPE : search->worth[shape];
        seen[shape] = true;
        numerals |= numeral;
    }
    for (unsigned i = 0; i < cell->state_count; i++)
        for (uint64_t rest = cell->followers[i]; rest && search->values[shapes[i]] < NUMERALS;
             rest &= rest - 1)
            followers[search->values[shapes[i]]] |= 1U << search->values[shapes[lowest_one(rest)]];
    return evidence + evidence_of_steps(followers);
}

/* A SEG for a colon or for icons may lie between two digits. Half of another number's digit can
 * then pass for a 1, which is worth less than the skip costs. */
static void extend_row(const struct row_search *search, struct row *row, int direction)
{
    const struct study *study = search->study;
    unsigned first = search->anchor;
    for (unsigned skipped = 0; skipped < 2 && row->count < MAX_ROW;) {
        const unsigned next =
            first + (unsigned)direction * (search->shape->step + skipped * study->commons);
        const double evidence =
            next < study->pixel_count
                ? evidence_of_cell(search, &search->cells[next]) + SKIPPED_SEG * skipped
                : 0;
        if (evidence > 0) {
            row->evidence += evidence;
            first = row->firsts[row->count++] = next;
        }
        skipped = evidence > 0 ? 0 : skipped + 1;
    }
}

static void consider_wiring(struct row_search *search)
{
    const unsigned commons = search->study->commons;
    struct row row = {
        {search->anchor}, 1, {0}, evidence_of_cell(search, &search->cells[search->anchor])};
    extend_row(search, &row, 1);
    extend_row(search, &row, -1);
    if (row.count == 1)
        row.evidence += ALONE;
    if (row.evidence <= search->best.evidence)
        return;
    int spots[DIGIT_STROKES];
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++) {
        row.offsets[stroke] = search->shape->offsets[search->bits[stroke]];
        spots[stroke] = (int)row.offsets[stroke];
        /* SEGs that serve every digit tend to be in the order of the strokes' names. */
        if (search->shape->has_one_com && stroke)
            row.evidence += abs((int)search->bits[stroke] - (int)search->bits[stroke - 1]) == 1
                                ? IN_TURN
                                : OUT_OF_TURN;
    }
    if (!search->shape->has_one_com)
        row.evidence += UNTIDY * untidiness(spots, DIGIT_STROKES, commons);
    if (row.evidence > search->best.evidence)
        search->best = row;
}

/* NOLINTNEXTLINE(misc-no-recursion): it goes seven deep. */
static void wire_stroke(struct row_search *search, unsigned stroke, unsigned free)
{
    const struct cell_history *cell = &search->cells[search->anchor];
    for (unsigned rest = free; rest && search->work < WORK_LIMIT; rest &= rest - 1) {
        search->bits[stroke] = lowest_one(rest);
        search->work++;
        unsigned fitting = 0;
        while (fitting < cell->state_count &&
               search->may_start[stroke][shape_of(search, cell->states[fitting], stroke + 1)])
            fitting++;
        if (fitting < cell->state_count)
            continue;
        if (stroke + 1 < DIGIT_STROKES)
            wire_stroke(search, stroke + 1, free & ~(1U << search->bits[stroke]));
        else
            consider_wiring(search);
    }
}

/* Bar graphs and stray icons make few states, or states that only ever add to one another. */
static bool could_be_digit(const struct cell_history *cell)
{
    unsigned rich = 0;
    bool crosses = false;
    for (unsigned i = 0; i < cell->state_count; i++) {
        rich += count_ones(cell->states[i]) >= 2;
        for (unsigned other = 0; other < i; other++)
            crosses |=
                cell->states[i] & ~cell->states[other] && cell->states[other] & ~cell->states[i];
    }
    return rich >= FEWEST_STATES && crosses;
}

/* Cells with more states allow fewer wirings, so they go first. */
static void search_cells(struct row_search *search)
{
    const unsigned pixels = search->study->pixel_count;
    search->work = 0;
    for (unsigned first = 0; first < pixels; first++)
        read_cell(search->study, search->shape, first, &search->cells[first]);
    for (unsigned states = MAX_STATES; states >= FEWEST_STATES; states--)
        for (search->anchor = 0; search->anchor < pixels; search->anchor++) {
            const struct cell_history *cell = &search->cells[search->anchor];
            if (cell->state_count == states && could_be_digit(cell))
                wire_stroke(search, 0, cell->free);
        }
}

static bool keep_row(struct study *study, const struct row *row)
{
    const size_t known = study->digit_count;
    for (unsigned i = 0; i < row->count; i++) {
        unsigned pixels[DIGIT_STROKES];
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            pixels[stroke] = row->firsts[i] + row->offsets[stroke];
        struct digit *digit = study_try_digit(study, pixels);
        if (!digit || 8 * digit->fit.garbled > digit->fit.shown)
            continue;
        digit->by_pattern = digit->fit.numeral_count < TELLING_NUMERALS;
        study_keep_digit(study);
    }
    return study->digit_count > known;
}

bool find_row(struct study *study, double needed)
{
    struct row_search *search = calloc(1, sizeof *search);
    study->lacks_memory |= !search;
    if (!search)
        return false;
    struct cell_shape shapes[MAX_CELL_SHAPES];
    const size_t count = list_cell_shapes(study, shapes);
    search->study = study;
    search->best.evidence = needed;
    weigh_shapes(search);
    for (search->shape = shapes; search->shape < shapes + count; search->shape++)
        search_cells(search);
    const bool found = keep_row(study, &search->best);
    free(search);
    return found;
}
