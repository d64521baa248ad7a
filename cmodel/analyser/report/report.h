/* The state of a chip and its glass, as the commands show it. */
#ifndef ANALYSER_REPORT_REPORT_H
#define ANALYSER_REPORT_REPORT_H

#include <cJSON.h>
#include <ht162x.h>
#include <stdio.h>

#include "analyser/base/error.h"
#include "ht162x/observe/glass.h"

struct report {
    const ht162x_chip *chip;
    const uint8_t *ram;
    const bool *ram_known; /* NULL if the source cannot tell */
    bool joined_late;      /* the chip was already running, so unknown RAM is shown as unknown */
    ht162x_settings settings;
    bool driven;
    ht162x_pixels pixels;
    ht162x_pixels unknown;             /* none unless joined_late */
    const ht162x_panel *panel;         /* NULL draws the SEG x COM grid */
    const struct glass_reading *glass; /* NULL unless levels were measured */
    const ht162x_diagnostic *diagnostics;
    size_t diagnostic_count;
};

/* The picture, its text, RAM, settings, voltages and diagnosis. Colour only on a terminal. */
void report_print(FILE *stream, const struct report *report);
/* The same without the diagnosis, for a view that has no traffic to judge. */
void report_print_state(FILE *stream, const struct report *report);

/* The diagnosis alone. */
void report_print_diagnosis(FILE *stream, const struct report *report);

/* The keys that all commands share. The caller adds its own and passes it to report_json_print. */
cJSON *report_json(const struct report *report);
/* Adds a number with all its digits, which cJSON's doubles would round. */
void report_json_add_count(cJSON *object, const char *key, uint64_t count);
/* Prints the object on one line and frees it. */
void report_json_print(FILE *stream, cJSON *object);

void report_svg(FILE *stream, const struct report *report);

#endif
