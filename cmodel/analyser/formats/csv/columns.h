/* What the columns of a CSV hold: times, levels, volts, or several channels as one number. */
#ifndef ANALYSER_FORMATS_CSV_COLUMNS_H
#define ANALYSER_FORMATS_CSV_COLUMNS_H

#include "analyser/formats/csv/header.h"

/* The rows above the samples. Any may be empty. */
struct csv_names {
    const struct csv_row *titles, *units;
    const struct csv_row *listed;  /* by sigrok, in a comment */
    const struct csv_row *sources; /* "Source,CH1,CH2" */
    bool from_waveforms;
};

bool csv_names_sample_numbers(const char *title);
bool csv_names_clock(const char *title);
/* Tektronix puts the settings in three columns, with a time and volts to their right. */
bool csv_starts_side_by_side(const struct csv_row *row, size_t column);

/* Adds the channels to the source, and completes a layout whose clock is settled. */
bool csv_list_channels(struct source *source, const struct csv_names *names,
                       const struct csv_row *first, struct csv_layout *layout, struct error *error);

#endif
