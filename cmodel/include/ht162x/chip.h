/* The chips of the family, their pins and their commands. A NULL chip gives NULL or zeros. */
#ifndef HT162X_CHIP_H
#define HT162X_CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

enum { HT162X_MAX_COMS = 16, HT162X_MAX_SEGS = 64, HT162X_MAX_NIBBLES = 256 };

/* Input pins, as bits of one word. A set bit is a high level. */
enum {
    HT162X_CS = 1 << 0,
    HT162X_WR = 1 << 1,
    HT162X_RD = 1 << 2,
    HT162X_DATA = 1 << 3,
    HT162X_OSC = 1 << 4,
    HT162X_RESET = 1 << 5,
    HT162X_IDLE = HT162X_CS | HT162X_WR | HT162X_RD | HT162X_DATA,
};

/* A row of the family's table. Only ht162x_chip_find and ht162x_chip_at can supply one. */
typedef struct ht162x_chip {
    const char *name;
    unsigned segs;
    unsigned coms;
    unsigned address_bits;
    unsigned nibbles;
    unsigned fixed_bias; /* b of a 1/b bias; 0 where BIAS sets it, and the duty */
    uint32_t rc_hz;      /* nominal rate of the RC and external sources; 0 without them */

    /* Private. */
    unsigned traits;
    const struct ht162x_ac_limits *ac_limits;
} ht162x_chip;

/* The model with this name or alias, or NULL if there is none. Case is ignored.
 * "ht1621b" is HXY's clone. Holtek's HT1621B is "ht1621". */
const ht162x_chip *ht162x_chip_find(const char *name);
/* The models in order; NULL past the last. */
const ht162x_chip *ht162x_chip_at(size_t index);

/* How well a part is known to match its model. */
typedef enum {
    HT162X_SAME_CHIP,     /* Holtek's datasheet lists it as a package of that chip */
    HT162X_SAME_FEATURES, /* the summary of its own datasheet agrees */
    HT162X_SAME_TRAFFIC,  /* public drivers send it the same commands and writes */
    HT162X_SOLD_AS_SAME,  /* it is only advertised as a replacement */
} ht162x_chip_match;

/* The name printed on another package of a chip, or on a clone. */
typedef struct ht162x_chip_alias {
    const char *name;
    const char *model;
    ht162x_chip_match match;
    const char
        *difference; /* completes "The part ...", and is not modelled; NULL if none is known */
} ht162x_chip_alias;

/* NULL for a model's own name, and for an unknown one. Case is ignored. */
const ht162x_chip_alias *ht162x_chip_alias_find(const char *name);
/* The aliases in order; NULL past the last. */
const ht162x_chip_alias *ht162x_chip_alias_at(size_t index);

/* The datasheet's name for a code, such as "SYS EN", "F16" or "BIAS 1/3 4 COM"; NULL if the chip
 * has no such command. */
const char *ht162x_command_name(const ht162x_chip *chip, uint8_t code);

typedef enum { HT162X_CRYSTAL = 1, HT162X_RC = 2, HT162X_EXTERNAL = 3 } ht162x_source;

/* Everything that commands set, and the watchdog flag. */
typedef struct ht162x_settings {
    bool sys_en;
    bool lcd_on;
    ht162x_source source;
    unsigned bias;    /* b of 1/b */
    unsigned commons; /* in use */
    bool tone_on;
    bool tone_2k;
    bool timer_en;
    bool wdt_en;
    bool irq_en;
    unsigned rate; /* the time base runs at 2^rate Hz */
    bool wdt_flag;
} ht162x_settings;

/* Decodes the `settings` port. */
ht162x_settings ht162x_settings_unpack(const ht162x_chip *chip, uint16_t word);
/* What OSCI should carry for the selected source; 0 when that is the RC. */
uint32_t ht162x_nominal_osc_hz(const ht162x_chip *chip, ht162x_source source);

/* A picture: bit s of com[c] is the pixel at SEG s, COM c. */
typedef struct ht162x_pixels {
    uint64_t com[HT162X_MAX_COMS];
} ht162x_pixels;

/* The picture that `ram`, one nibble a byte, gives on the first `commons` commons. */
ht162x_pixels ht162x_pixels_from_ram(const ht162x_chip *chip, const uint8_t *ram, unsigned commons);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
