#include "analyser/formats/csv/columns.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/csv/results.h"
#include "analyser/formats/time_unit.h"

enum { BUS_CHANNELS = 3, PORT_BITS = 32 };

struct table {
    struct source *source;
    const struct csv_names *names;
    const struct csv_row *first;
    struct csv_layout *layout;
    struct error *error;
};

/* Each of the patterns ends with a bar. */
static bool is_like(const char *text, const char *patterns)
{
    for (size_t length; (length = strcspn(patterns, "|")); patterns += length + 1) {
        char pattern[32];
        snprintf(pattern, sizeof pattern, "%.*s", (int)length, patterns);
        if (matches_pattern(text, pattern))
            return true;
    }
    return false;
}

bool csv_names_sample_numbers(const char *title)
{
    return starts_with(title, "sample") && !contains(title, "time") && !contains(title, "rate") &&
           time_unit_in_title(title) == 0;
}

bool csv_names_clock(const char *title)
{
    return (starts_with(title, "time") && !starts_with(title, "timer")) ||
           contains(title, "seconds") || same_text(title, "x-axis") ||
           csv_names_sample_numbers(title);
}

bool csv_starts_side_by_side(const struct csv_row *row, size_t column)
{
    struct csv_time time;
    /* Other models repeat the length itself for each channel. */
    return same_text(csv_cell(row, column), "Record Length") &&
           !is_digit(*csv_cell(row, column + 2)) && *csv_cell(row, column + 4) &&
           csv_parse_time(csv_cell(row, column + 3), 0, &time);
}

/* Marks the columns that hold no channel, and gives each of the others its column of times. */
static void assign_clocks(const struct table *table, bool *is_other, size_t count)
{
    struct csv_layout *layout = table->layout;
    const struct csv_row *titles = table->names->titles;
    const char *clock_title = csv_cell(titles, layout->clock_column);
    size_t clock = layout->clock_column;
    for (size_t column = 0; column < count; column++) {
        const char *title = csv_cell(titles, column);
        const char *cell = csv_cell(table->first, column);
        if (csv_starts_side_by_side(table->first, column)) {
            is_other[column] = is_other[column + 1] = is_other[column + 2] = true;
            clock = column + 3;
        } else if (column > clock + 1 && *title && layout->clock != CSV_ROWS &&
                   (strcmp(title, clock_title) == 0 || is_like(title, "X(*)|")) &&
                   strcmp(title, csv_cell(titles, column - 1)) != 0) {
            clock = column;
        }
        if (strcmp(title, CSV_ROW_NUMBER_TITLE) == 0 && column != clock) {
            layout->has_row_numbers = is_other[column] = true;
            layout->row_number_column = column;
        }
        bool is_protocol = is_like(title, "SPI|Bus|I2C|UART|") &&
                           (table->names->from_waveforms || strcmp(cell, "X") == 0);
        is_other[column] |= (layout->clock != CSV_ROWS && column == clock) || is_protocol ||
                            csv_names_sample_numbers(title) ||
                            (!is_digit(*cell) && is_like(title, "t0*=*|tInc*=*|")) ||
                            (layout->has_increment && is_like(title, "Start|Increment|"));
        layout->column[column].clock = (uint16_t)clock;
    }
}

/* For a column of numbers whose bits are channels, their base; otherwise 0. */
static uint8_t port_base(const struct table *table, size_t column)
{
    const char *title = csv_cell(table->names->titles, column);
    bool is_alone = table->first->count == 2;
    if (!is_like(title, "D[0-9]*-D[0-9]*|Data[[]Hex]|Data[[]Dec]|Data[[]Bin]|") &&
        !(is_alone && is_like(title, "Data|Data*[[(]*|")))
        return 0;
    if (contains(title, "hex") || is_like(csv_cell(table->first, column), "0x*|h*|"))
        return 16;
    return contains(title, "bin") ? 2 : 10;
}

static bool add_port(const struct table *table, size_t column)
{
    const char *title = csv_cell(table->names->titles, column);
    unsigned long lowest = 0;
    unsigned long bits = PORT_BITS;
    if (is_digit(title[1])) {
        unsigned long one = strtoul(title + 1, NULL, 10);
        unsigned long other = strtoul(strchr(title, '-') + 2, NULL, 10);
        lowest = one < other ? one : other;
        bits = (one < other ? other : one) - lowest + 1;
    }
    for (unsigned bit = 0; bit < bits && bit < PORT_BITS; bit++) {
        char name[24];
        snprintf(name, sizeof name, "D%lu", lowest + bit);
        if (!source_add_channel(table->source, name, column + (size_t)bit * CSV_MAX_COLUMNS,
                                table->error))
            return false;
    }
    return true;
}

static bool add_channel(const struct table *table, size_t column)
{
    const struct csv_names *names = table->names;
    struct csv_layout *layout = table->layout;
    size_t position = column - (layout->clock != CSV_ROWS && column > layout->clock_column);
    const char *title = csv_cell(names->titles, column);
    bool in_volts = layout->content == CSV_VOLTS;
    char name[256];
    if (in_volts && is_like(title, "*[[(]V[])]|*[[(]mV[])]|")) {
        size_t length = strlen(title) - strlen("(V)");
        layout->column[column].in_millivolts = is_like(title, "*mV?|");
        length -= layout->column[column].in_millivolts;
        length -= length && title[length - 1] == ' ';
        snprintf(name, sizeof name, "%.*s", (int)length, title);
        title = name;
    }
    layout->column[column].in_millivolts |= is_like(csv_cell(names->units, column), "mV|?mV?|");
    bool is_unit = in_volts && is_like(title, "V|V DC|Volt|Volts|Value|Voltage|");
    if (!*title || same_text(title, "logic") || is_unit) {
        if (in_volts)
            snprintf(name, sizeof name, "trace %zu", table->source->channel_count + 1);
        else
            snprintf(name, sizeof name, "%zu", position);
        title = position < names->listed->count     ? csv_cell(names->listed, position)
                : *csv_cell(names->sources, column) ? csv_cell(names->sources, column)
                                                    : name;
    }
    return source_add_channel(table->source, title, column, table->error) != NULL;
}

static bool holds_levels(const struct table *table, size_t column)
{
    return csv_level(csv_cell(table->first, column)) >= 0 &&
           strcmp(csv_cell(table->names->titles, column), "V DC") != 0;
}

static bool holds_volts(const struct table *table, size_t column)
{
    const char *cell = csv_cell(table->first, column);
    float volts;
    return csv_parse_volts(cell, &volts) && (*cell || *csv_cell(table->names->titles, column));
}

/* Volts are left out where there are logic channels enough for a bus, unless the user gives a
 * threshold. A level that is written as 0.000 may be volts too. */
static enum csv_content find_content(const struct table *table, const bool *is_other, size_t count)
{
    size_t bare_levels = 0;
    size_t levels = 0;
    size_t volts = 0;
    bool has_ports = false;
    bool has_own_times = false;
    for (size_t column = 0; column < count; column++) {
        const char *cell = csv_cell(table->first, column);
        if (is_other[column])
            continue;
        if (port_base(table, column)) {
            has_ports = true;
        } else if (holds_levels(table, column)) {
            levels++;
            bare_levels += !strpbrk(cell, ".,");
            has_own_times |= table->layout->column[column].clock != table->layout->clock_column;
        } else {
            volts += *cell && holds_volts(table, column);
        }
    }
    if (table->source->given_thresholds.count || (volts && bare_levels < BUS_CHANNELS) ||
        (has_own_times && !bare_levels))
        return CSV_VOLTS;
    table->layout->may_be_volts = levels && !bare_levels;
    return has_ports ? CSV_PORTS : has_own_times ? CSV_OWN_TIMES : CSV_LEVELS;
}

bool csv_list_channels(struct source *source, const struct csv_names *names,
                       const struct csv_row *first, struct csv_layout *layout, struct error *error)
{
    const struct table table = {source, names, first, layout, error};
    size_t count = first->count > names->titles->count ? first->count : names->titles->count;
    bool is_other[CSV_MAX_COLUMNS] = {0};
    assign_clocks(&table, is_other, count);
    layout->content = find_content(&table, is_other, count);
    layout->columns = layout->clock_column + 1;
    for (size_t column = 0; column < count; column++) {
        uint8_t base = port_base(&table, column);
        if (is_other[column] || !(base || holds_levels(&table, column) ||
                                  (layout->content == CSV_VOLTS && holds_volts(&table, column))))
            continue;
        layout->column[column].base = base;
        if (!(base ? add_port(&table, column) : add_channel(&table, column)))
            return false;
        if (column >= layout->columns)
            layout->columns = column + 1;
    }
    if (source->channel_count < BUS_CHANNELS && csv_titles_suggest_results(names->titles))
        return csv_refuse_results(source, NULL, error);
    return true;
}
