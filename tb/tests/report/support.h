#ifndef TB_TESTS_REPORT_SUPPORT_H
#define TB_TESTS_REPORT_SUPPORT_H

#include "analyser/report/report.h"
#include "tests/common/sandbox.h"

#define P HT162X_PIXEL
/* On an HT1622, a character that has one SEG to itself. */
#define STROKES_ON(seg)                                                                            \
    .strokes = {P(seg, 0), P(seg, 1), P(seg, 2), P(seg, 3), P(seg, 4), P(seg, 5), P(seg, 6)}

/* A panel with something of every kind. With METER_RAM it has 2.5 volts, mode H, three steps of
 * four, and the first two of its three icons. */
extern const ht162x_panel meter;
#define METER_RAM "BDD6673070"

/* A running chip. `digits` gives the RAM from address 0, and has a '?' for a nibble that was never
 * seen. The RAM lasts until the next call. */
ht162x_state report_of(const char *chip, const ht162x_panel *panel, const char *digits);
void add_pixel(ht162x_pixels *pixels, ht162x_pixel pixel);

/* The text lasts until the next start_text. */
char *printed(void (*print)(const ht162x_output *, const ht162x_state *),
              const ht162x_state *report);
void print_json(const ht162x_output *out, const ht162x_state *report);
void print_svg(const ht162x_output *out, const ht162x_state *report);

size_t occurrences(const char *text, const char *part);
/* From the first `part` to the end. */
char *text_from(char *text, const char *part);

/* Sends frames as sender_text spells them, with a bit every 10 us. */
void send_frames(ht162x_sim *sim, const char *frames);

#endif
