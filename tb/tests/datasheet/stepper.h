/* Drives a bench one clock at a time, and fails as soon as a pin leaves the forecast. Each level on
 * the bus and on OSCI lasts one clock, so a time-out at F128 takes only 2,048 of them. It takes the
 * place of the bench's own host, from the start of a test to its end. */
#ifndef TB_TESTS_DATASHEET_STEPPER_H
#define TB_TESTS_DATASHEET_STEPPER_H

#include "tests/datasheet/bench.h"
#include "tests/datasheet/forecast.h"

/* After these two codes, each cycle of OSCI is a tick, whichever of them the chip has. */
#define TICK_FROM_OSCI EXT, XTAL

struct stepper {
    struct bench *bench;
    struct sender sender; /* for traffic that must change nothing */
    struct forecast forecast;
    bool osci_runs;  /* during frames too; otherwise it rests high */
    char doing[128]; /* for the message of a failure */

    unsigned pins;
    unsigned osci_samples; /* the newest in bit 0 */
    uint64_t rc_phase;
    uint8_t code;
    uint64_t code_acts_at;
    uint8_t ram[HT162X_MAX_NIBBLES];
    uint64_t seg_settles_at;
    struct scan last_scan, drawn_scan;
    ht162x_outputs drawn;
};

/* The stepper must stay where it is. */
void stepper_attach(struct stepper *stepper, struct bench *bench);

/* Each cycle of OSCI takes two clocks. */
void stepper_cycles(struct stepper *stepper, unsigned cycles);
/* Waits until the outputs have followed the last change of a pin. */
void stepper_settle(struct stepper *stepper);

/* One frame of chained commands. */
#define STEP(stepper, ...) stepper_commands(stepper, (const int[]){__VA_ARGS__, NO_COMMAND})
void stepper_commands(struct stepper *stepper, const int *codes);
/* One command, in two parts: all but its ninth bit, and the rest of the frame. */
void stepper_begin_command(struct stepper *stepper, int code);
void stepper_end_command(struct stepper *stepper, bool with_a_cycle);

/* Writes nibbles that differ from those before, and reads them to see that they are still there. */
void stepper_write(struct stepper *stepper, unsigned address, unsigned count);
void stepper_read(struct stepper *stepper, unsigned address, unsigned count);

#endif
