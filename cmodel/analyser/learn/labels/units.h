/* People write a unit after a number, although the glass usually shows it as an icon, if at all. */
#ifndef ANALYSER_LEARN_LABELS_UNITS_H
#define ANALYSER_LEARN_LABELS_UNITS_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_UNITS = 16, UNIT_SIZE = 20 };

/* How much of a unit the characters draw. The last two are for the likes of "°C". */
enum unit_style { WITHOUT_UNITS, WITH_UNITS, WITHOUT_DEGREE, DEGREE_ALONE, UNIT_STYLES };

/* The first few different ones. */
struct units {
    size_t count;
    char names[MAX_UNITS][UNIT_SIZE];
};

/* Adds those of one label's text. */
void add_units(struct units *units, const char *text);
/* Whether the style gives other texts than the styles before it. */
bool is_worth_trying(const struct units *units, enum unit_style style);
/* Removes from a label's text what the style does not draw. */
void restyle_units(char *text, const struct units *units, enum unit_style style);

#endif
