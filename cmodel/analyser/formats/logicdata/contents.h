/* What a .logicdata file states, and where it keeps each channel's runs. Saleae publishes no
 * layout; this one is what public files show.
 *
 * A channel's runs are spread over four arrays, with items of 1, 2, 4 and 8 bytes. Each row of an
 * index says from which array the next runs come. The last run is in none of them. */
#ifndef ANALYSER_FORMATS_LOGICDATA_CONTENTS_H
#define ANALYSER_FORMATS_LOGICDATA_CONTENTS_H

#include "analyser/formats/logicdata/cursor.h"
#include "analyser/formats/tracks.h"

enum { RUN_KINDS = 4, INDEX_ROW_SIZE = 32, LOGICDATA_NAME_SIZE = 256 };

struct logicdata_array {
    uint64_t offset, count;
};

struct logicdata_channel {
    uint64_t number;
    char name[LOGICDATA_NAME_SIZE];
    struct logicdata_array runs[RUN_KINDS], index;
    uint64_t last_kind; /* that of the index's last row, counted from 1 */
    struct run last_run;
};

struct logicdata_contents {
    uint64_t hz;
    uint64_t first, end; /* the samples that were kept */
    size_t channel_count;
    struct logicdata_channel channels[MAX_TRACKS];
};

/* The contents start as zero. On failure the file has the fault. */
bool logicdata_read_contents(struct logicdata_contents *contents, struct logicdata_file *file);

#endif
