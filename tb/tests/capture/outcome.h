/* What an HT1621 makes of a file. */
#ifndef TB_TESTS_CAPTURE_OUTCOME_H
#define TB_TESTS_CAPTURE_OUTCOME_H

#include "analyser/bus/capture.h"
#include "tests/capture/recording.h"
#include "tests/unit.h"

struct outcome {
    struct error error; /* empty if it was read to the end */
    char description[1024];
    char ram[HT162X_MAX_NIBBLES + 1];
    char ids[512]; /* of the whole diagnosis, each followed by a blank */
    char messages[4096];
    uint64_t end_ns, resolution_ns;
};

/* These free the bytes. The file is called "in", and the outcome lasts until the next call. */
const struct outcome *outcome_under(struct bytes bytes, ht162x_options options);
const struct outcome *outcome_with(struct bytes bytes, ht162x_channels flags);
const struct outcome *outcome_of(struct bytes bytes);
struct bytes text(const char *content);

#define RAM_BLANK "00000000000000000000000000000000"
#define RAM_1234  "12340000000000000000000000000000"

/* Read to the end, with this RAM and exactly these ids. */
void assert_outcome(const struct outcome *outcome, const char *ram, const char *ids);
void assert_refused(struct bytes bytes, const char *cause);

#endif
