/* A capture file of any format as named channels and their levels. It knows nothing of the bus. */
#ifndef ANALYSER_FORMATS_SOURCE_H
#define ANALYSER_FORMATS_SOURCE_H

#include <ht162x.h>
#include <stdint.h>

#include "analyser/base/bits.h"
#include "analyser/base/decimal.h"
#include "analyser/base/input.h"
#include "analyser/formats/thresholds.h"

enum { MAX_CHANNELS = 250000, MAX_NAME_BYTES = 8 << 20, MAX_PROBES = 64 };

/* For a file that counts samples and does not say how fast they came. */
enum { ASSUMED_SAMPLE_HZ = 1000000 };

#define MAX_SAMPLE_HZ 1e10
/* Of samples that wait in a temporary file for the end of the input. */
#define MAX_WAITING_BYTES (UINT64_C(4) << 30)

struct channel {
    const char *scope; /* "top.bus." in a simulator's file, otherwise "" */
    const char *name;
    uint64_t signal; /* the format's own key, which aliases share */
    uint16_t width;  /* more than 1 for a vector; 0 for what has no levels, such as a real */
    bool ascending;  /* declared as [0:7] */
    int32_t last_index;
};

/* One bit that is being followed. Bit 0 is the last that a vector declares. */
struct probe {
    const struct channel *channel;
    unsigned bit;
};

/* Bit i of `levels` belongs to probe i. */
struct sample {
    uint64_t time_ns;
    uint64_t levels;
};

/* What a format has to tell the user about its reading of a file. */
struct remark {
    const char *id; /* NULL if there is none */
    char text[256];
};

enum { MAX_REMARKS = 6 };

struct source;

struct source_format {
    const char *name;
    size_t reader_size;
    bool (*recognises)(const char *head, size_t size);
    /* Only for a container, and in place of all that follows: the format inside it, or NULL. */
    const struct source_format *(*unwrap)(struct source *source, struct error *error);
    /* Lists the channels. */
    bool (*open)(struct source *source, struct error *error);
    /* The levels at the file's next time, changed or not. Times may have any origin. */
    enum read_result (*next)(struct source *source, int64_t *time_ns, uint64_t *levels,
                             struct error *error);
    /* These two may be NULL. */
    double (*progress)(const struct source *source);
    void (*close)(struct source *source);
};

extern const struct source_format zip_format, logicdata_format, foreign_format, vcd_format,
    spi_table_format, hex_dump_format, csv_format;
/* These come inside a zip archive. */
extern const struct source_format sigrok_format, saleae_format, dsview_format;

struct source {
    const struct source_format *format;
    void *reader; /* the format's state, zeroed at first */
    struct input *input;
    struct zip_archive *archive; /* NULL unless the input is one */
    double given_unit_ns;        /* the user's unit of time, which replaces the file's; or 0 */
    struct given_thresholds given_thresholds;
    bool given_as_rate; /* so it is wrong for a file that has times */
    bool is_stream;
    const char *given_frames; /* names the lines of a dump that hold frames; or NULL */
    uint64_t given_settle_ns;

    struct channel *channels;
    size_t channel_count, channel_room;
    struct kept_name *names;
    size_t names_size;

    /* The caller fills these in before the first sample, and may clear bits of `watched` later. */
    const ht162x_chip *chip; /* for a format that holds frames rather than levels */
    struct probe probes[MAX_PROBES];
    unsigned probe_count;
    uint64_t watched;
    uint64_t urgent;   /* probes whose changes should not wait out a pause of a stream */
    const char *stage; /* for the host's on_progress; NULL to keep that quiet */

    uint64_t sample_hz;    /* 0 unless the file states it */
    uint64_t time_step_ns; /* the last digit of the file's times; 0 if finer than a nanosecond */
    uint64_t end_ns;       /* as far as it has been read */

    bool times_assumed;   /* the file has no unit of time, so time_step_ns is made up */
    bool holds_frames;    /* rather than levels, so the time of each bit is made up */
    bool has_time_stamps; /* so the time of each frame is not */
    bool lacks_start_up;  /* as far as such frames have been read */
    bool cannot_settle;   /* their time stamps are too coarse for given_settle_ns */
    char shape[160];      /* says how they are written, in place of the format's name */
    struct remark remarks[MAX_REMARKS];

    struct threshold thresholds[MAX_PROBES]; /* for the probes that hold volts */

    const char *unitless_title; /* of a column that is taken as seconds; otherwise NULL */
    unsigned long cut_line;     /* where the input was cut short; otherwise 0 */
    struct error fault;         /* empty unless reading has failed, as it then does each time */

    uint64_t returned_ns;
    uint64_t reads;
    bool started;
    int64_t origin_ns;
    uint64_t levels;
};

/* NULL if the content is none of the formats. */
const struct source_format *source_format_of(const struct input *input);

/* Needs source_close even if it fails. `options` may be NULL. */
bool source_open(struct source *source, struct input *input, const ht162x_options *options,
                 struct error *error);
/* The first levels, at time 0, and then each change of a watched probe. A stream also repeats its
 * levels now and then, so that whoever follows it is not kept waiting. */
enum read_result source_next(struct source *source, struct sample *sample, struct error *error);
/* How much has been read, from 0 to 1; negative for a stream. */
double source_progress(const struct source *source);
/* From now on, the host hears how far this stage has got. */
void source_start_stage(struct source *source, const char *stage);
void source_close(struct source *source);

/* For the formats. The first two return NULL beyond the limits. */

/* A lasting, plain-text copy of the two strings joined. */
const char *source_keep_name(struct source *source, const char *first, const char *second,
                             struct error *error);
/* The pointer lasts until the next channel is added. */
struct channel *source_add_channel(struct source *source, const char *name, uint64_t signal,
                                   struct error *error);
/* For a format that counts samples: settles sample_hz, and returns the rate to use, or 0. */
uint64_t source_settle_rate(struct source *source, struct error *error);
/* Replaces any earlier remark with this id, which capture_note_id must know. */
void source_remark(struct source *source, const char *id, const char *format, ...) FORMAT_AT(3);
/* For a format that can be long in finding its next time. */
void source_show_progress(const struct source *source);
/* "16 MHz" or "250,000", whatever cells follow; 0 if it is no usable rate. */
uint64_t parse_sample_rate(const char *text);
/* False beyond MAX_TIME_NS. */
bool sample_time(uint64_t index, uint64_t hz, int64_t *time_ns);

static inline uint64_t probe_mask(unsigned probe)
{
    return UINT64_C(1) << probe;
}

static inline int probes_in(uint64_t set)
{
    return (int)count_ones(set);
}

/* Removes the lowest probe from a set that is not empty, and returns it. */
static inline unsigned take_probe(uint64_t *set)
{
    unsigned probe = lowest_one(*set);
    *set &= *set - 1;
    return probe;
}

#endif
