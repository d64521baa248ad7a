/* The model with a shim around it, through which a deviant can break one rule. */
#ifndef TB_TESTS_SIMAVR_PROBE_CHIP_H
#define TB_TESTS_SIMAVR_PROBE_CHIP_H

#include <ht162x.h>

struct chip;

/* Any hook may be NULL. */
struct deviant {
    const char *name; /* the rule that it breaks, and after a slash the way if there are several */
    void (*powered)(struct chip *chip);
    unsigned (*pins)(const struct chip *chip, unsigned pins);
    void (*closing)(struct chip *chip); /* CS is about to rise */
    void (*closed)(struct chip *chip);
    void (*outputs)(const struct chip *chip, ht162x_outputs *outputs);
    /* A command that is slipped in after the host sends the trigger, or else at power-on. */
    enum { NO_EXTRA, AFTER_TRIGGER, AT_POWER_ON } when;
    uint8_t trigger, extra;
};

/* What the host has sent since CS fell. */
struct host_frame {
    unsigned bits, id, address, code;
    unsigned reads; /* falls of RD */
    bool wr_low_at_read;
    bool last_answer;
    ht162x_settings settings_before;
    uint8_t first_nibble_before;
};

struct chip {
    ht162x_model model;
    const struct deviant *deviant;
    uint32_t clock_hz; /* the model shares the AVR's clock */
    uint32_t tick_hz;
    unsigned pins;
    uint64_t running_clocks; /* for which the RC has been counted since power-on */
    struct host_frame frame;
};

/* NULL past the last. */
const struct deviant *deviant_at(size_t index);

void chip_advance(struct chip *chip, uint64_t clocks);
void chip_set_pins(struct chip *chip, unsigned pins);
ht162x_outputs chip_outputs(struct chip *chip);
ht162x_settings chip_settings(const struct chip *chip);

/* For deviants: traffic that the model gets and the host never sent. */
void chip_inject_bits(struct chip *chip, unsigned bits, unsigned count);
void chip_inject_command(struct chip *chip, unsigned code);
void chip_inject_write(struct chip *chip, unsigned address, unsigned nibble);

#endif
