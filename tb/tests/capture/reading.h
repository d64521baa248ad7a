/* What a file holds, before anything is known of the bus. */
#ifndef TB_TESTS_CAPTURE_READING_H
#define TB_TESTS_CAPTURE_READING_H

#include "analyser/formats/source.h"
#include "tests/capture/outcome.h"
#include "tests/capture/rows.h"

/* A source called "in" that follows every bit of its channels, as far as there are probes. */
struct reading {
    struct bytes bytes;
    struct input *input;
    struct source source;
    struct error error; /* empty if it could be opened */
};

/* `options` may be NULL. Closing frees the bytes. */
struct reading *reading_open(struct bytes bytes, const ht162x_options *options);
struct reading *reading_from(struct input *input, const ht162x_options *options);
void reading_close(struct reading *reading);

/* " 5:011", with the first probe on the left. */
void print_sample(FILE *out, const struct source *source, struct sample sample);

/* The channels and each change, as in "a,b 0:10 5:01". Of "end=9 step=1000 hz=50 assumed
 * unitless='t' cut=3", those follow that say something. An error follows a '!' and ends it. */
void print_reading(FILE *out, struct bytes bytes, const ht162x_options *options);
row_printer reading_of_text;
/* Only the error, or "read". */
void print_verdict(FILE *out, struct bytes bytes);

#endif
