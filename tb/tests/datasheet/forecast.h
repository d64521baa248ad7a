/* What docs/reference/behaviour.md says that the counters hold and the pins show, edge by edge.
 * Like the sheet, it takes nothing from the RTL or the model, so it can find them wrong when they
 * agree. */
#ifndef TB_TESTS_DATASHEET_FORECAST_H
#define TB_TESTS_DATASHEET_FORECAST_H

#include <ht162x.h>

#include "tests/datasheet/sheet.h"

enum { STEPS_A_PERIOD = 256, PERIODS_A_TIME_OUT = 4 };

/* All that decides the levels of COM and SEG, but for the RAM. */
struct scan {
    unsigned bias; /* 0 while the glass is not driven */
    unsigned com;
    unsigned half;
};

struct forecast {
    const struct sheet *sheet;
    unsigned slot_ticks;
    unsigned settings;

    unsigned eighths; /* of a tick, from a 256 kHz source */
    unsigned ticks;
    unsigned time_base;
    unsigned periods; /* the /4 stage */
    unsigned com;
};

struct forecast forecast_at_reset(const struct sheet *sheet);

/* Rule P5: an edge is these three in order, of which the first two may be absent. */
void forecast_count_cycle(struct forecast *forecast);
void forecast_command(struct forecast *forecast, uint8_t code);
void forecast_end_edge(struct forecast *forecast);

bool forecast_clock_runs(const struct forecast *forecast);
bool forecast_glass_is_driven(const struct forecast *forecast);

unsigned forecast_irq_pin(const struct forecast *forecast);
/* Twice BZ, plus /BZ. */
unsigned forecast_buzzer_pins(const struct forecast *forecast);
struct scan forecast_scan(const struct forecast *forecast);
/* Sets the chip's own entries of `com` and `seg`. */
void forecast_levels(const struct sheet *sheet, struct scan scan, const uint8_t *ram,
                     ht162x_outputs *pins);

#endif
