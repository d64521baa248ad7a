/* The family. Nothing else in the library knows one chip from another. */
#include <ctype.h>

#include "traits.h"

/* WR low, high, period; RD low, high, period; DATA setup, hold; CS high, setup, hold.
 * The HT1621's datasheets give the last five only as typical figures. */
static const struct ht162x_ac_limits ht1621_limits = {
    .ns_at_3v = {3340, 3340, 6666, 6670, 6670, 13333, 120, 120, 250, 100, 100},
    .ns_at_5v = {1670, 1670, 3333, 3340, 3340, 6666, 120, 120, 250, 100, 100},
};
static const struct ht162x_ac_limits ht1622_limits = {
    .ns_at_3v = {3340, 3340, 6666, 6670, 6670, 13333, 60, 500, 500, 500, 700},
    .ns_at_5v = {1670, 1670, 3333, 3340, 3340, 6666, 60, 500, 500, 500, 700},
};

enum { HT1621_TRAITS = PRESCALER | XTAL_COMMAND | WIDE_CODES | IRQ_SELECTOR | TONE_ON_COMMAND };

static const ht162x_chip family[] = {
    /* name, SEGs, COMs, address bits, nibbles, bias, RC, traits, AC limits */
    {"ht1620", 32, 4, 6, 32, 0, 0, PITCH_STARTS, &ht1621_limits},
    {"ht1621", 32, 4, 6, 32, 0, 262144, HT1621_TRAITS, &ht1621_limits},
    {"ht1621b", 32, 4, 6, 32, 0, 262144, HT1621_TRAITS | PITCH_STARTS, &ht1621_limits},
    {"ht1622", 32, 8, 6, 64, 4, 32768, PITCH_STARTS, &ht1622_limits},
    {"ht16220", 32, 8, 6, 64, 4, 0, PITCH_STARTS, &ht1622_limits},
    {"ht1623", 48, 8, 7, 96, 4, 32768, PITCH_STARTS, &ht1622_limits},
    {"ht1625", 64, 8, 7, 128, 4, 32768, PITCH_STARTS, &ht1622_limits},
    {"ht1626", 48, 16, 8, 192, 5, 32768, PITCH_STARTS, &ht1622_limits},
};

const ht162x_chip *ht162x_chip_at(size_t index)
{
    return index < sizeof family / sizeof *family ? &family[index] : NULL;
}

static bool has_name(const ht162x_chip *chip, const char *name)
{
    for (size_t i = 0; chip->name[i] == tolower((unsigned char)name[i]); i++)
        if (name[i] == '\0')
            return true;
    return false;
}

const ht162x_chip *ht162x_chip_find(const char *name)
{
    for (size_t i = 0; name && ht162x_chip_at(i); i++)
        if (has_name(&family[i], name))
            return &family[i];
    return NULL;
}

uint32_t ht162x_nominal_osc_hz(const ht162x_chip *chip, ht162x_source source)
{
    if (source == HT162X_RC)
        return 0;
    return source == HT162X_CRYSTAL ? TICK_HZ : chip->rc_hz;
}
