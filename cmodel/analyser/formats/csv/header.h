/* What stands above the samples of a CSV: titles, comments and the row of column names. */
#ifndef ANALYSER_FORMATS_CSV_HEADER_H
#define ANALYSER_FORMATS_CSV_HEADER_H

#include "analyser/formats/csv/cells.h"
#include "analyser/formats/source.h"

#define CSV_ROW_NUMBER_TITLE "#"

enum csv_clock {
    CSV_TIMES,          /* a column of times */
    CSV_SAMPLE_NUMBERS, /* a column of sample numbers */
    CSV_ROWS,           /* each row is a sample */
};

enum csv_content {
    CSV_LEVELS,
    CSV_PORTS,     /* levels, and numbers whose bits are channels */
    CSV_OWN_TIMES, /* levels, each channel with its own column of times */
    CSV_VOLTS,     /* volts, and perhaps levels and ports */
};

struct csv_layout {
    char delimiter;
    enum csv_clock clock;
    size_t clock_column;
    double unit_ns;       /* of the times */
    bool has_increment;   /* Rigol states that unit in a column */
    bool has_row_numbers; /* which give the order, so that the times may count down */
    size_t row_number_column;
    size_t columns; /* that a whole row has */
    enum csv_content content;
    bool may_be_volts; /* the first levels are written like 1.000 */
    struct {
        uint16_t clock; /* the column with its times */
        uint8_t base;   /* of a port's numbers; otherwise 0 */
        bool in_millivolts;
    } column[CSV_MAX_COLUMNS];
};

bool csv_line_is_comment(const char *line);
/* Cuts off a remark such as " # first frame". */
void csv_drop_remark(char *line);
/* Whether the line is a row of numbers with fractions. Whole ones alone may be a dump of bytes. */
bool csv_line_has_volts(const char *line, size_t length);
/* Whether the line is a row of column names or of samples. */
bool csv_line_is_tabular(const char *line, size_t length);

/* Lists the channels and leaves the first samples in `row`. A channel's `signal` is its column,
 * plus CSV_MAX_COLUMNS times its bit in a port. */
bool csv_read_header(struct source *source, struct csv_layout *layout, struct csv_row *row,
                     struct error *error);

#endif
