#include "analyser/report/picture.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "analyser/report/layout.h"
#include "analyser/report/wording.h"

enum {
    INNER_COLUMNS = TERMINAL_COLUMNS - 4, /* inside the frame and its margins */
    CELL_SIZE = 5,                        /* a character's strokes, both ways */
    CELL_PITCH = CELL_SIZE + 2,           /* with its marks and a gap */
    CELLS_PER_ROW = INNER_COLUMNS / CELL_PITCH,
    COM_LABEL_COLUMNS = 6,
};

#define GLASS_COLOURS "\033[38;5;16;48;5;151m"

static const char *const squares[] = {[SHADE_DARK] = "·", [SHADE_LIT] = "■", [SHADE_UNKNOWN] = "?"};
static const char *const dots[] = {[SHADE_DARK] = " ", [SHADE_LIT] = "●", [SHADE_UNKNOWN] = "?"};

/* A box that is filled a line at a time. */
struct frame {
    const ht162x_output *out;
    size_t width;
    size_t column;
};

static void put(struct frame *frame, const char *format, ...) FORMAT_AT(2);

static void put(struct frame *frame, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (frame->column == 0)
        put_format(frame->out, "│%s ", frame->out->colour ? GLASS_COLOURS : "");
    put_text(frame->out, text);
    frame->column += text_columns(text);
}

static void end_line(struct frame *frame)
{
    size_t spare = frame->column < frame->width ? frame->width - frame->column : 0;
    put(frame, "%*s ", (int)spare, "");
    put_format(frame->out, "%s│\n", frame->out->colour ? "\033[0m" : "");
    frame->column = 0;
}

static void put_edge(const struct frame *frame, const char *left, size_t length, const char *right)
{
    put_text(frame->out, left);
    while (length--)
        put_text(frame->out, "─");
    put_format(frame->out, "%s\n", right);
}

static unsigned grid_pitch(const ht162x_chip *chip)
{
    return COM_LABEL_COLUMNS + 2 * chip->segs <= INNER_COLUMNS ? 2 : 1;
}

static void put_grid(struct frame *frame, const ht162x_state *report)
{
    const ht162x_chip *chip = report->chip;
    int pitch = (int)grid_pitch(chip);
    put(frame, "%-*s", COM_LABEL_COLUMNS, "SEG");
    for (unsigned seg = 0; seg < chip->segs; seg += 4)
        put(frame, "%-*u", 4 * pitch, seg);
    end_line(frame);
    for (unsigned com = 0; com < chip->coms; com++) {
        put(frame, "COM%-*u", COM_LABEL_COLUMNS - 3, com);
        for (unsigned seg = 0; seg < chip->segs; seg++)
            put(frame, "%s%*s", squares[pixel_shade(report, HT162X_PIXEL(seg, com))], pitch - 1,
                "");
        end_line(frame);
    }
}

/* Where each stroke lies in a cell. A '+' is a joint, and A, D and G are the right-hand halves. */
static const char cell_plan[CELL_SIZE][CELL_SIZE + 1] = {
    "+a+A+", "fhijb", "+g+G+", "eklmc", "+d+D+",
};

static ht162x_pixel stroke_at(const ht162x_character *character, int row, int column)
{
    static const char in_order[] = "abcdefgGhijklmAD";
    return character->strokes[strchr(in_order, cell_plan[row][column]) - in_order];
}

static enum shade stroke_shade(const ht162x_character *character, const ht162x_state *report,
                               int row, int column)
{
    if (row < 0 || row >= CELL_SIZE || column < 0 || column >= CELL_SIZE)
        return SHADE_DARK;
    bool is_right_half = row % 2 == 0 && column == 3;
    ht162x_pixel pixel = stroke_at(character, row, column);
    if (is_right_half && !pixel)
        pixel = stroke_at(character, row, 1);
    return pixel_shade(report, pixel);
}

static bool is_stroke_lit(const ht162x_character *character, const ht162x_state *report, int row,
                          int column)
{
    return stroke_shade(character, report, row, column) == SHADE_LIT;
}

static const char *cell_symbol(const ht162x_character *character, const ht162x_state *report,
                               int row, int column)
{
    /* Indexed by the lit neighbours: left 1, right 2, up 4, down 8. */
    static const char *const joints[] = {" ", "╸", "╺", "━", "╹", "┛", "┗", "┻",
                                         "╻", "┓", "┏", "┳", "┃", "┫", "┣", "╋"};
    if (cell_plan[row][column] == '+')
        return joints[is_stroke_lit(character, report, row, column - 1) +
                      2 * is_stroke_lit(character, report, row, column + 1) +
                      4 * is_stroke_lit(character, report, row - 1, column) +
                      8 * is_stroke_lit(character, report, row + 1, column)];
    enum shade shade = stroke_shade(character, report, row, column);
    if (shade != SHADE_LIT)
        return dots[shade];
    if (row % 2 == 0)
        return "━";
    if (column % 2 == 0)
        return "┃";
    return row == column ? "╲" : "╱";
}

static void put_cell_row(struct frame *frame, const ht162x_character *character,
                         const ht162x_state *report, int row)
{
    put(frame, " ");
    for (int column = 0; column < CELL_SIZE; column++)
        put(frame, "%s", cell_symbol(character, report, row, column));
    ht162x_pixel mark = row == CELL_SIZE - 1 ? character->point : row % 2 ? character->colon : 0;
    if (row == 1 && pixel_shade(report, mark) == SHADE_DARK)
        mark = character->upper_dot;
    put(frame, "%s", dots[pixel_shade(report, mark)]);
}

static void move_to_cell(struct frame *frame, size_t cell)
{
    if (frame->column < cell * CELL_PITCH)
        put(frame, "%*s", (int)(cell * CELL_PITCH - frame->column), "");
}

static void put_field_names(struct frame *frame, const ht162x_panel *panel, size_t first,
                            size_t end)
{
    for (size_t i = layout_next_field(panel, first, end), next; i < end; i = next) {
        next = layout_next_field(panel, i + 1, end);
        size_t limit = next < end ? layout_cell(panel, first, next) * CELL_PITCH : frame->width;
        move_to_cell(frame, layout_cell(panel, first, i));
        put(frame, " %s", text_clipped(panel->characters[i].field, limit - frame->column - 1).text);
    }
    if (frame->column)
        end_line(frame);
}

static size_t bar_columns(const ht162x_bar *bar)
{
    return text_columns(bar->name) + 2 + bar->step_count;
}

static void put_bar(struct frame *frame, const ht162x_bar *bar, const ht162x_state *report)
{
    put(frame, " %s ", bar->name);
    for (size_t i = 0; i < bar->step_count; i++) {
        if (frame->column >= frame->width || (i == 0 && bar_columns(bar) > frame->width)) {
            end_line(frame);
            put(frame, " ");
        }
        put(frame, "%s", squares[pixel_shade(report, bar->steps[i])]);
    }
    end_line(frame);
}

static size_t icon_columns(const ht162x_icon *icon)
{
    return text_columns(" ■  ") + text_columns(icon->name);
}

static void put_panel(struct frame *frame, const ht162x_state *report)
{
    const ht162x_panel *panel = report->panel;
    for (size_t first = 0, end; first < panel->character_count; first = end) {
        end = layout_row_end(panel, first, CELLS_PER_ROW);
        put_field_names(frame, panel, first, end);
        for (int row = 0; row < CELL_SIZE; row++) {
            for (size_t i = first; i < end; i++) {
                move_to_cell(frame, layout_cell(panel, first, i));
                put_cell_row(frame, &panel->characters[i], report, row);
            }
            end_line(frame);
        }
    }
    for (size_t i = 0; i < panel->bar_count; i++)
        put_bar(frame, &panel->bars[i], report);
    for (size_t i = 0; i < panel->icon_count; i++) {
        const ht162x_icon *icon = &panel->icons[i];
        if (frame->column && frame->column + icon_columns(icon) > frame->width)
            end_line(frame);
        put(frame, " %s %s ", squares[pixel_shade(report, icon->pixel)], icon->name);
    }
    if (frame->column)
        end_line(frame);
}

static size_t larger(size_t one, size_t other)
{
    return one > other ? one : other;
}

static size_t panel_width(const ht162x_panel *panel)
{
    size_t width = layout_widest_row(panel, CELLS_PER_ROW) * CELL_PITCH;
    size_t all_icons = 0;
    for (size_t i = 0; i < panel->icon_count; i++)
        all_icons += icon_columns(&panel->icons[i]);
    width = larger(width, all_icons);
    for (size_t i = 0; i < panel->bar_count; i++)
        width = larger(width, bar_columns(&panel->bars[i]));
    return width < INNER_COLUMNS ? width : INNER_COLUMNS;
}

void picture_print(const ht162x_output *out, const ht162x_state *report)
{
    struct phrase caption = picture_caption(report);
    size_t caption_columns = text_columns(caption.text) + 1;
    size_t width = report->panel
                       ? panel_width(report->panel)
                       : COM_LABEL_COLUMNS + grid_pitch(report->chip) * report->chip->segs;
    struct frame frame = {out, .width = larger(width, caption_columns)};

    put_format(out, "╭─ %s", caption.text);
    put_edge(&frame, " ", frame.width - caption_columns, "╮");
    if (report->panel)
        put_panel(&frame, report);
    else
        put_grid(&frame, report);
    put_edge(&frame, "╰", frame.width + 2, "╯");
}
