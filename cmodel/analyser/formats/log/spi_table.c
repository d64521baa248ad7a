/* The table of Saleae Logic 2's SPI analyser, if it was set to words of one bit. With longer
 * words it drops the bits that are left over at the end of each frame. */
#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/csv/cells.h"
#include "analyser/formats/log/frame_player.h"
#include "analyser/formats/log/head_lines.h"

enum column { NAME, TYPE, START, MOSI, MISO, COLUMNS };
enum { SECONDS = 9 }; /* as a power of ten of nanoseconds */

struct spi_layout {
    char delimiter;
    size_t columns[COLUMNS]; /* CSV_MAX_COLUMNS for one that is absent */
    enum column data;
    bool has_enable;
    char name[64]; /* of the analyser, since a table may list several */
};

struct spi_table {
    struct spi_layout layout;
    struct csv_row row;
    bool is_selected;
    struct frame growing, whole;
    int64_t origin_ns, start_ns;
    struct frame_player player;
};

static const char *cell_of(const struct spi_layout *layout, const struct csv_row *row,
                           enum column column)
{
    return csv_cell(row, layout->columns[column]);
}

/* In any of Logic's radixes: 1, 0x01, 0b1 or \x01. -1 for any other value. */
static int bit_in(const char *cell)
{
    if (starts_with(cell, "0x") || starts_with(cell, "0b") || starts_with(cell, "\\x"))
        cell += 2;
    cell += *cell == '\\';
    while (*cell == '0' && cell[1])
        cell++;
    return (*cell == '0' || *cell == '1') && !cell[1] ? *cell - '0' : -1;
}

static bool read_titles(struct spi_layout *layout, char *line, struct csv_row *row)
{
    static const char *const titles[COLUMNS] = {"name", "type", "start_time", "mosi", "miso"};
    layout->delimiter = csv_delimiter(line);
    csv_split(line, layout->delimiter, row);
    for (enum column column = 0; column < COLUMNS; column++) {
        layout->columns[column] = CSV_MAX_COLUMNS;
        for (size_t i = 0; i < row->count; i++)
            if (same_text(row->cells[i], titles[column]))
                layout->columns[column] = i;
    }
    return *cell_of(layout, row, TYPE) && *cell_of(layout, row, START);
}

/* Whether the row is from the first SPI analyser that has a CS. */
static bool is_ours(struct spi_layout *layout, const struct csv_row *row)
{
    const char *name = cell_of(layout, row, NAME);
    if (!layout->has_enable && same_text(cell_of(layout, row, TYPE), "enable")) {
        layout->has_enable = true;
        snprintf(layout->name, sizeof layout->name, "%s", name);
    }
    return layout->has_enable && strncmp(name, layout->name, sizeof layout->name - 1) == 0;
}

/* DATA is MOSI, or else MISO, if that holds both values of a bit and hardly any others. */
static bool study_head(struct spi_layout *layout, const char *head, size_t size)
{
    enum { OTHER, ZERO, ONE, VALUES, MOST_LINES_ABOVE = 8 };
    struct head_lines lines = {.at = head, .left = size};
    struct csv_row row;
    *layout = (struct spi_layout){0};
    for (int above = 0; !read_titles(layout, lines.text, &row); above++)
        if (above > MOST_LINES_ABOVE || !head_lines_next(&lines))
            return false;
    size_t seen[COLUMNS][VALUES] = {{0}};
    while (head_lines_next(&lines)) {
        csv_split(lines.text, layout->delimiter, &row);
        if (is_ours(layout, &row) && same_text(cell_of(layout, &row, TYPE), "result"))
            for (enum column column = MOSI; column <= MISO; column++)
                seen[column][ZERO + bit_in(cell_of(layout, &row, column))]++;
    }
    layout->has_enable = false;
    for (layout->data = MOSI; layout->data <= MISO; layout->data++) {
        const size_t *count = seen[layout->data];
        if (count[ZERO] && count[ONE] > 2 * count[OTHER])
            return true;
    }
    return false;
}

static bool spi_recognises(const char *head, size_t size)
{
    struct spi_layout layout;
    return study_head(&layout, head, size);
}

static bool spi_open(struct source *source, struct error *error)
{
    struct spi_table *table = source->reader;
    if (source->given_unit_ns > 0)
        return FAIL(error, "%s: this table is in seconds, so a unit or a rate does not apply",
                    input_name(source->input));
    size_t size;
    const char *top = input_head(source->input, &size), *head = past_comments(top);
    study_head(&table->layout, head, size - (size_t)(head - top));
    table->origin_ns = INT64_MIN;
    source->has_time_stamps = true;
    snprintf(source->shape, sizeof source->shape, "%s, with DATA as %s", source->format->name,
             table->layout.data == MOSI ? "MOSI" : "MISO");
    source_remark(source, "no-timing",
                  "A table of SPI words has no bus timing, so none was checked. Each frame starts "
                  "at its own time, counted from the first.");
    return frame_player_open(source, error);
}

static bool play_frame(struct source *source, struct error *error)
{
    struct spi_table *table = source->reader;
    table->whole = table->growing;
    table->growing.bits = 0;
    return frame_player_start(&table->player, source, &table->whole, table->start_ns, error);
}

static bool select_chip(struct source *source, struct error *error)
{
    struct spi_table *table = source->reader;
    const char *cell = cell_of(&table->layout, &table->row, START);
    struct csv_time time;
    if (!csv_parse_time(cell, SECONDS, &time))
        return INPUT_FAIL(source->input, error, "expected a time, found '%.40s'", cell);
    if (table->origin_ns == INT64_MIN)
        table->origin_ns = time.ns;
    table->start_ns = time.ns - table->origin_ns;
    table->is_selected = true;
    return true;
}

static bool take_row(struct source *source, bool *ends_frame, struct error *error)
{
    struct spi_table *table = source->reader;
    struct spi_layout *layout = &table->layout;
    const char *type = cell_of(layout, &table->row, TYPE);
    const char *value = cell_of(layout, &table->row, layout->data);
    bool ours = is_ours(layout, &table->row);
    bool is_enable = same_text(type, "enable");
    if (ours && (is_enable || same_text(type, "disable"))) {
        *ends_frame = table->growing.bits;
        table->is_selected = false;
        return (!*ends_frame || play_frame(source, error)) &&
               (!is_enable || select_chip(source, error));
    }
    if (ours && table->is_selected && same_text(type, "result")) {
        if (bit_in(value) >= 0)
            frame_append(&table->growing, (unsigned)bit_in(value), 1);
        else if (input_line_ended(source->input))
            return INPUT_FAIL(source->input, error, "expected a word of one bit, found '%.40s'",
                              value);
        else
            source->cut_line = input_line_number(source->input);
    } else if (*type && !same_text(type, "type")) {
        frame_player_skip_line(&table->player, source, "");
    }
    return true;
}

static enum read_result read_frame(struct source *source, struct error *error)
{
    struct spi_table *table = source->reader;
    for (bool ends_frame = false; !ends_frame;) {
        char *line;
        enum read_result result = input_line(source->input, &line, error);
        if (result == READ_END && table->growing.bits)
            return play_frame(source, error) ? READ_OK : READ_ERROR;
        if (result != READ_OK)
            return result;
        csv_split(line, table->layout.delimiter, &table->row);
        if (!take_row(source, &ends_frame, error))
            return READ_ERROR;
    }
    return READ_OK;
}

static enum read_result spi_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                 struct error *error)
{
    struct spi_table *table = source->reader;
    return frame_player_next(&table->player, source, read_frame, time_ns, levels, error);
}

const struct source_format spi_table_format = {
    .name = "table of one-bit SPI words",
    .reader_size = sizeof(struct spi_table),
    .recognises = spi_recognises,
    .open = spi_open,
    .next = spi_next,
};
