/* What the terminal and SVG pictures of a panel have in common. A row is made of equal cells: one
 * for each character, and an empty one before each field but the first. */
#ifndef ANALYSER_REPORT_LAYOUT_H
#define ANALYSER_REPORT_LAYOUT_H

#include <ht162x.h>

/* The cell of character `index` in the row that starts at character `first`. */
size_t layout_cell(const ht162x_panel *panel, size_t first, size_t index);
/* The index after the row that starts at `first`. A row of more than `most` cells is cut short,
 * between fields if it can be. */
size_t layout_row_end(const ht162x_panel *panel, size_t first, size_t most);
/* The number of cells in the longest of those rows. */
size_t layout_widest_row(const ht162x_panel *panel, size_t most);
/* The first character from `from` on that starts a field, or `end` if none before it does. */
size_t layout_next_field(const ht162x_panel *panel, size_t from, size_t end);

#endif
