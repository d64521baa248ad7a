/* A made-up bus, and the files that analysers would save of it. */
#ifndef TB_TESTS_CAPTURE_RECORDING_H
#define TB_TESTS_CAPTURE_RECORDING_H

#include <ht162x.h>

#include "tests/capture/archive.h"

/* SYS EN, BIAS 1/3 4 COM and LCD ON; then 1, 2, 3, 4 from address 0, lowest bit first. */
#define INIT  "[100 000000010 001010010 000000110] "
#define WRITE "[101 000000 1000 0100 1100 0010] "
/* A chip's answer to a read of the first two. */
#define READ_BACK "[110 000000 HLLL LHLL] "

enum { MAX_STEPS = 1 << 16, STEP_NS = 5000 };

/* Levels are the chip's pins, and above them whatever a test adds. */
struct recording {
    uint64_t step_ns;
    size_t count;
    uint64_t time_ns[MAX_STEPS];
    unsigned levels[MAX_STEPS];
};

/* The chip's CS, WR, RD, DATA and OSCI, a spare channel, and a second device's own pins. */
#define CHANNEL_LETTERS "cwrdoxCWRD"
enum { SPARE = HT162X_OSC << 1 };

/* `traffic` is as for sender_text, and goes through `expanded`. A step is half a bit. The recording
 * lasts until the next call. */
struct recording *record(const char *traffic, uint64_t step_ns);
/* Appends traffic to a device that has `own_pins` to itself, and shares the chip's other wires. */
struct recording *add_device(struct recording *recording, unsigned own_pins, const char *traffic);
struct recording *invert(struct recording *recording, unsigned pins);
/* Drops the steps before `first`. */
void start_at(struct recording *recording, size_t first);
/* Moves each edge on to the next multiple of the period. */
void sample_every(struct recording *recording, uint64_t period_ns);

struct csv_style {
    const char *above;  /* the lines above the samples */
    const char *time;   /* a printf format for the time in seconds; NULL for a row a microsecond */
    const char *level;  /* a printf format for a level, with the delimiter before it */
    const char *ending; /* of a row; NULL for "\n" */
    bool decimal_comma;
    double first_s;
};

/* `columns` has a letter for each channel. */
struct bytes as_csv(const struct recording *recording, const char *columns, struct csv_style style);
/* As Saleae Logic 2 would save it, under these titles. */
struct bytes as_table(const struct recording *recording, const char *columns, const char *titles);
/* `declarations` use the letters as identifier codes. Times count nanoseconds. */
struct bytes as_vcd(const struct recording *recording, const char *columns,
                    const char *declarations);
/* A sample a microsecond, with the levels from bit `shift` on. */
struct bytes as_samples(const struct recording *recording, size_t unit_size, unsigned shift);

#endif
