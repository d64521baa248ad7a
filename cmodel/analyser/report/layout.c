#include "analyser/report/layout.h"

size_t layout_cell(const ht162x_panel *panel, size_t first, size_t index)
{
    size_t cell = 0;
    for (size_t i = first + 1; i <= index; i++)
        cell += panel->characters[i].field ? 2 : 1;
    return cell;
}

size_t layout_row_end(const ht162x_panel *panel, size_t first, size_t most)
{
    size_t last_field = 0;
    size_t end = first + 1;
    for (; end < panel->character_count && !panel->characters[end].starts_row; end++) {
        if (panel->characters[end].field)
            last_field = end;
        if (layout_cell(panel, first, end) >= most)
            return last_field ? last_field : end;
    }
    return end;
}

size_t layout_widest_row(const ht162x_panel *panel, size_t most)
{
    size_t widest = 0;
    for (size_t first = 0, end; first < panel->character_count; first = end) {
        end = layout_row_end(panel, first, most);
        size_t cells = layout_cell(panel, first, end - 1) + 1;
        if (cells > widest)
            widest = cells;
    }
    return widest;
}

size_t layout_next_field(const ht162x_panel *panel, size_t from, size_t end)
{
    while (from < end && !panel->characters[from].field)
        from++;
    return from;
}
