/* One slanted character of 7, 14 or 16 segments, with its marks. */
#ifndef ANALYSER_REPORT_SVG_CHARACTER_H
#define ANALYSER_REPORT_SVG_CHARACTER_H

#include "analyser/report/report.h"

enum { SVG_CHARACTER_WIDTH = 68, SVG_CHARACTER_HEIGHT = 102, SVG_CHARACTER_PITCH = 78 };

struct point {
    double x, y;
};

/* The style class of a pixel. */
const char *svg_shade(const ht162x_state *report, ht162x_pixel pixel);

/* Closes an element, and names its pixel as a panel file does, so that a page can find it. */
void svg_end_shape(const ht162x_output *out, ht162x_pixel pixel);

/* `at` is its top left corner. */
void svg_character(const ht162x_output *out, const ht162x_character *character,
                   const ht162x_state *report, struct point at);

#endif
