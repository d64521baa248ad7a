/* The Arduino boards that --board names. */
#ifndef TB_SIMAVR_BOARDS_H
#define TB_SIMAVR_BOARDS_H

#include "analyser/base/error.h"
#include "simavr/ht162x_part.h"

/* Ends each error about firmware for another processor. */
#define AVR_ONLY                                                                                   \
    "Sketches run on an AVR only. For an ESP32, an STM32 or any other processor, unit-test the "   \
    "driver against the C library, as \"C and C++\" in docs/drivers/testing.md shows"

/* How a family of boards numbers its pins. */
struct pinout {
    const char *name;
    const char *pins; /* from pin 0 on, each as a port, a bit and a blank */
    unsigned a0;      /* the number of pin A0 */
    const char *mcus[6];
};

struct board {
    const char *name;
    const char *fqbn; /* Arduino's "fully qualified board name" */
    uint32_t hz;
    const struct pinout *pinout;
};

/* By either of its names. NULL is the Uno. */
bool choose_board(const char *name, const struct board **board, struct error *error);

unsigned pinout_count(const struct pinout *pinout);
ht162x_part_pin pinout_pin(const struct pinout *pinout, unsigned number);
/* `mcu` is simavr's name, which may stand for a family. */
bool pinout_fits(const struct pinout *pinout, const char *mcu);

#endif
