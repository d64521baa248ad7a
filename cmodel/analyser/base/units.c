#include "analyser/base/units.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/decimal.h"

struct unit {
    const char *name;
    double size;
};

/* Largest first. Printing takes the first that fits, so spellings for input only come last. */
static const struct unit time_units[] = {{"s", 1e9},    {"ms", 1e6},      {"us", 1e3},
                                         {"ns", 1},     {"\u00B5s", 1e3}, {"\u03BCs", 1e3},
                                         {"min", 60e9}, {NULL, 0}};
static const struct unit frequency_units[] = {{"MHz", 1e6}, {"kHz", 1e3}, {"Hz", 1}, {NULL, 0}};

static const double FIRST_BEYOND_64_BITS = 0x1p64;

/* A number with no sign. Returns what follows it; NULL if there is none. */
static const char *take_size(const char *text, double *value)
{
    return is_digit(*text) || *text == '.' ? take_double(text, POINT_ONLY, value) : NULL;
}

static bool parse_quantity(const char *text, const struct unit *units, double *value)
{
    const char *name = take_size(text, value);
    if (!name)
        return false;
    name += strspn(name, " \t");
    for (; units->name; units++) {
        if (same_text(name, units->name)) {
            *value *= units->size;
            return isfinite(*value);
        }
    }
    return false;
}

static bool parse_digits(const char *text, const char *digits, int base, uint64_t *count)
{
    errno = 0;
    *count = strtoull(text, NULL, base);
    return *text && !text[strspn(text, digits)] && !errno;
}

bool parse_count(const char *text, uint64_t *count)
{
    if (starts_with(text, "0x"))
        return parse_digits(text + 2, "0123456789abcdefABCDEF", 16, count);
    if (starts_with(text, "0b"))
        return parse_digits(text + 2, "01", 2, count);
    if (!strpbrk(text, "eE"))
        return parse_digits(text, "0123456789", 10, count);
    double value;
    const char *rest = take_size(text, &value);
    if (!rest || *rest || value != floor(value) || value >= FIRST_BEYOND_64_BITS)
        return false;
    *count = (uint64_t)value;
    return true;
}

bool parse_duration(const char *text, uint64_t *ns)
{
    double value = 0;
    if (strcmp(text, "0") != 0 && !parse_quantity(text, time_units, &value))
        return false;
    *ns = value < FIRST_BEYOND_64_BITS ? (uint64_t)round(value) : UINT64_MAX;
    return true;
}

bool parse_frequency(const char *text, double *hz)
{
    return parse_quantity(text, frequency_units, hz) && *hz > 0;
}

static struct quantity_text format_quantity(double value, const struct unit *unit)
{
    while (value < unit->size && unit->size > 1)
        unit++;
    struct quantity_text result;
    snprintf(result.text, sizeof result.text, "%.20s %s", with_digits(value / unit->size, 7).text,
             unit->name);
    return result;
}

struct quantity_text format_duration(uint64_t ns)
{
    return format_quantity((double)ns, time_units);
}

struct quantity_text format_frequency(double hz)
{
    return format_quantity(hz, frequency_units);
}
