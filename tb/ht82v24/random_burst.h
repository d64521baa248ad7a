/* Seeded random stimulus. */
#ifndef TB_HT82V24_RANDOM_BURST_H
#define TB_HT82V24_RANDOM_BURST_H

#include "analyser/base/random.h"
#include "ht82v24/lockstep.h"

/* Plays one burst of at most a few thousand steps: a proper line in some mode, a power cycle, or
 * clocks and voltages in any order while whole, short and long frames cross the serial port. */
void afe_play_burst(struct afe_lockstep *afe, struct random *random);

#endif
