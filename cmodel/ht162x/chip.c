/* The family. Nothing else in the library knows one chip from another. */

#include "names.h"
#include "traits.h"

/* WR low, high, period; RD low, high, period; DATA setup, hold; CS high, setup, hold.
 * The HT1621's datasheets give the last five only as typical figures. */
#define HT1621_NS_AT_3V 3340, 3340, 6666, 6670, 6670, 13333, 120, 120, 250, 100, 100
static const struct ht162x_ac_limits ht1621_limits = {
    .ns_at_3v = {HT1621_NS_AT_3V},
    .ns_at_5v = {1670, 1670, 3333, 3340, 3340, 6666, 120, 120, 250, 100, 100},
};
/* The HT1620 runs at 2.4 to 3.3 V only, so the faster limits of 5 V never apply. */
static const struct ht162x_ac_limits ht1620_limits = {
    .ns_at_3v = {HT1621_NS_AT_3V},
    .ns_at_5v = {HT1621_NS_AT_3V},
};
static const struct ht162x_ac_limits ht1622_limits = {
    .ns_at_3v = {3340, 3340, 6666, 6670, 6670, 13333, 60, 500, 500, 500, 700},
    .ns_at_5v = {1670, 1670, 3333, 3340, 3340, 6666, 60, 500, 500, 500, 700},
};

enum { HT1621_TRAITS = PRESCALER | XTAL_COMMAND | WIDE_CODES | IRQ_SELECTOR | TONE_ON_COMMAND };

static const ht162x_chip family[] = {
    /* name, SEGs, COMs, address bits, nibbles, bias, RC, traits, AC limits */
    {"ht1620", 32, 4, 6, 32, 0, 0, PITCH_STARTS | ONLY_3V, &ht1620_limits},
    {"ht1621", 32, 4, 6, 32, 0, 262144, HT1621_TRAITS, &ht1621_limits},
    {"ht1621b", 32, 4, 6, 32, 0, 262144, HT1621_TRAITS | PITCH_STARTS | TONE_BY_MAKER,
     &ht1621_limits},
    {"ht1622", 32, 8, 6, 64, 4, 32768, PITCH_STARTS | SLOW_START, &ht1622_limits},
    {"ht16220", 32, 8, 6, 64, 4, 0, PITCH_STARTS, &ht1622_limits},
    {"ht1623", 48, 8, 7, 96, 4, 32768, PITCH_STARTS, &ht1622_limits},
    {"ht1625", 64, 8, 7, 128, 4, 32768, PITCH_STARTS, &ht1622_limits},
    {"ht1626", 48, 16, 8, 192, 5, 32768, PITCH_STARTS, &ht1622_limits},
};

/* docs/reference/behaviour.md gives the source of each. */
static const ht162x_chip_alias aliases[] = {
    {"ht1621d", "ht1621", HT162X_SAME_CHIP,
     "has pins for only the 16 odd SEGs and COM0 to COM2, and none for OSCI or /BZ"},
    {"ht1621g", "ht1621", HT162X_SAME_CHIP, NULL},
    {"ht1621s", "ht1621", HT162X_SAME_FEATURES, "has an RC oscillator of 32 kHz, not 256 kHz"},
    {"ht1621sg", "ht1621", HT162X_SAME_FEATURES, "has an RC oscillator of 32 kHz, not 256 kHz"},
    {"aip31621", "ht1621", HT162X_SAME_FEATURES, NULL},
    {"cs1621", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"ga1621", "ht1621", HT162X_SAME_FEATURES, NULL},
    {"tm1621", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"tm1621b", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"tm1621c", "ht1621", HT162X_SAME_TRAFFIC,
     "has pins for only SEG0 to SEG5, SEG13 to SEG19 and SEG26 to SEG30"},
    {"tm1621d", "ht1621", HT162X_SAME_TRAFFIC,
     "has pins for only SEG9 to SEG22, and no RD pin, timer or tone"},
    {"tm1621e", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"vk1621", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"vk1621b", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"tm1622", "ht1622", HT162X_SAME_TRAFFIC, "has only 24 SEG pins in its 44-pin package"},
    {"vk1622", "ht1622", HT162X_SOLD_AS_SAME, NULL},
};

const ht162x_chip *ht162x_chip_at(size_t index)
{
    return index < sizeof family / sizeof *family ? &family[index] : NULL;
}

const ht162x_chip_alias *ht162x_chip_alias_at(size_t index)
{
    return index < sizeof aliases / sizeof *aliases ? &aliases[index] : NULL;
}

const ht162x_chip_alias *ht162x_chip_alias_find(const char *name)
{
    for (size_t i = 0; name && ht162x_chip_alias_at(i); i++)
        if (is_same_name(aliases[i].name, name))
            return &aliases[i];
    return NULL;
}

const ht162x_chip *ht162x_chip_find(const char *name)
{
    const ht162x_chip_alias *alias = ht162x_chip_alias_find(name);
    if (alias)
        name = alias->model;
    for (size_t i = 0; name && ht162x_chip_at(i); i++)
        if (is_same_name(family[i].name, name))
            return &family[i];
    return NULL;
}

uint32_t ht162x_nominal_osc_hz(const ht162x_chip *chip, ht162x_source source)
{
    if (!chip || source == HT162X_RC)
        return 0;
    return source == HT162X_CRYSTAL ? TICK_HZ : chip->rc_hz;
}
