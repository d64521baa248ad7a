/* The tables in which a protocol analyser lists what it has decoded. They hold no levels. */
#ifndef ANALYSER_FORMATS_CSV_RESULTS_H
#define ANALYSER_FORMATS_CSV_RESULTS_H

#include "analyser/formats/csv/cells.h"
#include "analyser/formats/source.h"

/* If the row gives such a table away, what to export instead; otherwise NULL. */
const char *csv_results_remedy(const struct csv_row *row);
/* For a table with too few channels: whether its titles are those of decoded data. */
bool csv_titles_suggest_results(const struct csv_row *titles);
/* Returns false. `remedy` may be NULL. */
bool csv_refuse_results(const struct source *source, const char *remedy, struct error *error);

#endif
