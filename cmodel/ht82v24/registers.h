/* The register map, which the two modes share (R1). */
#ifndef HT82V24_REGISTERS_H
#define HT82V24_REGISTERS_H

#include "ht82v24.h"

/* Addresses. The gains and the offsets each run red, green, blue. */
enum { CONFIGURATION, MUX, GAINS, OFFSETS = GAINS + HT82V24_CHANNELS };

enum configuration_field {
    ONE_BYTE = 1 << 0, /* in ADI mode */
    BYTES = 1 << 0,    /* in WM mode */
    RANGE_3V = 1 << 1,
    POWER_DOWN = 1 << 2,
    CLAMP_4V = 1 << 3,
    CDS = 1 << 4,
    THREE_CHANNELS = 1 << 5,
    CDSREF = 3 << 6,
    WM_MODE = 1 << 8,
};

enum mux_field {
    VDEL = 7 << 0,
    POSNEG = 1 << 3,
    USE_BLUE = 1 << 4,
    USE_GREEN = 1 << 5,
    USE_RED = 1 << 6,
    RGB_ORDER = 1 << 7,
    DEL = 1 << 8,
};

enum { GAIN_CODE = 0x3F, OFFSET_MAGNITUDE = 0xFF, OFFSET_NEGATIVE = 1 << 8 };

static inline struct ht82v24_registers registers_at_power_on(void)
{
    return (struct ht82v24_registers){
        .at = {[CONFIGURATION] = THREE_CHANNELS | CDS | CLAMP_4V, [MUX] = RGB_ORDER | USE_RED}};
}

/* The bits under the mask, moved down to bit 0. */
static inline unsigned field_of(unsigned word, unsigned mask)
{
    return (word & mask) / (mask & -mask);
}

static inline unsigned configured(const struct ht82v24_registers *registers,
                                  enum configuration_field field)
{
    return field_of(registers->at[CONFIGURATION], field);
}

static inline unsigned mux_setting(const struct ht82v24_registers *registers, enum mux_field field)
{
    return field_of(registers->at[MUX], field);
}

#endif
