/* What the terminal, JSON and SVG forms of a report say alike. */
#ifndef ANALYSER_REPORT_WORDING_H
#define ANALYSER_REPORT_WORDING_H

#include "analyser/report/report.h"

struct phrase {
    char text[HT162X_TEXT_SIZE];
};

enum shade { SHADE_DARK, SHADE_LIT, SHADE_UNKNOWN };

enum shade pixel_shade(const ht162x_state *report, ht162x_pixel pixel);
unsigned pixel_count(const ht162x_pixels *pixels);

const char *source_name(ht162x_source source);
/* One hex digit an address. */
struct phrase ram_digits(const ht162x_state *report);
/* A 1 for each address whose nibble is known, and a 0 for the others. */
struct phrase ram_known_digits(const ht162x_state *report);
/* What the report's panel reads. */
struct phrase panel_reading(const ht162x_state *report);
/* Reads the fields and then the bars of the report's panel, if it has one. False past the last. */
bool report_field(const ht162x_state *report, size_t index, ht162x_field *field);
/* A field's text in quotes, or a bar's level as in 3/4. */
void print_field_reading(const ht162x_output *out, const ht162x_field *field);
/* A message may quote a channel's name, and may have been cut inside a character. */
struct phrase plain_message(const ht162x_diagnostic *diagnostic);
/* The chip, the panel if it has a name, and whether the glass is driven. */
struct phrase picture_caption(const ht162x_state *report);

/* How many columns of a fixed-width font the UTF-8 text takes. */
size_t text_columns(const char *text);
/* As much of the text as fits. */
struct phrase text_clipped(const char *text, size_t columns);

#endif
