/* A bus master for the tests of the sim. Its timing suits every chip at either voltage. */
#ifndef TESTS_MODEL_HOST_H
#define TESTS_MODEL_HOST_H

#include "ht162x/sim.h"
#include "tests/datasheet/sheet.h"
#include "tests/unit.h"

#define MS     UINT64_C(1000000)
#define SECOND (1000 * MS)

enum { HALF_BIT_NS = 10000 };

void host_start(ht162x_sim *sim, const char *chip, ht162x_sim_config config);
/* Sets pins, then waits. */
void host_set(ht162x_sim *sim, unsigned pins, bool high, uint64_t wait_ns);
void host_wait_until(ht162x_sim *sim, uint64_t time_ns);

/* Plays a string: [ and ] lower and raise CS, 0 and 1 are written, r is a pulse on RD, and L and H
 * are pulses on RD that a real chip answers with that level. Returns what RD read, first bit
 * lowest. */
unsigned host_play(ht162x_sim *sim, const char *steps);
/* A frame of its own. Returns when the command acted. */
uint64_t host_command(ht162x_sim *sim, unsigned code);
#define host_commands(sim, ...)                                                                    \
    host_each_command(sim, (const unsigned[]){__VA_ARGS__}, COUNT_OF(((unsigned[]){__VA_ARGS__})))
uint64_t host_each_command(ht162x_sim *sim, const unsigned *codes, size_t count);
/* Writes a nibble for each hex digit. */
void host_write(ht162x_sim *sim, unsigned address, const char *hex);

/* Writes 0 to every address. */
void host_clear(ht162x_sim *sim);

/* A pulse on RESET, and time to start up. */
void host_reset(ht162x_sim *sim);

/* The ids in order, with notes in brackets: "bad-id (short-frame)". */
const char *diagnosis_of(const ht162x_sim *sim);
bool diagnosis_has(const ht162x_sim *sim, const char *id);
ht162x_diagnostic diagnostic(const ht162x_sim *sim, const char *id);
void assert_message_has(const ht162x_sim *sim, const char *id, const char *text);
#define assert_message(sim, id, text)   assert_string_equal(diagnostic(sim, id).message, text)
#define assert_diagnosis(sim, expected) assert_string_equal(diagnosis_of(sim), expected)

#endif
