#include "analyser/learn/labels/units.h"

#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/spaces.h"

static const char DEGREE[] = "\u00B0", ORDINAL[] = "\u00BA"; /* which is often typed for it */

struct span {
    size_t start, end;
};

/* The length of the first of these, up to a NULL, that the text starts with, or else 0. */
static size_t length_of_any(const char *text, const char *const *starts)
{
    for (; *starts; starts++)
        if (strncmp(text, *starts, strlen(*starts)) == 0)
            return strlen(*starts);
    return 0;
}

static size_t degree_length(const char *text)
{
    return length_of_any(text, (const char *const[]){DEGREE, ORDINAL, NULL});
}

static bool starts_unit(const char *text)
{
    return !strchr("0123456789.,:+-?_", *text) &&
           !length_of_any(text, (const char *const[]){"\u2212", "\u2013", "\u2014", NULL});
}

/* A unit may have several words, and numerals of its own as in m3, CO2 and l/100km. */
static size_t end_of_unit(const char *text, size_t at)
{
    for (bool after_slash = false; text[at]; at++) {
        size_t blanks = spaces_span(text + at);
        after_slash = !blanks && (after_slash || strchr("/^", text[at]));
        bool is_power =
            strchr("23", text[at]) && strchr("mntOH", text[at - 1]) && !is_digit(text[at + 1]);
        if (blanks ? !starts_unit(text + at + blanks)
                   : is_digit(text[at]) && !after_slash && !is_power)
            break;
    }
    return at;
}

/* Finds the next unit from `unit->end` on. A currency comes before its number. */
static bool next_unit(const char *text, struct span *unit)
{
    static const char *const currencies[] = {"$", "\u20AC", "\u00A3", "\u00A5", NULL};
    for (size_t at = unit->end; text[at]; at++) {
        size_t after = at + length_of_any(text + at, currencies);
        if (after > at && is_digit(text[after + spaces_span(text + after)])) {
            *unit = (struct span){at, after};
            return true;
        }
        if (!is_digit(text[at]))
            continue;
        after = at + 1 + (text[at + 1] == '.');
        after += spaces_span(text + after);
        if (starts_unit(text + after)) {
            *unit = (struct span){after, end_of_unit(text, after)};
            return true;
        }
    }
    return false;
}

/* OL and OFF are often typed with a zero. */
static bool is_rest_of_word(const char *text, struct span unit)
{
    size_t start = spaces_span(text);
    size_t zero = length_of_any(text + start, (const char *const[]){"0.", "0", NULL});
    size_t rest = length_of_any(text + unit.start, (const char *const[]){"L", "FF", "n", NULL});
    return zero && start + zero == unit.start && rest && !is_alpha(text[unit.start + rest]);
}

static bool is_listed(const struct units *units, const char *name)
{
    for (size_t i = 0; i < units->count; i++)
        if (strcmp(units->names[i], name) == 0)
            return true;
    return false;
}

void add_units(struct units *units, const char *text)
{
    for (struct span unit = {0}; units->count < MAX_UNITS && next_unit(text, &unit);) {
        size_t length = unit.end - unit.start < UNIT_SIZE ? unit.end - unit.start : UNIT_SIZE - 1;
        while (length && (text[unit.start + length] & 0xC0) == 0x80)
            length--;
        char *name = units->names[units->count];
        snprintf(name, UNIT_SIZE, "%.*s", (int)length, text + unit.start);
        units->count += !is_rest_of_word(text, unit) && !is_listed(units, name);
    }
}

bool is_worth_trying(const struct units *units, enum unit_style style)
{
    if (style <= WITH_UNITS)
        return style == WITHOUT_UNITS || units->count;
    for (size_t i = 0; i < units->count; i++) {
        size_t degree = degree_length(units->names[i]);
        if (degree && units->names[i][degree])
            return true;
    }
    return false;
}

static const char *without_prefix(const char *unit)
{
    size_t prefix = length_of_any(unit, (const char *const[]){"m", "k", "M", "u", "\u00B5", NULL});
    return unit[prefix] ? unit + prefix : unit;
}

/* A unit may also follow a word, as in "OL mV". It is known by the labels that have numbers. */
static void cut_unit_after_word(char *text, const struct units *units)
{
    char *last = strrchr(text, ' ');
    if (!last || last < text + spaces_span(text))
        return;
    for (size_t i = 0; i < units->count; i++)
        if (strcmp(without_prefix(units->names[i]), without_prefix(last + 1)) == 0 ||
            (*without_prefix(last + 1) & 0x80 && starts_unit(last + 1)))
            *last = '\0';
}

/* The number may have been written with blanks before its unit, and another number may follow. */
static size_t cut_unit(char *text, struct span unit)
{
    size_t start = 0;
    for (size_t at = 0; at < unit.start; at += spaces_span(text + at))
        start = ++at;
    if (start && is_digit(text[unit.end]) && is_digit(text[start - 1]))
        text[start++] = ' ';
    memmove(text + start, text + unit.end, strlen(text + unit.end) + 1);
    return start;
}

void restyle_units(char *text, const struct units *units, enum unit_style style)
{
    for (struct span unit = {0}; style != WITH_UNITS && next_unit(text, &unit);) {
        if (is_rest_of_word(text, unit) && !is_listed(units, text + unit.start))
            continue;
        size_t after_degree = unit.start + degree_length(text + unit.start);
        if (style == WITHOUT_UNITS || after_degree == unit.start)
            unit.end = cut_unit(text, unit);
        else if (style == DEGREE_ALONE)
            unit.end = cut_unit(text, (struct span){after_degree, unit.end});
        else
            unit.end -= after_degree - cut_unit(text, (struct span){unit.start, after_degree});
    }
    if (style == WITHOUT_UNITS)
        cut_unit_after_word(text, units);
}
