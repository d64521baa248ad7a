/* A whole scanner: a picture goes through the sensor and the chip, and comes back from the pins. */
#ifndef TB_HT82V24_SCAN_H
#define TB_HT82V24_SCAN_H

#include "ht82v24/picture.h"

/* Each colour of the sensor has its own sensitivity and dark signal, which the gain and offset
 * registers undo, so the scan sets those members of `setup` and its `channels` itself. With fewer
 * than three channels at a time it makes several passes. `scanned` has the size of `original`. */
bool afe_scan(struct afe_lockstep *afe, struct afe_setup setup, unsigned channel_count,
              const struct afe_picture *original, struct afe_picture *scanned, struct error *error);

/* How many codes a faithful scan may be from the original. */
unsigned afe_scan_tolerance(enum afe_format format);

#endif
