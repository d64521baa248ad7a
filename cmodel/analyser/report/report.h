/* A state of the chip and its glass, as text and as JSON. */
#ifndef ANALYSER_REPORT_REPORT_H
#define ANALYSER_REPORT_REPORT_H

#include <cJSON.h>

#include "analyser/base/error.h"
#include "analyser/base/output.h"

/* The chip as `sim` has it, with no diagnosis. */
ht162x_state report_of_sim(const ht162x_sim *sim, const ht162x_panel *panel);

/* The picture, its text, RAM and settings. */
void report_print_state(const ht162x_output *out, const ht162x_state *report);
void report_print_diagnosis(const ht162x_output *out, const ht162x_state *report);
/* ht162x_draw. For the page, a shape's data-pixel can name its pixel as a panel file does. */
void report_draw(const ht162x_output *svg, const ht162x_state *state, bool names_pixels);

/* The keys that all commands share. The caller adds its own and passes it to report_json_print. */
cJSON *report_json(const ht162x_state *report);
/* Adds a number with all its digits, which cJSON's doubles would round. */
void report_json_add_count(cJSON *object, const char *key, uint64_t count);
/* The keys for the text, icons and fields of a report that has a panel. */
void report_json_add_panel(cJSON *object, const ht162x_state *report);
void report_json_add_channels(cJSON *parent, const ht162x_channels *channels);
/* The object on one line, for cJSON_free. It frees the object. NULL on failure. */
char *report_json_text(cJSON *object, struct error *error);
/* Prints that line. */
bool report_json_print(const ht162x_output *out, cJSON *object, struct error *error);

#endif
