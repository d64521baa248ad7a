/* Every test drives the RTL and the model together, measures at the RTL's pins, and fails if the
 * two ever differed. Expected values come from the datasheet and docs/hardware/ht82v24.md. */
#ifndef TB_TESTS_HT82V24_SUPPORT_H
#define TB_TESTS_HT82V24_SUPPORT_H

#include "ht82v24/line.h"
#include "ht82v24/serial.h"
#include "tests/unit.h"

/* Bits of the configuration register. */
enum {
    WM = 0x100,
    CDSREF_SHIFT = 6,
    THREE_CHANNELS = 0x020,
    CDS = 0x010,
    CLAMP_4V = 0x008,
    POWER_DOWN = 0x004,
    ONE_BYTE = 0x001,
    WM_BYTES = 0x001,
};

/* Bits of the MUX register. */
enum { DEL = 0x100, RGB = 0x080, RED = 0x040, GREEN = 0x020, BLUE = 0x010, POSNEG = 0x008 };

/* Just powered on at the start of each test. */
extern struct afe_lockstep afe;

int open_chip(void **state);
int close_chip(void **state);
#define CHIP_TEST(name) TEST_BETWEEN(name, open_chip, close_chip)

void use_variant(const char *variant);
/* Power-cycles the chip, and writes the two registers. */
void restart_with(unsigned configuration, unsigned mux);
void drive(unsigned pins, bool high);
void pulse(unsigned pins);
/* One period of ADCCLK. Returns `d` while it is high, and in the low byte `d` while it is low. */
unsigned clock_once(void);
/* The voltage that is `code` at a gain of 1 in the 2 V range. */
int32_t voltage_of(unsigned code);

#endif
