/* The cells of a CSV line, as analysers write them and as spreadsheets leave them. */
#ifndef ANALYSER_FORMATS_CSV_CELLS_H
#define ANALYSER_FORMATS_CSV_CELLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CSV_MAX_COLUMNS = 1024 };

struct csv_row {
    size_t count; /* without empty cells at the end, so 0 for a blank row */
    const char *cells[CSV_MAX_COLUMNS];
};

/* Empty past the end of the row. */
static inline const char *csv_cell(const struct csv_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

/* A tab, a semicolon or a bar if there is one outside quotes; otherwise a comma. */
char csv_delimiter(const char *line);
/* Splits in place, and drops quotes and surrounding blanks. Columns past the limit are ignored. */
void csv_split(char *line, char delimiter, struct csv_row *row);

/* 0 or 1, where x and z are 1 as on a bus that is pulled up; -1 for anything else. */
int csv_level(const char *cell);

/* A number such as "-2,5E-01" or "3.3V". False for anything else. */
bool csv_parse_number(const char *cell, double *number);
/* The same, but also NAN for a missing sample, and an infinity for one that is out of range. */
bool csv_parse_volts(const char *cell, float *volts);

struct csv_time {
    int64_t ns;
    int step; /* the last digit counts 10^step ns */
    bool has_unit;
};

/* A number of units of 10^unit ns, such as "-0.25", "1,5E-05" or "17"; a number with a unit of
 * its own, such as "4.860 530 ms"; or an ISO 8601 date and time. False for anything else, or beyond
 * MAX_TIME_NS. */
bool csv_parse_time(const char *cell, int unit, struct csv_time *time);

#endif
