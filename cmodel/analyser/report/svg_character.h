/* One slanted character of 7, 14 or 16 segments, with its marks. */
#ifndef ANALYSER_REPORT_SVG_CHARACTER_H
#define ANALYSER_REPORT_SVG_CHARACTER_H

#include "analyser/report/report.h"

enum { SVG_CHARACTER_WIDTH = 68, SVG_CHARACTER_HEIGHT = 102, SVG_CHARACTER_PITCH = 78 };

struct point {
    double x, y;
};

struct pen {
    const ht162x_output *out;
    const ht162x_state *report;
    bool names_pixels;
};

/* The style class of a pixel. */
const char *svg_shade(const ht162x_state *report, ht162x_pixel pixel);

/* Closes the element that draws a pixel. */
void svg_end_shape(const struct pen *pen, ht162x_pixel pixel);

/* `at` is its top left corner. */
void svg_character(const struct pen *pen, const ht162x_character *character, struct point at);

#endif
