#include "analyser/base/date.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/decimal.h"

enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, PARTS };
enum { NS_DIGITS = 9 };

/* Returns what follows the parts, or NULL. */
static const char *take_parts(const char *text, int values[PARTS])
{
    static const struct {
        int digits, least, most;
        const char *separators;
    } parts[PARTS] = {{4, 0, 9999, "-"}, {2, 1, 12, "-"}, {2, 1, 31, "T "},
                      {2, 0, 23, ":"},   {2, 0, 59, ":"}, {2, 0, 61, NULL}};
    for (size_t i = 0; i < PARTS; i++) {
        const char *start = text += strspn(text, " ");
        for (values[i] = 0; is_digit(*text) && text - start < parts[i].digits; text++)
            values[i] = 10 * values[i] + (*text - '0');
        if (text == start || values[i] < parts[i].least || values[i] > parts[i].most ||
            (parts[i].separators && !strspn(text++, parts[i].separators)))
            return NULL;
    }
    return text;
}

static bool take_two_digits(const char **text, int *number)
{
    const char *digits = *text;
    if (!is_digit(digits[0]) || !is_digit(digits[1]))
        return false;
    *number = 10 * (digits[0] - '0') + (digits[1] - '0');
    *text += 2;
    return true;
}

/* Nothing, Z, +01, +0130 or +01:30. */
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

/* In a year that starts in March, the leap day comes last and five months take 153 days. */
static int64_t days_since_1970(int year, int month, int day)
{
    enum { FROM_MARCH_OF_YEAR_0 = 719468 };
    year -= month < 3;
    int months = (month + 9) % 12;
    return 365 * year + year / 4 - year / 100 + year / 400 + (153 * months + 2) / 5 + day - 1 -
           FROM_MARCH_OF_YEAR_0;
}

bool parse_date_and_time(const char *text, int64_t *ns, int *step)
{
    int at[PARTS];
    struct decimal fraction = {0};
    int minutes_east;
    text = take_parts(text, at);
    if (text && (*text == '.' || *text == ','))
        text = take_decimal(text, POINT_OR_COMMA, &fraction);
    if (!text || !parse_zone(text, &minutes_east))
        return false;
    *step = fraction.exponent += NS_DIGITS;
    int64_t hours = 24 * days_since_1970(at[YEAR], at[MONTH], at[DAY]) + at[HOUR];
    int64_t seconds = 60 * (60 * hours + at[MINUTE] - minutes_east) + at[SECOND];
    if (llabs(seconds) >= MAX_TIME_NS / NS_PER_S || !decimal_round(fraction, ns) || *ns > NS_PER_S)
        return false;
    *ns += seconds * NS_PER_S;
    return true;
}
