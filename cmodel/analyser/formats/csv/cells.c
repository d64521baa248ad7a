#include "analyser/formats/csv/cells.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "analyser/formats/source.h"

enum { SECONDS = 9, MAX_EXPONENT = 400 };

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
    if (strcasecmp(cell, "false") == 0)
        return 0;
    return strcasecmp(cell, "true") == 0 || (*cell && strchr("xXzZ", *cell) && !cell[1]) ? 1 : -1;
}

/* A double would lose nanoseconds, so the digits stay an integer. Returns what follows them. */
static inline const char *parse_digits(const char *text, uint64_t *digits, int *exponent)
{
    bool any = false;
    bool fraction = false;
    for (;; text++) {
        if (is_decimal_mark(*text) && !fraction) {
            fraction = true;
        } else if (*text < '0' || *text > '9') {
            return any ? text : NULL;
        } else if (*digits < UINT64_MAX / 10) {
            *digits = *digits * 10 + (uint64_t)(*text - '0');
            *exponent -= fraction;
            any = true;
        } else {
            *exponent += !fraction;
        }
    }
}

static bool scale(uint64_t digits, int exponent, int64_t *ns)
{
    for (; exponent > 0 && digits; exponent--) {
        if (digits > MAX_TIME_NS / 10)
            return false;
        digits *= 10;
    }
    for (; exponent < 0 && digits; exponent++)
        digits = digits / 10 + (exponent == -1 && digits % 10 >= 5);
    *ns = (int64_t)digits;
    return digits <= MAX_TIME_NS;
}

struct decimal {
    bool negative;
    uint64_t digits;
    int exponent;
};

/* Adds to the exponent. Returns what follows the number, or NULL. */
static inline const char *parse_decimal(const char *text, struct decimal *number)
{
    static const char typeset_minus[] = "\u2212";
    size_t minus = *text == '-';
    if (strncmp(text, typeset_minus, strlen(typeset_minus)) == 0)
        minus = strlen(typeset_minus);
    number->negative = minus;
    text = parse_digits(text + minus + (*text == '+'), &number->digits, &number->exponent);
    if (!text || (*text != 'e' && *text != 'E'))
        return text;
    char *end;
    long exponent = strtol(text + 1, &end, 10);
    if (end == text + 1 || exponent < -MAX_EXPONENT || exponent > MAX_EXPONENT)
        return NULL;
    number->exponent += (int)exponent;
    return end;
}

static bool parse_number(const char *text, int unit, struct csv_time *time)
{
    struct decimal number = {.exponent = unit};
    text = parse_decimal(text, &number);
    time->step = number.exponent;
    if (!text || *text || !scale(number.digits, time->step, &time->ns))
        return false;
    time->ns = number.negative ? -time->ns : time->ns;
    return true;
}

bool csv_parse_number(const char *cell, double *number)
{
    struct decimal decimal = {0};
    cell = parse_decimal(cell, &decimal);
    if (!cell || (*cell && strcmp(cell + (*cell == ' '), "V") != 0))
        return false;
    double size = decimal.digits ? (double)decimal.digits * pow(10, decimal.exponent) : 0;
    *number = decimal.negative ? -size : size;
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
    if (strcasecmp(word, "inf") == 0 || strcasecmp(word, "infinity") == 0 ||
        strcmp(word, "\u221E") == 0) {
        *volts = *cell == '-' ? -INFINITY : INFINITY;
        return true;
    }
    *volts = NAN;
    return !*cell || strcasecmp(word, "nan") == 0;
}

static bool take_two_digits(const char **text, int *number)
{
    const char *digits = *text;
    if (!isdigit((unsigned char)digits[0]) || !isdigit((unsigned char)digits[1]))
        return false;
    *number = 10 * (digits[0] - '0') + (digits[1] - '0');
    *text += 2;
    return true;
}

/* Nothing, Z, +01, +0130 or +01:30. C libraries differ on which of these strptime's %z takes. */
static bool parse_zone(const char *text, int *minutes_east)
{
    text += strspn(text, " \t");
    *minutes_east = 0;
    if (*text != '+' && *text != '-')
        return !text[*text == 'Z'];
    int sign = *text++ == '-' ? -1 : 1;
    int hours;
    int minutes = 0;
    if (!take_two_digits(&text, &hours))
        return false;
    text += *text == ':';
    if (*text && (!take_two_digits(&text, &minutes) || minutes >= 60 || *text))
        return false;
    *minutes_east = sign * (60 * hours + minutes);
    return true;
}

static bool parse_date(const char *text, struct csv_time *time)
{
    struct tm date = {0};
    text = strptime(text, "%Y-%m-%d", &date);
    if (!text || (*text != 'T' && *text != ' '))
        return false;
    text = strptime(text + 1, "%T", &date);
    uint64_t digits = 0;
    time->step = SECONDS;
    if (text && is_decimal_mark(*text))
        text = parse_digits(text, &digits, &time->step);
    int minutes_east;
    if (!text || !parse_zone(text, &minutes_east))
        return false;
    int64_t seconds = timegm(&date) - INT64_C(60) * minutes_east;
    if (llabs(seconds) >= MAX_TIME_NS / NS_PER_S || !scale(digits, time->step, &time->ns))
        return false;
    time->ns += seconds * NS_PER_S;
    return true;
}

bool csv_parse_time(const char *cell, int unit, struct csv_time *time)
{
    return parse_number(cell, unit, time) || parse_date(cell, time);
}
