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
    bool block_ram;
};

struct ht162x_scan {
    unsigned com;
    bool second_half;
};

/* With block RAM, the model's COM and SEG show this instead of the core's own scan and RAM. */
struct ht162x_display {
    struct ht162x_scan scan;
    unsigned address; /* of the last write */
    unsigned bits_to_copy;
    uint8_t ram[HT162X_MAX_NIBBLES]; /* the display copy, as it was when the row was last loaded */
};

/* The rest is what the sim's checks remember. */

enum ht162x_host_data { HT162X_DIRECTION_UNSAID, HT162X_HOST_DRIVES, HT162X_HOST_RELEASED };

struct ht162x_frame {
    uint64_t start_ns;
    uint64_t bits;
    uint16_t head;       /* its first bits: the ID and the widest address */
    uint8_t next_nibble; /* what RAM holds after the address that it wrote last */
    bool changed_ram;    /* with its last nibble, unless that was its first */
    bool last_bit;
    bool wrote;
    bool gave_bit;
    bool overran; /* its last nibble fell beyond the RAM, and may yet prove to be harmless */
    uint64_t overran_ns;
};

struct ht162x_interval {
    uint64_t least_ns; /* the limit less the resolution */
    uint64_t shortest_ns;
    uint64_t faults;
    uint64_t first_fault_ns;
};

struct ht162x_timing {
    struct ht162x_interval intervals[11];
    uint64_t cs_fell_ns, cs_rose_ns, longest_cs_high_ns;
    uint64_t wr_fell_ns, rd_fell_ns, data_changed_ns;
    uint64_t wr_rose_ns, rd_rose_ns; /* in this frame, with a bit */
    bool by_pin_calls;               /* which take no time */
    bool by_spi;                     /* whose edges of WR and DATA are no pin calls */
    bool rd_pulse;                   /* RD is low, and put a bit out */
};

struct ht162x_pulses {
    uint64_t edge_ns;
    uint64_t last_ns[2][2];   /* by level, the last two that were not spikes */
    unsigned in_a_row[2];     /* spikes, by level */
    uint64_t unpaired_end_ns; /* of the last spike that may yet be half of a ring */
};

struct ht162x_spikes {
    uint64_t count, first_ns, longest_ns;
};

struct ht162x_tally {
    uint64_t count;
    bool warning;
};

struct ht162x_stretch {
    struct ht162x_spikes spikes[3];
    bool hasty[3];
    unsigned id;               /* its frames taken as one */
    uint64_t bits, extra_bits; /* all of them, and those that spikes made */
    bool broken;               /* one of its frames is malformed */
    bool lost_id;              /* it starts with a valid ID, but a later frame does not */
    /* The faults as they stood before it. */
    struct ht162x_interval intervals[11];
    struct ht162x_tally tallies[12];
};

struct ht162x_glitch_check {
    uint64_t longest_possible_ns;
    struct ht162x_pulses pulses[2];
    struct ht162x_stretch stretch;
    struct ht162x_spikes total;
    unsigned lines;
};

struct ht162x_read_check {
    bool bit_pending;
    bool rd_rose;
    bool contended; /* the bit that is out has been reported as contention */
    uint64_t bit_ns;
    unsigned address, bit;
    unsigned answer, taken; /* the bits of this nibble so far, and which they are */
    unsigned expected;
    bool expected_known;
    unsigned evidence; /* that a chip is there */
    bool holding;      /* answers are waiting for that evidence */
    uint64_t first_held_ns;
    bool held[HT162X_MAX_NIBBLES]; /* read while unknown, and not written since */
    uint8_t held_answer[HT162X_MAX_NIBBLES];
};

struct ht162x_osc_check {
    bool seen;
    uint64_t rose_ns, period_ns;
    uint64_t periods, periods_ns; /* at the present pace: how many, and their sum */
};

struct ht162x_command_check {
    bool timer_cleared, wdt_cleared, ever_cleared;
    bool tone_by_pitch; /* the tone is on, but TONE ON has not said so */
    uint64_t pitch_ns;
};

struct ht162x_setup_check {
    bool ram_written, ever_driven, driven_since_reset, bias_sent, timed_out;
    bool power_on_known;
    uint64_t power_on_ns, first_write_ns, lcd_on_ns;
    ht162x_settings previous;
};

/* How write frames look to a chip with some width of address. */
struct ht162x_reading {
    bool leftovers;
    uint64_t reach; /* the highest address written, plus one */
};

struct ht162x_chip_check {
    bool code_sent[256];
    bool late_sys_en;    /* the code 0 came with a ninth bit of 1 */
    bool picture_beyond; /* more than a clear was written beyond the RAM */
    uint64_t frames, bad_frames, byte_frames, acknowledged_frames;
    struct ht162x_reading by_address_bits[9];
};

#endif
