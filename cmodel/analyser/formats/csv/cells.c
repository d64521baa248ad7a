#include "analyser/formats/csv/cells.h"

#include <math.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/date.h"
#include "analyser/base/decimal.h"
#include "analyser/formats/time_unit.h"

char csv_delimiter(const char *line)
{
    for (const char *delimiter = "\t;|"; *delimiter; delimiter++) {
        bool quoted = false;
        for (const char *at = line; *at; at++) {
            quoted ^= *at == '"';
            if (!quoted && *at == *delimiter && at[strspn(at, " \t")])
                return *delimiter;
        }
    }
    return ',';
}

/* The length of the space or no-break space at `at`. */
static size_t blank_length(const char *at, char delimiter)
{
    if (*at == ' ' || (*at == '\t' && delimiter != '\t'))
        return 1;
    return at[0] == '\xC2' && at[1] == '\xA0' ? 2 : 0;
}

/* Returns where the next cell starts, or NULL after the last. */
static char *tidy_cell(char *cell, char delimiter)
{
    /* Nearly every cell is plain ASCII, with no blank or quote. */
    char *from = cell;
    while (*from > '"' && *from <= '~' && *from != delimiter)
        from++;
    char *to = from;
    char *end = from;
    bool quoted = false;
    while (*from && (quoted || *from != delimiter)) {
        size_t blank = blank_length(from, delimiter);
        if (blank) {
            from += blank;
            if (to != cell)
                *to++ = ' ';
        } else if (*from == '"' && (quoted ? from[1] != '"' : to == cell)) {
            quoted = !quoted;
            from++;
        } else {
            from += quoted && *from == '"';
            *to++ = *from++;
            end = to;
        }
    }
    char *next = *from ? from + 1 : NULL;
    *end = '\0';
    return next;
}

void csv_split(char *line, char delimiter, struct csv_row *row)
{
    row->count = 0;
    for (size_t column = 0; line && column < CSV_MAX_COLUMNS; column++) {
        row->cells[column] = line;
        line = tidy_cell(line, delimiter);
        if (*row->cells[column])
            row->count = column + 1;
    }
}

static bool is_decimal_mark(char character)
{
    return character == '.' || character == ',';
}

int csv_level(const char *cell)
{
    if (*cell == '0' || *cell == '1') {
        bool whole = !cell[1] || (is_decimal_mark(cell[1]) && !cell[2 + strspn(cell + 2, "0")]);
        return whole ? *cell - '0' : -1;
    }
    if (same_text(cell, "false"))
        return 0;
    return same_text(cell, "true") || (*cell && strchr("xXzZ", *cell) && !cell[1]) ? 1 : -1;
}

bool csv_parse_number(const char *cell, double *number)
{
    struct decimal decimal;
    cell = take_decimal(cell, POINT_OR_COMMA, &decimal);
    if (!cell || (*cell && strcmp(cell + (*cell == ' '), "V") != 0))
        return false;
    *number = decimal_value(decimal);
    return true;
}

bool csv_parse_volts(const char *cell, float *volts)
{
    /* Instruments write 9.9E37 for a sample out of range, and 9.91E37 for none. */
    const double out_of_range = 1e30;
    const double missing = 9.905e37;
    double number;
    if (csv_parse_number(cell, &number)) {
        *volts = number > missing              ? NAN
                 : fabs(number) > out_of_range ? (float)copysign(INFINITY, number)
                                               : (float)number;
        return true;
    }
    const char *word = cell + (*cell == '-' || *cell == '+');
    if (same_text(word, "inf") || same_text(word, "infinity") || strcmp(word, "\u221E") == 0) {
        *volts = *cell == '-' ? -INFINITY : INFINITY;
        return true;
    }
    *volts = NAN;
    return !*cell || same_text(word, "nan");
}

/* ScanaStudio puts a blank after every three digits, and picks a unit for each time. */
static bool parse_with_unit(const char *cell, struct decimal *number, int *unit)
{
    char joined[64];
    size_t length = 0;
    for (; *cell && length < sizeof joined - 1; cell++)
        if (*cell != ' ')
            joined[length++] = *cell;
    joined[length] = '\0';
    const char *name = *cell ? NULL : take_decimal(joined, POINT_OR_COMMA, number);
    double unit_ns;
    if (!name || !(is_alpha(*name) || *name & 0x80) || !parse_time_unit(name, &unit_ns))
        return false;
    *unit = (int)lround(log10(unit_ns));
    return unit_ns <= NS_PER_S; /* a minute is no power of ten */
}

bool csv_parse_time(const char *cell, int unit, struct csv_time *time)
{
    struct decimal number;
    const char *end = take_decimal(cell, POINT_OR_COMMA, &number);
    time->has_unit = end && *end && parse_with_unit(cell, &number, &unit);
    if ((!end || *end) && !time->has_unit)
        return parse_date_and_time(cell, &time->ns, &time->step);
    time->step = number.exponent += unit;
    return decimal_round(number, &time->ns);
}
