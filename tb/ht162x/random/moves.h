#ifndef TB_RANDOM_MOVES_H
#define TB_RANDOM_MOVES_H

#include "analyser/base/random.h"
#include "ht162x/random/episode.h"

/* Plays constrained-random traffic until the episode is over. */
void moves_play(struct episode *episode, struct random *random);

#endif
