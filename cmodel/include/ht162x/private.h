/* The insides of ht162x_model and ht162x_sim. They are here only so that callers can own the
 * structs: nothing in this file is public, and any of it may change. */
#ifndef HT162X_PRIVATE_H
#define HT162X_PRIVATE_H

#include "chip.h"

struct ht162x_serial {
    unsigned phase;
    unsigned id;
    unsigned shifted;    /* the field coming in, first bit highest */
    unsigned bits;       /* how much of it has come */
    unsigned field_bits; /* its length */
    unsigned field;      /* the last complete ID, address, code or nibble */
    unsigned address;
    unsigned nibble_out;
    unsigned next_bit_out;
    bool data_out;
    bool driving;
};

/* Time passes in units: clocks for the model, nanoseconds for the sim. */
struct ht162x_time {
    uint32_t units_per_second;
    uint32_t rc_hz;
    bool osc_assumed;     /* OSCI carries its nominal clock, and the pin is ignored */
    uint32_t into_second; /* at the last count */
    uint64_t horizon;     /* from the last count to the next change of an output */
    uint64_t remaining;   /* what is left of that */
};

struct ht162x_counters {
    unsigned prescaler;
    unsigned ticks; /* only the low bits matter */
    unsigned chain; /* the time base, with the watchdog's /4 above it */
    unsigned com;
};

/* The chip itself, which the model and the sim share. */
struct ht162x_core {
    const ht162x_chip *chip;
    unsigned pins;
    struct ht162x_time time;
    struct ht162x_serial serial;
    struct ht162x_counters counters;
    ht162x_settings settings;
    uint8_t ram[HT162X_MAX_NIBBLES];
};

#endif
