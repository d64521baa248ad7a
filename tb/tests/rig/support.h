/* One rig, driven by lines of script. */
#ifndef TB_TESTS_RIG_SUPPORT_H
#define TB_TESTS_RIG_SUPPORT_H

#include "ht162x/cli/player.h"
#include "tests/unit.h"

/* On this clock, a tick of the chip is exactly 32 clocks. */
enum { SLOW_HZ = 1048576 };

extern struct rig rig;
extern struct player player;

/* Each closes the rig that was open. This one has the slow clock, and OSCI is left to the test. */
void open_chip(const char *chip);
void open_rig(ht162x_sim_config config, struct rtl_parameters parameters);

/* The script lasts until the next call. */
const struct script *script_of(const char *lines);
void play(const char *lines);

#endif
