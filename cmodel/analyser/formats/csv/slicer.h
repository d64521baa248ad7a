/* Turns rows of volts into levels. A threshold depends on the whole recording, which may rest for
 * any length of time, so the rows wait in a temporary file until the last has come. */
#ifndef ANALYSER_FORMATS_CSV_SLICER_H
#define ANALYSER_FORMATS_CSV_SLICER_H

#include "analyser/base/scratch.h"
#include "analyser/formats/source.h"

/* Volts are NAN where there is no sample, and infinite beyond the instrument's range. */
struct volts_row {
    int64_t time_ns;
    float volts[MAX_PROBES]; /* by probe */
};

/* Starts zeroed. */
struct slicer {
    bool is_live; /* the user has given every limit, so no row need wait */
    struct scratch rows;
    float first[MAX_PROBES], least[MAX_PROBES], most[MAX_PROBES];
    uint64_t levels;
    uint64_t started; /* the probes that have a level */
};

/* Once the source's probes are known. */
bool slicer_start(struct slicer *slicer, struct source *source, struct error *error);
/* These three are for a slicer that is not live. Finishing sets the source's thresholds. */
bool slicer_keep(struct slicer *slicer, const struct source *source, const struct volts_row *row,
                 struct error *error);
bool slicer_finish(struct slicer *slicer, struct source *source, struct error *error);
enum read_result slicer_next(struct slicer *slicer, const struct source *source,
                             struct volts_row *row, struct error *error);

uint64_t slicer_levels(struct slicer *slicer, const struct source *source, const float *volts);
void slicer_close(struct slicer *slicer);

#endif
