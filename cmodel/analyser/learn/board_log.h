/* The pictures in a saved log of a board's UART, and any labels written after its reports. */
#ifndef ANALYSER_LEARN_BOARD_LOG_H
#define ANALYSER_LEARN_BOARD_LOG_H

#include "analyser/learn/labels/labels.h"

struct board_log {
    struct picture_set *pictures; /* for free(), even after a failure */
    uint64_t end_ns;
    unsigned long reports, damaged;
};

/* `chip` is NULL for whichever the reports name. */
bool board_log_read(struct board_log *log, struct input *input, const ht162x_chip *chip,
                    struct label_set *labels, struct error *error);

#endif
