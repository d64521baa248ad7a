/* The places of a label grid, written as text. */
#ifndef TB_TESTS_LEARN_PLACES_H
#define TB_TESTS_LEARN_PLACES_H

#include "analyser/learn/labels/grid.h"
#include "tests/learn/sketch.h"

/* A grid for the sketch, with no labels of its own. A | parts the places, which have these words:
 *
 *     a=3,0    stroke a is lit in a label, these pixels fit it, and for now it has the first
 *     f-5,50   the same for a part that no label lights, and that has no pixel yet
 *     .+7      the same for a mark that is in every number
 *     @8       a=8 b=9 and so on to g=14, which later words may change
 *     blank    no stroke is lit, and every pixel fits each
 *     sign, spare, shows:12E
 *
 * Parts are named as in PART_NAMES. The grid lasts until the next call. */
struct label_grid *grid_of(const char *places);
/* A bit for each part that is named. */
unsigned parts_of(const char *names);
/* The pixel of each part, followed by ! if it is contested, ~ if it is by pattern, and ? if it is
 * otherwise unsure. Seven like strokes in a row are given as in @8~. */
const char *outcome_of(const struct label_grid *grid);

/* A label's cells as they lie in the places, with a | where a row starts. */
const char *row_of(const struct label_grid *grid, size_t label);

#endif
