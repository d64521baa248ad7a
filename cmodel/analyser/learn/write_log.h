/* Picks the finished pictures out of a capture's writes. A host may send one picture in many
 * frames. It takes the whole capture to see how it does that, so all the writes are kept. */
#ifndef ANALYSER_LEARN_WRITE_LOG_H
#define ANALYSER_LEARN_WRITE_LOG_H

#include "analyser/learn/pictures.h"

enum { MAX_WRITES = 1 << 22 }; /* nibbles; later ones are left out */

struct write_log;

/* An empty log for free() to release. NULL on failure. */
struct write_log *write_log_new(const ht162x_chip *chip, struct error *error);
/* To be called with each event of a sim. */
void write_log_event(struct write_log *log, const ht162x_event *event);
/* Adds the finished pictures, on the first `commons` commons. */
void write_log_pictures(const struct write_log *log, unsigned commons, struct picture_set *set);

#endif
